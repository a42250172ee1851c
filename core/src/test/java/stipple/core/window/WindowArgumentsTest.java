package stipple.core.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TestEditor;

/** The optional arguments, action keys and parameters of windows, frames and faces. */
class WindowArgumentsTest {
    private static final String BUFFERS = "(setq a (get-buffer-create \"a\") b (get-buffer-create \"b\")) ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            (make-frame) (mapcar (lambda (all) (count-windows nil all)) '(nil t visible 0)) | (1 2 2 2)
            (setq f (make-frame)) (eq (window-at 0 0 f) (frame-root-window f)) | t
            (setq w (frame-root-window (make-frame))) (set-window-buffer w a) (eq w (display-buffer a nil t)) | t
            (setq f (make-frame)) (set-window-buffer (frame-root-window f) b) (buffer-name (other-buffer nil t f)) | "b"
            (set-frame-parameter nil 'buffer-predicate (lambda (x) (eq x b))) (list (eq b (other-buffer)) (eq b (last-buffer))) | (t t)
            (set-frame-parameter nil 'unsplittable t) (display-buffer a) (count-windows) | 1
            (display-buffer a) (delete-windows-on a (make-frame)) (list (count-windows) (progn (delete-windows-on a t) (count-windows))) | (2 1)
            (display-buffer a) (quit-windows-on a nil (make-frame)) (count-windows) | 2
            (setq c (current-window-configuration)) (select-frame (make-frame)) (set-window-configuration c t) (frame-parameter nil 'name) | "F2"
            (frame-parameter (window-frame (display-buffer a '(display-buffer-pop-up-frame (pop-up-frame-parameters (name . "x"))))) 'name) | "x"
            (display-buffer a '(nil (body-function . (lambda (w) (insert "x"))))) (buffer-size a) | 1
            (setq w (split-window)) (eq w (display-buffer-in-previous-window a `((previous-window . ,w)))) | t
            (display-buffer-below-selected a '((window-min-height . 30))) | nil
            (split-window) (window-edges (display-buffer-in-direction a '((direction . left) (window . root)))) | (0 0 40 24)
            (setq w (display-buffer a '(display-buffer-below-selected (window-height . 5) (preserve-size nil . t)))) (split-window) (balance-windows) (window-height w) | 5
            (split-window) (setq window-size-fixed t) (list (window-resizable nil 1) (window-resizable nil 1 nil t)) | (0 1)
            (list (window-min-size) (window-min-size nil nil t) (window-min-size nil nil 'safe)) | (4 2 1)
            (setq left-margin-width 3) (set-window-buffer nil (current-buffer)) (set-window-buffer nil a t) (list (window-margins) (progn (set-window-buffer nil b) (window-margins))) | ((3) (nil))
            (split-window-right) (setq fit-window-to-buffer-horizontally t) (fit-window-to-buffer nil nil nil 30 20) (window-total-width) | 20
            (split-window nil 6) (switch-to-buffer a) (window-swap-states nil nil t) (window-edges (get-buffer-window a)) | (0 18 80 24)
            (switch-to-buffer a) (setq s (window-state-get)) (rename-buffer "z") (switch-to-buffer b) (window-state-put s) (buffer-name (window-buffer)) | "z"
            (split-window nil 2) (setq s (window-state-get)) (list (ignore-errors (window-state-put s (split-window (next-window) -6)) t) (count-windows)) | (nil 3)
            (split-window (split-window-right)) (mapcar (lambda (sign) (window-top-line (window-in-direction 'right nil nil sign))) '(1 -1)) | (0 12)
            (set-window-parameter (split-window) 'no-other-window t) (list (window-in-direction 'below) (windowp (window-in-direction 'below nil t))) | (nil t)
            (split-window) (set-window-parameter nil 'delete-window #'ignore) (delete-window) (count-windows) | 2
            (list (force-window-update a) (force-window-update (window-buffer))) | (nil t)
            (setq f (make-frame)) (set-face-foreground 'bold "red" f) (list (face-foreground 'bold) (face-foreground 'bold f)) | (nil "red")
            (set-face-foreground 'bold "red" t) (list (face-foreground 'bold) (face-foreground 'bold (make-frame))) | (nil "red")
            (setq f (make-frame)) (set-face-foreground 'bold "red" f) (set-face-foreground 'bold "blue") (face-foreground 'bold f) | "blue"
            (setq f (make-frame '((background-color . "red")))) (list (face-background 'default) (face-background 'default f)) | ("unspecified-bg" "red")
            (insert "bold") (list (face-at-point t) (face-at-point)) | (bold nil)
            (deftheme mine "Mine.") (get 'mine 'theme-documentation) | "Mine."
            (setq same-window-buffer-names '("a") same-window-regexps '("^b")) (display-buffer a) (display-buffer b) (list (count-windows) (progn (display-buffer a t) (count-windows))) | (1 2)
            (defface mine nil "" :group 'g) (get 'g 'custom-group) | ((mine custom-face))
            """)
    void haveTheirEffect(String forms, String expected) {
        assertEquals(expected, new TestEditor().eval(BUFFERS + forms));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frame-width",
                "frame-height",
                "frame-char-width",
                "minibuffer-window",
                "display-graphic-p",
                "display-color-cells",
                "color-values \"red\"",
                "face-attribute 'bold :weight",
                "window-at 0 0"
            })
    void aFrameArgumentMustBeAFrame(String call) {
        assertEquals("ERROR (wrong-type-argument frame-live-p 3)", new TestEditor().eval("(" + call + " 3)"));
    }

    @Test
    void repositioningShowsCommentsUnlessToldNotTo() {
        assertEquals("(4 9)", new TestEditor().eval("""
                (emacs-lisp-mode) (insert "a\\n\\n;; c\\n(defun f ()\\n  1)") (backward-char)
                (list (progn (reposition-window) (window-start)) (progn (reposition-window t) (window-start)))"""));
    }

    @Test
    void wildcardsVisitEachFileInOneNewFrame(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.x"), "");
        Files.writeString(folder.resolve("b.x"), "");
        assertEquals(
                "(2 2)",
                new TestEditor()
                        .eval("(list (length (find-file-other-frame \"" + folder
                                + "/*.x\" t)) (length (frame-list)))"));
    }
}
