package stipple.app.kit.comint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class PackageHooksTest extends FileFixture {
    @Test
    void inputGoesThroughTheSenderAndIntoTheRing() throws IOException {
        write("history", "old\n");
        check("""
                (set-buffer (make-comint "cat" "cat"))
                (setq comint-input-ring-file-name "history")
                (setq-local comint-input-sender (lambda (_ text) (setq sent text)))
                (comint-read-input-ring)
                (insert "new") (comint-send-input) (comint-write-input-ring)
                (prog1 (list sent (ring-elements comint-input-ring) (buffer-substring-no-properties comint-last-input-start (1- comint-last-input-end)))
                  (delete-process (get-buffer-process (current-buffer))))""", "(\"new\" (\"new\" \"old\") \"new\")");
        assertEquals("old\nnew\n", read("history"));
    }

    @Test
    void theLastPromptIsMarked() {
        check("""
                (set-buffer (make-comint "cat" "cat"))
                (comint-output-filter (get-buffer-process (current-buffer)) "hello\\n> ")
                (prog1 (buffer-substring-no-properties (car comint-last-prompt) (cdr comint-last-prompt))
                  (delete-process (get-buffer-process (current-buffer))))""", "\"> \"");
    }

    @Test
    void aSearchIsSetUpByItsHookAndItsHitIsHighlighted() throws IOException {
        write("a", "one\ntwo\n");
        check("""
                (add-hook 'grep-setup-hook (lambda () (setenv "SOUGHT" "two")))
                (grep "grep -nH $SOUGHT a")
                (while compilation-in-progress (accept-process-output nil 0.05))
                (next-error)
                (list (buffer-name) (point) (get-char-property (point) 'face) (getenv "SOUGHT") (buffer-name grep-last-buffer))""", "(\"a\" 5 next-error nil \"*grep*\")");
    }
}
