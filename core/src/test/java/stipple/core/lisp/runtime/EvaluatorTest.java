package stipple.core.lisp.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import stipple.core.declare.Declaration;
import stipple.core.testkit.TestEditor;

class EvaluatorTest {
    @Test
    void twoEditorsShareNothing() {
        TestEditor first = new TestEditor();
        first.eval("(setq fill-column 5 mine 1) (put nil 'p 1) (defun car (x) 'mine)");
        assertEval("(list fill-column (boundp 'mine) (get nil 'p) (car '(1)))", "(70 nil nil 1)");
    }

    @Test
    void aStackOverflowIsALispError() {
        assertEval(
                "(defun f () (f)) (let ((max-lisp-eval-depth most-positive-fixnum)) (condition-case nil (f) (error 'caught)))",
                "caught");
    }

    @Test
    void aFailureInJavaIsALispError() {
        TestEditor editor = new TestEditor();
        editor.lisp.intern("broken").setFunction(new JavaFunction("broken", arguments -> arguments[0]));
        assertEquals("internal-error", editor.eval("(condition-case e (broken) (error (car e)))"));
    }

    @Test
    void aQuitWaitsWhileItIsInhibited() {
        assertEval(
                "(let (r) (condition-case nil (progn (let ((inhibit-quit t)) (setq quit-flag t) (dotimes (i 2) (push i r))) (while t)) (quit r)))",
                "(1 0)");
    }

    @Test
    void arithmeticSeesARedefinitionAndOverflow() {
        assertEval(
                "(defun f (a) (+ a a)) (list (f most-positive-fixnum) (cl-letf (((symbol-function '+) #'list)) (f 1)))",
                "(4611686018427387902 (1 1))");
    }

    @Test
    void everyBundledLibraryDefinesWhatItsIndexSays() {
        Lisp lisp = new TestEditor().lisp;
        for (Declaration declaration : lisp.declarations().all()) {
            if (declaration.kind() == Declaration.Kind.LIBRARY_FUNCTION)
                assertNotEquals(NIL, lisp.evaluator().loaded(lisp.intern(declaration.name())), declaration.name());
        }
    }

    @Test
    void loopsAndTailCalls() {
        assertEval("(named-let f ((n 100000) (a 0)) (if (= n 0) a (f (1- n) (+ a n))))", "5000050000");
        assertEval("(let ((l (list 1 2))) (cl-loop for x in-ref l do (setf x (* 2 x))) l)", "(2 4)");
    }

    @Test
    void rxKeepsSpecialCharactersOfASetLiteral() {
        assertEval(
                "(list (rx (any \"]^-\")) (rx (not (any \"^\"))) (rx (in \"^a\")))", "(\"[]^-]\" \"[^^]\" \"[a^]\")");
    }
}
