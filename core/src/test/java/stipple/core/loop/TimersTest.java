package stipple.core.loop;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class TimersTest {
    @Test
    void aTimerIsAVectorLaidOutAsInEmacs() {
        assertEval("(timer-create)", "[t nil nil nil nil nil nil nil nil nil]");
        assertEval("(timer-set-time (timer-create) '(1 2 3 4) 5)", "[t 1 2 3 5 nil nil nil 4 nil]");
        assertEval("(run-with-idle-timer 1.5 t 'ignore 1)", "[nil 0 1 500000 t ignore (1) idle 0 nil]");
        assertEval(
                "(let ((it (run-at-time t 60 'ignore))) (list (mod (float-time (timer--time it)) 60) (aref it 9)))",
                "(0.0 t)");
    }

    @Test
    void whatIsStoredInItsSlotsIsWhatRuns() {
        assertEval("""
                (setq ran nil it (run-at-time 999 nil 'ignore))
                (aset it 5 (lambda (x) (push x ran)))
                (setf (timer--args it) '(7) (timer--time it) 0)
                (sleep-for 0.01)
                (list ran timer-list (timer--triggered it))""", "((7) nil t)");
    }

    @Test
    void aTriggeredTimerDoesNotRun() {
        assertEval("""
                (setq ran nil it (timer-set-function (timer-set-time (timer-create) 0) (lambda () (push 1 ran))))
                (timer-activate it t) (sleep-for 0.01) (push 0 ran)
                (timer-activate it) (sleep-for 0.01) ran""", "(1 0)");
    }

    @Test
    void itsTimeCanBeMovedAndCompared() {
        assertEval("(let ((it (timer-set-time (timer-create) 1))) (timer-inc-time it 2) (timer-until it 7))", "4.0");
    }

    @Test
    void refusesWhatIsNoWholeTimer() {
        assertEval("(timer-activate (timer-create))", "ERROR (error \"Invalid or uninitialized timer\")");
        assertEval("(cancel-timer 3)", "ERROR (wrong-type-argument timerp 3)");
    }
}
