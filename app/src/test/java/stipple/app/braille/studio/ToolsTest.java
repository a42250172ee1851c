package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import stipple.core.display.Style;
import stipple.core.testkit.TestEditor;

class ToolsTest {
    private final Easel easel = new Easel();
    private final TestEditor editor = easel.editor;

    private void dragCells(int button, int column, int row, int toColumn, int toRow) {
        easel.drag(button, easel.atCell(column, row), easel.atCell(toColumn, toRow));
    }

    @Test
    void theStripNamesEveryToolAboveTheModeLineAndCanBeHidden() {
        int height = Integer.parseInt(editor.eval("(window-body-height)"));
        for (Tool tool : Tool.values()) {
            assertTrue(easel.screen().rowText(height).contains(tool.label), tool.label);
            easel.click(tool.label);
            assertEquals(tool.lispName(), editor.eval("braille-tool"));
        }
        assertTrue(easel.screen().rowText(height + 2).contains("[pick]"));
        assertEquals("0", editor.eval("(buffer-size)"));
        editor.keys("C-c T");
        assertEquals("", easel.screen().rowText(height));
        assertEquals(String.valueOf(height + 2), editor.eval("(window-body-height)"));
    }

    @Test
    void theStripUndoesRedoesAndSetsTheBrushAndTheColor() {
        dragCells(1, 0, 0, 2, 0);
        dragCells(1, 0, 1, 2, 1);
        easel.click("undo");
        assertEquals("⠒⠒⠂", easel.text());
        easel.click("undo");
        assertEquals("", easel.text());
        easel.click("redo");
        assertEquals("⠒⠒⠂", easel.text());
        easel.click("+");
        int row = Integer.parseInt(editor.eval("(window-body-height)")) + 1;
        easel.drag(1, easel.atCell(easel.screen().rowText(row).indexOf("no") + 2, row));
        assertEquals("(2 \"red\")", editor.eval("(list braille-brush-size braille-color)"));
    }

    @Test
    void pixelStrokesHaveNoDoubledCorners() {
        easel.drag(
                1,
                easel.atDot(0, 0),
                easel.atDot(1, 0),
                easel.atDot(1, 1),
                easel.atDot(2, 1),
                easel.atDot(2, 2),
                easel.atDot(3, 2),
                easel.atDot(3, 3));
        assertEquals("⠑⢄", easel.text());
    }

    @Test
    void typingGoesWhereTheClickWasAndShiftsNothing() {
        editor.eval("(setq braille-ink 'ascii) (braille-draw-rectangle 0 0 18 12)");
        editor.keys("C-c s");
        easel.drag(1, easel.atCell(2, 1));
        editor.keys("Homer DEL RET 日本");
        assertEquals("+--------+\n| Home   |\n| 日本   |\n+--------+", easel.text());
        editor.keys("C-c l");
        easel.drag(1, easel.atCell(12, 5));
        assertEquals("(12 6)", editor.eval("(list (current-column) (line-number-at-pos))"));
        editor.eval("(braille-draw-text 6 8 \"x\")");
        editor.keys("a TAB b C-b C-d");
        assertEquals("+--------+\n| Home   |\n|  x本   |\n+--------+\n\n            a", easel.text());
    }

    @Test
    void colorSurvivesErasingUndoAndTheEyedropper() {
        editor.eval("(braille-set-color \"red\") (braille-draw-line 0 0 3 0) (undo-boundary) (braille-set-color nil)");
        easel.drag(3, easel.atDot(0, 0));
        assertEquals("(:foreground \"red\")", editor.eval("(get-text-property 1 'font-lock-face)"));
        easel.drag(1, easel.atDot(0, 1));
        assertEquals("nil", editor.eval("(braille-color-at 0 0)"));
        editor.keys("C-/ C-c w C-c .");
        easel.drag(1, easel.atDot(1, 0));
        assertEquals("(\"red\" line)", editor.eval("(list braille-color braille-tool)"));
        assertEquals(Style.indexed(1), Style.foreground(easel.screen().styleAt(0, 0)));
        editor.keys("C-c C");
        assertEquals("\"orangered\"", editor.eval("braille-color"));
        assertTrue(editor.eval("(condition-case e (braille-set-color \"nosuch\") (user-error e))")
                .contains("No such color"));
    }

    @Test
    void buttonThreeClearsAFilledShapeAndTheEraserToolTakesText() {
        editor.eval("(braille-draw-rectangle 0 0 7 11 t) (braille-draw-text 8 0 \"ab\")");
        editor.keys("C-c e C-c F");
        dragCells(3, 1, 0, 4, 1);
        assertEquals("⣿   ab\n⣿\n⣿⣿⣿⣿", easel.text());
        editor.keys("C-c E");
        easel.drag(1, easel.atCell(4, 0));
        assertEquals("⣿    b\n⣿\n⣿⣿⣿⣿", easel.text());
    }

