package stipple.tty.escape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse.Action;
import stipple.core.text.CharWidth;

/** In the tables, a tilde is ESC and a slash is a new line. */
class EmulationTest {
    private static EmulatedProgram after(String output) {
        return new EmulatedProgram(6, 3).write(output.replace('~', '\033').replace("/", "\r\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            abcdef => abcdef|
            abcdefg => abcdef/g|
            ~[?7labcdefgh => abcde|h
            a/b/c/d => a/^b/c/d|
            a/b/c/d~[3J => b/c/d|
            abcde日 => abcde/日|
            日本~[2Gx => ' x|本'
            日本~[3Gx => 日x|
            日本語~[1G~[@ => '| 日本'
            日本語~[1G~[P => '| 本語'
            e\u0301x\u202ey => e\u0301xy|
            abc~[2G~[4hX => aX|bc
            abcd~[2G~[2X => 'a|  d'
            a~[3b => aaaa|
            ~(0lqk~(Bq => ┌─┐q|
            a/b/c~[2;3r~[3Hx/y => a/x/y|
            a/b/c~[H~Mx => x|/a/b
            a/b/c~[2H~[M => a/|c
            a/b~[S => a/^b/ |
            a/b~[T => /a|/b
            ~[2;3r~[?6h~[9;2Hx => // x|
            ab~[?1049h~[Hfull/1/2/3~[?1049lc => abc|
            ab~[?47hx~[?47l~[?47h => '  x|'
            ~[3G~H~[G~[Ix~[2Zy => y| x
            ab~7/c~8d => abd|/c
            a/b~cx => x|
            ~(0q~7~(B~8q => ──|
            a~]52;c;eA==~\\b~Ptmux;x~\\c => abc|
            """)
    void drawsAsXtermDoes(String output, String expected) {
        assertEquals(expected, after(output).marked());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            abcdefgh => 10 => 3 => abcdefgh|
            abcdefgh => 3 => 2 => abc/^def/gh|
            ab日本/x => 3 => 4 => ab/日/本/x|
            a/b/c => 6 => 1 => a/b/^c|
            abc => 3 => 3 => abc|
            ~[?1049habcdef/x => 4 => 2 => abcd/x|
            """)
    void resizingKeepsTheTextAndTheCursor(String output, int columns, int rows, String expected) {
        EmulatedProgram program = after(output);
        program.screen.resize(columns, rows);
        assertEquals(expected, program.marked());
    }

    @Test
    void theMainScreenIsResizedBehindTheAlternateOne() {
        EmulatedProgram program = after("abcdefgh~[?1049h");
        program.screen.resize(10, 3);
        assertEquals("abcdefghi|", program.write("\033[?1049li").marked());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            /ab~[6n~[?6n~[5n => ~[2;3R~[?2;3R~[0n
            ~[c~[>c~[18t => ~[?62;22c~[>1;277;0c~[8;3;6t
            ~[?2004h~[?2004$p~[4$p => ~[?2004;1$y~[4;2$y
            ~]2;rm -rf~\\~[21t~[20t~P$qrm -rf~\\~P+q726d~\\~]52;c;?~\\~]4;7;?~\\~[?31337$p => ''
            """)
    void repliesHoldNoTextOfTheProgram(String output, String expected) {
        assertEquals(expected, after(output).replies.toString().replace('\033', '~'));
    }

    @Test
    void inputFollowsTheModes() {
        ChildInput plain = new ChildInput(after("").screen);
        ChildInput special = new ChildInput(after("~[?1;1002;1006;2004h~=").screen);
        ChildInput old = new ChildInput(after("~[?1000h").screen);
        assertEquals(
                "\033[A\033OP\033[1;5C\033[6;2~\033[Z5\033\b",
                plain.key("up", 0)
                        + plain.key("f1", 0)
                        + plain.key("right", InputEvent.CONTROL)
                        + plain.key("next", InputEvent.SHIFT)
                        + plain.key("backtab", 0)
                        + plain.key("kp-5", 0)
                        + plain.key("backspace", InputEvent.META | InputEvent.CONTROL));
        assertEquals("\033OA\033Ou", special.key("up", 0) + special.key("kp-5", 0));
        assertNull(plain.key("menu", 0));
        assertEquals("a\rb", plain.paste("a\nb"));
        assertEquals("\033[200~a[201~\r\033[201~", special.paste("a\033[201~\3\r\n"));
        assertEquals("", plain.mouse(Action.PRESS, 1, 0, 1, 1) + old.mouse(Action.MOVE, 1, 0, 1, 1));
        assertEquals("\033[M#\"!", old.mouse(Action.RELEASE, 1, 0, 1, 0));
        assertEquals(
                "\033[<50;6;1M\033[<65;1;2M",
                special.mouse(Action.MOVE, 3, InputEvent.CONTROL, 99, -4) + special.mouse(Action.WHEEL, 5, 0, 0, 1));
    }

    /**
     * Each screen is what libvterm shows after that many bytes of the program's output. It does not clear the screen at a
     * change of width, so it was given a clearing there.
     */
    @ParameterizedTest
    @ValueSource(strings = {"vttest-cursor", "vttest-screen", "vttest-insert", "vim", "less", "top", "tmux"})
    void agreesWithLibvtermOnRecordedOutput(String name) throws IOException {
        byte[] output = resource(name + ".out");
        EmulatedProgram program = new EmulatedProgram(80, 24);
        int done = 0;
        for (String screen : new String(resource(name + ".screens"), StandardCharsets.UTF_8)
                .substring(3)
                .split("\n@@ ", -1)) {
            String[] parts = screen.split("\n", 2);
            int end = Integer.parseInt(parts[0]);
            program.write(new String(output, done, end - done, StandardCharsets.UTF_8));
            assertEquals(
                    parts[1].stripTrailing(),
                    program.text().replaceAll("(?m) +$", "").stripTrailing(),
                    name + " at " + end);
            done = end;
        }
        assertTrue(done > 0);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream stream = EmulationTest.class.getResourceAsStream("/screens/" + name)) {
            return stream.readAllBytes();
        }
    }

    @Test
    void anyOutputLeavesASoundScreen() {
        String[] pieces = {
            "\033[", "\033[", "\033[?", "\033", "\033]", "\033P", "\033\\", "\7", ";", "1", "2", "3", "4", "6", "7",
            "47", "1049", "65535", "日", "😀", "\u0301", "\u009b", "\r", "\n", "\b", "\t", "\16", "$", "#8", "(0",
            "\ud800"
        };
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            EmulatedProgram program = new EmulatedProgram(random.nextInt(12), random.nextInt(6));
            for (int step = 0; step < 40; step++) {
                for (int i = 0; i < 25; i++)
                    program.write(
                            random.nextInt(3) == 0
                                    ? Character.toString('@' + random.nextInt(63))
                                    : pieces[random.nextInt(pieces.length)]);
                if (random.nextInt(4) == 0) program.screen.resize(random.nextInt(12), random.nextInt(6));
                String[] rows = program.text().split("\n", -1);
                assertTrue(rows.length <= program.screen.rows(), "rows with seed " + seed);
                for (String row : rows)
                    assertTrue(
                            CharWidth.of(row) <= program.screen.columns()
                                    && row.chars().noneMatch(Character::isISOControl),
                            row + " with seed " + seed);
            }
            assertTrue(
                    program.replies.toString().matches("(\033\\[[?>]?[0-9;]+\\$?[cnRty])*"),
                    "replies with seed " + seed);
        }
    }
}
