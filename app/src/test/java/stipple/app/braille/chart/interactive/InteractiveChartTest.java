package stipple.app.braille.chart.interactive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.braille.chart.Axis;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Windows;

class InteractiveChartTest {
    private static final String LINES = "t,up,down\n0,0,95\n10,20,70\n20,40,65\n30,60,30\n40,80,15\n50,100,5\n";
    private static final String FRUIT = "fruit,n\napple,30\npear,10\nplum,50\nfig,20\n";

    private static ChartScreen lines() {
        return ChartScreen.of(LINES, "line", "");
    }

    private static void assertRange(double low, double high, double slack, Axis axis) {
        assertEquals(low, axis.extent().low(), slack);
        assertEquals(high, axis.extent().high(), slack);
    }

    @Test
    void aBoxZoomsAndADoubleClickGoesBack() {
        ChartScreen screen = lines();
        String first = screen.view().picture().text(false);
        screen.drag("mouse-1", screen.at(10, 80), screen.at(30, 20));
        assertRange(10, 30, 1, screen.x());
        assertRange(20, 80, 7, screen.y());
        Object place = screen.cell(30, 5);
        screen.send(screen.event("double-down-mouse-1", place, 2L), screen.event("double-mouse-1", place, 2L));
        assertEquals(first, screen.view().picture().text(false));
    }

    @Test
    void aFlatBoxZoomsOnlyXAndTheValuesFollow() {
        ChartScreen screen = ChartScreen.of(LINES, "line", "--y up");
        screen.drag("mouse-1", screen.at(29, 50), screen.at(50, 50));
        assertTrue(screen.y().extent().low() > 50 && screen.y().extent().high() >= 100, screen.text());
    }

