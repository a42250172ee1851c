package stipple.core.lisp.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TestEditor;

/** What the ERT suites cannot hold, because GNU Emacs hangs on it or does it another way. */
class ClassLibrariesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(cl-ldiff '#1=(1 . #1#) nil)",
                "(cl-tailp 1 '#1=(1 2 . #1#))",
                "(cl-member 2 '#1=(1 . #1#))",
                "(defun f () (declare . #1=((indent 1) . #1#)))",
                "(cl-defmethod f #1=(a . #1#))",
                "(cl-defgeneric f #1=(a . #1#))",
                "(cl-defstruct a #1=(b . #1#))",
                "(cl-deftype a #1=(a . #1#))"
            })
    void aCircularListIsAnError(String form) {
        assertEval("(condition-case nil (eval '" + form + ") (circular-list 'ended))", "ended");
    }

    @Test
    void anUnknownDeclarationWarnsAndTheFunctionIsDefined() {
        TestEditor editor = new TestEditor();
        assertEquals("1", editor.eval("(defun f () (declare (zork 1)) 1) (f)"));
        assertEquals("Warning: Unknown defun property ‘zork’ in f\n", editor.err.toString(UTF_8));
    }

    @Test
    void builtInSequencesAndMapsNeedNoGenericFunctions() {
        assertEval(
                "(list (seq-filter #'numberp [1 a]) (map-elt '((a . 2)) 'a) (featurep 'cl-dispatch))", "((1) 2 nil)");
    }

    @Test
    void aNewSequenceIsSortedAndConvertedThroughSeqDo() {
        assertEval("""
            (cl-defstruct bag items)
            (cl-defmethod seq-do (function (bag bag)) (mapc function (bag-items bag)))
            (let ((bag (make-bag :items '(3 1 2))))
              (list (seq-sort #'< bag) (seq-into bag 'vector) (seq-min bag) (seq-reverse bag)))""", "((1 2 3) [3 1 2] 1 (2 1 3))");
    }

    @Test
    void aMethodAppliesToAnyKindOfClass() {
        assertEval("""
            (cl-defstruct (own-class (:include cl--class)))
            (setf (cl-find-class 'left) (make-own-class :name 'left)
                  (cl-find-class 'right) (make-own-class :name 'right)
                  (cl-find-class 'both) (make-own-class :name 'both :parents (mapcar #'cl-find-class '(left right))))
            (cl-defmethod sides ((_ left)) (list 'left (cl-call-next-method)))
            (cl-defmethod sides ((_ right)) 'right)
            (list (sides (record 'both)) (cl-typep (record 'both) 'right) (cl-typep (record 'left) 'right))""", "((left right) t nil)");
    }
}
