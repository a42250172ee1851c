package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.terminal.PtyRun;

/** Several clients of one daemon at once. The script serves --attach, and the client in Java its abbreviation. */
class ManyTerminalsIT extends RunningDaemon {
    @ParameterizedTest
    @ValueSource(strings = {"--attach", "--attac"})
    void eachHasItsOwnFrameSizeColoursAndMouseOverSharedBuffers(String attach) throws Exception {
        try (PtyRun first = PtyRun.in(home).edit(attach, "a.txt")) {
            first.await("C-x #").keys("shared RET text").awaitLine(2, "text");
            try (PtyRun second =
                    PtyRun.in(home).size(100, 30).variable("TERM", "xterm").edit(attach)) {
                second.awaitLine(2, "text").click(2, 1).keys("X");
                first.awaitLine(1, "shXared").keys("Y");
                second.awaitLine(2, "textY");
                String facts = "\033:(list (frame-width) (display-color-cells))\r";
                first.text(facts).await("(80 256)");
                second.text(facts).await("(100 16)").keys("C-x 5 0");
                assertEquals(0, second.awaitExit());
                assertTrue(second.isRestored());
            }
            first.keys("Z").awaitLine(2, "textYZ");
            assertEquals("1\n", eval("(length (terminal-list))").out());
        }
    }

    @Test
    void eachEditEndsByItself() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach", "one", "two").await("C-x #");
                PtyRun second = PtyRun.in(home).edit("--attach", "three").await("C-x #");
                PtyRun third = PtyRun.in(home).edit("--attach", "four").await("C-x #")) {
            assertEquals(1, third.keys("M-x server-edit-abort RET").awaitExit());
            first.keys("2 C-x #").await("Save file").keys("y").await("Wrote").keys("1 C-x C-s C-x #");
            assertEquals(0, first.awaitExit());
            assertEquals(0, second.keys("3 C-x C-s C-x #").awaitExit());
        }
        for (String file : java.util.List.of("1one", "2two", "3three"))
            assertEquals(
                    file.substring(0, 1),
                    Files.readString(home.resolve(file.substring(1))).strip());
    }

    @Test
    void anEditAskedForByAShellInsideReturnsToThatShell() throws Exception {
        try (PtyRun client = PtyRun.in(home).edit("--attach", "outer").await("C-x #")) {
            client.keys("M-x shell RET")
                    .await("*shell*")
                    .text("'" + PtyRun.LAUNCHER + "' --attach inner; expr 111 \\* 111\r");
            client.await("C-x #").keys("C-x #").await("12321");
        }
    }

    @Test
    void aLostTerminalsWindowsWaitThroughOtherEdits() throws Exception {
        try (PtyRun other = PtyRun.in(home).edit("--attach", "other").await("C-x #")) {
            try (PtyRun lost = PtyRun.in(home).edit("--attach", "a.txt").await("C-x #")) {
                lost.keys("kept C-x 3 M-x half").await("M-x half").hangUp();
                lost.awaitExit();
            }
            other.keys("free").awaitLine(1, "free");
            try (PtyRun commit = PtyRun.in(home).edit("--attach", "message").await("C-x #")) {
                assertEquals(0, commit.keys("C-x #").awaitExit());
            }
            try (PtyRun back = PtyRun.in(home).edit("--attach")) {
                back.await("two windows", () -> back.line(1).matches("kept.*kept"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--attach", "--attac"})
    void aStalledLinkInMidPromptGivesWay(String attach) throws Exception {
        try (PtyRun live = PtyRun.in(home).edit(attach, "live").await("C-x #");
                PtyRun stalled = PtyRun.in(home).edit(attach, "stalled").await("C-x #")) {
            // Nothing reads or answers a terminal that the test does not wait on.
            stalled.keys("M-x half").await("M-x half");
            live.keys("typed").await("Another terminal is in use").awaitLine(1, "typed");
            eval("(dotimes (i 400) (erase-buffer) (dotimes (j 900) (insert (+ ?a (random 26)))) (redisplay t))");
            assertEquals(0, live.keys("C-x 5 0").awaitExit());
        }
    }

    @Test
    void aSearchEndsWhenAnotherTerminalIsUsed() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach", "one").await("C-x #");
                PtyRun second = PtyRun.in(home).edit("--attach", "two").await("C-x #")) {
            first.keys("needle C-a C-s nee").await("I-search: nee");
            second.keys("text C-a C-s ex").await("I-search: ex");
            first.keys("!").awaitLine(1, "nee!dle");
            second.keys("!").awaitLine(1, "tex!t");
        }
    }

    @Test
    void noWaitShowsAPlaceAndReturns() throws Exception {
        Files.writeString(home.resolve("a.c"), "one\ntwo three\n");
        assertEquals(
                new PtyRun.Outcome(0, "", ""), PtyRun.in(home).withoutTerminal("--attach", "--no-wait", "a.c:2:5:"));
        try (PtyRun shown = PtyRun.in(home).edit("--attach")) {
            shown.awaitLine(2, "two three").awaitCursor(4, 2);
            try (PtyRun caller = PtyRun.in(home).edit("--attach", "--no-wait", "a.c:1")) {
                assertEquals(0, caller.awaitExit());
                assertEquals("", caller.received());
            }
            shown.awaitCursor(0, 1);
        }
        assertEquals(
                new PtyRun.Outcome(1, "", "stipple: --no-wait needs a file to show\n"),
                PtyRun.in(home).withoutTerminal("--attach", "--no-wait"));
        assertEquals(
                new PtyRun.Outcome(1, "", "stipple: --no-wait needs --attach\n"),
                PtyRun.in(home).withoutTerminal("--no-wait", "a.c"));
    }
}