    @Test
    void theWheelKeepsTheValueUnderThePointerAndItsTurnsAreOneStepBack() {
        ChartScreen screen = lines();
        Object turn = screen.event("wheel-up", screen.at(40, 80), 1L);
        double fraction = screen.x().fractionAt(screen.x().placeOf(40));
        screen.send(turn, turn, turn);
        assertEquals(50 / 1.25 / 1.25 / 1.25, screen.x().extent().length(), 1e-6);
        assertEquals(fraction, screen.x().fractionAt(screen.x().placeOf(40)), 0.02);
        screen.keys("l");
        assertRange(0, 50, 0, screen.x());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mouse-2", "mouse-3"})
    void theOtherButtonsPan(String button) {
        ChartScreen screen = lines();
        screen.drag(button, screen.at(30, 50), screen.at(25, 50), screen.at(20, 50));
        assertRange(10, 60, 1, screen.x());
    }

    @Test
    void aClickSaysTheValuesAndReturnVisitsTheCell() {
        ChartScreen screen = lines();
        screen.click(screen.at(31, 26));
        assertEquals("t = 30: down = 30, up = 60", screen.said());
        screen.keys("RET");
        assertEquals(LINES.replace("60,30", "60,|30"), screen.editor.marked());
    }

    @Test
    void aRangeGivesItsFiguresAndItsRows() {
        ChartScreen screen = lines();
        screen.drag("M-mouse-1", screen.at(8, 50), screen.at(32, 50));
        assertEquals("down: count 3, mean 55, min 30, max 70", screen.said());
        screen.editor.lisp.service(Windows.class).resize(70, 20);
        screen.keys("o");
        assertEquals(
                "t,up,down\n10,20,70\n20,40,65\n30,60,30\n",
                screen.editor
                        .lisp
                        .eval(screen.editor.lisp.read("(with-current-buffer \"*Plot Rows*\" (buffer-string))"))
                        .toString());
    }

    @Test
    void aClickOnTheLegendHidesASeries() {
        ChartScreen screen = lines();
        screen.click(screen.cell(2, 0));
        assertTrue(screen.text().contains("□ up (A)  ■ down (B)"), screen.text());
        screen.click(screen.at(50, 95));
        assertFalse(screen.said().contains("up"), screen.said());
        screen.keys("t up RET");
        assertTrue(screen.text().contains("■ up (A)"), screen.text());
    }

    @Test
    void draggingAPickedPointChangesItsCellAsOneStepOfUndo() {
        ChartScreen screen = lines();
        screen.editor.eval("(buffer-enable-undo \"" + screen.source.name() + "\")");
        screen.click(screen.at(20, 40));
        screen.drag("mouse-1", screen.at(20, 40), screen.at(20, 30), screen.at(22, 10));
        assertEquals(10, screen.view().chart().value(0, 2), 4);
        assertEquals(LINES, screen.data().replaceFirst("\n20,[0-9]+,", "\n20,40,"));
        screen.keys("C-/");
        assertEquals(LINES, screen.data());
    }

    @Test
    void theKeysDoWhatTheMouseDoes() {
        ChartScreen screen = ChartScreen.of(LINES.replace(',', ';').replace("65", "65,5"), "scatter", "");
        screen.keys("M-< C-n . n n");
        assertEquals("t = 20: down = 65.5, up = 40", screen.said());
        screen.keys("e 1.25 RET");
        assertTrue(screen.data().contains("\n20;40;1,25\n"), screen.data());
        screen.keys("TAB p SPC C-u 30 C-f s");
        assertEquals("down: count 3, mean 33.75, min 1.25, max 70", screen.said());
        screen.keys("z");
        assertRange(10, 30, 1.5, screen.x());
        screen.keys(">");
        assertRange(15, 36, 1.5, screen.x());
        screen.keys("- + < C-v M-v 0");
        assertRange(0, 50, 0, screen.x());
    }

    @Test
    void theChartFollowsItsDataAndItsWindow() {
        ChartScreen screen = lines();
        screen.source.replace(screen.source.end(), screen.source.end(), "90,1,1\n");
        assertTrue(screen.text().contains(" 90\n"), screen.text());
        screen.source.replace(screen.source.end(), screen.source.end(), "91,many,1\n");
        assertTrue(
                screen.text().contains("Row 9, column 2 (up)") && screen.text().contains(" 90\n"), screen.text());
        screen.editor.lisp.service(Windows.class).resize(120, 40);
        screen.render();
        assertEquals(118, screen.view().geometry().plot().right());
    }

    @Test
    void barsZoomByRowsAndCanBeDragged() {
        ChartScreen screen = ChartScreen.of(FRUIT, "bar", "");
        screen.click(screen.at(2, 40));
        assertEquals("pear: n = 10", screen.said());
        Place tip = Objects.requireNonNull(screen.view().mark());
        screen.drag("mouse-1", screen.cell(tip.cellColumn(), tip.cellRow()), screen.at(2, 40));
        assertEquals(40, screen.view().chart().value(0, 1), 1);
        screen.drag("mouse-1", screen.at(2, 5), screen.at(3, 20));
        assertTrue(
                screen.text().contains("plum")
                        && !screen.text().contains("apple")
                        && !screen.text().contains("fig"),
                screen.text());
        screen.keys("C-v C-v C-v C-v C-v C-v");
        assertTrue(screen.text().contains("plum") && screen.text().contains("fig"), screen.text());
    }

    @Test
    void aBinListsItsRows() {
        ChartScreen screen = ChartScreen.of("v\n1\n12\n19\n20\n50\n", "hist", "");
        screen.click(screen.at(15, 1));
        assertEquals("v from 10 to 20: 2", screen.said());
        screen.keys("RET");
        assertTrue(screen.text().matches("(?s).*\nv\n12\n19\n\n.*"), screen.text());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line", "scatter", "step", "area", "path", "candle", "bar", "stack", "column", "hist", "box", "heat"
            })
    void everyKindZoomsFarInAndOutAndComesBack(String kind) {
        StringBuilder table = new StringBuilder("day,open,high,low,close\n");
        for (int i = 0; i < 9; i++)
            table.append(LocalDate.of(2024, 1, 1).plusDays((long) i * i))
                    .append(",%d,%d,%d,%d\n".formatted(i, i + 9, i - 4, 8 - i));
        ChartScreen screen = ChartScreen.of(table.toString(), kind, "");
        String first = screen.view().picture().text(false);
        screen.click(screen.cell(40, 6));
        assertTrue(screen.text().contains("●"), screen.text());
        screen.keys("+ + + +");
        assertFalse(first.equals(screen.view().picture().text(false)), first);
        for (String key : List.of("+", "-", "-"))
            for (int i = 0; i < 9; i++) {
                screen.keys((key + " ").repeat(10) + "> s");
                assertTrue(screen.text().contains("──"), screen.text());
            }
        screen.keys("0");
        assertEquals(first, screen.view().picture().text(false));
    }

    @Test
    void theChartBecomesADrawingOrAFileInColour(@TempDir Path folder) throws IOException {
        ChartScreen screen = lines();
        screen.editor.lisp.call("plot-export", folder.resolve("c.svg").toString());
        assertTrue(Pattern.compile("#[0-9a-f]{6}")
                        .matcher(Files.readString(folder.resolve("c.svg")))
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .count()
                > 2);
        String chart = screen.view().picture().text(false);
        screen.keys(". d");
        assertEquals("|" + chart, screen.editor.marked());
        assertEquals(
                "(t (:foreground \"green\"))",
                screen.editor.eval("(list braille-mode (get-text-property 1 'font-lock-face))"));
    }

    @Test
    void whatCannotBeShownIsRefused() {
        assertThrows(LispError.class, () -> ChartScreen.of(LINES, "spark", ""));
        assertThrows(LispError.class, () -> ChartScreen.of(LINES, "line", "--size 40x10"));
        assertThrows(LispError.class, () -> ChartScreen.of(LINES + "60,x,1\n", "line", ""));
    }
}
