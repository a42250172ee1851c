package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class AdviceTest {
    @Test
    void localAdviceFollowsTheDefaultAndGoesAway() {
        assertEval(
                "(defvar v #'1+) (with-temp-buffer (add-function :filter-return (local 'v) #'list) (setq-default v #'1-) (list (funcall v 5) (progn (remove-function (local 'v) #'list) (local-variable-p 'v))))",
                "((4) nil)");
    }

    @Test
    void anyPlaceTakesAdvice() {
        assertEval(
                "(let ((c (list #'1+)) (f #'1+)) (add-function :filter-return (car c) #'list '((name . n))) (add-function :override (var f) #'-) (list (funcall (car c) 1) (funcall f 1) (and (advice-function-member-p 'n (car c)) t)))",
                "((2) -1 t)");
    }

    @Test
    void adviceMayRewriteTheInteractiveArguments() {
        assertEval(
                "(let ((n 4)) (defun c (x) (interactive (list n)) x)) (advice-add 'c :before (lambda (_) (interactive (lambda (spec) (list (1+ (car (advice-eval-interactive-spec spec)))))))) (call-interactively 'c)",
                "5");
    }

    @Test
    void anAdvisedCommandKeepsItsVariables() {
        assertEval(
                "(let ((n 4)) (defun c (x) (interactive (list n)) x)) (advice-add 'c :after #'always) (call-interactively 'c)",
                "4");
    }

    @Test
    void adviceDoesNotLoadAnAutoload() {
        assertEval(
                "(autoload 'f \"no-such-library\") (advice-add 'f :filter-return #'list) (list (autoloadp (symbol-function 'f)) (and (advice-member-p #'list 'f) t) (progn (defun f () 1) (f)))",
                "(t t (1))");
    }

    @Test
    void adviceOutlivesDefinitions() {
        assertEval(
                "(advice-add 'f :filter-return #'list) (defun f () 1) (defun f (&optional a) 2) (let (all) (advice-mapc (lambda (g _) (push g all)) 'f) (list (f) all (help-function-arglist 'f t)))",
                "((2) (list) (&optional a))");
    }

    @Test
    void macrosTakeAdvice() {
        assertEval(
                "(defmacro m (x) x) (advice-add 'm :filter-return (lambda (e) `(list ,e))) (defmacro m (x) `(- ,x)) (macroexpand '(m 1))",
                "(list (- 1))");
    }
}
