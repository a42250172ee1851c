package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.TerminalEmulator;

/** The daemon and its clients, as processes. */
class DaemonIT extends RunningDaemon {
    @Test
    void evalPrintsTheValueOrTheError() throws Exception {
        assertEquals(new PtyRun.Outcome(0, "(yes t \"é\")\n", ""), eval("(list started (daemonp) \"é\")"));
        assertEquals(new PtyRun.Outcome(1, "", "stipple: Wrong type argument: listp, 1\n"), eval("(car 1)"));
        assertTrue(PtyRun.in(home).withoutTerminal("--daemon").err().contains("already running"));
        assertEquals(0, eval("(kill-emacs)").status());
        assertFalse(Files.exists(home.resolve("stipple/server")));
    }

    @Test
    void afterADroppedLinkBuffersWindowsAndUndoAreAsTheyWere() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach", "a.txt")) {
            first.await("C-x #")
                    .keys("kept C-x 2 RET undone")
                    .awaitLine(2, "undone")
                    .hangUp();
            first.awaitExit();
        }
        try (PtyRun second = PtyRun.in(home)
                .size(100, 30)
                .model(TerminalEmulator.Model.PUTTY)
                .edit("--attach")) {
            second.awaitLine(2, "undone")
                    .await("two windows", () -> second.screen().split("kept", -1).length == 3);
            second.keys("C-_").awaitGone("undone").click(2, 1).awaitCursor(2, 1);
            second.resize(60, 20)
                    .await("the new size", () -> second.line(18).contains("a.txt"))
                    .keys("C-x 5 0");
            assertEquals(0, second.awaitExit());
            assertTrue(second.isRestored());
        }
    }

    @Test
    void anEndlessCommandOnADeadLinkDoesNotShutOutTheNextTerminal() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach", "a.txt")) {
            first.await("C-x #")
                    .text("kept\033:(progn (message \"%s\" (* 111 111)) (redisplay t) (while t))\r")
                    .await("12321");
            try (PtyRun second = PtyRun.in(home).edit("--attach")) {
                second.awaitLine(1, "kept");
            }
        }
    }

    @Test
    void interruptingAClientStopsItsEndlessForm() throws Exception {
        for (String endless : List.of("(while t)", "(read-string \"Nobody answers: \")")) {
            Files.deleteIfExists(home.resolve("begun"));
            try (PtyRun client = PtyRun.in(home)
                    .edit(
                            "--attach",
                            "--eval",
                            "(progn (write-region \"\" nil \"" + home.resolve("begun") + "\") " + endless + ")")) {
                client.await("the form's start", () -> Files.exists(home.resolve("begun")))
                        .keys("C-c")
                        .awaitExit();
            }
            assertEquals("3\n", eval("(+ 1 2)").out());
        }
    }

    @Test
    void aNameThatIsNotUtf8ReachesTheDaemon() throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("n=$(printf 'caf\\351'); expr 111 \\* 111 > $n; \"$EDITOR\" --attach $n\r")
                    .await("C-x #")
                    .awaitLine(1, "12321");
        }
    }

    @Test
    void itServesAsTheEditorOfAShellAndSuspendsThere() throws Exception {
        Files.createDirectory(home.resolve("sub"));
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("cd sub; \"$EDITOR\" --attach note\r")
                    .await("C-x #")
                    .keys("done C-z")
                    .await("Stopped");
            assertTrue(shell.isRestored());
            shell.text("fg; echo status $?\r")
                    .awaitLine(1, "done")
                    .keys("C-x #")
                    .await("Save file")
                    .keys("y")
                    .await("status 0");
            assertTrue(shell.isRestored());
        }
        assertEquals("done", Files.readString(home.resolve("sub/note")).strip());
        assertEquals("nil\n", eval("(get-buffer \"note\")").out());
    }

    @Test
    void aSecondTerminalIsNotHeldByAnOpenPrompt() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach")) {
            first.await("*scratch*").keys("M-x half").await("M-x half");
            try (PtyRun second = PtyRun.in(home).edit("--attach", "--draw", "art.txt")) {
                first.awaitGone("M-x half").await("*scratch*");
                second.await("C-x #")
                        .await("pixel reports", () -> second.terminal().modes().contains(1016));
                second.drag(3, 3, 9, 3).await("a line", () -> second.line(3).matches(".*[\u2801-\u28FF]{7}"));
                second.keys("M-x server-edit-abort RET");
                assertEquals(1, second.awaitExit());
            }
        }
    }

    @Test
    void aKilledDaemonLeavesTheTerminalUsableAndItsSocketIsCleared() throws Exception {
        try (PtyRun client = PtyRun.in(home).model(TerminalEmulator.Model.PUTTY).edit("--attach")) {
            client.await("*scratch*");
            killDaemon();
            assertEquals(1, client.await("connection to the daemon was lost").awaitExit());
            assertTrue(client.isRestored());
        }
        assertTrue(Files.exists(home.resolve("stipple/server")));

        assertEquals("nil\n", eval("(boundp 'started)").out());
    }
}
