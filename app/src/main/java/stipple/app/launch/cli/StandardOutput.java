package stipple.app.launch.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;

/** Buffered standard output. When its reader has gone, as in a pipe to head, the program ends quietly. */
final class StandardOutput extends OutputStream {
    /** What a shell reports for a process that SIGPIPE ended. */
    private static final int BROKEN_PIPE_STATUS = 141;

    private final OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
        try {
            out.write(bytes, from, count);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static RuntimeException failure(IOException e) {
        if (String.valueOf(e.getMessage()).contains("Broken pipe")) return new EditorExit(BROKEN_PIPE_STATUS);
        return LispError.signal("file-error", "Writing standard output", e.getMessage());
    }
}
