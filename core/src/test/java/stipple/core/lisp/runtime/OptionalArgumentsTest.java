package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optional and keyword arguments that are seldom given. */
class OptionalArgumentsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        (list (string-collate-lessp "a" "B" "en_US.UTF-8") (string-collate-lessp "a" "B" "C")) => (t nil)
        (equal (md5 "a" nil nil 'unknown t) (md5 "a")) => t
        (let ((x 1)) (cl-assert (> x 2) t "%s %s" 9)) => ERROR (error "1 9")
        (cl-the string 1) => ERROR (wrong-type-argument string 1 1)
        (car (iso8601-parse "2020-01-02T03:04:05.678Z" t)) => (5678 . 1000)
        (seq-take (iso8601-parse-time "03.25" t) 3) => (0 15 3)
        (list (help-split-fundoc "a" 'f t) (help-split-fundoc "a" 'f 'doc)) => ((nil . "a") "a")
        (substring-no-properties (help-key-description [1] [2])) => "C-a (translated from C-b)"
        (list (event-apply-modifier ?a 'other 24 "H-") (event-apply-modifier 'f1 'other 24 "H-")) => (16777313 H-f1)
        (xml-escape-string (string ?a 1) t) => "a"
        (xml-escape-string (string ?a 1)) => ERROR (xml-invalid-character 1 2)
        (insert "<!DOCTYPE a SYSTEM 'x'><a/>") (xml-parse-region nil nil nil t) => ((dtd "a" ("x" system)) (a nil))
        (insert "<a xmlns='u'><b/></a>") (cddar (xml-parse-region nil nil nil nil t)) => ((("u" . "b") nil))
        (defgroup g '((a custom-face)) "" :group 'up) (list (get 'g 'custom-group) (get 'up 'custom-group)) => (((a custom-face)) ((g custom-group)))
        (defcustom a 0 "") (defcustom b 0 "" :set-after '(a)) (custom-set-variables '(b a) '(a 1)) b => 1
        (defcustom a 0 "" :require 'thunk) (custom-set-variables '(a 1 nil nil "why")) (list (featurep 'thunk) (get 'a 'variable-comment)) => (t "why")
        (define-minor-mode m "" :global t :group 'g :extra-args (x) (setq got x)) (m 1 7) (list m got (get 'g 'custom-group)) => (t 7 ((m custom-variable)))
        (let ((minor-mode-alist (list '(a) '(b)))) (add-minor-mode 'c "C" nil 'a) minor-mode-alist) => ((a) (c "C") (b))
        (lookup-key (easy-mmode-define-keymap nil nil nil '(:inherit (keymap (99 . y)))) "c") => y
        (ert-with-test-buffer (:name "n") (buffer-name)) => "*Test buffer (<anonymous test>): n*"
        (ert-deftest a () 1) (ert-deftest b () 1) (mapcar #'ert-test-name (ert-select-tests t (list (ert-get-test 'b)))) => (b)
        (insert "a b c") (push-mark 1 t) (push-mark 3 t) (skeleton-insert '(nil "<" _ "|" _ ">") -2) (buffer-string) => "<a |b c>"
        (let ((r (make-progress-reporter "m" 0 10 0 50 0))) (list (progress-reporter-update r 4) (progress-reporter-update r 5))) => (nil "m...50% ")
        (let* ((n 0) (table (completion-table-with-cache (lambda (_) (cl-incf n) '("ab"))))) (dolist (s '("a" "ab" "")) (all-completions s table)) n) => 2
        """)
    void anArgumentIsHeeded(String forms, String expected) {
        assertEval(forms, expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(cl-reduce #'+ '(1) :other 1)",
                "(cl-sort (list 1) #'< :test #'eq)",
                "(cl-member 1 '(1) :start 1)",
                "(cl-search '(1) '(1) :start 1)",
                "(cl-defstruct (s (:other 1)) a)",
                "(cl-loop for x being the elements of [1] using (other i) collect i)",
                "(cl-some #'ignore)",
                "(defcustom a 1 \"\" :other 1)",
                "(ert-deftest a () :other 1)",
                "(make-decoded-time :other 1)",
                "(make-hash-table :rehash-size 'a)"
            })
    void whatCannotBeHeededIsAnError(String form) {
        assertEval("(condition-case failure (progn " + form + " nil) (void-function nil) (error 'refused))", "refused");
    }

    @Test
    void theDebugVariablesChooseWhatGetsABacktrace() {
        assertEval("""
            (defvar shown nil)
            (setq debugger (lambda (_ failure) (push (car failure) shown)))
            (let ((debug-on-signal t) (debug-on-error t) (debug-ignored-errors '(arith-error "^Skip")))
              (ignore-errors (/ 1 0)) (ignore-errors (error "Skip this")) (ignore-errors (car 1))
              (let ((debug-on-error '(void-variable))) (ignore-errors (aref [] 1)) (ignore-errors unset))
              (condition-case nil (signal 'quit nil) (quit))
              (let ((debug-on-quit t)) (condition-case nil (signal 'quit nil) (quit))))
            shown""", "(quit void-variable wrong-type-argument)");
    }

    @Test
    void anUpdatedTableKeepsTheTagsOfUnchangedRows() {
        assertEval("""
            (tabulated-list-mode)
            (setq tabulated-list-format [("N" 3)] tabulated-list-padding 1 tabulated-list-entries '((1 ["a"]) (2 ["b"])))
            (tabulated-list-print) (tabulated-list-put-tag "*" t) (tabulated-list-put-tag "*")
            (setq tabulated-list-entries '((1 ["a"]) (2 ["c"])))
            (tabulated-list-print nil t)
            (buffer-substring-no-properties 1 (point-max))""", "\"*a\n c\n\"");
    }

    @Test
    void symbolFileTellsFunctionsFromVariables(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("f.el"), "(defun both ())");
        Files.writeString(folder.resolve("v.el"), "(defvar both 1)");
        assertEval(
                "(load \"" + folder + "/f\" nil t) (load \"" + folder + "/v\" nil t)"
                        + "(mapcar (lambda (type) (file-name-base (or (symbol-file 'both type) \"none\"))) '(nil defvar defface))",
                "(\"f\" \"v\" \"none\")");
    }
}
