package stipple.app.develop.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class ProjectCommandsTest extends FileFixture {
    private static final String HERE = "(list (buffer-name) (line-number-at-pos) (current-column))";

    @BeforeEach
    void makeProject() throws IOException {
        write(".svn/x", "");
        write("src/main.c", "#include \"util.h\"\nint main(void) {\n  return twice(twice(1));\n}\n");
        write("src/util.c", "int twice(int n) {\r\n  return 2 * n;\r\n}\r\n");
        write("include/util.h", "int twice(int n);\n");
        run(
                "(setq project-list-file (expand-file-name \".svn/known\") xref-search-program 'none top default-directory)");
    }

    private void listed(String expected) {
        assertEquals(expected, editor.buffer().text(1, editor.buffer().end()));
    }

    @Test
    void filesDirectoriesAndBuffersAreChosen() {
        String[][] cases = {
            {"C-x p f m n c RET", "main.c"},
            {"C-x p f u t i l RET", "util.c"},
            {"C-x p f u t i l C-n C-v M-v C-n RET", "util.h"},
            {"C-x p f h SPC i n c TAB RET", "util.h"},
            {"C-x p f n e w z RET RET", "newz"},
            {"C-x p f m M-RET", "m"},
            {"C-x p d i n c RET", "include"},
            {"C-x p b m a TAB RET", "main.c"},
            {"C-x 4 p f u . c RET", "util.c"},
            {"C-x p p RET f m a i n RET", "main.c"}
        };
        for (String[] row : cases) {
            editor.keys(row[0]);
            assertEquals(row[1], editor.buffer().name(), row[0]);
        }
        check("(length (window-list))", "2");
        check(
                "(get-buffer-create \"x\") (with-current-buffer \"x\" (setq default-directory \"/\")) (project-list-buffers)"
                        + "(with-current-buffer \"*Buffer List*\" (list (how-many \"main\" 1) (how-many \" x \" 1)))",
                "(2 0)");
        check(
                "(project-kill-buffers t) (list (get-buffer \"main.c\") (buffer-name (get-buffer \"x\")))",
                "(nil \"x\")");
    }

    @Test
    void matchesAreListedSteppedThroughAndReplaced() {
        editor.keys("C-x p g t w i c e RET");
        listed(
                "include/util.h\n   1: int twice(int n);\nsrc/main.c\n   3:   return twice(twice(1));\nsrc/util.c\n   1: int twice(int n) {\n");
        editor.keys("N n n p n RET");
        check(HERE, "(\"util.c\" 1 4)");
        run("(switch-to-buffer \"*xref*\")");
        editor.keys("P r \\ & 2 RET n y y q");
        check("(with-current-buffer \"main.c\" (how-many \"twice2(twice2(\" 1))", "1");
        check("(buffer-modified-p (get-buffer \"util.c\"))", "nil");
        editor.keys("C-x p r t w i c e 2 * RET d u o RET Y");
        run("(switch-to-buffer \"*xref*\")");
        editor.keys("g");
        listed("");
    }

    @Test
    void editedResultsAreSavedWholeOrNotAtAll() throws IOException {
        editor.keys("C-x p g r e t u r n RET e");
        run("(while (search-forward \";\" nil t) (insert \" // é\"))");
        check("(condition-case e (progn (goto-char 3) (insert \"x\")) (error (car e)))", "text-read-only");
        run("(with-current-buffer (find-file-noselect \"src/util.c\") (insert \"\\n\"))");
        check(
                "(condition-case e (xref-edit-save-changes) (user-error (cadr e)))",
                "\"src/util.c:2 has changed meanwhile; nothing was changed\"");
        assertFalse(read("src/main.c").contains("é"));
        run("(with-current-buffer \"util.c\" (revert-buffer t t))");
        editor.keys("C-c C-c");
        assertEquals("int twice(int n) {\r\n  return 2 * n; // é\r\n}\r\n", read("src/util.c"));
        assertTrue(read("src/main.c").contains("(1)); // é\n"));
        editor.keys("e x C-c C-k");
        check("(list major-mode (how-many \"é\" 1))", "(xref--xref-buffer-mode 2)");
    }

    @Test
    void editedFilesKeepTheirCodings() throws IOException {
        Map<String, Charset> codings = Map.of(
                "\uFEFFé pin\r\nb", UTF_8, "é pin\n", ISO_8859_1, "\uFEFFé pin\r\n", UTF_16LE, "a\ré pin\r", UTF_8);
        List<String> texts = List.copyOf(codings.keySet());
        for (String text : texts)
            Files.writeString(directory.resolve("t" + texts.indexOf(text)), text, codings.get(text));
        editor.keys("C-x p g p i n RET e");
        run("(while (search-forward \"pin\" nil t) (insert \"s\")) (xref-edit-save-changes)");
        for (String text : texts)
            assertEquals(
                    text.replace("pin", "pins"),
                    Files.readString(directory.resolve("t" + texts.indexOf(text)), codings.get(text)));
    }

    @Test
    @Tag("real")
    void gnatTellsNamesakesApart() throws IOException {
        write(
                "p.adb",
                "procedure P is\n   X : Integer := 1;\nbegin\n   declare X : Float; begin null; end;\n   x := 2;\nend P;\n");
        check("""
                (call-process "gnatmake" nil nil nil "-c" "p.adb") (find-file "p.adb") (search-forward "X") (backward-char)
                (require 'xref)
                (mapcar (lambda (item) (xref-location-line (xref-item-location item))) (xref-backend-references (xref-find-backend) "X"))""", "(2 5)");
    }

    @Test
    void definitionsAndReferencesAreFoundWithoutTags() {
        run("(find-file \"src/main.c\") (search-forward \"twi\")");
        editor.keys("M-.");
        check(HERE, "(\"util.c\" 1 4)");
        editor.keys("M-, M-? RET");
        check("(list (buffer-name) (how-many \"twice\" 1))", "(\"*xref*\" 4)");
        check("(length (xref-backend-apropos 'grep \"wic\"))", "1");
    }

    @Test
    void relatedFilesAreFoundAcrossTheProject() {
        check("(find-file \"src/main.c\") (ff-find-other-file) (buffer-name)", "\"util.h\"");
        check("(ff-find-other-file) (buffer-name)", "\"util.c\"");
        check(
                "(find-file \"main.c\") (let (ff-always-try-to-create) (condition-case e (ff-get-other-file) (user-error (cadr e))))",
                "\"Cannot find main.h\"");
        check(
                "(let ((find-sibling-rules '((\"src/[a-z]+\\\\.c\" \"inc*/*.h\")))) (find-sibling-file buffer-file-name)) (buffer-name)",
                "\"util.h\"");
    }

    @Test
    @Tag("real")
    void everySearchProgramGivesTheSameMatches() throws IOException {
        write("-odd [é]*.txt", "TWICE\n");
        run(
                "(with-current-buffer (find-file-noselect \"unsaved\") (write-region \"\" nil \"unsaved\" nil t) (insert \"twice\"))");
        check("""
                (mapcar (lambda (xref-search-program)
                          (length (xref-matches-in-files "twi?ce\\\\|2 \\\\* n" (project-files (project-current)))))
                        '(none ripgrep git-grep grep))""", "(7 7 7 7)");
    }
}
