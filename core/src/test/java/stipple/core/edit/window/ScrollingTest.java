package stipple.core.edit.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertKeys;

import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.display.TestScreen;

class ScrollingTest {
    private final TestScreen screen = new TestScreen(20, 12, TestScreen.numberedLines(100));

    @Test
    void recentresWhenPointLeavesTheWindow() {
        assertEquals("line 6", screen.keys("M-1 M-0 C-n").row(0));
    }

    @Test
    void scrollsJustEnoughWhenConservative() {
        assertEquals(
                "line 4",
                screen.eval("(setq scroll-conservatively 101 scroll-margin 2)")
                        .keys("M-1 M-0 C-n")
                        .row(0));
    }

    @Test
    void pagesWithTwoRowsOfContextAndTakesPointAlong() {
        assertEquals("line 9", screen.keys("C-v", "C-v", "M-v").row(0));
        screen.assertCursor(8, 0);
    }

    @Test
    void signalsAtTheEndsUnlessToldToMovePoint() {
        assertEquals("ERROR (beginning-of-buffer)", screen.keys("C-n").editor.eval("(scroll-down-command)"));
        screen.eval("(setq scroll-error-top-bottom t)").keys("M-v").assertCursor(0, 0);
    }

    @Test
    void cyclesPointsRowThroughTheWindow() {
        screen.eval("(forward-line 49)").keys("C-l C-l").assertCursor(0, 0);
        screen.keys("C-f C-l C-l C-l").assertCursor(9, 1);
    }

    @Test
    void keepsTheGoalColumnAcrossShortAndContinuedRows() {
        TestScreen wrapped = new TestScreen(10, 8, "abc|def\n\n0123456789abcdef\n");
        wrapped.keys("C-n C-n C-n").assertCursor(3, 3);
    }

    @Test
    void followModeCarriesPointIntoTheNextWindow() {
        screen.keys("C-x 2", "M-x follow-mode RET", "M-5 C-n");
        assertEquals("line 6", screen.row(6));
        screen.assertCursor(6, 0);
    }

    @Test
    void scrollAllModeScrollsEveryWindow() {
        screen.keys("C-x 2", "M-x scroll-all-mode RET", "M-2 C-v");
        assertEquals(List.of("line 3", "line 3"), List.of(screen.row(0), screen.row(6)));
    }

    @Test
    void pointPassesOverCombiningMarks() {
        assertEquals(
                "e\u0301t|e",
                new TestScreen(10, 4, "e\u0301te").keys("C-f C-f").editor.marked());
    }

    @Test
    void aSidewaysScrollOutlastsTheMinibuffer() {
        assertEquals("$e 1", screen.keys("M-2 C-x <", "M-x forward-char RET").row(0));
    }

    @Test
    void movesByLinesInBatch() {
        assertKeys("a|b\n" + "x".repeat(100) + "\ncd", "C-n C-n", "ab\n" + "x".repeat(100) + "\nc|d");
    }

    @Test
    void visualLineCommandsWorkOnRows() {
        TestScreen wrapped = new TestScreen(10, 8, "one two three four")
                .eval("(visual-line-mode 1)")
                .keys("C-n", "C-k");
        assertEquals("one two |four", wrapped.editor.marked());
    }
}
