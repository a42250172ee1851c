package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TerminalEmulator;

/** The screen of the built editor. */
class ScreenIT {
    @TempDir
    Path home;

    @Test
    void textIsLaidOutAsEmacsDoes() throws IOException {
        Files.writeString(home.resolve("a.txt"), "a\tb\n\001\033[2J\n漢字 e\u0301 end\n" + "x".repeat(45) + "\n");
        try (PtyRun editor = PtyRun.in(home).size(40, 10).edit("a.txt")) {
            editor.awaitLine(5, "xxxxxx").await("a.txt");
            assertTrue(editor.line(0).startsWith("File Edit Options Buffers Tools"));
            assertEquals(
                    List.of("a       b", "^A^[[2J", "漢字 e\u0301 end", "x".repeat(39) + "\\"),
                    List.of(editor.line(1), editor.line(2), editor.line(3), editor.line(4)));
            editor.keys("C-n C-n C-e")
                    .awaitCursor(10, 3)
                    .await("the mode line on row 8", () -> editor.line(8).contains("a.txt"));
            assertTrue(editor.terminal().screen().cell(8, 39).attributes().contains(7)
                    || !editor.terminal().screen().cell(8, 39).background().isEmpty());
        }
    }

    @Test
    void everySizeWorks() throws IOException {
        Files.writeString(home.resolve("a.txt"), "y".repeat(300) + "\n");
        try (PtyRun editor = PtyRun.in(home).size(2, 2).edit("a.txt")) {
            editor.await("the first frame", () -> editor.screen().contains("y"));
            editor.resize(500, 200).awaitLine(1, "y".repeat(300));
            editor.await("the mode line", () -> editor.line(198).contains("a.txt"));
            editor.resize(20, 6).awaitLine(1, "y".repeat(19) + "\\");
        }
    }

    @Test
    void redrawDisplayRepairsTheScreen() throws IOException {
        Files.writeString(home.resolve("a.txt"), "precious\n");
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("precious").terminal().feed("\033[H\033[J\033[9Hnoise".getBytes(StandardCharsets.UTF_8));
            editor.keys("M-x redraw-display RET").await("precious").awaitGone("noise");
        }
    }

    @Test
    void controlCharactersInNamesAndMessagesAreShownNotSent() throws IOException {
        Files.writeString(home.resolve("a\033]0;t\007.txt"), "\033]0;t\007\u009B\n");
        try (PtyRun editor = PtyRun.in(home).edit("a\033]0;t\007.txt", "--eval", "(message \"m\\e]0;t\\a\")")) {
            editor.await("m^[]0;t^G")
                    .await("a^[]0;t^G.txt")
                    .keys("<f10> <right> <right> <right>")
                    .await("│ a^[]0;t^G.txt");
            assertFalse(editor.received().contains("\033]0;"));
        }
    }

    @ParameterizedTest
    @CsvSource({"vt100, VT100", "linux, PUTTY", "screen, PUTTY", "tmux-256color, PUTTY"})
    void otherTerminalTypesWork(String term, TerminalEmulator.Model model) throws IOException {
        Files.writeString(home.resolve("a.txt"), "first line of the file\nsecond line of the file\nthird and last\n");
        try (PtyRun editor = PtyRun.in(home).model(model).variable("TERM", term).edit("a.txt")) {
            editor.await("third").keys("new RET").awaitLine(4, "third and last").awaitLine(1, "new");
        }
    }
}