    @Test
    void curvesAndPolygonsTakeSeveralClicksAndAreWhatTheirFunctionsDraw() {
        Easel other = new Easel();
        other.editor.eval("(braille-draw-curve '((0 . 20) (5 . 0) (30 . 40) (40 . 20)))"
                + "(braille-draw-polygon '((50 . 0) (70 . 5) (55 . 20)) t) (braille-draw-arrow 80 0 100 9)");
        editor.keys("C-c u");
        easel.drag(1, easel.atDot(0, 20), easel.atDot(40, 20));
        easel.drag(1, easel.atDot(5, 0));
        assertEquals("", easel.text());
        easel.drag(1, easel.atDot(30, 40));
        editor.keys("C-c g C-c F");
        for (int[] dot : new int[][] {{50, 0}, {70, 5}, {55, 20}, {51, 1}}) easel.drag(1, easel.atDot(dot[0], dot[1]));
        editor.keys("C-c >");
        easel.drag(1, easel.atDot(80, 0), easel.atDot(100, 9));
        assertEquals(other.text(), easel.text());
        assertEquals(
                "(t t t nil)",
                editor.eval(
                        "(list (braille-dot-p 40 20) (braille-dot-p 57 8) (braille-dot-p 100 9) (braille-dot-p 68 18))"));
    }

    @Test
    void aPolygonAndALabelCanBeMadeByKeys() {
        editor.keys("C-c I C-c I C-c g C-c d RET C-u 4 <right> RET C-u 2 <down> RET C-u 4 <left> RET RET");
        editor.keys("C-c l <up> <right> RET hi");
        assertEquals("+---+\n|hi |\n+---+", easel.text());
    }

    @Test
    void sprayStaysNearThePointer() {
        editor.keys("C-c y");
        easel.drag(1, easel.atDot(20, 20), easel.atDot(21, 20));
        editor.eval("(braille-spray 20 20 4)");
        assertNotEquals("", easel.text());
        editor.eval("(braille-draw-rectangle 15 15 26 25 t t)");
        assertEquals("", easel.text());
    }

    @Test
    void fillsTakePatternsShadesAndColors() {
        editor.eval(
                "(setq braille-fill-pattern 'stripes) (braille-draw-box-line 0 0 0 4) (braille-draw-box-line 6 0 6 4) (braille-flood-fill 2 0)");
        assertEquals("╷⠭⠭╷\n╵⠭⠭╵", easel.text());
        editor.eval(
                "(erase-buffer) (setq braille-ink 'blocks braille-fill-pattern 'light) (braille-draw-rectangle 0 0 7 11 t)");
        assertEquals("█▀▀█\n█░░█\n█▄▄█", easel.text());
        editor.eval(
                "(erase-buffer) (setq braille-fill-pattern 'solid braille-color \"red\") (braille-draw-rectangle 0 0 7 7)"
                        + "(setq braille-color \"blue\") (braille-flood-fill 3 3)");
        assertEquals("(\"red\" \"blue\")", editor.eval("(list (braille-color-at 2 0) (braille-color-at 2 2))"));
        editor.eval("(setq braille-color \"green\") (braille-flood-fill 0 0)");
        assertEquals("\"green\"", editor.eval("(braille-color-at 7 7)"));
    }

    @Test
    void aMirrorDoublesStrokesAboutTheMiddleOfTheWindow() {
        editor.keys("C-c m");
        easel.drag(1, easel.atDot(77, 0));
        assertEquals(" ".repeat(38) + "⠈  ⠁", easel.text());
        assertEquals('▏', easel.screen().charAt(0, 40));
    }

    @Test
    void artistModeDrawsInAsciiAndPutsTheInkBack() {
        editor.eval(
                "(artist-mode 1) (braille-draw-arrow 0 4 12 4) (braille-draw-line 4 0 4 8) (braille-draw-line 14 0 18 8)");
        assertEquals("  |    \\\n--+---> \\\n  |      \\", easel.text());
        editor.keys("C-c C-c");
        assertEquals("(nil nil dots)", editor.eval("(list artist-mode braille-mode braille-ink)"));
    }

    @Test
    void buttonTwoPansAndDrawingFollows() {
        editor.eval("(braille-draw-line 0 0 0 200) (braille-draw-line 0 20 300 20)");
        dragCells(2, 20, 8, 10, 5);
        assertEquals("⠉⠉⠉", easel.screen().rowText(2).substring(0, 3));
        easel.drag(1, easel.atDot(4, 0));
        assertEquals("t", editor.eval("(braille-dot-p 24 12)"));
        editor.eval("(braille-pan -50 -50)");
        assertEquals("⡇", easel.screen().rowText(0));
    }

    @Test
    void anAnimationOpensAtItsFirstFrame() {
        editor.eval("(braille-mode -1) (insert \"⠁\\n\\f\\n⠂\\n\") (goto-char 1) (braille-mode 1)");
        dragCells(1, 0, 2, 1, 2);
        editor.keys("C-c l");
        easel.drag(1, easel.atCell(1, 3));
        editor.keys("a C-c N");
        assertEquals("⠁\n\n⠒⠂\n a\n\f\n⠂", easel.text());
    }
}
