package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.testkit.TestEditor;

class InputDuringWorkTest {
    private final TestEditor editor = new TestEditor();

    InputDuringWorkTest() {
        EventQueue queue = editor.lisp.service(EventQueue.class);
        editor.lisp
                .intern("type-x")
                .setFunction(JavaFunction.running("type-x", () -> queue.postInput(new InputEvent.Char('x'))));
    }

    @Test
    void inputStopsWhileNoInputAndIsStillThereToRead() {
        assertEquals("(t 120)", editor.eval("(list (while-no-input (type-x) (while t)) (read-event))"));
    }

    @Test
    void inputEndsAWait() {
        assertEquals("t", editor.eval("(while-no-input (run-at-time 0 nil #'type-x) (sleep-for 1000) 'slept)"));
    }

    @Test
    void theThrowWaitsWhileQuittingIsInhibited() {
        assertEquals("(t 3)", editor.eval("""
                (let ((n 0))
                  (list (catch 'tag
                          (let ((throw-on-input 'tag))
                            (let ((inhibit-quit t)) (type-x) (while (< n 3) (setq n (1+ n))))
                            (while t)))
                        n))"""));
    }

    @Test
    void inputDisturbsNoOtherWork() {
        assertEquals("done", editor.eval("(type-x) (dotimes (_ 3)) 'done"));
    }

    @Test
    void anIdleTimerSeesTheUnfinishedKey(@TempDir Path home) {
        PlayedTerminal terminal = new PlayedTerminal(
                home, "(setq seen nil) (run-with-idle-timer 0 t (lambda () (push (this-single-command-keys) seen)))");
        terminal.keys("a").keys("C-x r").play();
        assertEquals("([24 114] [])", terminal.eval("(seq-take seen 2)"));
    }

    @Test
    void anIdleTimerThatWaitsSkipsThePresentIdleness() {
        editor.lisp.service(IdleClock.class).start();
        assertEquals("(now)", editor.eval("""
    (setq ran nil)
    (dolist (name '(now later))
      (timer-activate-when-idle
       (timer-set-function (timer-set-idle-time (timer-create) 0) (lambda (name) (push name ran)) (list name)) (eq name 'now)))
    (sleep-for 0)
    ran"""));
    }
}
