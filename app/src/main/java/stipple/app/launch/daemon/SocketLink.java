package stipple.app.launch.daemon;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.Terminal;
import stipple.tty.device.ScreenSize;

/** The way to a client with a JVM, which relays its terminal's bytes through the socket. */
final class SocketLink implements Link {
    private final EventQueue queue;
    private final Connection connection;
    private final Request request;
    private final @Nullable ScreenSize size;
    private @Nullable ClientTerminal terminal;

    private SocketLink(EventQueue queue, Connection connection, Request request, @Nullable ScreenSize size) {
        this.queue = queue;
        this.connection = connection;
        this.request = request;
        this.size = size;
    }

    /** Reads the client's opening messages. */
    static Client greet(EventQueue queue, Connection connection) throws IOException {
        try {
            Request request = Request.decode(connection.receive().rest());
            ScreenSize size =
                    request.terminal().isEmpty() ? null : connection.receive().size();
            return new Client(request, new SocketLink(queue, connection, request, size));
        } catch (DaemonRefusal refusal) {
            sendExit(connection, 1, Objects.toString(refusal.getMessage()));
            throw refusal;
        }
    }

    @Override
    public boolean offersTerminal() {
        return size != null;
    }

    @Override
    public Terminal openTerminal() {
        terminal = ClientTerminal.open(queue, request, Objects.requireNonNull(size), connection);
        return terminal;
    }

    @Override
    public void awaitDeparture() {
        try {
            while (size == null) connection.receive();
        } catch (IOException departed) {
            return;
        }
    }

    @Override
    public void finish(int status, byte[] printed, String complaint) throws IOException {
        try (connection) {
            if (terminal != null) terminal.close();
            if (printed.length > 0) connection.send(Connection.Kind.PRINT, printed);
            sendExit(connection, status, complaint);
        }
    }

    private static void sendExit(Connection connection, int status, String complaint) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write(status);
        body.writeBytes(Complaints.bytesOf(complaint));
        connection.send(Connection.Kind.EXIT, body.toByteArray());
    }
}
