package stipple.tty.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.testkit.TerminalEmulator;

class TerminalTypeTest {
    /** What each capability allows, after ESC. */
    private static final Map<String, String> SEQUENCES = Map.ofEntries(
            Map.entry("ech", "\\[\\d*X"),
            Map.entry("hpa", "\\[\\d*G"),
            Map.entry("rep", "\\[\\d*b"),
            Map.entry("csr", "\\[[\\d;]*r"),
            Map.entry("ri", "M"),
            Map.entry("il", "\\[\\d*L"),
            Map.entry("dl", "\\[\\d*M"),
            Map.entry("ich", "\\[\\d*@"),
            Map.entry("dch", "\\[\\d*P"),
            Map.entry("cuf", "\\[\\d+C"),
            Map.entry("sitm", "\\[(\\d+;)*3(;\\d+)*m"),
            Map.entry("dim", "\\[(\\d+;)*2(;\\d+)*m"),
            Map.entry("setaf", "\\[(\\d+;)*[34]\\d(;\\d+)*m"));

    @Tag("real")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "eterm-color",
                "vt220",
                "vt102",
                "vt100",
                "linux",
                "ansi",
                "pcansi",
                "sun",
                "cons25",
                "rxvt",
                "screen",
                "xterm-color",
                "mach"
            })
    void nothingIsSentThatInfocmpDoesNotList(String term) throws IOException {
        Process infocmp = new ProcessBuilder("infocmp", "-1", term).start();
        String entry = new String(infocmp.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        assertTrue(entry.contains("\tcup="), entry);
        String sent = paintRandomFrames(Abilities.of(Map.of("TERM", term)));
        SEQUENCES.forEach((capability, sequence) ->
                assertFalse(uses(sent, sequence) && !entry.contains("\t" + capability + "="), capability));
        assertEquals(entry.contains("\tech="), uses(sent, "\\[\\d*X"));
    }

    @Test
    void anUnknownTerminalGetsNoneOfThem() {
        String sent = paintRandomFrames(Abilities.of(Map.of("TERM", "never-heard-of")));
        SEQUENCES.forEach(
                (capability, sequence) -> assertEquals(capability.equals("cuf"), uses(sent, sequence), capability));
    }

    @ParameterizedTest
    @CsvSource({
        "TERM=xterm-256color, 16777216",
        "TERM=screen-256color TMUX=x, 16777216",
        "TERM=tmux-256color STY=x, 256",
        "TERM=screen-256color, 256",
        "TERM=screen.xterm-256color STY=x, 256",
        "TERM=xterm-256color STY=x, 256",
        "TERM=screen STY=x TMUX=x, 8",
        "TERM=eterm-color, 8",
        "TERM=vt220, 0"
    })
    void anInheritedClaimOfTrueColorIsNotBelieved(String variables, int colors) {
        Map<String, String> environment = new HashMap<>(Map.of("COLORTERM", "truecolor"));
        for (String pair : variables.split(" ", -1)) environment.put(pair.split("=", -1)[0], pair.split("=", -1)[1]);
        assertEquals(colors, Abilities.of(environment).colorCount());
    }

    @Test
    void aDamagedEntryCountsAsNone(@TempDir Path directory) throws IOException {
        Files.write(
                Files.createDirectory(directory.resolve("o")).resolve("odd"),
                new byte[] {0x1A, 1, 9, 0, 9, 0, 9, 0, 9, 0, 9, 0, 'o'});
        TerminalType type = TerminalType.of(Map.of("TERM", "odd", "TERMINFO", directory.toString()));
        assertEquals(TerminalType.Dialect.UNKNOWN, type.dialect());
    }

    private static boolean uses(String sent, String sequence) {
        return Pattern.compile("\033" + sequence).matcher(sent).find();
    }

    /** Checks that each frame shows, but for a corner that would scroll the screen, and returns all that was sent. */
    private static String paintRandomFrames(Abilities abilities) {
        StringBuilder sent = new StringBuilder();
        for (int seed = 0; seed < 60; seed++) {
            RandomFrames frames = new RandomFrames(seed, List.of("a", "b", "-", " ", " ", "漢"));
            TerminalEmulator terminal =
                    new TerminalEmulator(TerminalEmulator.Model.XTERM, frames.columns(), frames.rows(), unused -> {});
            if (!abilities.has(Abilities.LAST_COLUMN)) terminal.wrapAtOnce();
            FrameDiffer differ = new FrameDiffer(abilities);
            for (int step = 0; step < 16; step++) {
                FrameMatrix frame = frames.next();
                byte[] bytes = differ.update(frame);
                terminal.feed(bytes);
                sent.append(new String(bytes, StandardCharsets.UTF_8));
                for (int row = 0; row < frame.rows(); row++) {
                    String wanted = frame.rowText(row);
                    boolean spared = row == frame.rows() - 1
                            && !abilities.has(Abilities.LAST_COLUMN)
                            && frame.charAt(row, frame.columns() - 1) != ' ';
                    if (spared)
                        wanted = wanted.substring(0, wanted.length() - 1).stripTrailing();
                    assertEquals(wanted, terminal.screen().line(row), "seed " + seed + ", frame " + step);
                }
            }
        }
        return sent + blankTheMiddleOfARow(abilities);
    }

    private static String blankTheMiddleOfARow(Abilities abilities) {
        FrameMatrix full = new FrameMatrix(40, 2);
        full.fill(0, 0, 39, 'x', Style.PLAIN);
        FrameMatrix hollow = full.copy();
        hollow.fill(0, 5, 30, ' ', Style.PLAIN);
        hollow.fill(0, 30, 39, 'y', Style.PLAIN);
        FrameDiffer differ = new FrameDiffer(abilities);
        differ.update(full);
        return new String(differ.update(hollow), StandardCharsets.UTF_8);
    }
}
