package stipple.core.edit.mode;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class ViewingTest {
    @Test
    void lettersRunCommandsUntilViewingEnds() {
        assertKeys("|ab", "M-x view-mode RET > e c", "abc|");
    }

    @Test
    void aReadOnlyBufferStaysSo() {
        assertEval("(setq buffer-read-only t) (view-mode 1) (view-mode 1) (view-exit) buffer-read-only", "t");
    }
}
