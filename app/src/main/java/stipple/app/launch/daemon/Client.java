package stipple.app.launch.daemon;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.core.buffer.Buffer;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.tty.device.ScreenSize;
import stipple.tty.device.Threads;

/** One client, on the daemon's side: its request, its terminal if it is shown on one, and the buffers that it waits for. */
final class Client {
    final Request request;

    /** The buffers that are not done yet. Only the editor's thread uses it. */
    final List<Buffer> awaited = new ArrayList<>();

    private final Connection connection;
    private final @Nullable ScreenSize size;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private @Nullable ClientTerminal terminal;
    private volatile boolean gone;

    /** Whether the editor is carrying out the request. */
    volatile boolean running;

    private Client(Connection connection, Request request, @Nullable ScreenSize size) {
        this.connection = connection;
        this.request = request;
        this.size = size;
    }

    /** Reads the client's opening messages. */
    static Client greet(Connection connection) throws IOException {
        try {
            Request request = Request.decode(connection.receive().rest());
            return new Client(
                    connection,
                    request,
                    request.terminal().isEmpty() ? null : connection.receive().size());
        } catch (DaemonRefusal refusal) {
            sendExit(connection, 1, Objects.toString(refusal.getMessage()));
            throw refusal;
        }
    }

    /** Takes the client's terminal over. Null if it offers none. */
    @Nullable
    ClientTerminal openTerminal(EventQueue queue) {
        if (size != null) terminal = ClientTerminal.open(queue, request, size, connection, () -> gone = true);
        return terminal;
    }

    void detachFrom(TerminalConnections connections) {
        if (terminal != null) connections.detach(terminal);
    }

    boolean offersTerminal() {
        return size != null;
    }

    /** Returns when the connection ends. It is for a client with no terminal, which has nothing more to say. */
    void awaitDeparture() {
        try {
            while (true) connection.receive();
        } catch (IOException departed) {
            gone = true;
        }
    }

    boolean isGone() {
        return gone;
    }

    /** The client prints the line when it exits. */
    void printLine(String line) {
        printed.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Lets the client exit. Its link may be dead without anyone knowing, so this is done on the thread returned; if none can be started, it is done now. */
    @Nullable
    Thread dismiss(int status, String complaint) {
        Runnable farewell = () -> {
            try (connection) {
                if (terminal != null) terminal.close();
                if (printed.size() > 0) connection.send(Connection.Kind.PRINT, printed.toByteArray());
                sendExit(connection, status, complaint);
            } catch (IOException lost) {
                gone = true;
            }
        };
        Thread thread = Threads.tryStartDaemon("client dismissal", farewell);
        if (thread == null) farewell.run();
        return thread;
    }

    private static void sendExit(Connection connection, int status, String complaint) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write(status);
        body.writeBytes(Complaints.bytesOf(complaint));
        connection.send(Connection.Kind.EXIT, body.toByteArray());
    }
}
