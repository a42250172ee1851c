package stipple.core.ui;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class NextErrorTest {
    @Test
    void anyBufferWithAFunctionIsAList() {
        assertEval("""
                (setq seen nil next-error-found-function (lambda (from to) (push (list (buffer-name from) (buffer-name to)) seen)))
                (add-hook 'next-error-hook (lambda () (push 'hook seen)))
                (with-current-buffer (get-buffer-create "list")
                  (setq next-error-function (lambda (count reset) (push (list count reset) seen) (set-buffer (get-buffer-create "place")))))
                (previous-error 2)
                (list (reverse seen) (buffer-name next-error-last-buffer))""", "(((-2 nil) (\"list\" \"place\") hook) \"list\")");
    }

    @Test
    void theCurrentBufferCanBeAvoided() {
        assertEval("""
                (dolist (name '("a" "b")) (set-buffer (get-buffer-create name)) (setq next-error-function 'ignore))
                (mapcar #'buffer-name (list (next-error-find-buffer) (next-error-find-buffer t)))""", "(\"b\" \"a\")");
    }

    @Test
    void aButtonMayLeadToAMarker() {
        assertEval("""
                (insert "some text ")
                (button-activate (insert-button "go" 'action (copy-marker 3)))
                (point)""", "3");
    }
}
