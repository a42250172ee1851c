package stipple.core.minibuffer;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

/** Where packages take part in completion and in the minibuffer. */
class CompletionSeamsTest {
    private static final String PRELUDE = """
        (defun ending-in (text table predicate _point)
          (seq-filter (lambda (name) (string-suffix-p text name)) (all-completions "" table predicate)))
        (push (list 'suffix (lambda (&rest arguments) (let ((name (car (apply #'ending-in arguments)))) (and name (cons name (length name)))))
                    #'ending-in "")
              completion-styles-alist)
        (defun answer (keys question)
          (let (result)
            (global-set-key [f5] (lambda () (interactive) (setq result (funcall question))))
            (execute-kbd-macro (kbd (concat "<f5> " keys)))
            result))
        """;

    @Test
    void aNewStyleCompletesAndFillsTheList() {
        assertEval(PRELUDE + """
            (setq completion-styles '(suffix))
            (mapcar (lambda (keys) (answer keys (lambda () (completing-read "P: " '("banana" "apple")))))
                    '("na TAB RET" "le M-v RET"))""", "(\"banana\" \"apple\")");
    }

    @Test
    void aCategoryChoosesItsStyles() {
        assertEval(PRELUDE + """
            (defun fruit (text predicate action)
              (if (eq action 'metadata) '(metadata (category . fruit)) (complete-with-action action '("apple" "lemon") text predicate)))
            (list (let ((completion-category-overrides '((fruit (styles suffix)))))
                    (completion-all-completions "le" '("apple" "lemon") nil 2 '(metadata (category . fruit))))
                  (let ((completion-category-defaults '((fruit (styles suffix)))))
                    (completion-try-completion "le" #'fruit nil 2))
                  (completion-try-completion "le" #'fruit nil 2))""", "((\"apple\") (\"apple\" . 5) (\"lemon\" . 5))");
    }

    @Test
    void anUnknownStyleIsAnError() {
        assertEval(
                "(let ((completion-styles '(none))) (completion-all-completions \"a\" '(\"a\") nil 1))",
                "ERROR (error \"Invalid completion style none\")");
    }

    @Test
    void completionInRegionFunctionDoesTheWork() {
        assertEval("""
            (insert "ab")
            (setq completion-at-point-functions (list (lambda () (list 1 3 '("abc") :x 1)))
                  completion-in-region-function (lambda (&rest arguments) (cons completion-extra-properties arguments)))
            (completion-at-point)""", "((:x 1) 1 3 (\"abc\") nil)");
        assertEval(PRELUDE + """
            (setq completion-in-region-function (lambda (&rest _) (insert "!")))
            (answer "a TAB RET" (lambda () (completing-read "P: " '("abc"))))""", "\"a!\"");
    }

    @Test
    void thePromptEndsWithItsField() {
        assertEval(PRELUDE + """
            (add-hook 'minibuffer-setup-hook
                      (lambda () (let ((inhibit-read-only t)) (save-excursion (goto-char 1) (insert (propertize "12 " 'field t))))))
            (answer "ab RET" (lambda () (read-string "P: ")))""", "\"ab\"");
    }
}
