package stipple.app.braille.chart.interactive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.braille.canvas.Braille;
import stipple.core.lisp.value.LispError;
import stipple.core.testkit.TestEditor;

class SketchTest {
    private static ChartScreen sketch(Path folder, String options) {
        return new ChartScreen(
                new TestEditor(folder), "(plot-sketch \"" + folder.resolve("c.csv") + "\" \"" + options + "\")");
    }

    private static List<String> saved(ChartScreen screen, Path folder) throws IOException {
        screen.keys("C-x C-s");
        return Files.readAllLines(folder.resolve("c.csv"));
    }

    private static double cell(String row, int index) {
        return Double.parseDouble(row.split("[,;]", -1)[index]);
    }

    @Test
    void aDragBecomesRowsInOrderAndALaterOneReshapesItsPart(@TempDir Path folder) throws IOException {
        ChartScreen screen = sketch(folder, "--xlim 0,10 --ylim 0,100");
        assertFalse(screen.text().chars().anyMatch(Braille::isBraille), screen.text());
        screen.drag("mouse-1", screen.at(10, 100), screen.at(0, 0));
        List<String> straight = saved(screen, folder);
        assertEquals(
                List.of("x,y", "0,0", "10,100"),
                List.of(straight.get(0), straight.get(1), straight.get(straight.size() - 1)));
        screen.drag("mouse-1", screen.at(4, 90), screen.at(6, 90));
        List<String> rows = saved(screen, folder);
        assertEquals(straight.size(), rows.size());
        for (int i = 2; i < rows.size(); i++) {
            double x = cell(rows.get(i), 0);
            assertTrue(x > cell(rows.get(i - 1), 0), rows.get(i));
            if (Math.abs(Math.abs(x - 5) - 1) > 0.2)
                assertEquals(x > 4 && x < 6 ? 90 : 10 * x, cell(rows.get(i), 1), 6);
        }
        screen.keys("C-/");
        assertEquals(straight, saved(screen, folder));
    }

    @Test
    void aFileKeepsItsHeaderItsDelimiterAndTheRowsThatAreMissed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("c.csv"), "# mine\ntime;load\n20;1.50\n0;0.123456\n10;2\n");
        ChartScreen screen = sketch(folder, "");
        screen.keys("SPC C-b C-b RET C-f C-f C-f C-f RET");
        List<String> rows = saved(screen, folder);
        assertEquals(List.of("# mine", "time;load", "0;0.123456"), rows.subList(0, 3));
        assertEquals(List.of("20;1.50"), rows.subList(8, rows.size()));
    }

    @Test
    void whatAStrokeWouldLoseIsRefused(@TempDir Path folder) throws IOException {
        assertThrows(LispError.class, () -> sketch(folder, "--log-y"));
        assertThrows(LispError.class, () -> sketch(folder, "--xlim 0,"));
        Files.writeString(folder.resolve("c.csv"), "x,y,z\n1,2,3\n");
        assertThrows(LispError.class, () -> sketch(folder, ""));
    }
}
