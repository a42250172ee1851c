package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.launch.cli.Main;
import stipple.core.lisp.runtime.Host;
import stipple.tty.device.ScreenSize;

/** A daemon in this JVM, spoken to as the first release's client speaks, and by the launcher script. */
@Timeout(60)
class ClientsTest {
    @TempDir
    Path home;

    private final FutureTask<Integer> daemon = new FutureTask<>(() -> {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Main.run(
                new String[] {"-Q", "--fg-daemon"},
                new Host(InputStream.nullInputStream(), nowhere, nowhere, environment(), home.toString(), true));
    });

    @BeforeEach
    void start() {
        new Thread(null, daemon, "daemon", 64 << 20).start();
    }

    @AfterEach
    void stop() throws Exception {
        eval("(kill-emacs)");
        assertEquals(0, daemon.get());
        assertFalse(Files.exists(home.resolve("stipple/lines")));
    }

    @Test
    void aLostTerminalIsKeptWhileOthersComeAndGo() throws Exception {
        try (Connection lost = attach(80, "a.txt")) {
            type(lost, "\030" + "3\033xhalf");
            await("(minibuffer-prompt)", "\"M-x \"");
        }
        await("(terminal-name)", "\"initial_terminal\"");
        try (Connection commit = attach(100, "message")) {
            await("(list (buffer-name) (frame-width) (length (terminal-list)))", "(\"message\" 100 2)");
            type(commit, "\033xserver-edit-abort\r");
            assertEquals("\1the edit was aborted", awaitMessage(commit, Connection.Kind.EXIT));
        }
        try (Connection back = attach(120);
                Connection beside = attach(90)) {
            await(
                    "(sort (mapcar (lambda (f) (+ (frame-width f) (length (window-list f)))) (frame-list)) '<)",
                    "(92 122)");
            type(beside, "\030" + "50");
            assertEquals("\0", awaitMessage(beside, Connection.Kind.EXIT));
            type(back, "\030#");
            assertEquals("\0", awaitMessage(back, Connection.Kind.EXIT));
        }
    }

    @Test
    void theScriptIsServedWithoutJava() throws Exception {
        await("1", "1");
        for (String file : List.of("one", "two", "three")) {
            ProcessBuilder script = new ProcessBuilder(
                            "/bin/sh",
                            Path.of(System.getProperty("basedir", "."), "src/dist/bin/stipple")
                                    .toAbsolutePath()
                                    .toString(),
                            "--attach",
                            "--no-wait",
                            file)
                    .directory(home.toFile());
            script.environment().clear();
            script.environment().putAll(environment());
            script.environment().put("PATH", home.toString());
            assertEquals(0, script.start().waitFor());
            await("(buffer-name)", "\"" + file + "\"");
        }
    }

    private Map<String, String> environment() {
        return Map.of("HOME", home.toString(), "XDG_RUNTIME_DIR", home.toString());
    }

    private Connection send(Map<String, String> terminal, String... arguments) throws Exception {
        Connection connection;
        while ((connection = SocketDirectory.open(environment()).connect()) == null) Thread.sleep(10);
        connection.send(Connection.Kind.REQUEST, new Request(home.toString(), List.of(arguments), terminal).encode());
        return connection;
    }

    private Connection attach(int columns, String... files) throws Exception {
        Connection connection = send(Request.describeTerminal(Map.of("TERM", "vt100")), files);
        connection.send(Connection.Kind.RESIZED, new ScreenSize(columns, 24, 0, 0));
        awaitMessage(connection, Connection.Kind.SCREEN);
        return connection;
    }

    private static void type(Connection connection, String keys) throws IOException {
        connection.send(Connection.Kind.INPUT, keys.getBytes(StandardCharsets.UTF_8));
    }

    private String eval(String form) throws Exception {
        try (Connection connection = send(Map.of(), "--eval", form)) {
            return new String(connection.receive().rest(), StandardCharsets.UTF_8).strip();
        }
    }

    private void await(String form, String value) throws Exception {
        for (int tries = 0; tries < 1000 && !eval(form).equals(value); tries++) Thread.sleep(10);
        assertEquals(value, eval(form));
    }

    private static String awaitMessage(Connection connection, Connection.Kind kind) throws IOException {
        Connection.Message message;
        do message = connection.receive();
        while (message.kind() != kind);
        return new String(message.rest(), StandardCharsets.UTF_8);
    }
}
