package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RemoteFilesTest extends RemoteFixture {
    @Test
    void operationsDoWhatTheyDoLocally() {
        compareWithLocalFiles();
    }

    @Test
    void aVisitAndASaveTakeTwoRoundTripsEach() throws IOException {
        write("far/.dir-locals.el", "((nil (fill-column . 33)))");
        write("far/sub/.editorconfig", "[*]\ntab_width = 3\n");
        write("far/sub/a.c", "old\n");
        write("far/sub/a.c.~4~", "older\n");
        Files.createSymbolicLink(directory.resolve("far/link.c"), Path.of("sub/a.c"));
        run("(file-exists-p R) (requests)");
        check(
                "(find-file (concat R \"sub/a.c\")) (list (requests) fill-column tab-width)",
                "((\"survey\" \"fetch\") 33 3)");
        check("(insert \"new \") (file-locked-p buffer-file-name)", "t");
        check(
                "(requests) (save-buffer) (list (requests) (file-locked-p buffer-file-name))",
                "((\"survey\" \"save\") nil)");
        check("(kill-buffer) (requests) (find-file (concat R \"link.c\")) (requests)", "(\"survey\" \"fetch\")");
        check("(insert \"!\") (requests) (save-buffer) (requests)", "(\"survey\" \"save\")");
        check("(find-file (concat R \"sub/new.c\")) (requests)", "(\"survey\" \"fetch\")");
        check("(buffer-name (find-file-noselect (concat R \"sub/a.c\")))", "\"link.c\"");
        assertEquals("!new old\n", read("far/sub/a.c"));
        assertEquals("old\n", read("far/sub/a.c.~5~"));
        check("(output \"ls -A sub\")", "\".editorconfig\na.c\na.c.~4~\na.c.~5~\na.c.~6~\n\"");
    }

    @Test
    void aChangeOnDiskIsNeverHiddenAndHardLinksStay() throws IOException {
        Path file = write("far/a", "old\n");
        Files.createLink(directory.resolve("far/b"), file);
        run(
                "(setq remote-file-name-inhibit-cache nil answer nil) (find-file (concat R \"a\")) (insert \"x\") (file-attributes \"a\")");
        write("far/a", "OLD\n");
        check("(condition-case error (save-buffer) (error error))", "(user-error \"Save not confirmed\")");
        run("(setq answer t) (save-buffer)");
        assertEquals("xold\n", read("far/b"));
        assertEquals("OLD\n", read("far/a~"));
    }

    @Test
    void aLinkThatDiesInMidSaveLosesNothingAndRunsNothing() throws IOException {
        write("far/a", "old\n");
        standIn("ssh", "for last; do :; done; dd bs=1 count=60000 2>/dev/null | /bin/sh -c \"$last\"");
        run("(find-file (concat R \"a\")) (dotimes (_ 3000) (insert \"touch \" D \"ran\\n\"))");
        check("(condition-case nil (save-buffer) (file-error (buffer-modified-p)))", "t");
        await("(not (file-remote-p R nil t))");
        assertEquals("old\n", read("far/a"));
        check("(directory-files D nil \"stipple\\\\|ran\")", "nil");
        check("(set-buffer-modified-p nil) (insert \"offline\") (file-remote-p R nil t)", "nil");
        check(
                "(auto-save-mode 1) (do-auto-save) (list (file-remote-p buffer-auto-save-file-name) (file-modes buffer-auto-save-file-name) (file-remote-p R nil t))",
                "(nil 384 nil)");
        standIn("ssh", RUN_LAST_ARGUMENT);
        check("(save-buffer) (= (buffer-size) (file-attribute-size (file-attributes (concat D \"a\"))))", "t");
    }

    @Test
    void whatAppearsMeanwhileIsNotOverwrittenUnasked() throws IOException {
        run("(setq answer nil) (write-region \"a\" nil (concat R \"a\")) (directory-files R)");
        write("far/b", "b");
        check("(car (failure (copy-file (concat R \"a\") (concat R \"b\"))))", "file-already-exists");
        run("(directory-files R)");
        write("far/c", "c");
        run("(write-region \"d\" nil (concat R \"c\") t) (directory-files R)");
        write("far/e", "e");
        check("(condition-case error (write-file (concat R \"e\") t) (error error))", "(user-error \"Canceled\")");
        assertEquals("bcde", read("far/b") + read("far/c") + read("far/e"));
    }

    @Test
    void diredAndCompletionListInOneRequest() throws IOException {
        for (String name : List.of("a", "b", ".c", "d/e")) write("far/" + name, name);
        check(
                "(file-exists-p R) (requests) (file-name-all-completions \"\" R)",
                "(\"./\" \"../\" \".c\" \"a\" \"b\" \"d/\")");
        check("(length (delete \"look\" (requests)))", "1");
        run("(dired R) (dired-goto-file (concat R \"b\")) (dired-do-delete) (revert-buffer)");
        assertEquals(false, exists("far/b"));
        run("(copy-file (concat R \"a\") \"~/here\") (rename-file \"~/here\" (concat \"/sudo::\" D \"there\"))");
        assertEquals("a", read("far/there"));
        check("(equal (expand-file-name \"/ssh:box:~/x\") (expand-file-name \"/ssh:box:x\"))", "t");
    }
}
