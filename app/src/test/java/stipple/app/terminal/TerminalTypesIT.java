package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The editor on terminals that are less than xterm. */
class TerminalTypesIT {
    @TempDir
    Path home;

    @Test
    void pixelsAreReportedOnlyWhileACanvasShows() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt").keys("one").await("one").keys("two").await("onetwo");
            assertFalse(editor.received().contains("?1016h"));
            editor.keys("M-x braille-mode RET").await("pixels", () -> reportsPixels(editor));
            editor.keys("C-x b other RET").await("cells", () -> !reportsPixels(editor));
            editor.keys("C-x b RET").await("pixels", () -> reportsPixels(editor));
            editor.keys("M-x braille-mode RET").await("cells", () -> !reportsPixels(editor));
        }
    }

    @Test
    void xtermsPointerChangesForACanvasAndIsPutBack() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("--draw", "a.txt")) {
            editor.await("the pointer", () -> editor.received().contains("\033]22;crosshair\007\033]13;red\007"));
            editor.keys("C-x C-c").awaitExit();
            assertTrue(editor.received().contains("\033]22;xterm\007\033]113\007"));
        }
    }

    @Test
    void aPointersNameCannotCarryAControlSequence() throws IOException {
        String setUp = "(progn (setq braille-pointer 'pencil braille-mouse-color \"a\\a\\e]0;x\") (braille-mode))";
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", setUp)) {
            editor.await("the pointer", () -> editor.received().contains("\033]22;pencil\007"));
            editor.await("braille-mouse-color is not a name");
            assertFalse(editor.received().contains("\033]13;"));
        }
    }

    @Tag("real")
    @ParameterizedTest
    @ValueSource(strings = {"vt100", "vt220", "ansi", "linux"})
    void aPlainTerminalIsGivenNoneOfXtermsModesOrQueries(String term) throws IOException {
        try (PtyRun editor = PtyRun.in(home).variable("TERM", term).edit("a.txt")) {
            editor.await("a.txt").keys("text C-x C-s").await("Wrote").keys("C-x C-c");
            assertEquals(0, editor.awaitExit());
            assertFalse(editor.received().matches("(?s).*\033(\\[\\?\\d{4}|\\[>|]).*"), editor.received());
        }
    }

    @Tag("real")
    @Test
    void aTerminalWithOtherControlsIsRefused() throws IOException {
        try (PtyRun editor = PtyRun.in(home).variable("TERM", "vt52").edit("a.txt")) {
            assertEquals(1, editor.await("lacks the ANSI cursor controls").awaitExit());
            assertTrue(editor.isRestored());
        }
    }

    @Tag("real")
    @Test
    void gnuScreenShowsNoClipboardTextAndGetsColoursThatItHas() throws IOException {
        String setUp = """
                (progn (setq select-enable-clipboard t)
                       (insert (propertize "orange" 'face '(:foreground "#ff8700"))))""";
        List<String> command = List.of(
                "screen",
                "-U",
                "-c",
                "/dev/null",
                "-T",
                "screen-256color",
                PtyRun.LAUNCHER,
                "-Q",
                "a",
                "--eval",
                setUp);
        try (PtyRun screen = PtyRun.in(home)
                .variable("COLORTERM", "truecolor")
                .variable("SCREENDIR", home.resolve("sockets").toString())
                .run(command)) {
            screen.terminal().tolerateOtherPrograms();
            screen.await("orange");
            assertEquals("38;5;208", screen.terminal().screen().cell(1, 0).foreground());
            screen.keys("M-:")
                    .text("(progn (kill-new (make-string 558 ?a)) (insert ?1))\r")
                    .await("orange1");
            assertTrue(screen.received().contains("\033]52;c;" + "YWFh".repeat(186) + "\007"));
            screen.keys("M-:")
                    .text("(progn (kill-new (make-string 9000 ?b)) (insert ?2))\r")
                    .await("orange12");
            assertFalse(screen.received().contains("YmJi"));
            screen.keys("C-x C-s").await("Wrote").keys("C-x C-c").awaitExit();
        }
    }

    private static boolean reportsPixels(PtyRun editor) {
        return editor.terminal().modes().contains(1016);
    }
}
