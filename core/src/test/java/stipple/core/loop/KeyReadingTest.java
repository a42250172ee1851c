package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.testkit.TestEditor;

class KeyReadingTest {
    @Test
    void prefixArguments() {
        assertKeys("|", "C-u C-u a", "aaaaaaaaaaaaaaaa|");
        assertKeys("|", "C-u 3 C-u 4 M-2 -", "444--|");
        assertKeys("abc|", "M-- 2 C-f", "a|bc");
    }

    @Test
    void repeatKeepsTheArgument() {
        assertKeys("|abcdefg", "C-u 2 C-f C-x z z", "abcdef|g");
    }

    @Test
    void unboundShiftIsDropped() {
        assertKeys("|one two", "M-F", "^one| two");
    }

    @Test
    void translationMapsRewriteKeys() {
        assertEval("""
                (switch-to-buffer "t") (define-key key-translation-map (kbd "C-c a") "é") (define-key input-decode-map "\\e[z" [return])
                (execute-kbd-macro "\\C-ca\\e[zb") (buffer-string)""", "\"é\nb\"");
    }

    @Test
    void pointLeavesInvisibleText() {
        TestEditor editor = new TestEditor().text("a|bcde");
        editor.eval("(put-text-property 2 5 'invisible t)");
        assertEquals("abcde|", editor.keys("C-f").marked());
    }

    @Test
    void commandKnowsWhetherItWasCalledAsOne() {
        assertEval("""
                (defun inner () (interactive) (called-interactively-p 'any))
                (defun outer () (interactive) (list (called-interactively-p 'any) (inner)))
                (call-interactively 'outer)""", "(t nil)");
    }

    @Test
    void timersRunInOrderWhileWaiting() {
        assertEval("""
                (let (seen)
                  (run-at-time 0.02 nil (lambda () (push 2 seen) (throw 'done nil)))
                  (run-at-time -5 nil (lambda () (push 1 seen) (error "Harmless")))
                  (cancel-timer (run-at-time 0 nil (lambda () (push 'cancelled seen))))
                  (catch 'done (sleep-for 60))
                  seen)""", "(2 1)");
        assertEval("(with-timeout (0.01 'late) (sleep-for 60))", "late");
        assertEval("(run-at-time \"soon\" nil 'ignore)", "ERROR (error \"Invalid time format\")");
    }

    @Test
    void repeatedMessagesAreCounted() {
        assertEval(
                "(message \"a\") (message \"a\") (message \"b...\") (message \"b...done\") (with-current-buffer \"*Messages*\" (buffer-string))",
                "\"a [2 times]\nb...done\n\"");
    }

    @Test
    void descriptionsOfKeysReadBack() {
        Lisp lisp = new TestEditor().lisp;
        Random random = new Random(5);
        for (int i = 0; i < 500; i++) {
            long key = Events.withModifiers(random.nextInt(0x250), random.nextInt() & Events.MODIFIER_KEYS);
            String description = KeyNotation.describe(List.of(key));
            assertEquals(
                    description,
                    lisp.call("key-description", lisp.call("kbd", description)).toString());
        }
    }

    @Test
    void modifiersCanBeTypedAsPrefixes() {
        assertKeys("ab|", "C-x @ c a", "|ab");
        assertEval(
                "(switch-to-buffer \"t\") (local-set-key [M-f5] \"x\") (execute-kbd-macro [27 f5]) (buffer-string)",
                "\"x\"");
    }
}
