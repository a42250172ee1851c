package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TerminalEmulator;

/** The menus of the built editor. */
class MenuIT {
    private static final String MODE_MENU = """
            (progn (setq flag nil)
              (easy-menu-define nil (current-local-map) nil
                '("Mine" ["Never" (insert "never") nil]
                         ["Flag" (setq flag (not flag)) :style toggle :selected flag]
                         ("漢字 More" ["Deep" (insert "deep")]))))""";

    @TempDir
    Path home;

    @Test
    void theKeyboardChoosesFromTheMenuBar() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt")
                    .keys("text <f10>")
                    .await("C-x C-f")
                    .keys("C-g")
                    .awaitGone("Open File");
            editor.keys("<f10> <right>").await("Select All").keys("s RET C-w").awaitLine(1, "");
        }
    }

    @Test
    void aPoppedUpCommandGetsTheGivenPrefix() throws IOException {
        String popUp = """
                (popup-menu '("T" ["Show" (insert (format "got %S" current-prefix-arg))]) t 7)""";
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", popUp)) {
            editor.await("Show").keys("RET").await("got 7");
        }
    }

    @Test
    void theMouseChoosesFromAModesMenu() throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(TerminalEmulator.Model.PUTTY).edit("a.txt", "--eval", MODE_MENU)) {
            editor.click("Mine").click("Never").click("[ ] Flag").awaitGone("Flag");
            editor.click("Mine")
                    .await("[X] Flag")
                    .click("漢字 More")
                    .click("Deep")
                    .awaitLine(1, "deep");
            editor.click("File")
                    .await("Open File")
                    .click(70, 15)
                    .awaitGone("Open File")
                    .keys("!")
                    .awaitLine(1, "deep!");
        }
    }

    @Test
    void controlButtonThreeAndTheContextMenuPopUp() throws IOException {
        try (PtyRun editor = PtyRun.in(home)
                .model(TerminalEmulator.Model.PUTTY)
                .edit("a.txt", "--eval", MODE_MENU, "-f", "context-menu-mode")) {
            editor.await("Mine")
                    .mouse(2, 70, 20, false)
                    .mouse(2, 70, 20, true)
                    .await("Select All")
                    .keys("C-g")
                    .awaitGone("Select All");
            editor.keys("M-: (use-local-map SPC nil) RET").awaitGone("Mine");
            editor.mouse(18, 30, 5, false)
                    .mouse(18, 30, 5, true)
                    .await("│ Options")
                    .keys("RET")
                    .await("Open File");
        }
    }

    @Test
    void theSelectionFollowsThePointerWhileAMenuIsOpen() throws IOException {
        try (PtyRun editor = PtyRun.in(home).model(TerminalEmulator.Model.PUTTY).edit("a.txt")) {
            editor.await("a.txt")
                    .keys("<f10>")
                    .await("Open File")
                    .mouse(35, 5, 4, false)
                    .awaitCursor(1, 4);
            assertTrue(editor.terminal().modes().contains(1003));
            editor.keys("RET").await("Insert file");
            assertFalse(editor.terminal().modes().contains(1003));
        }
    }

    @Test
    void aMenuTallerThanTheScreenScrolls() throws IOException {
        try (PtyRun editor =
                PtyRun.in(home).model(TerminalEmulator.Model.PUTTY).size(40, 8).edit("a.txt")) {
            editor.await("a.txt")
                    .keys("<f10> <up>")
                    .await("Quit")
                    .resize(3, 3)
                    .resize(40, 9)
                    .click("Quit");
            assertEquals(0, editor.awaitExit());
        }
    }

    @Test
    void lispGetsTheValueThatIsChosen() throws IOException {
        String form = "(insert (x-popup-menu t '(\"Pick\" (\"Pane\" (\"One\" . \"first\") (\"Two\" . \"second\")))))";
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", form)) {
            editor.await("Pick").keys("C-n RET").awaitLine(1, "second");
        }
    }
}
