package stipple.core.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class SideWindowsTest {
    private static final String HELPERS = """
            (defun side (name side &optional slot &rest more)
              (display-buffer-in-side-window (get-buffer-create name) `((side . ,side) (slot . ,slot) ,@more)))
            (defun layout ()
              (mapcar (lambda (w) (cons (intern (buffer-name (window-buffer w))) (window-edges w)))
                      (window-list nil 0 (frame-first-window))))
            (switch-to-buffer "m")
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            (split-window (frame-root-window) -1) | ((m 0 0 80 23) (m 0 23 80 24))
            (side "a" 'left) (side "b" 'bottom) (side "c" 'right) (side "d" 'top) | ((d 0 0 80 6) (a 0 6 20 18) (m 20 6 60 18) (c 60 6 80 18) (b 0 18 80 24))
            (setq window-sides-vertical t) (side "b" 'bottom) (side "a" 'left) | ((a 0 0 20 24) (m 20 0 80 18) (b 20 18 80 24))
            (side "a" 'left) (side "b" 'left 2) (side "c" 'left 1) | ((a 0 0 20 8) (c 0 8 20 16) (b 0 16 20 24) (m 20 0 80 24))
            (side "a" 'bottom) (side "b" 'bottom) | ((m 0 0 80 18) (b 0 18 80 24))
            (setq window-sides-slots '(0 0 0 1)) (side "c" 'left) (side "a" 'bottom) (side "b" 'bottom 1) | ((m 0 0 80 18) (b 0 18 80 24))
            (side "a" 'bottom 0 '(window-height . 1)) | ((m 0 0 80 23) (a 0 23 80 24))
            (side "a" 'bottom 0 '(window-parameters (no-delete-other-windows . t))) (side "b" 'left) (split-window) (delete-other-windows) | ((m 0 0 80 18) (a 0 18 80 24))
            (side "a" 'bottom) (display-buffer (get-buffer-create "b")) | ((m 0 0 80 9) (b 0 9 80 18) (a 0 18 80 24))
            (side "a" 'bottom) (display-buffer-at-bottom (get-buffer-create "b") nil) | ((m 0 0 80 9) (b 0 9 80 18) (a 0 18 80 24))
            (side "a" 'left) (split-window-right) (delete-window) | ((a 0 0 20 24) (m 20 0 80 24))
            (side "a" 'bottom) (window-toggle-side-windows) | ((m 0 0 80 24))
            (side "a" 'bottom) (side "b" 'left) (window-toggle-side-windows) (window-toggle-side-windows) | ((b 0 0 20 18) (m 20 0 80 18) (a 0 18 80 24))
            (side "a" 'bottom) (select-window (side "b" 'bottom)) (quit-window) | ((m 0 0 80 18) (a 0 18 80 24))
            (side "a" 'bottom) (select-window (side "b" 'bottom)) (quit-window) (kill-buffer "a") | ((m 0 0 80 24))
            (side "a" 'right) (split-window-right) (let ((s (window-state-get nil t))) (delete-other-windows) (window-state-put s)) (side "b" 'right) | ((m 0 0 30 24) (m 30 0 60 24) (b 60 0 80 24))
            """)
    void keepToTheirSides(String forms, String layout) {
        assertEquals(layout, new TestEditor().eval(HELPERS + forms + "(layout)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            (delete-other-windows (side "a" 'bottom)) | Cannot make side window the only window
            (side "a" 'bottom) (delete-window) | Attempt to delete main window of frame #<frame F1>
            (split-window (side "a" 'bottom)) | Cannot split side window or parent of side window
            (side "a" 'middle) | Invalid side middle specified
            (side "a" 'left 'x) | Invalid slot x specified
            (window-toggle-side-windows) | No side windows state found
            """)
    void refuseWhatWouldBreakTheArrangement(String forms, String message) {
        assertEquals("ERROR (error \"" + message + "\")", new TestEditor().eval(HELPERS + forms));
    }
}
