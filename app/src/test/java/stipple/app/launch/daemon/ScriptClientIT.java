package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.terminal.PtyRun;

/** The launcher script as the daemon's client. */
class ScriptClientIT extends RunningDaemon {
    @Test
    void manyAtOnceNeedNoJvm() throws Exception {
        List<PtyRun> clients = new ArrayList<>();
        try {
            for (int i = 0; i < 5; i++) {
                String free = "stipple/lines/" + (i + 1) + ".ask";
                PtyRun client = PtyRun.in(home).edit("--attach", "file" + i);
                clients.add(client);
                client.await("C-x #").await("another line", () -> Files.exists(home.resolve(free)));
                assertFalse(isJava(client.process().toHandle()));
            }
        } finally {
            for (PtyRun client : clients) client.close();
        }
    }

    @Test
    void argumentsArriveExactly() throws Exception {
        String name = " a\\n'b\"\n%s $x * é";
        try (PtyRun client = PtyRun.in(home).edit("--attach", "--", name).await("C-x #")) {
            assertEquals(0, client.keys("x C-x C-s C-x #").awaitExit());
        }
        assertTrue(Files.exists(home.resolve(name)));
    }

    @Tag("real")
    @ParameterizedTest
    @ValueSource(strings = {"sh", "bash", "bash --posix", "busybox sh"})
    void everyShellResizesSuspendsAndLeavesTheNextKeyAlone(String interpreter) throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text(interpreter + " \"$EDITOR\" --attach note\r").await("C-x #");
            assertFalse(isJava(child(shell)));
            shell.resize(60, 20).await("the new size", () -> shell.line(18).contains("note"));
            shell.keys("kept C-z").await("Stopped");
            assertTrue(shell.isRestored());
            shell.text("bg; sleep 0.3; expr 111 \\* 111\r").await("12321");
            assertTrue(shell.isRestored());
            shell.text("fg; echo status $?\r").awaitLine(1, "kept");
            shell.keys("M-x server-edit-abort RET").await("status 1").await("stipple: the edit was aborted");
            shell.text("expr 222 \\* 222\r").await("49284");
            assertTrue(shell.isRestored());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM 143", "INT 130", "KILL 137"})
    void aClientThatIsKilledGivesTheTerminalBack(String signalAndStatus) throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("\"$EDITOR\" --attach note; echo status $?\r")
                    .await("C-x #")
                    .keys("kept")
                    .awaitLine(1, "kept");
            signal(signalAndStatus.split(" ", -1)[0], child(shell));
            shell.await("the settings", shell::isRestored);
            if (!signalAndStatus.startsWith("KILL"))
                shell.await("status " + signalAndStatus.split(" ", -1)[1]);
            shell.text("\"$EDITOR\" --attach\r").awaitLine(1, "kept");
        }
    }

    @Test
    void aClientThatIsStoppedFromOutsideComesBack() throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("\"$EDITOR\" --attach note\r")
                    .await("C-x #")
                    .keys("kept")
                    .awaitLine(1, "kept");
            signal("TSTP", child(shell));
            shell.await("Stopped").text("fg\r").awaitLine(1, "kept");
            signal("STOP", child(shell));
            shell.await("Stopped").await("the settings", () -> shell.text(" ").isRestored());
            shell.text("fg\r").awaitLine(1, "kept").keys("!").awaitLine(1, "kept!");
        }
    }

    @Test
    void aTerminalThatTheDaemonCannotOpenIsRelayed() throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("\"$EDITOR\" --attach note </dev/tty >/dev/tty; echo status $?\r")
                    .await("C-x #");
            assertTrue(isJava(child(shell)));
            shell.keys("C-x #").await("status 0");
            shell.text("TERM=dumb \"$EDITOR\" --attach\r").await("cannot move the cursor");
        }
    }

    @Test
    void aDirectoryThatOthersCanEnterIsRefused() throws Exception {
        Files.setPosixFilePermissions(home.resolve("stipple"), PosixFilePermissions.fromString("rwxr-xr-x"));
        try (PtyRun client = PtyRun.in(home).size(200, 24).edit("--attach", "note")) {
            assertEquals(1, client.await("its mode is not 700").awaitExit());
        }
    }

    @Test
    void theLinesOfADeadDaemonHoldNobodyUp() throws Exception {
        try (PtyRun first = PtyRun.in(home).edit("--attach", "note").await("C-x #")) {
            killDaemon();
            first.awaitExit();
        }
        try (PtyRun client = PtyRun.in(home).edit("--attach", "note").await("C-x #")) {
            assertEquals(0, client.keys("C-x #").awaitExit());
        }
    }

    private static ProcessHandle child(PtyRun shell) {
        return shell.process().children().findFirst().orElseThrow();
    }

    private static boolean isJava(ProcessHandle process) {
        return process.info().command().orElseThrow().endsWith("/java");
    }

    private static void signal(String name, ProcessHandle process) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor());
    }
}
