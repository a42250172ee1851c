package stipple.app.launch.daemon;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import stipple.tty.device.ScreenSize;

/** Messages between a client and the daemon: each is a kind, a length and that many bytes. */
final class Connection implements Closeable {
    private static final int HEADER_LENGTH = 5;
    private static final int LONGEST_MESSAGE = 1 << 22;

    enum Kind {
        /** The client's first message: a {@link Request}. */
        REQUEST('Q'),
        /** Bytes from the terminal. */
        INPUT('i'),
        /** The terminal's new size. */
        RESIZED('z'),
        /** The client has its terminal again, at this size. */
        RESUMED('r'),
        /** Bytes for the terminal. */
        SCREEN('s'),
        /** The client is to stop until its shell continues it. */
        SUSPEND('u'),
        /** Bytes for the client's standard output. */
        PRINT('p'),
        /** The last message: the client's exit status, then a complaint or nothing. */
        EXIT('x');

        private final char code;

        Kind(char code) {
            this.code = code;
        }
    }

    record Message(Kind kind, ByteBuffer body) {
        ScreenSize size() {
            return new ScreenSize(body.getInt(), body.getInt(), body.getInt(), body.getInt());
        }

        /** The bytes that have not been read. */
        byte[] rest() {
            byte[] bytes = new byte[body.remaining()];
            body.get(bytes);
            return bytes;
        }
    }

    private final SocketChannel channel;

    Connection(SocketChannel channel) {
        this.channel = channel;
    }

    /** A long stream of bytes goes as several messages. */
    synchronized void send(Kind kind, byte[] body) throws IOException {
        int from = 0;
        do {
            int length = Math.min(body.length - from, LONGEST_MESSAGE);
            ByteBuffer message = ByteBuffer.allocate(HEADER_LENGTH + length);
            message.put((byte) kind.code).putInt(length).put(body, from, length).flip();
            while (message.hasRemaining()) channel.write(message);
            from += length;
        } while (from < body.length);
    }

    void send(Kind kind, ScreenSize size) throws IOException {
        ByteBuffer body = ByteBuffer.allocate(4 * Integer.BYTES);
        send(
                kind,
                body.putInt(size.columns())
                        .putInt(size.rows())
                        .putInt(size.pixelWidth())
                        .putInt(size.pixelHeight())
                        .array());
    }

    /** @throws IOException also at the end of the connection */
    Message receive() throws IOException {
        ByteBuffer header = read(HEADER_LENGTH);
        byte code = header.get();
        int length = header.getInt();
        for (Kind kind : Kind.values()) {
            if (kind.code == code && length >= 0 && length <= LONGEST_MESSAGE) return new Message(kind, read(length));
        }
        throw new IOException("malformed message");
    }

    private ByteBuffer read(int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) throw new EOFException();
        }
        return buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
