package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One daemon, reached from panes of real tmux and through OpenSSH, with links that die or stall. */
@Tag("real")
@Timeout(120)
class RealLinksIT {
    private static final String DRAWN = ".*[\u2801-\u28FF]{7}.*";

    /** No JVM could start with this, so the script must be the client. */
    private static final String NO_JVM = "-Xmx1k";

    @TempDir
    Path home;

    @BeforeEach
    void startDaemon() throws Exception {
        assertEquals(0, PtyRun.in(home).withoutTerminal("--daemon").status());
    }

    @AfterEach
    void killDaemon() throws IOException {
        long id = Long.parseLong(Files.readString(home.resolve("stipple/lock")).strip());
        ProcessHandle.of(id).ifPresent(ProcessHandle::destroyForcibly);
    }

    @Test
    void gitCommitsInOnePaneWhileAnotherEdits() throws Exception {
        try {
            tmux("new-session", "-d", "-x", "160", "-y", "30", "exec '" + PtyRun.LAUNCHER + "' --attach notes");
            awaitPane("%0", "C-x #");
            tmux("send-keys", "-t", "%0", "first");
            tmux(
                    "split-window",
                    "-h",
                    "git init -q; git -c user.name=a -c user.email=a@b commit -q --allow-empty; git log --format=done:%s; cat");
            awaitPane("%1", "COMMIT_EDITMSG");
            tmux("send-keys", "-t", "%1", "subject");
            tmux("send-keys", "-t", "%0", "-", "second", "M-:", "(frame-width)", "Enter");
            awaitPane("%0", "\n80");
            tmux("send-keys", "-t", "%1", "C-x", "C-s", "C-x", "#");
            awaitPane("%1", "done:subject");
            tmux("send-keys", "-t", "%0", "-", "third");
            awaitPane("%0", "first-second-third");
        } finally {
            tmux("kill-server");
        }
    }

    private String tmux(String... arguments) throws Exception {
        List<String> line = new java.util.ArrayList<>(
                List.of("tmux", "-u", "-S", home.resolve("tmux").toString(), "-f", "/dev/null"));
        line.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(home.toFile()).redirectErrorStream(true);
        builder.environment()
                .putAll(java.util.Map.of(
                        "HOME",
                        home.toString(),
                        "XDG_RUNTIME_DIR",
                        home.toString(),
                        "SHELL",
                        "/bin/sh",
                        "GIT_EDITOR",
                        "'" + PtyRun.LAUNCHER + "' --attach",
                        "STIPPLE_JAVA_OPTIONS",
                        NO_JVM));
        Process run = builder.start();
        String printed = new String(run.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
        assertEquals(0, run.waitFor(), printed);
        return printed;
    }

    private void awaitPane(String pane, String text) throws Exception {
        for (int tries = 0; ; tries++) {
            String screen = tmux("capture-pane", "-p", "-t", pane);
            if (screen.contains(text)) return;
            assertTrue(tries < 600, "Waited in vain for " + text + " on this screen:\n" + screen);
            Thread.sleep(50);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    void aLinkLostInMidPrompt(String signal) throws Exception {
        try (LoopbackSshServer server = new LoopbackSshServer(home);
                PtyRun local = PtyRun.in(home).edit("--attach", "other").await("C-x #");
                PtyRun remote = ssh(server, "a.txt").await("C-x #")) {
            remote.keys("kept C-x 3 M-x half").await("M-x half");
            cut(remote, signal);
            if (signal.equals("KILL")) local.await("the auto-save", () -> Files.exists(home.resolve("#a.txt#")));
            try (PtyRun back = ssh(server, "")) {
                back.await("two windows", () -> back.line(1).matches("kept.*kept"))
                        .keys("!")
                        .await("kept!");
                local.keys("free").awaitLine(1, "free");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    void aLinkLostInMidDrag(String signal) throws Exception {
        try (LoopbackSshServer server = new LoopbackSshServer(home);
                PtyRun local = PtyRun.in(home).edit("--attach", "other").await("C-x #");
                PtyRun remote = ssh(server, "--draw art.txt").await("C-x #")) {
            remote.await("pixel reports", () -> remote.terminal().modes().contains(1016));
            remote.mouse(0, 3, 3, false)
                    .mouse(32, 9, 3, false)
                    .await("a line", () -> remote.line(3).matches(DRAWN));
            cut(remote, signal);
            local.keys("free").awaitLine(1, "free").keys("C-x b art.txt RET");
            local.await("the line so far", () -> local.line(3).matches(DRAWN));
            try (PtyRun back = ssh(server, "")) {
                back.await("art.txt")
                        .await("pixel reports", () -> back.terminal().modes().contains(1016));
                back.drag(3, 6, 9, 6).await("another line", () -> back.line(6).matches(DRAWN));
                assertTrue(back.line(3).matches(DRAWN));
                assertEquals("", back.line(5).replace('\u2800', ' ').strip());
            }
        }
    }

    private PtyRun ssh(LoopbackSshServer server, String arguments) throws IOException {
        return PtyRun.in(home)
                .run(server.command("cd '" + home + "' && HOME=$PWD XDG_RUNTIME_DIR=$PWD STIPPLE_JAVA_OPTIONS=" + NO_JVM
                        + " exec '" + PtyRun.LAUNCHER + "' --attach " + arguments));
    }

    /** The server learns of an ssh that is killed, and not of one that is stopped. */
    private static void cut(PtyRun ssh, String signal) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -" + signal + " " + ssh.process().pid())
                        .start()
                        .waitFor());
    }
}
