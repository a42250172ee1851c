package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Circular and huge arguments. */
class EndlessInputTest {
    private static final String SHAPES = """
        (defun ring (&rest items) (setcdr (last items) items) items)
        (defun doubled (head) (let ((tree 1)) (dotimes (_ 60) (setq tree (list head tree tree))) tree))
        """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(plist-put (ring 1 2) 3 4)",
                "(error-message-string (cons 'error (ring \"a\")))",
                "(length< (ring 1) most-positive-fixnum)",
                "(seq-some #'ignore (ring 1))",
                "(macroexpand (list 'cl-defun 'f (ring 'a)))",
                "(eval 1 (ring '(a . 1)))",
                "(macroexpand 'a (ring '(b)))",
                "(macroexpand-all (cons 'setq (ring 'a 1)))",
                "(macroexpand (list '\\` (ring 1)))",
                "(macroexpand (list '\\` (ring '(\\, a))))",
                "(commandp (cons 'lambda (ring nil)))",
                "(let ((features (ring 'a))) (featurep 'b))"
            })
    void aCircularListIsAnError(String form) {
        assertEval(SHAPES + "(condition-case nil " + form + " (circular-list 'ended))", "ended");
    }

    @Test
    void hugeNumbersAndTextsTakeNoLongerThanTheirLength() {
        assertEval(
                "(list (condition-case e (read (make-string 5000000 ?9)) (error e)) (length (format \"%.9000000e\" 1.0))"
                        + " (string-search (concat (make-string 500000 ?a) \"b\") (concat (make-string 5000000 ?a) \"b\")))",
                "((overflow-error) 9000006 4500000)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(eval '#1=(list #1# #1#))",
                "(eval '#1=(when t #1#))",
                "(copy-tree '#1=(#1#))",
                "(flatten-tree '#1=(#1#))",
                "(macroexpand-all '#1=(list #1#))",
                "`#1=(,a #1#)"
            })
    void aTreeThatHoldsItselfIsAnError(String form) {
        assertEval("(condition-case e " + form + " (error (cadr e)))", "\"Stack overflow: the nesting is too deep\"");
    }

    @Test
    void aLoopOfAliasesFailsWhereItIsCalled() {
        assertEval(
                "(fset 'a 'b) (fset 'b 'a) (eval '(condition-case e (a) (error (car e))))",
                "cyclic-function-indirection");
    }

    @Test
    void someWalksEndWithAValue() {
        assertEval(
                SHAPES
                        + "(setplist 'a (ring 1 2 3)) (list (plist-get (ring 1 2) 3) (plist-get (ring 1 2 3 4) 3) (get 'a 4)"
                        + " (equal (doubled 1) (doubled 1)) (equal '#1=(#1#) '#2=(#2#)) (equal (doubled 1) (doubled 2)))",
                "(nil 4 nil t t nil)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(make-list 2000000000 0)",
                "(number-sequence 0 1.0e+INF)",
                "(copy-tree tree)",
                "(flatten-tree tree)",
                "(prin1-to-string tree)",
                "(macroexpand-all tree)",
                "(string-distance text text)"
            })
    void longWorkCanBeQuit(String call) {
        // The flag is set last among the arguments, so that only the function itself can notice it.
        String quitting = call.replaceFirst(" (\\S+)\\)$", " (prog1 $1 (setq quit-flag t)))");
        assertEval(
                SHAPES + "(let ((tree (doubled 'progn)) (text (make-string 1000000 ?a))) (condition-case nil "
                        + quitting + " (quit 'stopped)))",
                "stopped");
    }
}
