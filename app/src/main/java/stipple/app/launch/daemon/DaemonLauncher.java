package stipple.app.launch.daemon;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import stipple.app.braille.printing.Complaints;

/** Starts a daemon in the background, in a session of its own so that it outlives this terminal. */
public final class DaemonLauncher {
    /** The system property that tells a new daemon to read its command line from standard input, where any bytes can pass. */
    public static final String HANDS_OVER = "stipple.arguments.piped";

    private static final long POLL_MILLIS = 20;
    private static final int POLLS_AFTER_EXIT = 25;
    private static final List<String> SETSID_PLACES = List.of("/usr/bin/setsid", "/bin/setsid");

    private final SocketDirectory directory;
    private final Class<?> main;
    private final Request commandLine;

    /** @param commandLine the directory to start in, and the arguments that make the program a daemon */
    public DaemonLauncher(SocketDirectory directory, Class<?> main, Request commandLine) {
        this.directory = directory;
        this.main = main;
        this.commandLine = commandLine;
    }

    /** Starts a daemon, and returns once it has done its start-up. */
    public void start() throws IOException, InterruptedException {
        try (Connection running = directory.connect()) {
            if (running != null) throw directory.alreadyRunning();
        }
        try (Connection connection = launch()) {
            connection.send(
                    Connection.Kind.REQUEST, new Request(commandLine.directory(), List.of(), Map.of()).encode());
            connection.receive();
        } catch (java.io.EOFException | java.net.SocketException ended) {
            throw failure();
        }
    }

    /** Connects to the daemon, which is started if there is none. */
    Connection connect() throws IOException, InterruptedException {
        Connection running = directory.connect();
        return running != null ? running : launch();
    }

    private Connection launch() throws IOException, InterruptedException {
        String lack = Complaints.missingModule("java.management", "starting a daemon in the background");
        if (lack != null) throw new DaemonRefusal(lack);
        Process daemon = new ProcessBuilder(command())
                .redirectOutput(directory.log().toFile())
                .redirectErrorStream(true)
                .start();
        try (OutputStream input = daemon.getOutputStream()) {
            input.write(commandLine.encode());
        } catch (IOException exited) {
            throw failure();
        }
        // If it exits, another that was started at the same moment may be about to listen.
        int pollsLeft = POLLS_AFTER_EXIT;
        while (pollsLeft > 0) {
            Connection connection = directory.connect();
            if (connection != null) return connection;
            TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
            if (!daemon.isAlive()) pollsLeft--;
        }
        throw failure();
    }

    private List<String> command() {
        List<String> command = new ArrayList<>();
        SETSID_PLACES.stream()
                .filter(place -> new File(place).canExecute())
                .limit(1)
                .forEach(command::add);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(
                List.of("-D" + HANDS_OVER + "=true", "-cp", System.getProperty("java.class.path"), main.getName()));
        return command;
    }

    private DaemonRefusal failure() throws IOException {
        String said = new String(Files.readAllBytes(directory.log()), StandardCharsets.UTF_8).strip();
        return new DaemonRefusal("the daemon exited while starting" + (said.isEmpty() ? "" : ": " + said));
    }
}
