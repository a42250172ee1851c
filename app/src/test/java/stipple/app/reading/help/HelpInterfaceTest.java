package stipple.app.reading.help;

import static stipple.core.testkit.TestEditor.assertEval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What packages use of help-mode, help-fns and eldoc. */
class HelpInterfaceTest {
    private static final String PAGES = """
        (require 'help-mode)
        (define-button-type 'page-link :supertype 'help-xref 'help-function #'page)
        (defun page (number)
          (help-setup-xref (list 'page number) nil)
          (with-help-window (help-buffer)
            (with-current-buffer standard-output (help-insert-xref-button (format "page %s" number) 'page-link (1+ number)))))
        (defun shown () (split-string (buffer-substring-no-properties 1 (point-max)) "[\\n\\t]" t))
        """;

    @Test
    void aPackagesPagesHaveLinksAndAHistory() {
        assertEval(
                PAGES + """
            (page 1) (set-buffer "*Help*") (push-button 1) (push-button 1) (help-go-back)
            (list (shown) help-xref-stack help-xref-forward-stack (progn (revert-buffer) (help-go-forward) (shown)))""",
                "((\"page 2\" \"[back]\" \"[forward]\") ((1 page 1)) ((1 page 3)) (\"page 3\" \"[back]\"))");
    }

    @Test
    void aLinkShowsItsPageInItsOwnBuffer() {
        assertEval(PAGES + """
            (page 1) (set-buffer "*Help*") (rename-buffer "kept") (push-button 1) (list (car (shown)) (get-buffer "*Help*"))""", "(\"page 2\" nil)");
    }

    @Test
    void showingHelpIsAMacro() {
        assertEval("(list (macrop 'with-help-window) (with-output-to-temp-buffer \"a\" \"value\"))", "(t \"value\")");
    }

    @Test
    void helpNamesTheFileAndTakesAdditions(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("own.el"), ";; Own\n(defun own () \"Text.\" 1)");
        assertEval("(load \"" + file + "\" nil t)" + """
            (require 'help-mode)
            (add-hook 'help-fns-describe-function-functions (lambda (name) (insert (format "More on %s." name))))
            (let ((text (with-output-to-string (describe-function-1 'own))))
              (funcall (button-type-get 'help-function-def 'help-function) 'own)
              (list (string-match-p "a function defined in .*own.el\\\\." text) (string-suffix-p "More on own.\\n" text)
                    (buffer-name) (line-number-at-pos) (find-lisp-object-file-name 'car nil)))""", "(0 t \"own.el\" 2 C-source)");
    }

    @Test
    void theNamesAtPointAreFound() {
        assertEval(
                "(insert \"(max fill-column\") (list (variable-at-point) (function-called-at-point) (progn (goto-char 3) (variable-at-point)))",
                "(fill-column max 0)");
    }

    @Test
    void eldocGivesTheFirstAnswerOrAllOfThem() {
        assertEval("""
            (setq eldoc-documentation-functions (list #'ignore (lambda (_) "a") (lambda (show) (funcall show "b") t))
                  eldoc-message-function #'ignore)
            (list (eldoc) (let ((eldoc-documentation-strategy #'eldoc-documentation-compose)) (eldoc) eldoc-last-message)
                  (let ((eldoc-documentation-function (lambda () "c"))) (eldoc)))""", "(\"a\" \"a\nb\" \"c\")");
    }
}
