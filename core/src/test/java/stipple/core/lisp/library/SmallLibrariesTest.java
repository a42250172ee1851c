package stipple.core.lisp.library;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class SmallLibrariesTest {
    @Test
    void warningsAreLoggedByLevelAndType() {
        assertEval("""
            (defvar noninteractive t)
            (setq warning-suppress-types '((a b)) warning-suppress-log-types '((q)))
            (dolist (level '(:debug :warning :error)) (display-warning '(x y) "m" level))
            (display-warning '(a b c) "s") (display-warning 'q "s")
            (with-current-buffer "*Warnings*" (split-string (buffer-string) "\\n" t))""", "(\"Warning (x): m\" \"Error (x): m\" \"Warning (a): s\")");
    }

    @Test
    void aThingCanBeARunOfCharacters() {
        assertEval(
                "(define-thing-chars digits \"0-9\") (insert \"a123b\") (goto-char 3) (thing-at-point 'digits)",
                "\"123\"");
    }

    @Test
    void aChildGoesBeforeAnother() {
        assertEval("""
            (let* ((last (list 'b nil)) (root (list 'a nil last)))
              (dom-add-child-before root '(x nil)) (dom-add-child-before root '(y nil) last)
              (list (mapcar #'car (dom-children root)) (dom-previous-sibling root last)))""", "((x y b) (y nil))");
    }

    @Test
    void aRegionForSyntaxIsWidened() {
        assertEval("""
            (insert "ab\\ncd\\nef") (put-text-property 2 6 'syntax-multiline t)
            (list (syntax-propertize-wholelines 2 5) (syntax-propertize-multiline 3 4))""", "((1 . 7) (2 . 6))");
    }

    @Test
    void theLastFormIsPrintedPrettily() {
        assertEval(
                "(insert \"(list 1 2)\") (pp-eval-last-sexp t) (string-trim (buffer-string))", "\"(list 1 2)(1 2)\"");
    }

    @Test
    void timingKeepsTheValue() {
        assertEval("(benchmark-progn 1 2)", "2");
    }

    @Test
    void anOptionLoadsWhatItAsksFor() {
        assertEval(
                "(custom-add-load 'a 'rot13) (custom-load-symbol 'a) (list (featurep 'rot13) (mapcar #'custom-quote '(a :b 1)))",
                "(t ('a :b 1))");
    }
}
