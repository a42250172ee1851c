package stipple.tty.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.testkit.EmulatedScreen;
import stipple.core.testkit.TerminalEmulator;
import stipple.core.testkit.TerminalEmulator.Model;

class FrameDifferTest {
    private static final List<String> AGREED =
            List.of("a", "b", "c", "d", "-", " ", " ", " ", "é", "e\u0301", "⣿", "漢", "字");
    private static final Abilities EVERYTHING = Abilities.of(Map.of("TERM", "xterm-direct"))
            .withRepeatLimit(Character.MAX_CODE_POINT)
            .with(Abilities.SYNCHRONIZED_OUTPUT);
    private static final Abilities PLAIN_XTERM = Abilities.of(Map.of("TERM", "xterm-256color"));
    private static final int SERIES = 250;
    private static final int FRAMES = 16;

    private final FrameDiffer differ = new FrameDiffer(PLAIN_XTERM);

    @ParameterizedTest
    @ValueSource(strings = {"XTERM", "PUTTY"})
    void theTerminalShowsEveryFrame(Model model) {
        List<String> alphabet = new ArrayList<>(AGREED);
        checkSeries(model, EVERYTHING, alphabet);
        alphabet.addAll(List.of("😀", "☺\uFE0F"));
        checkSeries(model, Abilities.of(Map.of("TERM", "tmux-direct")), alphabet);
    }

    @Test
    void aVt100GetsOnlyWhatItHas() {
        checkSeries(Model.VT100, Abilities.of(Map.of("TERM", "vt100")), AGREED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"XTERM", "PUTTY"})
    void aDisputedWidthMovesNoOtherCharacter(Model model) {
        for (int seed = 0; seed < SERIES; seed++) {
            RandomFrames frames = new RandomFrames(seed, List.of("a", "b", "c", " ", "漢", "😀", "☺"));
            TerminalEmulator terminal = new TerminalEmulator(model, frames.columns(), frames.rows(), unused -> {});
            terminal.setWidths(c -> c == '☺' || c == '漢' ? 2 : 1);
            FrameDiffer series = new FrameDiffer(EVERYTHING);
            for (int step = 0; step < FRAMES; step++) {
                FrameMatrix frame = frames.next();
                terminal.feed(series.update(frame));
                for (int row = 0; row < frame.rows(); row++) {
                    for (int column = 0; column < frame.columns(); column++) {
                        int c = frame.charAt(row, column);
                        String shown = terminal.screen().cell(row, column).text();
                        if (c == '漢' || (c >= 'a' && c <= 'c') || shown.matches("[a-c]"))
                            assertEquals(textOf(frame, row, column), shown, "seed " + seed + ", frame " + step);
                    }
                }
            }
        }
    }

    @Test
    void nothingChangedMeansNothingSent() {
        differ.update(frame("one", "two"));
        assertEquals("", update(frame("one", "two")));
    }

    @Test
    void anInvalidatedScreenIsPaintedFromNothing() {
        String first = update(frame("one", "two"));
        differ.invalidate();
        assertEquals(first, update(frame("one", "two")));
    }

    @Test
    void aCharacterTypedMidLineIsInserted() {
        differ.update(withCursor(frame("the quick brown fox jumps"), 0, 4));
        assertEquals("\033[@X", update(withCursor(frame("the Xquick brown fox jumps"), 0, 5)));
        assertEquals("\b\033[P", update(withCursor(frame("the quick brown fox jumps"), 0, 4)));
    }

    @Test
    void typingLeftOfAnotherWindowLeavesThatWindowUnsent() {
        differ.update(withCursor(frame("the quick brown fox jumps    |another window's text"), 0, 4));
        String sent = update(withCursor(frame("the Xquick brown fox jumps   |another window's text"), 0, 5));
        assertTrue(sent.length() < 20, sent);
    }

    @Test
    void scrollingSendsOnlyTheNewRow() {
        String[] lines = {
            "first line of the text", "a second, quite unlike it", "third and last but one", "finally four"
        };
        differ.update(frame(lines[0], lines[1], lines[2], "mode line"));
        assertEquals("\033[M\n\n\033[Lfinally four\033[H", update(frame(lines[1], lines[2], lines[3], "mode line")));
    }

    @Test
    void aControlCharacterNeverReachesTheTerminal() {
        differ.update(frame(""));
        String sent = update(frame("a\u009B\177\005b"));
        assertTrue(sent.chars().noneMatch(c -> c == 0x9B || c == 0x7F || c == 5), sent);
    }

