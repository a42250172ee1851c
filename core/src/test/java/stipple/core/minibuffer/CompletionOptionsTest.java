package stipple.core.minibuffer;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

/** The options of Icomplete, of M-x and of file names, each seen from inside a minibuffer. */
class CompletionOptionsTest {
    private static final String PRELUDE = """
        (defvar seen nil)
        (defun answer (keys question &optional look)
          (let (result minibuffer-history)
            (global-set-key [f5] (lambda () (interactive) (setq result (funcall question))))
            (global-set-key [f6] (lambda () (interactive) (setq seen (funcall look))))
            (execute-kbd-macro (kbd (concat "<f5> " keys)))
            (if look seen result)))
        (defun fruit () (completing-read "P: " '("pear" "peach" "plum")))
        (defun shown ()
          (let (executing-kbd-macro) (icomplete-exhibit))
          (substring-no-properties
           (mapconcat (lambda (overlay) (or (overlay-get overlay 'after-string) "")) (overlays-in (point-min) (point-max)) "")))
        """;

    @Test
    void icompleteObeysItsOptions() {
        assertEval(PRELUDE + """
            (icomplete-mode 1)
            (list (answer "<f6> RET" #'fruit #'shown)
                  (let ((icomplete-separator ",")) (answer "p C-. <f6> RET" #'fruit #'shown))
                  (answer "p C-. C-. C-j" #'fruit)
                  (progn (icomplete-vertical-mode 1) (answer "p M-> C-p C-j" #'fruit)))""", "(\"\" \"{plum,peach,pear}\" \"peach\" \"plum\")");
    }

    @Test
    void fidoTakesTheBestMatchOrTheTextAsItIs() {
        assertEval(
                PRELUDE + "(fido-mode 1) (list (answer \"pm RET\" #'fruit) (answer \"pm M-j\" #'fruit))",
                "(\"plum\" \"pm\")");
    }

    @Test
    void aPredicateNarrowsTheCommandsOffered() {
        assertEval(PRELUDE + """
            (defun zz-anywhere () (interactive))
            (defun zz-in-text () (declare (modes text-mode)) (interactive))
            (setq read-extended-command-predicate #'command-completion-default-include-p)
            (answer "zz- TAB RET" #'read-extended-command)""", "\"zz-anywhere\"");
    }

    @Test
    void theCancelledPartOfAFileNameIsDimmed() {
        assertEval(PRELUDE + """
            (defun dimmed ()
              (and rfn-eshadow-overlay
                   (buffer-substring-no-properties (overlay-start rfn-eshadow-overlay) (overlay-end rfn-eshadow-overlay))))
            (defun file () (read-file-name "F: " "/a/"))
            (list (answer "/b <f6> RET" #'file #'dimmed) (progn (file-name-shadow-mode -1) (answer "/b <f6> RET" #'file #'dimmed)))""", "(\"/a/\" nil)");
    }

    @Test
    void theHistoryIsSearchedByWhatWasTyped() {
        assertEval(PRELUDE + """
            (defvar fruits '("fig" "pear" "plum"))
            (answer "p <f6> <f6> RET" (lambda () (setq seen (read-string "P: " nil 'fruits)))
                    (lambda () (previous-complete-history-element 1)))""", "\"plum\"");
    }

    @Test
    void aCompletionChosenForABufferReachesItsExitFunction() {
        assertEval(PRELUDE + """
            (switch-to-buffer "text")
            (setq-local completion-at-point-functions
                        (list (lambda () (list 1 (point) '("pear" "peach") :exit-function (lambda (&rest call) (setq seen call))))))
            (execute-kbd-macro (kbd "pea C-M-i"))
            (list completion-in-region-mode
                  (progn (switch-to-completions) (execute-kbd-macro (kbd "TAB RET")) (buffer-string)) seen completion-in-region-mode)""", "(t \"pear\" (\"pear\" finished) nil)");
    }
}
