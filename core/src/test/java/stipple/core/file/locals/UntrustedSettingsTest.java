package stipple.core.file.locals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.FileFixture;

class UntrustedSettingsTest extends FileFixture {
    private void visit(String text) throws IOException {
        write("f", text);
        run("(find-file \"f\")");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"normal", "set-auto", "global-subword", "everywhere", "launch", "winner", "electric-indent"})
    void onlyModesOfOneBufferAreCalled(String name) throws IOException {
        run("""
                (defvar ran nil) (defun launch-mode () (interactive) (setq ran t)) (electric-indent-mode -1)
                (define-minor-mode everywhere-mode "" :global t (setq ran t))
                (add-hook 'after-change-major-mode-hook (lambda () (setq-local electric-indent-mode nil)))""");
        write(".dir-locals.el", "((nil (mode . " + name + ")))");
        visit("-*- mode: " + name + "; fill-column: 33 -*-\nLocal Variables:\nmode: " + name + "\nEnd:\n");
        check(
                "(list major-mode fill-column ran (bound-and-true-p global-subword-mode) (bound-and-true-p winner-mode)"
                        + " (default-value 'electric-indent-mode))",
                "(fundamental-mode 33 nil nil nil nil)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(define-derived-mode my-mode nil \"My\")",
                "(define-derived-mode other-mode text-mode \"My\") (defalias 'my-mode 'other-mode)",
                "(defun my-mode () (kill-all-local-variables) (setq mode-name \"My\"))",
                "(defun my-mode () (text-mode) (setq mode-name \"My\"))"
            })
    void aMajorModeCountsHoweverItWasDefined(String definition) throws IOException {
        run(definition);
        visit("-*- my -*-");
        check("mode-name", "\"My\"");
    }

    @Test
    void minorModesComeAfterTheMajorOne() throws IOException {
        visit("-*- mode: auto-fill; mode: text; mode: subword -*-");
        check("(list major-mode (and auto-fill-function t) subword-mode)", "(text-mode t t)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#1=((\"\" . #1#))",
                "((nil . #1=((tab-width . 3) . #1#)))",
                "((nil (tab-width . 3) (fill-prefix . #(\"a\" 0 1 (display x)))))",
                "((nil (tab-width . 3)",
                "7"
            })
    void aBadDirectoryFileIsIgnoredWhole(String text) throws IOException {
        write(".dir-locals.el", text);
        visit("-*- fill-column: 33 -*-");
        check("(list tab-width fill-column)", "(8 33)");
    }

    @Test
    void aHugeDirectoryFileIsNotRead() throws IOException {
        write(".dir-locals.el", "((nil (tab-width . 3) (fill-column . " + "9".repeat(3_000_000) + ")))");
        visit("");
        check("tab-width", "8");
    }

    @Test
    void aCircularValueIsNeverSet() throws IOException {
        run("(defvar mine nil) (put 'mine 'safe-local-variable 'listp)");
        visit("Local Variables:\nmine: #1=(a . #1#)\nEnd:\n");
        check("mine", "nil");
    }

    @Test
    void askingForNormalModeOverridesTheOption() throws IOException {
        run("(setq enable-local-variables nil)");
        visit("-*- fill-column: 33 -*-");
        check("(list fill-column (progn (normal-mode) fill-column))", "(70 33)");
    }
}