    @ParameterizedTest
    @CsvSource({
        "xterm-direct,, 38;2;255;135;0",
        "xterm-256color,, 38;5;208",
        "tmux-256color,, 38;5;208",
        "screen,, 33",
        "linux,, 33",
        "vt100,, ''",
        "xterm-256color, 1, ''"
    })
    void coloursComeDownToWhatTheTerminalHas(String term, @Nullable String noColor, String expected) {
        FrameMatrix frame = new FrameMatrix(4, 2);
        frame.put(0, 0, 'x', 1, Style.of(Style.rgb(0xFF8700), Style.DEFAULT_COLOR, 0));
        TerminalEmulator terminal = new TerminalEmulator(Model.XTERM, 4, 2, unused -> {});
        Abilities abilities = Abilities.of(Map.of("TERM", term, "NO_COLOR", noColor == null ? "" : noColor));
        terminal.feed(new FrameDiffer(abilities).update(frame));
        assertEquals(expected, terminal.screen().cell(0, 0).foreground());
    }

    private static void checkSeries(Model model, Abilities abilities, List<String> alphabet) {
        for (int seed = 0; seed < SERIES; seed++) {
            RandomFrames frames = new RandomFrames(seed, alphabet);
            TerminalEmulator terminal = new TerminalEmulator(model, frames.columns(), frames.rows(), unused -> {});
            terminal.feed("left \033[7mover".getBytes(StandardCharsets.UTF_8));
            FrameDiffer series = new FrameDiffer(abilities);
            for (int step = 0; step < FRAMES; step++) {
                FrameMatrix frame = frames.next();
                terminal.feed(series.update(frame));
                assertShows(frame, terminal, abilities, "seed " + seed + ", frame " + step);
                assertEquals(0, series.update(frame.copy()).length);
            }
        }
    }

    private static void assertShows(FrameMatrix frame, TerminalEmulator terminal, Abilities abilities, String where) {
        for (int row = 0; row < frame.rows(); row++) {
            assertEquals(frame.rowText(row), terminal.screen().line(row), where);
            for (int column = 0; column < frame.columns(); column++) {
                EmulatedScreen.Cell wanted = cellOf(frame, row, column, abilities);
                assertEquals(visible(wanted), visible(terminal.screen().cell(row, column)), where);
            }
        }
        assertEquals(
                List.of(frame.cursorRow(), frame.cursorColumn()),
                List.of(terminal.cursorRow(), terminal.cursorColumn()),
                where);
    }

    private static EmulatedScreen.Cell cellOf(FrameMatrix frame, int row, int column, Abilities abilities) {
        boolean colors = abilities.colorCount() > 0;
        long asked = frame.styleAt(row, column);
        long style = Style.of(
                Style.foreground(asked), Style.background(asked), Style.attributes(asked) & abilities.attributes());
        Set<Integer> attributes = new HashSet<>();
        Map.of(
                        Style.BOLD,
                        1,
                        Style.DIM,
                        2,
                        Style.ITALIC,
                        3,
                        Style.UNDERLINE,
                        4,
                        Style.INVERSE,
                        7,
                        Style.STRIKE_THROUGH,
                        9)
                .forEach((bit, code) -> {
                    if ((Style.attributes(style) & bit) != 0) attributes.add(code);
                });
        return new EmulatedScreen.Cell(
                textOf(frame, row, column),
                colors ? spelled(Style.foreground(style)) : "",
                colors ? spelled(Style.background(style)) : "",
                attributes);
    }

    private static String textOf(FrameMatrix frame, int row, int column) {
        int c = frame.charAt(row, column);
        return c == FrameMatrix.WIDE_TAIL
                ? ""
                : Character.toString(c) + Objects.toString(frame.marksAt(row, column), "");
    }

    private static String spelled(int color) {
        int value = Style.colorValue(color);
        if (color == Style.DEFAULT_COLOR) return "";
        if (Style.isRgb(color)) return "38;2;" + (value >> 16) + ";" + ((value >> 8) & 255) + ";" + (value & 255);
        return value < 8 ? "3" + value : value < 16 ? "9" + (value - 8) : "38;5;" + value;
    }

    /** A space shows only its background, unless it is underlined, reversed or struck through. */
    private static EmulatedScreen.Cell visible(EmulatedScreen.Cell cell) {
        boolean bare = cell.text().equals(" ") && Collections.disjoint(cell.attributes(), Set.of(4, 7, 9));
        return bare ? new EmulatedScreen.Cell(" ", "", cell.background(), Set.of()) : cell;
    }

    private String update(FrameMatrix frame) {
        return new String(differ.update(frame), StandardCharsets.UTF_8);
    }

    private static FrameMatrix frame(String... lines) {
        FrameMatrix frame = new FrameMatrix(60, 5);
        for (int row = 0; row < lines.length; row++) {
            for (int column = 0; column < lines[row].length(); column++)
                frame.put(row, column, lines[row].charAt(column), 1, Style.PLAIN);
        }
        return frame;
    }

    private static FrameMatrix withCursor(FrameMatrix frame, int row, int column) {
        frame.setCursor(row, column);
        return frame;
    }
}
