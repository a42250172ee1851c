package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class CallStackTest {
    @Test
    void framesHoldArgumentsThroughBuiltIns() {
        assertEval(
                "(defun f (x) (seq-filter (lambda (c) (memq (cadr c) '(f g mapcar))) (backtrace-frames))) (defun g (y) (car (mapcar 'f (list y)))) (g 1)",
                "((t f (1) nil) (t mapcar (f (1)) nil) (t g (1) nil))");
    }

    @Test
    void settingAParameterLeavesTheFrameAlone() {
        assertEval(
                "(defun f (x) (setq x 9) (backtrace-frame 0 'f)) (list (f 1) (f 2) (f 3))",
                "((t f 1) (t f 2) (t f 3))");
    }

    @Test
    void framesAreCountedFromABase() {
        assertEval(
                "(defun f (x) (list (backtrace-frame 1 'f) (backtrace-frame 9999) (backtrace-frame 0 'cons))) (defun g (&rest y) (f 2)) (g 1 2)",
                "((t g 1 2) nil nil)");
    }

    @Test
    void mapbacktraceStartsAtItsBase() {
        assertEval(
                "(defun f (x) (catch 'first (mapbacktrace (lambda (&rest parts) (throw 'first parts)) 'f))) (f 4)",
                "(t f (4) nil)");
    }

    @Test
    void backtracePrintsCalls() {
        assertEval(
                "(defun f (x y) (with-output-to-string (backtrace))) (and (string-search \"\\n  f(1 (a))\\n\" (f 1 '(a))) t)",
                "t");
    }

    @Test
    void aCommandIsInteractiveThroughAdvice() {
        assertEval(
                "(defvar seen nil) (defun c () (interactive) (push (called-interactively-p 'any) seen)) (advice-add 'c :before (lambda () (push (called-interactively-p 'any) seen))) (advice-add 'c :around (lambda (f) (push (called-interactively-p 'any) seen) (funcall f))) (call-interactively 'c) (c) (nreverse seen)",
                "(t t t nil nil nil)");
    }

    @Test
    void whatACommandCallsIsNotInteractive() {
        assertEval(
                "(defun h () (called-interactively-p 'any)) (defun c () (interactive) (list (h) (with-temp-buffer (save-match-data (called-interactively-p 'any))))) (list (call-interactively 'c) (funcall-interactively 'c))",
                "((nil t) (nil t))");
    }

    @Test
    void theSignalHookSeesCallsAndBindings() {
        assertEval(
                "(defvar v 1) (defvar seen nil) (defun f (x) (let ((v 2)) (car x))) (let ((signal-hook-function (lambda (c d) (push (list c d v (backtrace-frame 0 'f)) seen)))) (ignore-errors (f 5))) seen",
                "((wrong-type-argument (listp 5) 2 (t f 5)))");
    }

    @Test
    void theDebuggerRunsBeforeCleanups() {
        assertEval(
                "(defvar v 1) (defun f () (let ((v 2)) (unwind-protect unbound (setq v 3)))) (catch 'out (let ((debug-on-error t) (debugger (lambda (&rest a) (throw 'out (list a v (backtrace-frame 0 'f)))))) (f)))",
                "((error (void-variable unbound)) 2 (t f))");
    }

    @Test
    void aHandlerKeepsTheDebuggerAwayUnlessItAsks() {
        assertEval(
                "(let* (seen (debug-on-error t) (debugger (lambda (_ e) (push e seen)))) (ignore-errors (error \"a\")) (condition-case-unless-debug nil (user-error \"b\") (error nil)) (condition-case-unless-debug nil (error \"c\") (error nil)) seen)",
                "((error \"c\"))");
    }

    @Test
    void theHookHearsOfRunawayRecursion() {
        assertEval(
                "(defun f () (f)) (let* (seen (signal-hook-function (lambda (c _) (setq seen c)))) (ignore-errors (f)) seen)",
                "error");
    }
}
