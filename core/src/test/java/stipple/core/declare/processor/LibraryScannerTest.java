package stipple.core.declare.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import stipple.core.declare.Declaration;

class LibraryScannerTest {
    /** Without the first declaration, which is that of the file. */
    private static List<Declaration> scan(String source) {
        List<Declaration> found = LibraryScanner.scan("topic/sample.el", source);
        return found.subList(1, found.size());
    }

    private static String names(String source) {
        return scan(source).stream().map(Declaration::name).collect(Collectors.joining(" "));
    }

    private static String details(String source) {
        return scan(source).stream().map(each -> each.detail(0)).collect(Collectors.joining("; "));
    }

    @Test
    void onlyFormsCountHoweverTheyAreLaidOut() {
        assertEquals("a b c 1+x", names("""
                ;; (defun commented ())
                (defun a () "Text with \\" and
                (defun quoted ())" (list ?( ?\\) ?" ?; ?\\C-; #s(x) #xFF `[,@b])) (defvar b 1)
                  (eval-and-compile (progn (defmacro
                    c ())))
                (defvar only-special) '(defun data ()) (defun \\1+x ())"""));
    }

    @Test
    void commandsAndMacrosAreToldApart() {
        assertEquals("command; function; macro; command", details("""
                (defun a () "Text." (declare (indent 0)) (interactive "p"))
                (defun b () (lambda ()
                  (interactive)))
                (cl-defmacro c ())
                (defalias 'd (lambda () (interactive)))"""));
    }

    @Test
    void aStructureDefinesItsFunctions() {
        assertEquals("make-a a-p copy-a a-x a-y new-b is-b b/x b/y b/z make-c c-of copy-c w", names("""
                (cl-defstruct a "Text." x (y 1))
                (cl-defstruct (b (:include a) (:constructor nil) (:constructor new-b (x)) (:copier nil)
                                 (:predicate is-b) (:conc-name "b/")) z)
                (cl-defstruct (c (:type list) (:constructor c-of (w)) (:conc-name nil)) w)"""));
    }

    @Test
    void aModeDefinesItsVariables() {
        assertEquals("a-mode a-mode a-mode-hook b-mode-map b-mode b-mode-hook b-mode-abbrev-table", names("""
                (define-minor-mode a-mode "Text.")
                (defvar b-mode-map nil)
                (define-derived-mode b-mode nil "B" :syntax-table nil)"""));
    }

    @Test
    void errorsAndFacesNeedNoLoading() {
        assertEquals(
                "error-conditions (a error) error-message \"A\"; error-conditions (b a error) error-message \"B\"; "
                        + "face-defface-spec ((t :weight bold)) face-documentation \"C.\"; c",
                details("(define-error 'a \"A\") (define-error 'b \"B\" 'a) (defface c '((t :weight bold)) \"C.\")"));
    }

    @Test
    void aFileSaysWhatItProvides() {
        assertEquals(
                "sample library other library features entries",
                names(";;;###preloaded\n(provide 'sample)\n(provide 'other)"));
    }
}
