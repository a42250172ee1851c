package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class EagerExpansionTest {
    @Test
    void aLoadedFunctionKeepsItsExpansion() {
        assertEval(
                "(with-temp-buffer (insert \"(defmacro m () 1) (defun f () (m)) (defmacro m () 2)\") (setq lexical-binding t) (eval-buffer)) (f)",
                "1");
    }

    @Test
    void aPrognDefinesMacrosForItsRest() {
        assertEval(
                "(with-temp-buffer (insert \"(progn (defmacro m () 1) (defun f () (m))) (defmacro m () 2)\") (setq lexical-binding t) (eval-buffer)) (f)",
                "1");
    }

    @Test
    void aFailedExpansionIsTriedAgainWhenReached() {
        assertEval(
                "(with-temp-buffer (insert \"(defmacro m () (helper)) (defun f () (m)) (defun helper () 7)\") (setq lexical-binding t) (eval-buffer)) (f)",
                "7");
    }

    @Test
    void compilerMacrosRun() {
        assertEval(
                "(with-temp-buffer (insert \"(defun g (x) x) (put 'g 'compiler-macro (lambda (form x) (if (numberp x) (* 2 x) form))) (defmacro m () 4) (defun f (y) (list (g 1) (g y) (g (m))))\") (setq lexical-binding t) (eval-buffer)) (f 5)",
                "(2 5 8)");
    }

    @Test
    void evalWhenCompileRunsOnce() {
        assertEval(
                "(with-temp-buffer (insert \"(defvar n 0) (defun f () (eval-when-compile (setq n (1+ n))))\") (setq lexical-binding t) (eval-buffer)) (list n (f) (f))",
                "(1 1 1)");
    }

    @Test
    void everySpecialFormIsWalked() {
        assertEval(
                "(defmacro m () 1) (macroexpand-all '(progn '(m) #'(lambda (m) (interactive (m)) (m)) (cond ((m) (m))) (let* ((m (m)) m) (m)) (condition-case m (m) (m (m))) (defvar m (m)) (setq m (m)) (catch (m) (m)) (unwind-protect (m) (m))))",
                "(progn '(m) #'(lambda (m) (interactive 1) 1) (cond (1 1)) (let* ((m 1) m) 1) (condition-case m 1 (m 1)) (defvar m 1) (setq m 1) (catch 1 1) (unwind-protect 1 1))");
    }

    @Test
    void theEnvironmentReachesInnerMacros() {
        assertEval(
                "(defmacro m () `',(mapcar #'car macroexpand-all-environment)) (macroexpand-all '(list (m) (n)) '((n . (lambda () 2))))",
                "(list '(n) 2)");
    }

    @Test
    void whatEmacsHasAsMacrosAreMacros() {
        assertEval(
                "(list (macrop 'with-output-to-string) (macrop 'with-temp-buffer) (functionp 'with-no-warnings) (special-form-p 'inline) (with-output-to-string (princ 1)) (degrees-to-radians 90))",
                "(t t t t \"1\" 1.5707963267948966)");
    }
}
