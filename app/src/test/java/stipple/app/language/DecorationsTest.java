package stipple.app.language;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class DecorationsTest {
    private static final String SHOWN =
            " (jit-lock-fontify-now) (mapcar (lambda (position) (or (get-char-property position 'display) (get-char-property position 'before-string))) (number-sequence 1 (buffer-size)))";

    @Test
    void showsBlanksAndLineEnds() {
        assertEval(
                "(progn (insert \"a b\\n\") (setq whitespace-style '(space-mark)) (whitespace-mode 1)" + SHOWN + ")",
                "(nil \"·\" nil nil)");
        assertEval(
                "(progn (insert \"a b\\n\") (whitespace-mode 1) (jit-lock-fontify-now) (whitespace-mode -1) (overlays-in 1 5))",
                "nil");
    }

    @Test
    void partsTheWordsOfAName() {
        assertEval("(progn (insert \"aXMDo\") (glasses-mode 1)" + SHOWN + ")", "(nil \"_\" nil \"_\" nil)");
    }

    @Test
    void namesTheDefinitionAroundPoint() {
        assertEval(
                "(progn (emacs-lisp-mode) (insert \"\\n(defun one ())\\n(defun two ())\") (list (which-function) (progn (goto-char 9) (which-function)) (progn (goto-char 1) (which-function))))",
                "(\"two\" \"one\" nil)");
    }

    @Test
    void hintsAtTheArgumentsOfACall() {
        assertEval(
                "(progn (emacs-lisp-mode) (defun twice (number) number) (insert \"(twice 1\") (substring-no-properties (eldoc)))",
                "\"(twice NUMBER)\"");
    }
}
