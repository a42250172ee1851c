package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class SelectionsTest {
    private static final String BOX = "┌────┐\n│ Hi │\n└────┘";

    private final Easel easel = new Easel();
    private final TestEditor editor = easel.editor;

    private void selectBox(String box) {
        editor.eval("(insert \"" + box + "\\n\") (goto-char 1)");
        editor.keys("C-c s");
        easel.drag(1, easel.atCell(0, 0), easel.atCell(5, 2));
    }

    @Test
    void boxLinesAndLabelsMoveOverTextAndGiveItBack() {
        selectBox(BOX + " 日本");
        easel.drag(1, easel.atCell(1, 1), easel.atCell(3, 1));
        assertEquals("  ┌────┐\n  │ Hi │\n  └────┘ 本", easel.text());
        editor.keys("<up> <down> <left> <left>");
        assertEquals(BOX + " 日本", easel.text());
        editor.keys("DEL");
        assertEquals("\n\n       日本", easel.text());
    }

    @Test
    void aCopyIsPastedInTheNextFrameFloatingAndInColor() {
        editor.eval(
                "(setq braille-color \"red\") (braille-draw-line 5 5 8 5) (setq braille-color nil) (braille-select 5 5 8 6)");
        editor.keys("M-w C-c A C-y <right>");
        assertEquals("\n   ⠒⠒", easel.text());
        assertEquals("\"red\"", editor.eval("(braille-color-at 9 5)"));
        assertEquals("\"⠐⠒⠂\"", editor.eval("(substring-no-properties (car kill-ring))"));
    }

    @Test
    void aCutIsPastedWhereTheClickWasAndEarlierKillsFollow() {
        editor.eval("(kill-new \"old\")");
        selectBox(BOX);
        editor.keys("C-w");
        assertEquals("", easel.text());
        easel.drag(1, easel.atCell(1, 1));
        editor.keys("C-y");
        assertEquals("\n ┌────┐\n │ Hi │\n └────┘", easel.text());
        editor.keys("C-/ C-y M-y");
        assertEquals("old", easel.text().strip());
    }

    @Test
    void dotsTurnAndScaleWithoutLoss() {
        editor.eval("(braille-draw-line 0 0 3 0) (braille-draw-dot 0 1) (braille-select 0 0 3 3)");
        editor.keys("r");
        assertEquals(" ⢹", easel.text());
        editor.keys("r R R - +");
        assertEquals("⠋⠉", easel.text());
        editor.keys("+");
        assertEquals("⣿⠛⠛⠛", easel.text());
    }

    @Test
    void linesStayJoinedAndLabelsReadable() {
        selectBox(BOX);
        editor.keys("+");
        assertEquals(
                "┌─────────┐\n│         │\n│    Hi   │\n│         │\n└─────────┘",
                easel.text().stripIndent().strip());
        editor.keys("- h r r r r");
        assertEquals(BOX, easel.text());
    }

    @Test
    void asciiArrowsAndHalfBlocksTurnToo() {
        editor.eval("(insert \"--->\\n▀▀\\n\") (braille-select 0 0 7 7)");
        editor.keys("h");
        assertEquals("<---\n  ▀▀", easel.text());
        editor.keys("v");
        assertEquals("  ▄▄\n<---", easel.text());
    }

    @Test
    void floatingTextShiftsNothingAndThePaletteColorsIt() {
        editor.eval("(insert \"abc\\n⠁\\n\") (braille-float-text \"X\\n⠂\" 0 0) (braille-set-color \"blue\")");
        assertEquals("Xbc\n⠃", easel.text());
        editor.keys("<right> RET");
        assertEquals("aXc\n⠁⠂", easel.text());
        assertEquals("(nil \"blue\")", editor.eval("(list (braille-color-at 0 4) (braille-color-at 2 5))"));
    }
}
