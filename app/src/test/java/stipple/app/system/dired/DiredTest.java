package stipple.app.system.dired;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.listOf;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.syntax.Printer;
import stipple.core.testkit.FileFixture;

class DiredTest extends FileFixture {
    private static final List<String> AWKWARD =
            List.of("$(touch pwned)", "-n", "a b", "back\\n", "new\nline", "x -> y&");

    @BeforeEach
    void listAwkwardNames() throws IOException {
        for (String name : AWKWARD) write("d/" + name, name);
        run("(dired \"d\")");
    }

    @Test
    void eachFileHasOneLine() {
        check(
                "(list (count-lines (point-min) (point-max)) (dired-get-filename t) mode-name)",
                "(10 \"$(touch pwned)\" \"Dired by name\")");
        editor.keys("t");
        check("(dired-get-marked-files t)", Printer.print(listOf(AWKWARD)));
        editor.keys("n n n n RET");
        check("(buffer-string)", "\"new\nline\"");
    }

    @Test
    void deletesFlaggedFilesAndTreesAfterOneQuestion() throws IOException {
        write("d/tree/inner/f", "");
        write("outside/kept", "");
        run("(make-symbolic-link \"../../outside\" \"tree/link\") (revert-buffer) (dired-goto-file \"new\\nline\")");
        editor.keys("d d x");
        check("questions", "(\"Delete 2 files (new\\\\nline, tree), and all inside? \")");
        check(
                "(list (file-exists-p \"tree\") (file-exists-p \"new\\nline\") (file-exists-p \"../outside/kept\"))",
                "(nil nil t)");
    }

    @Test
    void copiesRenamesAndChangesModes() throws IOException {
        run("(find-file-noselect \"a b\")");
        editor.keys("t + sub RET C sub RET U j a C-q SPC b RET R c RET M 600 RET");
        for (String name : AWKWARD) assertEquals(name, read("d/sub/" + name));
        check(
                "(list (dired-get-filename t) (file-modes \"c\") (buffer-name (get-file-buffer \"c\")))",
                "(\"c\" 384 \"c\")");
    }

    @Test
    void deletingCanUseTheTrash() throws IOException {
        run("(setq delete-by-moving-to-trash t) (dired-goto-file \"a b\") (dired-do-delete)");
        assertEquals("a b", read(".local/share/Trash/files/a b"));
        assertTrue(read(".local/share/Trash/info/a b.trashinfo").contains("/d/a%20b\nDeletionDate=2"));
    }

    @Test
    void namesReachTheShellQuoted() throws IOException {
        editor.keys("t");
        run(
                "(dired-do-shell-command \"cat * > ../all\") (dired-do-shell-command \"cat ? >> ../each\") (dired-do-shell-command \"rm\")");
        assertEquals(String.join("", AWKWARD), read("all"));
        assertEquals(String.join("", AWKWARD), read("each"));
        check("(directory-files \".\")", "(\".\" \"..\")");
    }

    @Test
    void compressesAndUncompresses() throws IOException {
        editor.keys("t Z");
        for (String name : AWKWARD) assertTrue(exists("d/" + name + ".gz"), name);
        editor.keys("Z");
        for (String name : AWKWARD) assertEquals(name, read("d/" + name));
    }

    @Test
    void sortsByDate() {
        run("(set-file-times \"a b\" 4000000000)");
        editor.keys("s M-< n n");
        check("(list (dired-get-filename t) mode-name)", "(\"a b\" \"Dired by date\")");
    }

    @Test
    void editedNamesCanBeSwapped() throws IOException {
        editor.keys("n C-x C-q C-d C-d a SPC b C-n C-e DEL DEL DEL - n C-n C-n C-e 2 C-c C-c");
        assertEquals("-n", read("d/a b"));
        assertEquals("a b", read("d/-n"));
        assertEquals("new\nline", read("d/new\nline2"));
        assertTrue(exists("d/back\\n"));
        check("major-mode", "dired-mode");
    }

    @Test
    void editingNeverOverwritesAndTouchesOnlyNames() {
        editor.keys("n C-x C-q");
        check("(delete-char -1)", "ERROR (text-read-only)");
        check("(delete-char 2) (insert \"a b\") (wdired-finish-edit)", "ERROR (user-error \"a b already exists\")");
        editor.keys("C-c C-k");
        assertTrue(exists("d/-n"));
    }

    @Test
    void onlyTheCommandMarksTheRegion() {
        run("(transient-mark-mode 1) (push-mark (point-max) t t) (dired-mark 1)");
        check("(length (dired-get-marked-files))", "1");
        check("(call-interactively 'dired-mark) (length (dired-get-marked-files))", "6");
        check("(goto-char 1) (dired-move-to-filename t)", "ERROR (error \"No file on this line\")");
    }
}
