package stipple.app.launch.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.loop.EventQueue;
import stipple.tty.device.ScreenSize;
import stipple.tty.device.StreamTerminal;

/** A client's terminal, as the daemon reaches it through the socket. */
final class ClientTerminal extends StreamTerminal {
    private final Connection connection;

    private ClientTerminal(EventQueue queue, Request request, ScreenSize size, Connection connection, Keys keys) {
        super(queue, request.terminal(), size, keys, new Screen(connection));
        this.connection = connection;
        neverBlock();
    }

    static ClientTerminal open(EventQueue queue, Request request, ScreenSize size, Connection connection) {
        Keys keys = new Keys(connection);
        ClientTerminal terminal = new ClientTerminal(queue, request, size, connection, keys);
        keys.terminal = terminal;
        terminal.start();
        return terminal;
    }

    /** Only the client stops. The daemon goes on, and takes the screen again when the client says so. */
    @Override
    public void suspend() {
        aside(this::stopClient);
    }

    @Override
    public boolean isClients() {
        return true;
    }

    private void stopClient() {
        releaseScreen();
        try {
            connection.send(Connection.Kind.SUSPEND, new byte[0]);
        } catch (IOException lost) {
            hangUp();
        }
    }

    @Override
    public void close() {
        stop();
    }

    private void notice(Connection.Message message) {
        if (message.kind() == Connection.Kind.RESUMED) {
            takeScreen();
            resumed();
        }
        if (message.kind() == Connection.Kind.RESUMED || message.kind() == Connection.Kind.RESIZED)
            resized(message.size());
    }

    private static final class Keys extends InputStream {
        private final Connection connection;

        private @Nullable ClientTerminal terminal;
        private ByteBuffer unread = ByteBuffer.allocate(0);

        Keys(Connection connection) {
            this.connection = connection;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int from, int most) {
            try {
                while (!unread.hasRemaining()) {
                    Connection.Message message = connection.receive();
                    if (message.kind() == Connection.Kind.INPUT) unread = message.body();
                    else if (terminal != null) terminal.notice(message);
                }
            } catch (IOException ended) {

                return -1;
            }
            int count = Math.min(most, unread.remaining());
            unread.get(bytes, from, count);
            return count;
        }
    }

    private static final class Screen extends OutputStream {
        private final Connection connection;

        Screen(Connection connection) {
            this.connection = connection;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            connection.send(Connection.Kind.SCREEN, Arrays.copyOfRange(bytes, from, from + count));
        }
    }
}
