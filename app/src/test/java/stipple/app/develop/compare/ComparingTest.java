package stipple.app.develop.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.value.LispString;
import stipple.core.testkit.TestEditor;

class ComparingTest {
    @TempDir
    Path folder;

    private TestEditor editor;

    @BeforeEach
    void start() throws IOException {
        Files.writeString(folder.resolve("base"), "1\n2\n3\n4\n5\n6\n7\n");
        Files.writeString(folder.resolve("a"), "1a\n2\n3\n4a\n5\n6\n7\n");
        Files.writeString(folder.resolve("b"), "1\n2\n3\n4b\n5\n6\n7b\n");
        editor = new TestEditor(folder);
    }

    private String text(String buffer) {
        return editor.lisp
                .service(Buffers.class)
                .resolveLive(LispString.of(buffer))
                .rope()
                .toString()
                .replace('\n', '/');
    }

    @Test
    void differencesAreCopiedAndRestored() {
        editor.eval("(ediff-files \"a\" \"b\")");
        editor.keys("n a n b | ? n p r a n a");
        assertEquals("1a/2/3/4a/5/6/7/ 1a/2/3/4b/5/6/7/", text("a") + " " + text("b"));
        editor.keys("! j b q y");
        assertEquals(text("a"), text("b"));
        assertEquals(
                "(1 nil nil)",
                editor.eval(
                        "(list (length (window-list)) (get-buffer \"*Ediff Control Panel*\") (with-current-buffer \"a\" (overlays-in 1 99)))"));
    }

    @Test
    void threeTextsAreCompared() {
        editor.eval("(ediff-files3 \"a\" \"b\" \"base\")");
        editor.keys("n a c C-u 3 b c p c a");
        assertEquals("1a/2/3/4/5/6/7b/ 1a/2/3/4/5/6/7/", text("base") + " " + text("a"));
    }

    @Test
    void aMergeTakesWhatDoesNotClash() throws IOException {
        editor.eval("(ediff-merge-files-with-ancestor \"a\" \"b\" \"base\" nil \"out\")");
        assertEquals(
                "1a/2/3/<<<<<<< variant A/4a/||||||| Ancestor/4/=======/4b/>>>>>>> variant B/5/6/7b/",
                text("*ediff-merge*"));
        editor.keys("$ $ n / b r + q y y");
        assertEquals("1a\n2\n3\n4a\n4b\n5\n6\n7b\n", Files.readString(folder.resolve("out")));
    }

    @Test
    void emergeWorksFromTheMergeBuffer() {
        editor.eval("(emerge-files nil \"a\" \"b\")");
        editor.keys("n a n b e x C-c C-c n C-c C-c f a q y");
        assertEquals("1a/2/3/x4b/5/6/7/", text("*ediff-merge*"));
    }

    @Test
    void regionsAreComparedByWords() {
        editor.eval("""
                (setq transient-mark-mode t)
                (dolist (pair '(("x" . "one two\\nthree") ("y" . "one 2 three")))
                  (with-current-buffer (get-buffer-create (car pair)) (insert (cdr pair)) (set-mark 1)))
                (ediff-regions-wordwise "x" "y")""");
        editor.keys("n b");
        assertEquals("one 2/three", text("x"));
    }

    @Test
    void aVisitedConflictTurnsSmergeOnAndCanGoToEdiff() throws IOException {
        Files.writeString(folder.resolve("c"), "0\n<<<<<<< HEAD\nu\n||||||| base\nb\n=======\nl\n>>>>>>> x\n9\n");
        assertEquals("(nil t)", editor.eval("(mapcar (lambda (name) (find-file name) smerge-mode) '(\"a\" \"c\"))"));
        editor.keys("C-c ^ n C-c ^ = =");
        assertEquals("--- upper/+++ lower/@@ -1 +1 @@/-u/+l/", text("*vc-diff*"));
        editor.keys("C-c ^ E b q y");
        assertEquals("0/l/9/", text("c"));
        assertEquals("(\"c\" nil nil)", editor.eval("(list (buffer-name) smerge-mode (get-buffer \"*c UPPER*\"))"));
    }

    @Test
    void changeLogItemsGatherUnderTodaysEntry() throws IOException {
        Files.createDirectory(folder.resolve(".git"));
        Files.writeString(folder.resolve("s.el"), "(defun f ()\n 1)\n(defun g ()\n 2)\n");
        editor.eval("""
                (setq add-log-full-name "A" add-log-mailing-address "a@b" add-log-time-format (lambda () "2001-02-03"))
                (dolist (step '(("s.el" 14 "") ("s.el" 30 "One.") ("s.el" 14 "Two.") ("a" 1 "Three.")))
                  (find-file (car step)) (goto-char (cadr step)) (add-change-log-entry) (insert (nth 2 step)))""");
        assertEquals("2001-02-03  A  <a@b>//\t* a: Three.//\t* s.el (f, g): One./\t(f): Two.//", text("ChangeLog"));
        assertEquals(
                "(\"s.el\" 1)",
                editor.eval("(search-forward \"Two\") (change-log-goto-source) (list (buffer-name) (point))"));
    }

    @Test
    @Tag("real")
    void theDiffProgramsHunksApplyToBuffers() {
        editor.eval("(diff-buffers (find-file-noselect \"a\") (find-file-noselect \"b\") nil t)");
        assertTrue(text("*Diff*").contains("/-4a/+4b/"), text("*Diff*"));
        editor.eval("(with-current-buffer \"*Diff*\" (diff-apply-hunk t) (revert-buffer))");
        assertEquals(text("a"), text("b"));
        assertTrue(text("*Diff*").contains("Diff finished (no differences)."));
    }

    @Test
    void theMergeToolSucceedsOnlyWhenNoConflictIsSaved() throws IOException {
        String[][] rows = {{"b q", "(nil)"}, {"q y", "(nil 1)"}, {"b", "(1)"}};
        for (String[] row : rows) {
            editor = new TestEditor(folder);
            editor.eval("""
                    (defvar exits nil)
                    (fset 'kill-emacs (lambda (&optional status) (push status exits)))
                    (fset 'save-buffers-kill-emacs #'kill-emacs)
                    (setq command-line-args-left '("a" "b" "base" "merged") kill-emacs-hook nil)
                    (ediff-merge-tool)""");
            editor.keys(row[0]);
            assertEquals(row[1], editor.eval("(run-hooks 'kill-emacs-hook) (reverse exits)"), row[0]);
            if (row[0].equals("b q"))
                assertEquals("1a\n2\n3\n4b\n5\n6\n7b\n", Files.readString(folder.resolve("merged")));
        }
    }

    @Test
    void theWorkingRevisionIsComparedWithTheFile() {
        assertEquals("(\"base\" \"a\")", editor.eval("""
                (fset 'vc-working-revision (lambda (_file) "base"))
                (fset 'vc-find-revision (lambda (_file revision) (find-file-noselect revision)))
                (fset 'read-string (lambda (_prompt _initial _history default) (or default "")))
                (ediff-revision "a")
                (mapcar #'buffer-name (list ediff-buffer-A ediff-buffer-B))"""));
    }
}
