package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Point;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.TerminalEmulator.Model;

/** Drawing through the launcher with nothing but what PuTTY sends. */
class PuttyDrawingIT {
    private static final int DRAG = 32;

    @TempDir
    Path home;

    @Test
    void aSlowLoopSendsFewBytesAndHoldsAFill() throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).edit("--draw", "art.txt")) {
            editor.await("Drag the left button to draw").mouse(0, 28, 8, false).await(" 56,29");
            int before = editor.received().length();
            int reports = 0;
            Dot last = new Dot(28, 7);
            for (double angle = 0; angle < 2 * Math.PI + 0.02; angle += 0.02) {
                Dot cell = new Point(41 + 16 * Math.cos(angle), 30 + 16 * Math.sin(angle))
                        .dot()
                        .cell();
                if (cell.equals(last)) continue;
                last = cell;
                reports++;
                editor.mouse(DRAG, cell.x(), cell.y() + 1, false).await(" " + 2 * cell.x() + "," + (4 * cell.y() + 1));
            }
            int perReport = (editor.received().length() - before) / reports;
            assertTrue(perReport < 100, perReport + " for each report");
            editor.mouse(0, 28, 8, true)
                    .click("fill")
                    .await("[fill]")
                    .click(20, 8)
                    .await("⣿⣿⣿");
            assertEquals("", editor.line(1));
        }
    }

    @Test
    void anAnimationOpensAtItsFirstFrameAndTakesALabel() throws IOException {
        Files.writeString(home.resolve("art.txt"), "⠁\n\f\n⠂\n");
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).edit("--draw", "art.txt")) {
            editor.await("[frame 1/2]")
                    .click("text")
                    .await("[text]")
                    .click(4, 1)
                    .keys("Home")
                    .awaitLine(1, "⠁   Home");
            editor.click("undo").awaitGone("Home");
        }
    }
}
