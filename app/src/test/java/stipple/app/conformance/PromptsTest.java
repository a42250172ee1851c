package stipple.app.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.display.FrameMatrix;
import stipple.core.testkit.ScriptedTerminal;

/** What the screen shows while a command asks, or just after it, which the recorded screens leave out. */
class PromptsTest {
    private static final int ROWS = 14;

    @TempDir
    Path folder;

    @Test
    void aFailingSearchStillCountsItsMatches() throws IOException {
        assertEquals("0/2 Failing I-search backward: a", echoArea("a a", "C-r a"));
    }

    @Test
    void aSymbolSearchCountsOnlyWholeSymbols() throws IOException {
        assertEquals("1/2 Symbol I-search: ab", echoArea("ab abc ab", "M-s _ ab"));
    }

    @Test
    void aFailingMacroSaysHowOftenItRan() throws IOException {
        assertEquals("After 2 kbd macro iterations: End of buffer", echoArea("abc", "C-x ( C-f C-x ) M-0 C-x e"));
    }

    @Test
    void copyingQuotesAnEndThatIsOutOfSight() throws IOException {
        assertEquals(
                "Copied text until \"" + "x".repeat(39) + "^J\"",
                echoArea("\n".repeat(50) + "x".repeat(60) + "\n", "C-x h M-w"));
    }

    @Test
    void theIgnoredStartOfAFileNameIsInBraces() throws IOException {
        assertEquals("Find file: {/etc/} /us", echoArea("", "C-x C-f C-a C-k /etc//us"));
    }

    @Test
    void windowKeysSayWhenTheyCanDoNothing() throws IOException {
        assertEquals("No other windows to delete", echoArea("", "C-x 1"));
        assertEquals("Cannot enlarge selected window", echoArea("", "C-x 2 M-3 C-x ^"));
    }

    @Test
    void aRectangleShowsItsNewTextWhileThatIsTypedAndNotAfterQuitting() throws IOException {
        String keys = "C-f C-SPC C-n C-n C-f C-x r t XY";
        assertEquals(List.of("aXYcd", " XY", "eXYgh"), topRows(type("abcd\n\nefgh", keys)));
        assertEquals(List.of("abcd", "", "efgh"), topRows(type("abcd\n\nefgh", keys + " C-]")));
    }

    private static List<String> topRows(FrameMatrix frame) {
        return List.of(frame.rowText(1), frame.rowText(2), frame.rowText(3));
    }

    private String echoArea(String text, String keys) throws IOException {
        return type(text, keys).rowText(ROWS - 1);
    }

    private FrameMatrix type(String text, String keys) throws IOException {
        return ScriptedTerminal.type(
                Files.writeString(Files.createTempDirectory(folder, "prompt").resolve("case.txt"), text),
                80,
                ROWS,
                keys);
    }
}
