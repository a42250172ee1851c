package stipple.core.buffer.primitives;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BufferMacrosTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "with-temp-buffer",
                "save-match-data",
                "with-silent-modifications",
                "combine-after-change-calls",
                "atomic-change-group",
                "with-undo-amalgamate",
                "save-mark-and-excursion",
                "minibuffer-with-setup-hook #'ignore"
            })
    void aCodeWalkerReachesTheBody(String head) {
        assertEval("(eval (macroexpand-all '(" + head + " (answer)) (list (cons 'answer (lambda () 42)))) t)", "42");
    }

    @Test
    void aTemporaryBufferDiesOnAThrowAndMayBeKilledEarly() {
        assertEval(
                "(list (buffer-live-p (catch 'out (with-temp-buffer (throw 'out (current-buffer))))) (with-temp-buffer (kill-buffer) 1))",
                "(nil 1)");
    }
}
