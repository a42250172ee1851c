package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TerminalEmulator.Model;

/** The mouse in the built editor, with no set-up. */
class MouseIT {
    @TempDir
    Path home;

    @Test
    void everyColumnOfTheByteReportsLandsWhereItWasClicked() throws IOException {
        Files.writeString(home.resolve("a.txt"), ("0123456789".repeat(23) + "\n").repeat(30));
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).size(240, 30).edit("a.txt")) {
            editor.await("a.txt").sendBytes("\033[M \u00AE6\033[M#\u00AE6").awaitCursor(141, 21);
            for (int column = 96; column <= 223; column++) {
                String place = (char) (column + 32) + "%";
                editor.sendBytes("\033[M " + place + "\033[M#" + place).awaitCursor(column - 1, 4);
            }
            assertFalse(editor.line(28).contains("**"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"XTERM", "PUTTY"})
    void clickingDraggingAndTheWheelWork(Model model) throws IOException {
        Files.write(
                home.resolve("a.txt"),
                IntStream.range(0, 100)
                        .mapToObj(n -> "line " + n + " of the text")
                        .toList());
        try (PtyRun editor = PtyRun.in(home).model(model).edit("a.txt")) {
            editor.await("line 20").click(7, 3).awaitCursor(7, 3);
            editor.drag(5, 1, 5, 3).awaitCursor(5, 3).keys("C-w").awaitLine(1, "line 2 of the text");
            editor.click(11, 2).click(11, 2).keys("C-w").awaitLine(2, "line 3 of  text");
            editor.mouse(65, 5, 5, false).awaitGone("line 2 of");
            editor.mouse(64, 5, 5, false).await("line 2 of");
        }
    }

    @Test
    void lispTracksThePointerWithNoButtonHeld() throws IOException {
        String form = "(track-mouse (insert (format \"%S\" (posn-x-y (event-start (read-event \"Move\"))))))";
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).edit("a.txt", "--eval", form)) {
            editor.await("motion reports", () -> editor.terminal().modes().contains(1003));
            editor.mouse(35, 7, 4, false).awaitLine(1, "(7 . 3)");
            assertFalse(editor.terminal().modes().contains(1003));
        }
    }

    @Test
    void aReleaseThatNeverCameLeavesNoStuckDrag() throws IOException {
        Files.writeString(home.resolve("a.txt"), "abcdef\nghijkl\n");
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).edit("a.txt")) {
            editor.await("ghijkl").sendBytes("\033[M !\"\033[M@$\"").awaitCursor(3, 1);
            editor.sendBytes("\033[M ##\033[M###").awaitCursor(2, 2).keys("X").awaitLine(2, "ghXijkl");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"XTERM", "PUTTY"})
    void aDragDrawsAnUnbrokenLineInAnEmptyFile(Model model) throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(model).edit("art.txt", "--draw")) {
            editor.await("art.txt").drag(10, 6, 40, 6).keys("C-x C-s").await("Wrote");
        }
        String drawn = Files.readString(home.resolve("art.txt"));
        assertTrue(drawn.matches("(?:[ \u2800]*\n){5}[ \u2800]{10}[\u2801-\u28FF]{31}\\s*"), drawn);
    }
}
