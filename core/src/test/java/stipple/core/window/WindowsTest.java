package stipple.core.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class WindowsTest {
    private static final String EDGES = " (mapcar #'window-edges (window-list nil nil (frame-first-window)))";
    private static final String NAMES = " (mapcar (lambda (w) (buffer-name (window-buffer w))) (window-list))";

    @Test
    void splitsResizesAndDeletes() {
        assertEval("(split-window-below) (split-window-right 30)" + EDGES, "((0 0 30 12) (30 0 80 12) (0 12 80 24))");
        assertEval(
                "(split-window-below) (split-window-below) (balance-windows) (enlarge-window 2)" + EDGES,
                "((0 0 80 10) (0 10 80 16) (0 16 80 24))");
        assertEval(
                "(split-window-below) (delete-window (split-window-right)) (delete-window)" + EDGES, "((0 0 80 24))");
    }

    @Test
    void refusesWhatCannotBeDone() {
        assertEval("(delete-window)", "ERROR (error \"Attempt to delete minibuffer or sole ordinary window\")");
        assertEval(
                "(split-window nil 24)", "ERROR (error \"Window #<window 1 on *scratch*> too small for splitting\")");
        assertEval(
                "(let ((w (split-window))) (delete-window w) (condition-case e (select-window w) (error (cadr e))))",
                "window-live-p");
    }

    @Test
    void keepsAPointForEachWindow() {
        assertEval(
                "(insert \"abcdef\") (setq w (split-window)) (goto-char 2) (insert \"x\") (list (window-point w) (with-selected-window w (point)) (point))",
                "(8 8 3)");
    }

    @Test
    void restoresWindowsButNotPoint() {
        assertEval("""
                (insert "abc") (setq w (split-window))
                (save-window-excursion (goto-char 2) (delete-other-windows) (switch-to-buffer "other"))
                (list (window-live-p w) (window-point w) (point) (buffer-name))""", "(t 4 2 \"*scratch*\")");
    }

    @Test
    void quittingUndoesWhatDisplayingDid() {
        assertEval("(pop-to-buffer \"a\")" + NAMES, "(\"a\" \"*scratch*\")");
        assertEval("(pop-to-buffer \"a\") (quit-window)" + NAMES, "(\"*scratch*\")");
        assertEval(
                "(split-window) (switch-to-buffer \"b\") (pop-to-buffer \"a\") (quit-window t)" + NAMES,
                "(\"b\" \"*scratch*\")");
    }

    @Test
    void followsDisplayBufferAlist() {
        assertEval(
                "(setq display-buffer-alist '((\"^a\" display-buffer-at-bottom (window-height . 5)))) (window-edges (display-buffer (get-buffer-create \"a\")))",
                "(0 19 80 24)");
    }

    @Test
    void goesBackThroughAWindowsBuffers() {
        assertEval(
                "(mapc #'switch-to-buffer '(\"a\" \"b\" \"c\")) (previous-buffer 2) (next-buffer) (buffer-name)",
                "\"b\"");
        assertEval("(mapc #'switch-to-buffer '(\"a\" \"b\")) (kill-buffer)" + NAMES, "(\"a\")");
    }

    @Test
    void givesEachFrameItsOwnWindows() {
        assertEval(
                "(split-window) (make-frame-command) (list (count-windows) (progn (other-frame 1) (count-windows)) (progn (delete-frame) (frame-parameter nil 'name)))",
                "(1 2 \"F2\")");
    }

    @Test
    void sendsOnlyTheNextCommandToAnotherWindow() {
        TestEditor editor = new TestEditor().text("").keys("C-x 4 4 C-x b a RET C-x b b RET");
        assertEquals("(\"b\" \"test\")", editor.eval(NAMES));
    }

    @Test
    void movesAndSwapsByDirection() {
        assertEval(
                "(split-window-right) (switch-to-buffer \"a\") (windmove-swap-states-right) (list (buffer-name (window-buffer)) (window-left-column))",
                "(\"a\" 40)");
        assertEval(
                "(split-window-right) (windmove-down)", "ERROR (user-error \"No window down from selected window\")");
    }

    @Test
    void winnerUndoesAndRedoesArrangements() {
        TestEditor editor = new TestEditor().text("");
        editor.eval("(winner-mode 1)");
        assertEquals("2", editor.keys("C-x 2 C-x 3 C-x 1 C-c <left> C-c <left>").eval("(count-windows)"));
        assertEquals("1", editor.keys("C-x 1 C-c <left> C-c <right>").eval("(count-windows)"));
    }
}
