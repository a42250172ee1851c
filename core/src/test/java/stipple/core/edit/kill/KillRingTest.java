package stipple.core.edit.kill;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class KillRingTest {
    @Test
    void killsInBothDirectionsJoinInOrder() {
        assertKeys("one |two three", "M-d M-DEL C-e C-y", " threeone two|");
    }

    @Test
    void killsAreOfferedToOtherProgramsAndTheirTextIsYanked() {
        assertEval("""
                (let* (offered (interprogram-cut-function (lambda (text) (push text offered)))
                       (interprogram-paste-function (lambda () "theirs")))
                  (kill-new "ours") (yank) (list offered (buffer-string) kill-ring))""", "((\"ours\") \"theirs\" (\"theirs\" \"ours\"))");
    }

    @Test
    void theRingForgetsItsOldestText() {
        assertEval("(let ((kill-ring-max 2)) (mapc #'kill-new '(\"a\" \"b\" \"c\")) kill-ring)", "(\"c\" \"b\")");
    }

    @Test
    void yankingDropsExcludedProperties() {
        assertEval(
                "(kill-new (propertize \"a\" 'read-only t 'face 'bold)) (yank) (text-properties-at 1)", "(face bold)");
    }

    @Test
    void aMarkedRectangleIsKilledAndYankedAsOne() {
        assertKeys("|ab\ncd", "C-x SPC C-n C-f C-w M-< C-e C-y", "ba\ndc|");
    }
}
