package stipple.core.process.net;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/**
 * The two streams of an open socket.
 *
 * @param endOfOutput tells the other side that nothing more will be sent
 */
record Connection(InputStream in, OutputStream out, Closeable endOfOutput, Closeable socket, String peer) {
    static Connection of(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        return new Connection(
                socket.getInputStream(),
                socket.getOutputStream(),
                socket::shutdownOutput,
                socket,
                socket.getInetAddress().getHostAddress());
    }

    /** The JDK's own streams for a channel share a lock, with which a waiting read would stop every write. */
    static Connection of(SocketChannel channel) {
        java.nio.channels.ByteChannel plain = new java.nio.channels.ByteChannel() {
            @Override
            public int read(ByteBuffer bytes) throws IOException {
                return channel.read(bytes);
            }

            @Override
            public int write(ByteBuffer bytes) throws IOException {
                return channel.write(bytes);
            }

            @Override
            public boolean isOpen() {
                return channel.isOpen();
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
        return new Connection(
                Channels.newInputStream(plain), Channels.newOutputStream(plain), channel::shutdownOutput, channel, "-");
    }
}
