package stipple.app.system.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import stipple.core.os.NewFile;

/** A new remote file, whose contents are sent in pieces. */
final class RemoteDraft extends OutputStream implements NewFile {
    private static final int PIECE = 4 << 20;

    private final RemoteFiles files;
    private final String name;
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();

    RemoteDraft(RemoteFiles files, String name) {
        this.files = files;
        this.name = name;
    }

    @Override
    public OutputStream out() {
        return this;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        waiting.write(bytes, from, length);
        if (waiting.size() >= PIECE) flush();
    }

    @Override
    public void flush() throws IOException {
        byte[] piece = waiting.toByteArray();
        waiting.reset();
        if (piece.length > 0) files.append(name, false, out -> out.write(piece));
    }

    @Override
    public void publishAs(String target) throws IOException {
        flush();
        files.publish(name, target);
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
