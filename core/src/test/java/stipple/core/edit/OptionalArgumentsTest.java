package stipple.core.edit;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seldom used arguments do their work. */
class OptionalArgumentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            (insert "a\\nb\\nc\\nd") (put-text-property 2 5 'invisible t) (list (count-lines 1 8) (count-lines 1 8 t)) → (4 2)
            (let ((buffer-list-update-hook '(error))) (buffer-name (make-indirect-buffer (current-buffer) "i" nil t))) → "i"
            (insert "abcd") (list (replace-region-contents 1 5 (lambda () "xbcy") 0) (buffer-string)) → (nil "xbcy")
            (get-text-property 2 'face (substitute-command-keys "a \\\\[forward-char]")) → help-key-binding
            (substitute-command-keys "a \\\\[forward-char]" t) → "a C-f"
            (let (r) (map-keymap (lambda (k _) (push k r)) '(keymap (b . x) (99 . x) (a . x) (97 . y)) t) r) → (99 97 b a)
            (where-is-internal 'foo '((keymap (97 menu-item "x" foo) (98 . foo))) nil t) → ([98])
            (list (all-completions "" '(" a" "b") nil t) (all-completions " " '(" a" "b") nil t)) → (("b") (" a"))
            (length (car (completion-all-completions "b" '("abc") nil 1 '(metadata (category . buffer))))) → 3
            (insert "a a a a a") (goto-char 1) (perform-replace "a" '("x" "y") nil nil nil 2) (buffer-string) → "x x y y x"
            (setq buffer-read-only t) (condition-case e (query-replace-read-args "R" nil) (error (car e))) → buffer-read-only
            (insert "a\\nb\\nc") (setq fill-column 4) (set-justification 3 4 'right) (split-string (buffer-string) "\\n") → ("a" "   b" "c")
            (emacs-lisp-mode) (insert "(foo (a\\nb") (list (calculate-lisp-indent 6) (calculate-lisp-indent 7)) → (6 0)
            (setq comment-start "/* " comment-end " */" comment-continue " * ") (comment-indent t) (string-trim (buffer-string)) → "*"
            (emacs-lisp-mode) (insert "a") (setq comment-auto-fill-only-comments t) (list (progn (default-indent-new-line) (point)) (progn (default-indent-new-line nil t) (point))) → (2 3)
            (insert "(princ 7)") (let (r) (eval-buffer nil (lambda (c) (push c r))) (car (last r))) → 55
            (insert " (a\\n(b c") (let (open-paren-in-column-0-is-defun-start) (beginning-of-defun-raw) (point)) → 2
            (setq unread-command-events '(7 ?a)) (read-char-choice "Q" '(?a) t) → 97
            (setq unread-command-events '(?a) h nil) (read-char-from-minibuffer "Q" nil 'h) h → ("a")
            (setq unread-command-events '(?a ?b)) (read-key-sequence nil) (read-key-sequence nil t) (this-command-keys) → "ab"
            (setq ran nil) (run-at-time -1 nil (lambda () (setq ran t))) (list (progn (input-pending-p) ran) (progn (input-pending-p t) ran)) → (nil t)
            (insert "ab cd ef") (goto-char 1) (setq unread-command-events '(?c ?d 13)) (isearch-forward) (point) → 6
            (eval-defun '(4)) → ERROR (user-error "There is no stepping debugger to prepare the form for")
            (complete-symbol '(4)) → ERROR (user-error "Symbols cannot be completed from Info manuals")
            """)
    void changeTheResult(String forms, String expected) {
        assertEval(forms, expected);
    }

    @Test
    void aDynamicTableCanRunInTheBufferThatAsks() {
        assertEval("""
    (switch-to-buffer "asker")
    (setq table (completion-table-dynamic (lambda (_) (list (buffer-name))) t))
    (setq unread-command-events '(9 13))
    (completing-read "Q" table)""", "\"asker\"");
    }
}
