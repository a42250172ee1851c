package stipple.core.edit.motion;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class WindowComparisonTest {
    @Test
    void bothPointsStopAtTheFirstDifference() {
        assertEval("""
                (switch-to-buffer "a") (save-excursion (insert "one  two x"))
                (switch-to-buffer-other-window "b") (save-excursion (insert "one two y"))
                (list (progn (compare-windows) (point)) (progn (compare-windows t) (point)) (window-point (next-window)))""", "(5 9 10)");
    }
}
