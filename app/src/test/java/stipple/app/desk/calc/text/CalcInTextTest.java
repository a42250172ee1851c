package stipple.app.desk.calc.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class CalcInTextTest {
    private final TestEditor editor = new TestEditor();

    private void assertValue(String forms, String value) {
        assertEquals(value, editor.eval(forms));
    }

    private void assertTyping(String before, String keys, String after) {
        assertEquals(after, editor.text(before).keys(keys).marked());
    }

    private void assertGrabs(String keys, String top) {
        editor.text("^1 2\n3 4|").keys(keys + " q");
        assertValue("(calc-eval (list \"$\") nil (calc-eval 1 'rawtop))", '"' + top + '"');
    }

    @Test
    void grabs() {
        assertGrabs("C-x * g", "[1, 2, 3, 4]");
        assertGrabs("C-u C-x * g", "24");
        assertGrabs("C-x * r", "[[1, 2], [3, 4]]");
        assertGrabs("C-u 2 C-x * r", "[[1, 2], [3, 4]]");
        assertGrabs("C-x * :", "[4, 6]");
        assertGrabs("C-x * _", "[3, 7]");
        assertTyping("a|b", "C-x * y", "a[3, 7]|b");
    }

    @Test
    void calculatesQuickly() {
        assertTyping("|", "C-x * q n:=50+15 RET C-y SPC C-u C-x * q $+n RET", "65 130|");
    }

    @Test
    void anEmbeddedFormulaFollowsTheStack() {
        assertTyping("a\n\n|2+3\n\nb", "C-x * e 2 * C-x * e !", "a\n\n!|10\n\nb");
        assertTyping("é |12.5 ok", "C-x * w 2 * 1 + U U q", "é |25. ok");
        assertTyping("|1+2", "C-x * d q", "1+2\n\n|3");
        assertTyping("|", "C-x * f 2^5 RET q", "\n\n|32\n\n");
        assertValue("(calc-eval nil 'pop)", "0");
    }

    @Test
    void assignmentsReachTheBuffersOtherFormulas() {
        assertTyping("|$x := 5$ so $x+1 =>$, or a => b;", "C-x * a", "|$x := 5$ so $x + 1 => 6$, or a => b;");
        assertTyping("|x := 5\n\n2 x => 0", "C-x * n C-x * u C-x * p", "|x := 5\n\n2 x => 10");
        assertTyping("|x := 5\n\n2 x => 0", "C-x * e ' x:=3 RET q", "|x := 3\n\n2 x => 6");
        assertValue("(calc-eval \"evalv(x)\")", "\"x\"");
    }

    @Test
    void textThatWasChangedMeanwhileIsLeftAlone() {
        assertTyping("|12", "C-x * e M-: (progn SPC (erase-buffer) SPC (insert SPC \"mine\")) RET 2 RET !", "mine!|");
    }
}
