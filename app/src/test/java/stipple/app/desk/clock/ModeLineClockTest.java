package stipple.app.desk.clock;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class ModeLineClockTest {
    @Test
    void showsTheTimeWhileAskedTo() {
        assertEval(
                "(setq display-time-format \"now\") (mapcar (lambda (on) (display-time-mode on) (format-mode-line mode-line-misc-info)) '(1 -1))",
                "(\"now \" \"\")");
    }
}
