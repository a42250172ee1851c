package stipple.core.lisp.runtime;

import static stipple.core.testkit.TestEditor.assertEval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corners of the language in which scripts expect what Emacs does. */
class CompatibilityTest {
    @Test
    void aClosureCanBeTakenApart() {
        assertEval("(let ((f (lambda (x) x))) (list (car-safe f) (nth 2 f) (cddr f)))", "(closure (x) ((x) x))");
    }

    @Test
    void onlyFixnumsAreEqByValue() {
        assertEval("(list (eq (expt 2 60) (expt 2 60)) (eq (expt 2 62) (expt 2 62)))", "(t nil)");
    }

    @Test
    void numberToStringFollowsTheFloatFormat() {
        assertEval("(let ((float-output-format \"%.2f\")) (number-to-string 1.2345))", "\"1.23\"");
    }

    @Test
    void settingTzChangesTheLocalZone() {
        assertEval("(setenv \"TZ\" \"EST5\") (format-time-string \"%H %Z\" 0)", "\"19 EST\"");
    }

    @Test
    void aCommaBeforeAnAtSignReadsBack() {
        assertEval("(let ((form '(\\` ((\\, @x) (\\, @))))) (equal form (read (prin1-to-string form))))", "t");
    }

    @Test
    void setfFollowsACompilerMacro() {
        assertEval("""
            (put 'head 'compiler-macro (lambda (_form list) `(car ,list)))
            (let ((cell (list 1))) (setf (head cell) 2) cell)""", "(2)");
    }

    @Test
    void motionCommandsReturnWhatEmacsReturns() {
        assertEval("(insert \"(a)\\n  b\") (goto-char 1) (list (forward-list) (forward-to-indentation))", "(4 2)");
    }

    @Test
    void encodingARegionLeavesPointAfterItsText() {
        assertEval("(insert \"abc.\") (base64-encode-region 1 4) (list (buffer-string) (point))", "(\"YWJj.\" 6)");
    }

    @Test
    void rxKnowsNamesAddedTheOldWay() {
        assertEval("(let ((rx-constituents '((pair . \"ab\")))) (rx-to-string '(+ pair) t))", "\"\\\\(?:ab\\\\)+\"");
    }

    @Test
    void aThemeCanSetVariablesAtOnce() {
        assertEval("""
            (deftheme mine)
            (let ((custom--inhibit-theme-enable nil)) (custom-theme-set-variables 'mine '(fill-column 33)))
            (default-value 'fill-column)""", "33");
    }

    @Test
    void aPackageReplacesTheBuiltInModeOfItsName(@TempDir Path directory) throws IOException {
        Files.writeString(
                directory.resolve("text-mode.el"), "(defvar text-mode-map 'own) (defun own ()) (provide 'text-mode)");
        assertEval(
                "(push \"" + directory + "\" load-path) (require 'text-mode)"
                        + "(list text-mode-map (file-name-nondirectory (symbol-file 'own)))",
                "(own \"text-mode.el\")");
    }

    @Test
    void aRangeIsInvisibleOnlyIfAllOfItIs() {
        assertEval(
                "(insert (propertize \"ab\" 'invisible t) \"c\") (list (isearch-range-invisible 1 3) (isearch-range-invisible 1 4))",
                "(t nil)");
    }

    @Test
    void anInitFileMayTouchGraphicalSettings() {
        assertEval(
                "(tool-bar-mode -1) (scroll-bar-mode 1) (set-frame-font \"Mono\") (toggle-frame-maximized)"
                        + "(list tool-bar-mode scroll-bar-mode (frame-parameter nil 'fullscreen))",
                "(nil t maximized)");
    }

    @Test
    void theWheelCanBeTurnedOff() {
        assertEval(
                "(list (progn (mouse-wheel-mode -1) (key-binding [wheel-up])) (progn (mouse-wheel-mode 1) (eq (key-binding [wheel-up]) 'ignore)))",
                "(ignore nil)");
    }
}
