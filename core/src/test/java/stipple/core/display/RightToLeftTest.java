package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stipple.core.text.CharWidth;

class RightToLeftTest {
    private final TestScreen screen = new TestScreen(16, 10, "|");

    @Test
    void rowsAreInVisualOrder() {
        String[][] cases = {
            {"abc אבג דהו, x", "abc והד גבא, x"},
            {"אב abc (1) 23", "   abc (1) 23 בא"},
            {"אב (גד) 漢字", "    漢字 (דג) בא"},
            {"x\tאב\tג", "x       בא     \\"},
            {"a\u202Ebcd\u202Ce", "adcb  e"},
            {"x سلام", "x \u0645\uFE8E\uFEE0\uFEB3"},
            {"x بَب\u200Cب", "x \u0628 \uFE90\uFE91\u064E"},
            {"x \uD802\uDD00\uD802\uDD01 1", "x 1 \uD802\uDD01\uD802\uDD00"}
        };
        for (String[] each : cases) assertEquals(each[1], show("|" + each[0]).row(0), each[0]);
    }

    @Test
    void paragraphsTakeTheirFirstLettersDirectionAndFollowEdits() {
        show("|12\nאב\nabc\n\nabc\nאב")
                .assertRows("              12", "              בא", "             abc", "", "abc", "בא");
        screen.keys("x").assertRows("x12", "בא", "abc");
        screen.eval("(setq bidi-paragraph-direction 'right-to-left)").assertRows("             x12");
        screen.eval("(setq bidi-display-reordering nil)").assertRows("x12", "אב");
        assertNull(screen.frame().reordering());
    }

    @Test
    void longLinesGoOnAtTheLeft() {
        show("אבגד אבגד אבגד אבגד|").assertRows("/ דגבא דגבא דגבא", "            דגבא");
        screen.assertCursor(1, 11);
        screen.keys("C-p").assertCursor(0, 11);
        screen.eval("(setq truncate-lines t) (goto-char 1)").assertRows("$ דגבא דגבא דגבא");
    }

    @Test
    void arrowsCursorRegionAndMouseAgreeWithTheScreen() {
        show("|אבג abc").assertCursor(0, 15);
        screen.keys("<left>", "C-SPC <left>").assertCursor(0, 13);
        assertEquals("א^ב|ג abc", screen.editor.marked());
        assertEquals(screen.styleOf("region"), screen.frame().styleAt(0, 14));
        assertEquals(Style.PLAIN, screen.frame().styleAt(0, 15));
        assertEquals(
                List.of(1L, 3L, 5L, 7L, 8L),
                Stream.of(15, 13, 9, 11, 2).map(this::positionIn).toList());
        screen.eval("(deactivate-mark) (setq visual-order-cursor-movement t)");
        for (int column = 12; column >= 8; column--) screen.keys("<left>").assertCursor(0, column);
    }

    @Test
    void aClickOnTheCursorLeavesPointWhereItIs() {
        Random random = new Random(9);
        String alphabet = "אבسلab12() \n漢\t\u202B\u2069";
        screen.eval("(setq show-trailing-whitespace t display-fill-column-indicator t fill-column 5)");
        for (int round = 0; round < 300; round++) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < 24; i++) text.append(alphabet.charAt(random.nextInt(alphabet.length())));
            show(text.insert(random.nextInt(25), '|').toString());
            screen.eval("(setq word-wrap " + (round % 3 == 1 ? "t" : "nil") + " truncate-lines "
                    + (round % 3 == 2 ? "t)" : "nil)"));
            FrameMatrix frame = screen.frame();
            Posn click = new Posn(screen.redisplay.posnAt(frame.cursorColumn(), frame.cursorRow(), -1, -1));
            assertEquals(screen.windows.selected().point(), click.position(), text.toString());
        }
    }

    @Test
    void clustersStayWhole() {
        for (String cluster :
                List.of("は\u309A", "e\u0301\u0323", "🇩🇪", "👩\u200D👩\u200D👧", "👍🏽", "ಕಾ", "\u1112\u1161\u11AB")) {
            String twice = cluster + cluster;
            assertEquals(
                    cluster + "|" + cluster,
                    show("|" + twice).keys("C-f").editor.marked());
            assertEquals(
                    cluster + "|" + cluster,
                    show(twice + "|").keys("C-b").editor.marked());
            assertEquals(cluster + "|", show(twice + "|").keys("DEL").editor.marked());
            assertEquals("|" + cluster, show("|" + twice).keys("C-d").editor.marked());
            assertEquals(1, positionIn(CharWidth.of(cluster) - 1));
            assertEquals("1", screen.editor.eval("(let ((n (buffer-size))) (delete-char 1) (- n (buffer-size)))"));
        }
    }

    @Test
    void widthsAreTheCLibrarys() {
        int[][] cases = {
            {0x309A, 0},
            {0x1FB00, 1},
            {0xCBF, 0},
            {0x61B, 1},
            {0x600, 1},
            {0xA000, 2},
            {0x1FAE8, 2},
            {0x302A, 0},
            {0xA674, 0},
            {0xA680, 1}
        };
        for (int[] each : cases) assertEquals(each[1], CharWidth.of(each[0]), Integer.toHexString(each[0]));
        show("|は\u309Ax\uD83E\uDF00\u061B").assertRows("は\u309Ax\uD83E\uDF00\u061B");
    }

    private TestScreen show(String text) {
        screen.editor.text(text);
        return screen;
    }

    private long positionIn(int column) {
        return new Posn(screen.redisplay.posnAt(column, 0, -1, -1)).position();
    }
}
