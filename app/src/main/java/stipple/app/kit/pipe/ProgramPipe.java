package stipple.app.kit.pipe;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.os.Contents;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.process.Background;

/** A running program that is fed by one thread, and whose output is this stream. Closing the stream ends it. */
public final class ProgramPipe extends InputStream {
    private static final int MOST_ERROR_BYTES = 1 << 20;
    private static final int POLL_MILLIS = 30;

    private final Process process;
    private final Thread errorReader;
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
    private volatile @Nullable Exception feedingFailure;

    public ProgramPipe(Launcher launcher, Launch launch, Contents input) throws IOException {
        process = launcher.start(launch);
        errorReader = Background.start("pipe errors", this::readErrors);
        Background.start("pipe input", () -> feed(input));
    }

    private void feed(Contents input) {
        try (OutputStream out = process.getOutputStream()) {
            try {
                input.writeTo(out);
            } catch (IOException | LispError failure) {
                // Noted before the program sees its input end, which it would take for all of it.
                feedingFailure = failure;
            }
        } catch (IOException stoppedReading) {
            // Its exit status says why.
        }
    }

    private void readErrors() {
        try (InputStream in = process.getErrorStream()) {
            errors.writeBytes(in.readNBytes(MOST_ERROR_BYTES));
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ended) {
            // The program was stopped.
        }
    }

    @Override
    public int read() throws IOException {
        return process.getInputStream().read();
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        return process.getInputStream().read(into, from, length);
    }

    /** All of the output, up to a share of the heap. While it waits it runs {@code poll}, which may throw. */
    public byte[] collect(Runnable poll) throws IOException {
        long most = Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 30);
        FutureTask<byte[]> reading = new FutureTask<>(() -> readNBytes((int) most));
        Thread reader = Background.start("pipe output", reading);
        try {
            for (; !reading.isDone(); reader.join(POLL_MILLIS)) poll.run();
            byte[] output = reading.get();
            if (output.length == most) throw new IOException("The data are larger than the memory available");
            return output;
        } catch (InterruptedException | ExecutionException failure) {
            throw new IOException("The program's output could not be read", failure);
        }
    }

    /** Waits for the program, once its output has ended, and says whether it took all its input and did well. */
    public boolean succeeded() throws IOException {
        try {
            int status = process.waitFor();
            Background.awaitEnd(errorReader);
            return status == 0 && feedingFailure == null;
        } catch (InterruptedException interrupted) {
            throw new InterruptedIOException("Interrupted");
        }
    }

    /** What it has written as errors, once it has ended. */
    public String errors() {
        return errors.toString(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
