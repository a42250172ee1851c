package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.value.LispString;

class ModeLineTest {
    @Test
    void showsTheStateOfTheBuffer() {
        TestScreen screen = new TestScreen(64, 7, TestScreen.numberedLines(100)).eval("(set-buffer-modified-p nil)");
        assertEquals("-UUU:----F1  test           Top L1     (Fundamental) -----------", screen.row(5));
        screen.eval("(column-number-mode 1) (visual-line-mode 1)").keys("C-v", "x");
        assertEquals("-UUU:**--F1  test            3% (4,1)      (Fundamental Wrap) --", screen.row(5));
    }

    @Test
    void followsEveryKindOfElement() {
        assertEval("""
                (defvar plain "%b") (defvar on t)
                (format-mode-line '("%3l%%" plain (on "+" "-") (unbound "+" "-") (4 "ab") (-2 "wxyz") (:eval (format "%d" 42)) (:eval (car 1))))""", "\"  1%%b+-ab  wx42\"");
        assertEval("(get-text-property 1 'face (format-mode-line '(\"a\" (:propertize \"b\" face bold))))", "bold");
    }

    @Test
    void survivesCircularFormats() {
        assertEval(
                "(defvar a '(\"\" a)) (let ((b (list \"\"))) (setcdr b b) (format-mode-line (list \"x\" 'a b)))",
                "\"x\"");
    }

    @Test
    void givesTheHeaderLineARowAndNoModeLineNone() {
        new TestScreen(20, 4, "a\nb\nc\n")
                .eval("(setq header-line-format \"In %b\\n\" mode-line-format nil)")
                .assertRows("In test^J", "a", "b", "");
    }

    @Test
    void growsTheEchoAreaUpToItsLimitAndShrinksItAgain() {
        TestScreen screen = new TestScreen(10, 12, "");
        EchoArea echo = screen.editor.lisp.service(EchoArea.class);
        echo.setText(LispString.of("0123456789ab"));
        assertEquals(List.of("012345678\\", "9ab"), List.of(screen.row(10), screen.row(11)));
        echo.setText(LispString.of("x\n".repeat(20)));
        screen.frame();
        assertEquals(3, screen.windows.minibufferWindow().height());
        echo.setText(null);
        screen.frame();
        assertEquals(11, screen.windows.selected().height());
    }
}
