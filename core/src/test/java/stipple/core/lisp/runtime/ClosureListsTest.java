package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class ClosureListsTest {
    @Test
    void aClosureIsAList() {
        assertEval(
                "(let ((f (eval '(lambda (a) a) '((x . 1) t)))) (list (consp f) (listp f) (atom f) (sequencep f) (functionp f) (type-of f) (length f) (proper-list-p f) (last f) (elt f 2) (append f nil) (mapcar #'type-of f) (car (memq 'closure f)) (eq (cdr f) (cdr f))))",
                "(t t nil t t cons 4 4 (a) (a) (closure ((x . 1) t) (a) a) (symbol cons cons symbol) closure t)");
    }

    @Test
    void aCopyIsEqualAndCanBeCalled() {
        assertEval(
                "(let* ((f (eval '(lambda (a) (+ a x)) '((x . 1) t))) (c (copy-tree f))) (list (equal f c) (eq f c) (= (sxhash-equal f) (sxhash-equal c)) (funcall c 2) (funcall (read (prin1-to-string f)) 3)))",
                "(t nil t 3 4)");
    }

    @Test
    void patternsSeeTheList() {
        assertEval(
                "(pcase (eval '(lambda (a) a) t) (`(closure ,_ ,parameters . ,body) (list parameters body)))",
                "((a) (a))");
    }

    @Test
    void aClosureMayBeATail() {
        assertEval(
                "(let ((m (cons 'macro (eval '(lambda (a) a) t)))) (list m (length m) (nth 3 m) (reverse m)))",
                "((macro closure (t) (a) a) 5 (a) (a (a) (t) closure macro))");
    }
}
