package stipple.app.language.diff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class PatchApplyingTest {
    private static final String CHANGE = "--- a/f\n+++ b/f\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n";

    @TempDir
    Path top;

    private Path tree;
    private TestEditor editor;

    @BeforeEach
    void start() throws IOException {
        tree = Files.createDirectories(top.resolve("tree/.git")).getParent();
        editor = new TestEditor(tree);
    }

    /** Runs forms in the patch, giving every question the same answer. An error comes back as its message. */
    private String run(String patch, boolean answer, String forms) {
        editor.lisp.set("patch", patch);
        return editor.eval("""
                (cl-letf (((symbol-function 'y-or-n-p) (lambda (_) %s)) ((symbol-function 'yes-or-no-p) (lambda (_) %1$s)))
                  (with-current-buffer (generate-new-buffer "patch")
                    (setq make-backup-files nil)
                    (insert patch) (diff-mode) (goto-char 1)
                    (condition-case e (progn %s) (user-error (cadr e)))))""".formatted(answer ? "t" : "nil", forms));
    }

    private String read(String name) throws IOException {
        return Files.readString(tree.resolve(name));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(tree.resolve(name), text);
    }

    @Test
    void aHunkIsAppliedExactly() throws IOException {
        String bare = "\n\\ No newline at end of file\n";
        String[][] rows = {
            {"x\ny\na\nb\n", "@@ -1,2 +1,2 @@\n a\n-b\n+c\n", "x\ny\na\nc\n"},
            {"a\r\nb\r\n", "@@ -1,2 +1,2 @@\n a\r\n-b\r\n+c\r\n", "a\r\nc\r\n"},
            {"a\r\nb\r\n", "@@ -1,2 +1,2 @@\n a\n-b\n+c\n", "a\r\nc\r\n"},
            {"a\nb\r\n", "@@ -1,2 +1,2 @@\n a\n-b\r\n+c\r\n", "a\nc\r\n"},
            {"a\nb", "@@ -1,2 +1,2 @@\n a\n-b" + bare + "+b\n", "a\nb\n"},
            {"a\nb\n", "@@ -1,2 +1,2 @@\n a\n-b\n+😀" + bare, "a\n😀"},
            {"\ta\nb\n", "@@ -1,2 +1,2 @@\n   a\n-b\n+c\n", "\ta\nc\n"},
            {"a\nb\n", "@@ -1,0 +2 @@\n+n\n", "a\nn\nb\n"},
            {"a\n-- b\n", "@@ -1,2 +1,2 @@\n a\n--- b\n+++ c\n-- \n2.39\n", "a\n++ c\n"},
            {"a\nb\n", "***************\n*** 1,2 ****\n  a\n! b\n--- 1,2 ----\n  a\n! c\n", "a\nc\n"},
            {"a\nb\n", "2c2\n< b\n---\n> c\n", "a\nc\n"},
        };
        for (int i = 0; i < rows.length; i++) {
            String name = "f" + i;
            String patch = "--- a/" + name + "\n+++ b/" + name + "\n" + rows[i][1];
            String save = " (with-current-buffer \"" + name + "\" (let (require-final-newline) (save-buffer))) t";
            write(name, rows[i][0]);
            assertEquals("t", run(patch, false, "(diff-apply-hunk)" + save), patch);
            assertEquals(rows[i][2], read(name), patch);
            run(patch, false, "(diff-apply-hunk)" + save);
            assertEquals(rows[i][2], read(name), "twice: " + patch);
            run(patch, false, "(diff-reverse-direction 1 (point-max)) (diff-apply-hunk)" + save);
            assertEquals(rows[i][0], read(name), "reversed: " + patch);
        }
    }

    @Test
    void aWholePatchMakesRenamesAndDeletes() throws IOException {
        write("f", "a\nb\n");
        write("old name", "k\n");
        write("gone", "g\n");
        String patch = "diff --git a/f b/f\nold mode 100644\nnew mode 100755\n" + CHANGE + """
                diff --git a/old name "b/sub/\\303\\251\\"q"
                similarity index 100%
                rename from old name
                rename to "sub/\\303\\251\\"q"
                diff --git a/gone b/gone
                deleted file mode 100644
                --- a/gone
                +++ /dev/null
                @@ -1 +0,0 @@
                -g
                diff --git a/made b/made
                new file mode 100644
                --- /dev/null
                +++ b/made
                @@ -0,0 +1 @@
                +m
                """;
        assertEquals("\"Nothing was changed\"", run(patch, false, "(diff-apply-buffer)"));
        assertEquals("a\nb\n", read("f"));
        assertEquals(
                "(t nil nil)",
                run(
                        patch,
                        true,
                        "(diff-apply-buffer) (mapcar #'file-exists-p '(\"sub/é\\\"q\" \"gone\" \"old name\"))"));
        assertEquals("a\nc\nm\n", read("f") + read("made"));
        assertTrue(Files.isExecutable(tree.resolve("f")));
        assertEquals("nil", run(patch, true, "(diff-reverse-direction 1 (point-max)) (diff-apply-buffer)"));
        assertEquals("a\nb\nk\ng\n", read("f") + read("old name") + read("gone"));
        assertFalse(Files.exists(tree.resolve("made")) || Files.isExecutable(tree.resolve("f")));
    }

    @Test
    void aPatchThatFailsAnywhereChangesNothing() throws IOException {
        write("f", "a\nb\n");
        write("g", "other\n");
        write("../outside", "a\nb\n");
        write(".git/config", "a\nb\n");
        Files.createSymbolicLink(tree.resolve("link"), top.resolve("outside"));
        String hunk = "\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n";
        String[][] rows = {
            {"--- a/g\n+++ b/g" + hunk, "does not fit"},
            {"--- a/g\n+++ b/g\n@@ -1,5 +1 @@\n-other\n", "does not agree"},
            {"diff --git a/g b/g\nindex 1..2 100644\nGIT binary patch\nliteral 1\n", "binary"},
            {"diff --git a/l b/l\nnew file mode 120000\n", "link"},
            {"--- /dev/null\n+++ b/g\n@@ -0,0 +1 @@\n+m\n", "overwrite"},
            {"--- ../outside\n+++ ../outside" + hunk, "Nothing was changed"},
            {"--- a/link\n+++ b/link" + hunk, "Nothing was changed"},
            {"--- a/.git/config\n+++ b/.git/config" + hunk, "Nothing was changed"},
        };
        for (String[] row : rows) {
            String said = run(CHANGE + row[0], false, "(diff-apply-buffer)");
            assertTrue(said.contains(row[1]), said);
            assertTrue(run(row[0], false, "(diff-apply-hunk)").startsWith("\""), row[0]);
        }
        String late = run(
                CHANGE + "--- /dev/null\n+++ b/g/under\n@@ -0,0 +1 @@\n+m\n",
                true,
                "(condition-case nil (diff-apply-buffer) (file-error 'failed))");
        assertEquals("failed", late);
        assertEquals("a\nb\n".repeat(3) + "other\n", read("f") + read("../outside") + read(".git/config") + read("g"));
    }

    @Test
    void aLineLeadsToItsSourceAndItsDefinition() throws IOException {
        write("f.el", ";; moved\n(defun one ()\n  2)\n");
        String patch = "--- a/f.el\n+++ b/f.el\n@@ -1,2 +1,2 @@\n (defun one ()\n-  1)\n+  2)\n";
        assertEquals(
                "(\"f.el\" 3 2)",
                run(
                        patch,
                        false,
                        "(search-forward \"+  \") (diff-goto-source) (list (buffer-name) (line-number-at-pos) (current-column))"));
        assertEquals("\"\"", run(patch, false, "(diff-kill-applied-hunks) (buffer-string)"));
        assertTrue(run(patch, false, "(diff-add-change-log-entries-other-window) (buffer-string)")
                .contains("* f.el (one): "));
    }

    @Test
    void hunksAreRefinedRefreshedAndTurnedRound() {
        String header = "--- a\n+++ b\n";
        assertEquals(
                "(\"new\" \"old\")",
                run(
                        header + "@@ -1 +1 @@\n-an old word\n+an new word\n",
                        false,
                        "(diff--decorate 1 (point-max)) (sort (mapcar (lambda (o) (buffer-substring-no-properties (overlay-start o) (overlay-end o))) (overlays-in 1 (point-max))) #'string<)"));
        assertEquals(
                "t",
                run(
                        header + "@@ -1,2 +1,2 @@\n-a b\n-c\n+a  b\n+d\n",
                        false,
                        "(diff-ignore-whitespace-hunk) (string-suffix-p \"@@\\n a b\\n-c\\n+d\\n\" (buffer-string))"));
        assertEquals(
                "t",
                run(
                        CHANGE + CHANGE,
                        false,
                        "(diff-reverse-direction 1 (point-max)) (equal (buffer-string) (let ((one \"--- b/f\\n+++ a/f\\n@@ -1,2 +1,2 @@\\n a\\n-c\\n+b\\n\")) (concat one one)))"));
        assertEquals("diff-hunk-next", run(CHANGE, false, "(setq buffer-read-only t) (key-binding \"n\")"));
    }

    @Test
    void onlyAddedLinesLoseTheirTrailingBlanks() throws IOException {
        write("f", "a \nc \n");
        run(
                "--- a/f\n+++ b/f\n@@ -1 +1,2 @@\n a \n+c \n",
                false,
                "(diff-next-complex-hunk) (diff-delete-trailing-whitespace) (set-buffer \"f\") (save-buffer)");
        assertEquals("a \nc\n", read("f"));
    }

    @Test
    void ediffAppliesTheHunksThatAreCopied() throws IOException {
        write("f", "a\nb\n");
        run(CHANGE, false, "(diff-ediff-patch)");
        editor.keys("n b w a q y");
        assertEquals("a\nc\n", read("f"));
        assertEquals("nil", editor.eval("(get-buffer \"f_patched\")"));
    }

    @Test
    void typingInAFilesHeaderLeavesTheHunkAboveAlone() {
        assertEquals(
                "t",
                run(
                        CHANGE + CHANGE,
                        false,
                        "(goto-char (point-max)) (search-backward \"@@ -\") (insert \"+x\\n\") (run-hooks 'post-command-hook) (string-prefix-p (substring patch 0 45) (buffer-string))"));
    }
}
