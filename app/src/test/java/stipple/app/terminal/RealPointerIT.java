package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a real pointer lands in xterm and pterm, whatever their borders, fonts and sizes. */
@Tag("real")
@Timeout(120)
class RealPointerIT {
    /** F5 appends to a file where the last press was: the cell on the screen, and the dot in it or else nil. */
    private static final String INIT = """
            (defvar place nil)
            (defun note-press (event)
              (interactive "e")
              (setq place (event-start event)))
            (global-set-key [down-mouse-1] #'note-press)
            (advice-add 'braille-e-stroke :override #'note-press)
            (global-set-key [f5]
              (lambda ()
                (interactive)
                (let ((cell (nth 10 place)) (within (posn-within-cell place)))
                  (write-region (format "%d %d %s\\n" (car cell) (cdr cell)
                                        (and within
                                             (list (floor (* 2 (car within))) (floor (* 4 (cdr within))))))
                                nil "presses" t 'quiet))))
            (run-with-timer 0.5 nil (lambda () (write-region "" nil "presses")))
            """;

    @TempDir
    Path home;

    private VirtualDisplay display;
    private int presses;

    /** The cell's size, and the place on the display of the first cell. */
    private record Layout(int width, int height, int left, int top) {}

    @BeforeEach
    void startDisplay() throws IOException {
        display = new VirtualDisplay(home);
    }

    @AfterEach
    void stopDisplay() {
        display.close();
    }

    @Test
    void stockXtermIsExactFromTheFirstPress() throws Exception {
        open("xterm -fn 6x13 -geometry 80x24+0+0", true);
        assertExact(new Layout(6, 13, 3, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "xterm -fn 6x13 -b 12 -geometry 80x24+0+0, 6, 13, 13, 13,",
        "xterm -fn 6x13 -b 40 -sb -geometry 80x24+0+0, 6, 13, 56, 41,",
        "xterm -fn 10x20 -geometry 80x24+0+0, 10, 20, 3, 3, 811 502",
        "xterm -fa DejaVuSansMono:pixelsize=32 -geometry 80x24+0+0, 19, 38, 3, 3, 1540 950"
    })
    void otherXtermsHitTheCellAtOnceAndTheDotAfterSomePointing(
            String terminal, int width, int height, int left, int top, String windowSize) throws Exception {
        open(terminal, true);
        if (windowSize != null) xdotool("search --class xterm windowsize --sync " + windowSize);
        Layout layout = new Layout(width, height, left, top);
        assertCells(layout);
        pointUntilExact(layout);
        assertExact(layout);
    }

    @Test
    void aNewFontIsNoticed() throws Exception {
        open(
                "xterm -fn 6x13 -xrm *VT100.font6:10x20 -xrm *VT100.utf8Fonts.font6:10x20 -geometry 80x24+0+0"
                        + " -xrm *VT100.translations:#override<Key>F6:set-vt-font(6)",
                true);
        assertExact(new Layout(6, 13, 3, 3));
        display.keys("F6");
        while (!xdotool("search --class xterm getwindowgeometry").contains("804x484")) Thread.sleep(20);
        Layout larger = new Layout(10, 20, 3, 3);
        // The key's round trip lets the news of the size arrive.
        report();
        assertCells(larger);
        pointUntilExact(larger);
        assertExact(larger);
    }

    @ParameterizedTest
    @CsvSource({
        "xterm -fn 6x13 -b 12 -geometry 80x24+0+0, 13, false",
        "pterm -fn server:6x13 -geometry 80x24+0+0, 1, false",
        "pterm -fn server:6x13 -geometry 80x24+0+0, 1, true"
    })
    void cellsServeOutsideDrawingAndInPutty(String terminal, int corner, boolean drawing) throws Exception {
        open(terminal, drawing);
        assertEquals("70 20 nil", press(corner + 70 * 6 + 2, corner + 20 * 13 + 2));
    }

    private void assertCells(Layout layout) throws Exception {
        int x = layout.left() + 75 * layout.width();
        int y = layout.top() + 20 * layout.height();
        assertTrue(press(x, y).startsWith("75 20 "));
        assertTrue(press(x - 1, y - 1).startsWith("74 19 "));
    }

    private void assertExact(Layout layout) throws Exception {
        int x = layout.left() + 75 * layout.width();
        int y = layout.top() + 20 * layout.height();
        assertEquals("75 20 (0 0)", press(x, y));
        assertEquals("74 19 (1 3)", press(x - 1, y - 1));
        assertEquals("75 20 (1 1)", press(x + layout.width() - 1, y + layout.height() * 3 / 8));
    }

    /** Rests the pointer on a spot before pressing, as a hand does. */
    private void pointUntilExact(Layout layout) throws Exception {
        for (int attempt = 0; attempt < 20; attempt++) {
            int column = 70 - attempt;
            int x = layout.left() + column * layout.width();
            int y = layout.top() + 21 * layout.height() + (attempt % 2) * (layout.height() - 1);
            xdotool("mousemove " + x + " " + y + " sleep 0.15 click 1");
            String place = report();
            assertTrue(place.startsWith(column + " 21 "), place);
            if (!place.endsWith("nil")) return;
        }
        throw new AssertionError("The size of a cell was never established");
    }

    private String press(int x, int y) throws Exception {
        xdotool("mousemove " + x + " " + y + " click 1");
        return report();
    }

    private String report() throws Exception {
        display.keys("F5");
        presses++;
        while (Files.readAllLines(home.resolve("presses")).size() < presses) Thread.sleep(10);
        return Files.readAllLines(home.resolve("presses")).get(presses - 1);
    }

    private String xdotool(String words) throws IOException, InterruptedException {
        return display.xdotool(words.split(" ", -1));
    }

    private void open(String terminal, boolean drawing) throws Exception {
        Files.writeString(home.resolve("init.el"), INIT);
        List<String> line = new ArrayList<>(List.of(terminal.split(" ", -1)));
        Collections.addAll(line, "-e", "env", "-C", home.toString(), PtyRun.LAUNCHER, "-Q", "-l", "init.el");
        if (drawing) line.add("--draw");
        line.add("a.txt");
        Process window = display.open(line);
        while (window.isAlive() && !Files.exists(home.resolve("presses"))) Thread.sleep(20);
        assertTrue(window.isAlive());
    }
}
