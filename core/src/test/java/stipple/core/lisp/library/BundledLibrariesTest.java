package stipple.core.lisp.library;

import static stipple.core.testkit.TestEditor.assertEval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The libraries that packages lean on. The expected values are those of GNU Emacs 28. */
class BundledLibrariesTest {
    @Test
    void aGeneratorPausesInsideLoopsAndHandlers() {
        assertEval("""
            (iter-defun numbers (limit)
              (condition-case failure
                  (dotimes (i 9) (if (< i limit) (iter-yield i) (error "Enough")))
                (error (iter-yield (cadr failure)))))
            (cl-loop for value iter-by (numbers 2) collect value)""", "(0 1 \"Enough\")");
    }

    @Test
    void aGeneratorKeepsItsDynamicBindingsToItself() {
        assertEval("""
            (defvar depth 0)
            (let ((iterator (iter-make (let ((depth 1)) (iter-yield (+ depth (iter-yield depth)))))))
              (list (iter-next iterator) depth (iter-next iterator 10)))""", "(1 0 11)");
    }

    @Test
    void closingAGeneratorRunsItsCleanupOnce() {
        assertEval("""
            (let* ((cleanups 0) (iterator (iter-make (unwind-protect (iter-yield 1) (cl-incf cleanups)))))
              (iter-next iterator)
              (list cleanups (progn (iter-close iterator) (iter-close iterator) cleanups)
                    (condition-case end (iter-next iterator) (iter-end-of-sequence end))))""", "(0 1 (iter-end-of-sequence))");
    }

    @Test
    void aGeneratorYieldsWithoutGrowingTheStack() {
        assertEval(
                "(let ((sum 0)) (iter-do (n (iter-make (dotimes (i 5000) (iter-yield i)))) (cl-incf sum n)) sum)",
                "12497500");
    }

    @Test
    void oldAdviceSeesArgumentsByNameAndCanBeDisabled() {
        assertEval("""
            (defun twice (n) (* 2 n))
            (defadvice twice (before shift activate) (setq n (1+ n)))
            (defadvice twice (around wrap activate) ad-do-it (setq ad-return-value (list ad-return-value)))
            (list (twice 1) (progn (ad-disable-advice 'twice 'around 'wrap) (ad-activate 'twice) (twice 1)))""", "((4) 4)");
    }

    @Test
    void theOldClNamesComeOnlyWithTheirLibrary() {
        assertEval(
                "(list (fboundp 'loop) (progn (require 'cl) (eval '(loop for n in '(1 2) sum (first (list n))))))",
                "(nil 3)");
    }

    @Test
    void xmlIsParsedAndSearched() {
        assertEval("""
            (insert "<a b='1'>x&amp;<c id='k'>y</c></a>")
            (let ((root (car (xml-parse-region)))) (list root (dom-text (dom-by-id root "k"))))""", "((a ((b . \"1\")) \"x&\" (c ((id . \"k\")) \"y\")) \"y\")");
    }

    @Test
    void xmlCannotReadAFile(@TempDir Path directory) throws IOException {
        Path secret = Files.writeString(directory.resolve("secret"), "hidden");
        assertEval(
                "(insert \"<!DOCTYPE a [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><a>&e;</a>\")"
                        + "(condition-case nil (xml-parse-region) (error 'refused))",
                "refused");
    }

    @Test
    void aTableIsSortedAndPadded() {
        assertEval("""
            (tabulated-list-mode)
            (setq tabulated-list-format [("A" 3 t) ("B" 3 t :right-align t)] tabulated-list-sort-key '("A")
                  tabulated-list-entries '((1 ["z" "1"]) (2 ["a" "22"])))
            (tabulated-list-print)
            (list (split-string (buffer-substring-no-properties 1 (point-max)) "\\n" t) (tabulated-list-get-id))""", "((\"a    22\" \"z     1\") 2)");
    }

    @Test
    void aGlobalizedModeFollowsItsPredicate() {
        assertEval("""
            (define-minor-mode tidy-mode "Tidy.")
            (define-globalized-minor-mode global-tidy-mode tidy-mode tidy-mode :predicate '(text-mode))
            (global-tidy-mode)
            (list (progn (text-mode) local-minor-modes) (progn (prog-mode) tidy-mode))""", "((tidy-mode) nil)");
    }

    @Test
    void aGenericModeKnowsItsComments() {
        assertEval("""
            (define-generic-mode notes-mode '(("/*" . "*/") "//") nil nil nil nil)
            (notes-mode)
            (insert "a /* b */ c // d")
            (mapcar (lambda (position) (nth 4 (syntax-ppss position))) '(6 11 16))""", "(t nil t)");
    }

    @Test
    void aSkeletonPlacesItsInputAndPoint() {
        assertEval("""
            (define-skeleton tag "Insert a tag." "Name: " "<" str ">" _ "</" (upcase str) ">")
            (tag "b")
            (list (buffer-string) (point))""", "(\"<b></B>\" 4)");
    }

    @Test
    void aUrlSurvivesBeingTakenApart() {
        assertEval("""
            (let ((url (url-generic-parse-url "https://u:p@host:8/a?b#c")))
              (list (url-host url) (url-port url) (url-path-and-query url) (url-recreate-url url)))""", "(\"host\" 8 (\"/a\" . \"b\") \"https://u:p@host:8/a?b#c\")");
    }

    @Test
    void coloursConvertBothWays() {
        assertEval("(apply #'color-hsl-to-rgb (color-rgb-to-hsl 0.25 0.75 0.75))", "(0.25 0.75 0.75)");
    }

    @Test
    void aMethodCanDependOnItsContext() {
        assertEval("""
            (cl-defmethod kind () 'other)
            (cl-defmethod kind (&context (major-mode (derived-mode text-mode))) 'text)
            (list (kind) (progn (text-mode) (kind)))""", "(other text)");
    }

    @Test
    void aStructureCanStartAtAnOffset() {
        assertEval("""
            (cl-defstruct (box (:type list) :named (:initial-offset 1)) size)
            (let ((box (make-box :size 2))) (list box (box-p box) (box-size box)))""", "((nil box 2) t 2)");
    }

    @Test
    void questionsAboutEachItemStopAtADot() {
        assertEval("""
            (let ((unread-command-events (list ?y ?n ?.)) taken)
              (list (map-y-or-n-p "%s? " (lambda (item) (push item taken)) '(a b c d)) taken))""", "(2 (c a))");
    }
}
