package stipple.core.lisp.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

/** Requiring, waiting for, replacing and unloading libraries. */
class FeaturesTest {
    @TempDir
    Path directory;

    private void library(String name, String source) throws IOException {
        Files.writeString(directory.resolve(name + ".el"), source + "\n(provide '" + name + ")");
    }

    private void check(String forms, String expected) {
        TestEditor editor = new TestEditor(directory);
        editor.eval("(defvar seen nil) (push \"" + directory + "\" load-path)");
        assertEquals(expected, editor.eval(forms).replace(directory + "/", ""), forms);
    }

    @Test
    void aBuiltInLibraryIsProvidedByItsFirstUse() {
        check("(list (featurep 'simple) (featurep 'subword) (progn (subword-mode) (featurep 'subword)))", "(t nil t)");
        check(
                "(subword-mode) (make-ring 1) (list (featurep 'subword) (featurep 'ring) (featurep 'rot13))",
                "(t t nil)");
    }

    @Test
    void waitingCodeRunsOnceAndBeforeTheFirstUse() {
        for (String library : new String[] {"'subword", "\"subword\"", "\"subword.el\""})
            check(
                    "(with-eval-after-load " + library + " (push (list subword-mode) seen))"
                            + "(list seen (progn (subword-mode) (global-subword-mode) (require 'subword) seen))",
                    "(nil ((nil)))");
        check(
                "(with-eval-after-load 'ring (push (ring-p 1) seen)) (list seen (require 'ring) seen)",
                "(nil ring (nil))");
        check("(with-eval-after-load 'files (push 1 seen)) (file-size-human-readable-iec 1) seen", "(1)");
    }

    @Test
    void waitingCodeRunsAfterEachLoadOfAFile() throws IOException {
        library("own", "(provide 'early) (defvar last-of-all 7)");
        check("""
                (eval-after-load 'early '(push last-of-all seen)) (eval-after-load "own" '(push 'file seen))
                (eval-after-load "wn" '(push 'wrong seen))
                (require 'own) (require 'own) (load "own" nil t) (eval-after-load "own.el" '(push 'now seen)) seen""", "(now file 7 file 7)");
    }

    @Test
    void aMereMarkOrAFileThatProvidesNothingIsNoFeature() {
        check(
                "(mapcar (lambda (name) (or (require name nil t) (locate-library (symbol-name name)))) '(margins))",
                "(nil)");
    }

    @Test
    void aUsersLibraryMayShareItsNameWithABundledFile() throws IOException {
        library("margins", "(defun wide () 9)");
        check("(autoload 'wide \"margins\") (list (wide) (progn (set-left-margin 1 1 2) 'both))", "(9 both)");
    }

    @Test
    void aBuiltInLibraryCanBeLocatedAndLoaded() {
        check(
                "(list (locate-library \"ring\") (load (locate-library \"winner\")) (featurep 'winner) (locate-library \"ring\" nil load-path))",
                "(\"/stipple-built-in/ring.el\" t t nil)");
    }

    @Test
    void aPackageReplacesALibraryInJavaEvenAfterItsUse() throws IOException {
        library("view", "(defvar view-mode-map 'own) (defvar view-mode-hook 'own) (defvar fill-column 1)");
        check(
                "(view-mode) (view-mode -1) (setq view-mode-hook 'set) (require 'view) (list view-mode-map view-mode-hook fill-column)",
                "(own set 70)");
    }

    @Test
    void aLibraryInLispStaysWhateverIsOnLoadPath() throws IOException {
        library("ring", "(defun make-ring (_) 'own)");
        check("(require 'ring) (ring-p (make-ring 1))", "t");
    }

    @Test
    void aUsersDefinitionSurvivesTheLoadingOfTheBundledOne() {
        check("(defun ring-copy (_) 'own) (ring-copy (make-ring 1))", "own");
        check("(advice-add 'ring-size :filter-return #'1+) (ring-size (make-ring 1))", "2");
    }

    @Test
    void theHistoryListsWhatAFileDid() throws IOException {
        library(
                "own",
                "(require 'ring) (defvar a 1) (defun b ()) (defface c nil \"\") (autoload 'd \"other\") (defcustom e 1 \"\")");
        check(
                "(load \"own\" nil t) (load \"own\" nil t) (seq-filter (lambda (entry) (string-suffix-p \"own.el\" (car entry))) load-history)",
                "((\"own.el\" (require . ring) a (defun . b) (defface . c) (autoload . d) e (provide . own)))");
        check(
                "(require 'own) (list (symbol-file 'a) (symbol-file 'a 'defun) (symbol-file 'c 'defface) (symbol-file 'd) (symbol-file 'own 'provide))",
                "(\"own.el\" nil \"own.el\" \"other\" \"own.el\")");
    }

    @Test
    void theHistoryListsBuiltInLibrariesInUse() {
        check(
                "(list (feature-symbols 'winner) (progn (require 'winner) (car (member '(defun . winner-undo) (feature-symbols 'winner)))))",
                "(nil (defun . winner-undo))");
        check(
                "(list (feature-file 'simple) (symbol-file 'kill-line) (symbol-file 'ring-p) (symbol-file 'car))",
                "(\"/stipple-built-in/simple.el\" \"/stipple-built-in/simple.el\" \"/stipple-built-in/ring.el\" nil)");
    }

    @Test
    void unloadingUndoesDefinitionsHooksAndModes() throws IOException {
        library("own", """
                (defvar-local a 1) (defun b ()) (defun entry ()) (add-hook 'text-mode-hook #'b)
                (define-derived-mode own-mode text-mode "Own")""");
        check("""
                (autoload 'entry "own") (entry) (own-mode) (setq a 2) (add-hook 'post-command-hook #'b nil t)
                (unload-feature 'own)
                (list (featurep 'own) (boundp 'a) (fboundp 'b) (memq 'b text-mode-hook) (memq 'b post-command-hook) major-mode
                      (autoloadp (symbol-function 'entry)) (symbol-file 'b) (progn (entry) a))""", "(nil nil nil nil nil text-mode t nil 1)");
    }

    @Test
    void unloadingBringsBackWhatIsBuiltIn() throws IOException {
        library(
                "view",
                "(defvar view-mode-map 'own) (defun view-mode () 'own) (defun ring-p (_) 'own) (defvar fill-column 1)");
        check(
                "(make-ring 1) (require 'view) (unload-feature 'view) (list (keymapp view-mode-map) (view-mode) (ring-p 1) fill-column)",
                "(t t nil 70)");
        check("(unload-feature 'simple)", "ERROR (error \"simple is built in, and cannot be unloaded\")");
    }

    @Test
    void aLibraryThatOthersRequireIsUnloadedOnlyByForce() throws IOException {
        library("base", "(defun base-unload-function () (push 'told seen) nil)");
        library("user", "(require 'base)");
        check("""
                (require 'user)
                (list (file-dependents (feature-file 'base)) (file-requires "user") (ignore-errors (unload-feature 'base) t)
                      (progn (unload-feature 'base t) seen))""", "((\"user.el\") (base) nil (told))");
    }

    @Test
    void aBundledStructureOrErrorIsThereBeforeItsLibraryLoads() {
        check(
                "(list (fboundp 'url-host) (get 'xml-invalid-character 'error-conditions) (featurep 'xml))",
                "(t (xml-invalid-character error) nil)");
    }
}
