package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class StudioTest {
    private final Easel easel = new Easel();
    private final TestEditor editor = easel.editor;

    private String text() {
        return editor.marked().replace("|", "");
    }

    @Test
    void aFastStrokeHasNoGapsAndIsOneStepOfUndo() {
        easel.drag(1, easel.atDot(0, 0), easel.atDot(7, 0), easel.atDot(7, 7));
        easel.drag(1, easel.atDot(0, 7));
        assertEquals("|⠉⠉⠉⢹\n⡀  ⢸\n", editor.marked());
        editor.keys("C-/");
        assertEquals("|⠉⠉⠉⢹\n   ⢸\n", editor.marked());
    }

    @Test
    void aDragIsClippedAtTheWindowsEdge() {
        easel.drag(1, easel.atDot(0, 2), easel.atDot(0, -30));
        easel.drag(1, easel.atDot(156, 0), easel.atDot(400, 0));
        assertEquals("⠇" + " ".repeat(77) + "⠉⠉\n", text());
        assertTrue(easel.screen().rowText(0).endsWith("⠉⠉"), easel.screen().rowText(0));
    }

    @Test
    void cellReportsMakeAnUnbrokenSlopeThatTheEraserClears() {
        Object[] path = {
            easel.atCell(0, 0),
            easel.atCell(1, 0),
            easel.atCell(2, 0),
            easel.atCell(2, 1),
            easel.atCell(3, 1),
            easel.atCell(4, 1),
            easel.atCell(4, 2),
            easel.atCell(5, 2)
        };
        easel.drag(1, path);
        assertTrue(text().matches("[⠁-⣿]{3}\n  [⠁-⣿]{3}\n    [⠁-⣿]{2}\n"), text());
        easel.drag(3, path);
        assertTrue(text().isBlank(), text());
    }

    @Test
    void aPreviewTouchesNeitherBufferNorUndo() {
        editor.keys("C-c e C-c d RET C-u 5 <right> C-u 7 <down>");
        assertEquals("⡏⠉⢹", easel.screen().rowText(0));
        assertEquals("(0 nil)", editor.eval("(list (buffer-size) buffer-undo-list)"));
        editor.keys("RET");
        assertEquals("⡏⠉⢹\n⣇⣀⣸\n", text());
    }

    @Test
    void zoomReachesEveryDotWithCellReports() {
        editor.keys("C-c z");
        for (int y = 0; y < 4; y++) for (int x = 0; x < 2; x++) easel.drag(1, easel.atCell(2 * x + 1, y));
        easel.drag(3, easel.atCell(2, 3));
        assertEquals("⡿\n", text());
        assertTrue(easel.screen().rowText(3).startsWith("██· "), easel.screen().rowText(3));
    }

    @Test
    void aKeyboardStrokeIsOneStepOfUndo() {
        editor.keys("C-c d SPC <down> <down> RET <right> <right> <right> RET");
        assertEquals("⠥⠤\n", text());
        editor.keys("C-/");
        assertEquals("⠁\n", text());
    }

    @Test
    void aSelectionPassesOverOtherDotsWithoutHarm() {
        editor.eval("(braille-draw-line 0 0 0 1) (braille-draw-line 2 0 2 3)");
        editor.keys("C-c s");
        easel.drag(1, easel.atDot(0, 0), easel.atDot(1, 3));
        editor.keys("<right> <right> <right> <right> c <down> <down> RET");
        assertEquals(" ⡇⡇\n", text());
    }

    @Test
    void framesAreDrawnOnSeparatelyAndUndoFindsItsFrame() {
        easel.drag(1, easel.atDot(0, 0));
        editor.keys("C-c a");
        easel.drag(1, easel.atDot(2, 4));
        assertEquals("⠁\n ⠁\n", text());
        editor.keys("C-c A C-c o");
        assertEquals(" ⠁", easel.screen().rowText(1));
        editor.keys("C-c n");
        assertEquals("⠁\n", text());
        editor.keys("C-c SPC C-c N");
        assertEquals("⠁\n\f\n⠁\n ⠁\n\f\n\n", text());
        editor.keys("C-c p C-/ C-/ C-c N");
        assertEquals("⠁\n\f\n⠁\n", text());
    }

    @Test
    void leavingTheModePutsTheBufferBack() {
        editor.keys("C-c z");
        assertEquals(
                "(nil nil nil)",
                editor.eval(
                        "(braille-mode -1) (list truncate-lines braille-zoom-mode (local-variable-p 'mode-line-format))"));
    }

    @Test
    void aCanvasHidesNoLines() {
        editor.eval("(insert (propertize \"hidden\\n\" 'invisible t) \"shown\\n\") (goto-char 1)");
        assertEquals("nil", editor.eval("(invisible-p 1)"));
        assertEquals("t", editor.eval("(braille-mode -1) (invisible-p 1)"));
    }
}
