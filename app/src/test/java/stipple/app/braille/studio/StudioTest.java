package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Redisplay;
import stipple.core.lisp.value.LispVector;
import stipple.core.testkit.TestEditor;

class StudioTest {
    private final TestEditor editor = new TestEditor().text("");

    @BeforeEach
    void startDrawing() {
        assertEquals("t", editor.eval("(braille-mode 1)"));
        screen();
    }

    private FrameMatrix screen() {
        return editor.lisp.service(Redisplay.class).render();
    }

    /** The middle of a dot, as a terminal that reports pixels tells it. */
    private Object atDot(int x, int y) {
        return editor.lisp
                .service(Redisplay.class)
                .posnAt(
                        Math.floorDiv(x, 2),
                        Math.floorDiv(y, 4),
                        (Math.floorMod(x, 2) + 0.5) / 2,
                        (Math.floorMod(y, 4) + 0.5) / 4);
    }

    private Object atCell(int column, int row) {
        return editor.lisp.service(Redisplay.class).posnAt(column, row, -1, -1);
    }

    private void drag(int button, Object... path) {
        List<Object> events = new ArrayList<>();
        for (Object posn : path)
            events.add(list(editor.lisp.intern(events.isEmpty() ? "down-mouse-" + button : "mouse-movement"), posn));
        events.add(list(editor.lisp.intern("drag-mouse-" + button), path[0], path[path.length - 1]));
        editor.lisp.call("execute-kbd-macro", new LispVector(events.toArray()));
    }

    private String text() {
        return editor.marked().replace("|", "");
    }

    @Test
    void aFastStrokeHasNoGapsAndIsOneStepOfUndo() {
        drag(1, atDot(0, 0), atDot(7, 0), atDot(7, 7));
        drag(1, atDot(0, 7));
        assertEquals("|⠉⠉⠉⢹\n⡀  ⢸\n", editor.marked());
        editor.keys("C-/");
        assertEquals("|⠉⠉⠉⢹\n   ⢸\n", editor.marked());
    }

    @Test
    void aDragIsClippedAtTheWindowsEdge() {
        drag(1, atDot(0, 2), atDot(0, -30));
        drag(1, atDot(156, 0), atDot(400, 0));
        assertEquals("⠇" + " ".repeat(77) + "⠉⠉\n", text());
        assertTrue(screen().rowText(0).endsWith("⠉⠉"), screen().rowText(0));
    }

    @Test
    void cellReportsMakeAnUnbrokenSlopeThatTheEraserClears() {
        Object[] path = {
            atCell(0, 0),
            atCell(1, 0),
            atCell(2, 0),
            atCell(2, 1),
            atCell(3, 1),
            atCell(4, 1),
            atCell(4, 2),
            atCell(5, 2)
        };
        drag(1, path);
        assertTrue(text().matches("[⠁-⣿]{3}\n  [⠁-⣿]{3}\n    [⠁-⣿]{2}\n"), text());
        drag(3, path);
        assertTrue(text().isBlank(), text());
    }

    @Test
    void aPreviewTouchesNeitherBufferNorUndo() {
        editor.keys("C-c e C-c d RET C-u 5 <right> C-u 7 <down>");
        assertEquals("⡏⠉⢹", screen().rowText(0));
        assertEquals("(0 nil)", editor.eval("(list (buffer-size) buffer-undo-list)"));
        editor.keys("RET");
        assertEquals("⡏⠉⢹\n⣇⣀⣸\n", text());
    }

    @Test
    void zoomReachesEveryDotWithCellReports() {
        editor.keys("C-c z");
        for (int y = 0; y < 4; y++) for (int x = 0; x < 2; x++) drag(1, atCell(2 * x + 1, y));
        drag(3, atCell(2, 3));
        assertEquals("⡿\n", text());
        assertTrue(screen().rowText(3).startsWith("██· "), screen().rowText(3));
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
        drag(1, atDot(0, 0), atDot(1, 3));
        editor.keys("<right> <right> <right> <right> c <down> <down> RET");
        assertEquals(" ⡇⡇\n", text());
    }

    @Test
    void framesAreDrawnOnSeparatelyAndUndoFindsItsFrame() {
        drag(1, atDot(0, 0));
        editor.keys("C-c a");
        drag(1, atDot(2, 4));
        assertEquals("⠁\n ⠁\n", text());
        editor.keys("C-c A C-c o");
        assertEquals(" ⠁", screen().rowText(1));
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
