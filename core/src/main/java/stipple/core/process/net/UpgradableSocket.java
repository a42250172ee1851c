package stipple.core.process.net;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A socket that can turn to TLS while a thread is waiting to read from it. That read cannot be called off, so what it
 * brings is handed to the TLS layer.
 */
final class UpgradableSocket extends Socket {
    private final Object lock = new Object();
    private boolean isReadingPlain;
    private boolean isUpgrading;
    private boolean isSettled;
    private @Nullable Socket secured;
    private ByteArrayInputStream handedOver = new ByteArrayInputStream(new byte[0]);

    UpgradableSocket() {
        super(java.net.Proxy.NO_PROXY);
    }

    private abstract static class BlockInput extends InputStream {
        @Override
        public abstract int read(byte[] into, int from, int length) throws IOException;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }
    }

    boolean isEncrypted() {
        synchronized (lock) {
            return secured != null;
        }
    }

    /** Shakes hands. From now on nothing passes in the clear, even if that fails. */
    void upgrade(TlsClient tls, String host) throws IOException {
        Socket result = null;
        synchronized (lock) {
            isUpgrading = true;
        }
        try {
            result = tls.secure(this, host);
        } finally {
            synchronized (lock) {
                secured = result;
                isSettled = true;
                lock.notifyAll();
            }
        }
    }

    /** The streams of the conversation, which go through TLS once there is any. */
    Connection connection() throws IOException {
        setTcpNoDelay(true);
        InputStream in = new BlockInput() {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                return readConversation(into, from, length);
            }
        };
        OutputStream out = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                outermost().getOutputStream().write(one);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                outermost().getOutputStream().write(bytes, from, length);
            }
        };
        return new Connection(
                in,
                out,
                () -> outermost().shutdownOutput(),
                outermost(),
                getInetAddress().getHostAddress());
    }

    private Socket outermost() throws IOException {
        synchronized (lock) {
            if (!isUpgrading) return this;
            await(() -> isSettled);
            if (secured == null) throw new IOException("The TLS handshake failed");
            return secured;
        }
    }

    private int readConversation(byte[] into, int from, int length) throws IOException {
        boolean isPlain;
        synchronized (lock) {
            isPlain = !isUpgrading;
            isReadingPlain = isPlain;
        }
        if (isPlain) {
            int count = -1;
            try {
                count = super.getInputStream().read(into, from, length);
            } finally {
                synchronized (lock) {
                    isReadingPlain = false;
                    isPlain = !isUpgrading;
                    if (isUpgrading && count > 0)
                        handedOver = new ByteArrayInputStream(Arrays.copyOfRange(into, from, from + count));
                    lock.notifyAll();
                }
            }
            if (isPlain) return count;
        }
        return outermost().getInputStream().read(into, from, length);
    }

    /** What the TLS layer reads. */
    @Override
    public InputStream getInputStream() throws IOException {
        InputStream wire = super.getInputStream();
        return new BlockInput() {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                synchronized (lock) {
                    await(() -> !isReadingPlain);
                    if (handedOver.available() > 0) return handedOver.read(into, from, length);
                }
                return wire.read(into, from, length);
            }
        };
    }

    private void await(BooleanSupplier condition) throws InterruptedIOException {
        synchronized (lock) {
            try {
                while (!condition.getAsBoolean()) lock.wait();
            } catch (InterruptedException interrupted) {
                throw new InterruptedIOException("Interrupted");
            }
        }
    }
}
