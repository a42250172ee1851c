package stipple.app.launch.daemon;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.lisp.runtime.Host;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.tty.device.Negotiation;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.TerminalDevice;
import stipple.tty.device.Threads;

/** Sends a command line to the daemon, and lends it this terminal until the daemon is done. */
public final class AttachClient {
    private static final int BUFFER_SIZE = 16384;

    private final Host host;
    private final Connection connection;
    private final @Nullable TerminalDevice device;

    /** The daemon has the terminal, so that it is for this process to put it right if the daemon is lost. */
    private boolean lent;

    private AttachClient(Host host, Connection connection, @Nullable TerminalDevice device) {
        this.host = host;
        this.connection = connection;
        this.device = device;
    }

    /**
     * Returns the exit status.
     *
     * @param device the terminal to show the editor on, or null to leave the editor where it is
     */
    public static int run(Host host, DaemonLauncher launcher, List<String> arguments, @Nullable TerminalDevice device)
            throws IOException, InterruptedException {
        try (Connection connection = launcher.connect()) {
            Map<String, String> terminal = device == null ? Map.of() : Request.describeTerminal(host.environment());
            connection.send(Connection.Kind.REQUEST, new Request(host.directory(), arguments, terminal).encode());
            AttachClient client = new AttachClient(host, connection, device);
            try {
                if (device != null) client.lend(device);
                return client.serve();
            } finally {
                client.reclaim(true);
            }
        }
    }

    private void lend(TerminalDevice terminal) throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> reclaim(true), "terminal restore"));
        goRaw(terminal, Connection.Kind.RESIZED);
        Threads.startDaemon("terminal input", () -> forwardInput(terminal));
        ProcessSignals.handle(
                "WINCH", () -> untilLost(() -> connection.send(Connection.Kind.RESIZED, terminal.size())));
        ProcessSignals.handle("TSTP", () -> untilLost(() -> suspend(true)));
    }

    private synchronized void goRaw(TerminalDevice terminal, Connection.Kind news) throws IOException {
        terminal.enterRawMode();
        lent = true;
        connection.send(news, terminal.size());
    }

    private void forwardInput(TerminalDevice terminal) {
        byte[] bytes = new byte[BUFFER_SIZE];
        untilLost(() -> {
            try (connection) {
                for (int count = terminal.input().read(bytes);
                        count >= 0;
                        count = terminal.input().read(bytes))
                    connection.send(Connection.Kind.INPUT, Arrays.copyOf(bytes, count));
            }
        });
    }

    private int serve() throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Connection.Message exit = awaitExit(printed);
        reclaim(exit == null);
        if (exit == null) throw new DaemonRefusal("the connection to the daemon was lost");
        printed.writeTo(host.out());
        host.out().flush();
        int status = exit.body().get();
        String complaint =
                TextDecoder.decode(exit.rest(), Coding.UTF_8_UNIX).text().toString();
        if (!complaint.isEmpty()) Complaints.writeLine(host.err(), "stipple: " + PrintingCommand.printable(complaint));
        return status;
    }

    /** Null if the connection ends first. */
    private Connection.@Nullable Message awaitExit(ByteArrayOutputStream printed) {
        try {
            while (true) {
                Connection.Message message = connection.receive();
                if (message.kind() == Connection.Kind.EXIT) return message;
                if (message.kind() == Connection.Kind.PRINT) printed.writeBytes(message.rest());
                else if (message.kind() == Connection.Kind.SUSPEND) suspend(false);
                else if (device != null) device.output().write(message.rest());
            }
        } catch (IOException lost) {
            return null;
        }
    }

    private void suspend(boolean undoModes) throws IOException {
        if (device == null) return;
        reclaim(undoModes);
        ProcessSignals.stopJob();
        goRaw(device, Connection.Kind.RESUMED);
    }

    /** @param undoModes whether the daemon has not itself given the screen back */
    private synchronized void reclaim(boolean undoModes) {
        TerminalDevice terminal = device;
        if (terminal == null || !lent) return;
        lent = false;
        byte[] exit = Negotiation.exitSequence(host.environment()).getBytes(StandardCharsets.UTF_8);
        if (undoModes) untilLost(() -> terminal.output().write(exit));
        terminal.restore();
    }

    private interface Transfer {
        void run() throws IOException;
    }

    /** A side thread just stops when the terminal or the daemon is lost. The main thread sees it too, and reports it. */
    private static void untilLost(Transfer transfer) {
        try {
            transfer.run();
        } catch (IOException lost) {
            return;
        }
    }
}
