package stipple.app.language;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

/** What modes written in Lisp expect of outline, font-lock, jit-lock and imenu. */
class ModeLibrariesTest {
    private static final String OUTLINE = """
            (insert "* a\\nb1\\n\\n** c\\nd\\n** e\\n* f\\ng\\n") (outline-mode) (goto-char 1)
            """;
    private static final String INDEX = """
            (insert "def b-1\\ndef a\\n") (setq imenu-generic-expression '((nil "^def \\\\(\\\\w+\\\\)" 1)))
            """;

    @Test
    void outlinesAreWalkedByTheirParts() {
        assertEval(OUTLINE + """
                (list (progn (outline-end-of-heading) (point)) (progn (outline-next-preface) (point))
                      (outline-has-subheading-p) (outline-next-heading) (outline-get-next-sibling)
                      (outline-get-last-sibling) (outline-get-last-sibling) (point))""", "(4 8 t 9 16 9 nil 1)");
        assertEval(OUTLINE + "(let (r) (outline-map-region (lambda () (push (point) r)) 2 21) r)", "(16 9)");
    }

    @Test
    void foldingHeedsItsOptions() {
        String hidden = "(mapcan (lambda (o) (list (overlay-start o) (overlay-end o))) (overlays-in 1 99))";
        assertEval(OUTLINE + "(let ((outline-blank-line t)) (outline-hide-entry))" + hidden, "(4 7)");
        assertEval(OUTLINE + "(let ((outline-heading-end-regexp \"1\\n\")) (outline-hide-entry))" + hidden, "(7 8)");
        assertEval(OUTLINE + "(outline-toggle-children) (outline-toggle-children)" + hidden, "(13 15)");
    }

    @Test
    void aModeCanTakeFacesOffItsOwnWay() {
        assertEval("""
                (insert "ab") (defvar seen nil)
                (setq font-lock-defaults
                      '(("a") t nil nil (font-lock-unfontify-region-function . (lambda (&rest r) (push r seen)))))
                (font-lock-ensure) (list seen (get-text-property 1 'face))""", "(((1 3)) font-lock-keyword-face)");
    }

    @Test
    void aChangeCanPutEarlierTextInDoubt() {
        assertEval("""
                (insert "a\\nb\\nc") (jit-lock-register #'ignore) (jit-lock-fontify-now)
                (add-hook 'jit-lock-after-change-extend-region-functions (lambda (&rest _) (setq jit-lock-start 3)))
                (insert "d")
                (list jit-lock-mode (get-text-property 1 'fontified) (get-text-property 3 'fontified))""", "(t t nil)");
    }

    @Test
    void aKeptIndexFollowsEdits() {
        assertEval(INDEX + """
                (setq imenu-syntax-alist '((?- . ".")) imenu-auto-rescan nil)
                (imenu "a") (goto-char 1) (insert "\\n\\ndef z\\n") (imenu "a")
                (list (point) (mapcar #'car (imenu--make-index-alist)))""", "(17 (\"b\" \"a\"))");
    }

    @Test
    void theIndexIsAMenuWhoseItemsGoThroughTheModesFunction() {
        assertEval(INDEX + """
                (defvar seen nil)
                (setq imenu-syntax-alist '(("-" . "w")) imenu-sort-function #'imenu--sort-by-name
                      imenu-default-goto-function (lambda (&rest r) (setq seen r)))
                (imenu-add-menubar-index)
                (call-interactively (nth 3 (nth 2 (key-binding [menu-bar index])))) seen""", "(\"b-1\" 1)");
        assertEval("(condition-case nil (imenu--make-index-alist) (imenu-unavailable 'none))", "none");
    }
}
