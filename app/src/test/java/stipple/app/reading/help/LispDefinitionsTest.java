package stipple.app.reading.help;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class LispDefinitionsTest extends FileFixture {
    @Test
    void elDocIsOnInLispAndMarksTheArgumentAtPoint() {
        check(
                "(list (with-temp-buffer (emacs-lisp-mode) eldoc-mode) (with-temp-buffer (text-mode) eldoc-mode))",
                "(t nil)");
        check("(add-hook 'emacs-lisp-mode-hook (lambda () (eldoc-mode -1))) (emacs-lisp-mode) eldoc-mode", "nil");
        check("""
                (defun toy (a &optional b &rest c) a)
                (mapcar (lambda (text) (insert text) (let ((hint (eldoc))) (aref hint (next-property-change 0 hint))))
                        '("(toy 1" " " "2 3 4"))""", "(65 66 67)");
    }

    @Test
    void definitionsAreFoundInFilesAndInWhatIsBuiltIn() throws IOException {
        write(
                "toy.el",
                ";; (defun toy-run)\n(defvar toy-size 1)\n(defun toy-run () 1)\n(defalias 'toy-go 'toy-run)\n(defface toy nil \"\")\n");
        run("(push default-directory load-path) (load \"toy\") (find-function-setup-keys)");
        String[][] cases = {
            {"(find-function 'toy-go)", "(\"toy.el\" \"(defun toy-run\")"},
            {"(find-variable 'toy-size)", "(\"toy.el\" \"(defvar toy-si\")"},
            {"(find-face-definition 'toy)", "(\"toy.el\" \"(defface toy n\")"},
            {"(find-function 'eldoc-message)", "(\"*built-in eldoc.el*\" \"(defun eldoc-m\")"},
            {"(find-function-on-key \"\\C-k\")", "(\"*built-in kill-line*\" \"(defun kill-li\")"},
            {"(kill-buffer \"toy.el\") (xref-find-definitions \"toy-size\")", "(\"toy.el\" \"(defvar toy-si\")"},
            {"(xref-find-apropos \"^toy- size\")", "(\"*xref*\" \"toy.el\n  (defv\")"},
            {"(kill-buffer \"toy.el\") (find-library \"toy\")", "(\"toy.el\" \";; (defun toy-\")"}
        };
        for (String[] row : cases)
            check(row[0] + "(list (buffer-name) (buffer-substring-no-properties (point) (+ (point) 14)))", row[1]);
        editor.keys("C-x 4 V t o y - s TAB RET");
        check("(line-number-at-pos)", "2");
        check("(condition-case e (find-library \"absent\") (file-error (cadr e)))", "\"Can't find library\"");
    }
}
