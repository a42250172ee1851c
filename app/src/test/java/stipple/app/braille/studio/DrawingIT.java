package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.TerminalEmulator.Model;

class DrawingIT {
    private static final int DRAG = 32;
    private static final int RIGHT_BUTTON = 2;

    @TempDir
    Path home;

    @Test
    void aPixelReportSetsTheDotUnderThePointer() throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(Model.XTERM).edit("--draw", "art.txt")) {
            editor.await("[pen]")
                    .await("pixel reports", () -> editor.terminal().modes().contains(1016));
            editor.sendBytes("\033[<0;16;32M\033[<0;16;32m").awaitLine(1, " ⢀").await(" 3,3");
            editor.sendBytes("\033[<0;9;17M\033[<0;9;17m").awaitLine(1, " ⢁");
            editor.sendBytes("\033[<2;16;32M\033[<2;16;32m").awaitLine(1, " ⠁");
        }
    }

    @Test
    void aPreviewFollowsTheDragAndQuittingDropsIt() throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(Model.PUTTY).edit("--draw", "art.txt")) {
            editor.click("[pen]")
                    .await("[line]")
                    .mouse(0, 0, 1, false)
                    .mouse(DRAG, 2, 1, false)
                    .awaitLine(1, "⠒⠒⠂");
            assertFalse(editor.screen().contains("**"));
            editor.keys("C-g").awaitLine(1, "").mouse(0, 2, 1, true);
            editor.drag(0, 2, 1, 2).awaitLine(2, "⠒⠂").awaitLine(1, "");
            editor.mouse(RIGHT_BUTTON, 0, 2, false)
                    .mouse(RIGHT_BUTTON, 0, 2, true)
                    .awaitLine(2, " ⠂");
        }
    }

    @Test
    void theDrawMenuChoosesTools() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("--draw", "art.txt")) {
            editor.click("Draw")
                    .click("Box Lines")
                    .await("[box][square]")
                    .drag(0, 1, 3, 1)
                    .awaitLine(1, "╶──╴");
        }
    }
}
