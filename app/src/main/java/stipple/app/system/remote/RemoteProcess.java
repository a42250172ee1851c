package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import stipple.app.system.remote.FrameReader.Packet;
import stipple.core.os.DistantProcess;
import stipple.core.process.Background;

/** A program that runs at the far end of a connection. Any thread may use it. */
final class RemoteProcess extends Process implements DistantProcess {
    /** With every byte escaped, the pieces under way still fit in the smallest pipe, so the far end never waits. */
    private static final int INPUT_PIECE = 960;

    private static final int PIECES_AHEAD = 4;

    /** For so long after the exit, output is awaited that a program left in the background might never end. */
    private static final long LINGER_NANOS = 1_000_000_000;

    private static final int LOST_STATUS = 255;

    final String number;

    private final ShellLink link;
    private final Runnable onChange;
    private final RemoteOutput output = new RemoteOutput(leave -> post("more-out", leave));
    private final RemoteOutput errors = new RemoteOutput(leave -> post("more-err", leave));
    private final Input input = new Input();
    private volatile InputStream givenOutput = output;
    private volatile InputStream givenErrors = errors;
    private long process;
    private int status = -1;
    private long lastHeard;
    private int piecesAhead;
    private int copies;

    /** {@code onChange} runs whenever the program may be changing files, or may have changed them. */
    RemoteProcess(ShellLink link, Runnable onChange) {
        this.link = link;
        this.onChange = onChange;
        number = Long.toString(link.listen(this::hear));
    }

    synchronized void started(long id) {
        process = id;
        onChange.run();
    }

    void forget() {
        link.stopListening(Long.parseLong(number));
    }

    /** Takes the errors or else the output for a file, and leaves the caller of the program none. */
    InputStream divert(boolean isErrors) {
        if (isErrors) givenErrors = InputStream.nullInputStream();
        else givenOutput = InputStream.nullInputStream();
        return isErrors ? errors : output;
    }

    /** Runs a task that stores output, which the program's end has to wait for. */
    synchronized void copying(Runnable task) {
        copies++;
        Background.start("remote output", () -> {
            try {
                task.run();
            } finally {
                copied();
            }
        });
    }

    void resize(int columns, int rows) {
        link.tell("resize", number, Integer.toString(columns), Integer.toString(rows));
    }

    @Override
    public void signal(String signal, Reach reach) {
        link.tell("signal", number, signal, reach.name());
    }

    @Override
    public synchronized long pid() {
        return process;
    }

    @Override
    public OutputStream getOutputStream() {
        return input;
    }

    @Override
    public InputStream getInputStream() {
        return givenOutput;
    }

    @Override
    public InputStream getErrorStream() {
        return givenErrors;
    }

    @Override
    public synchronized boolean isAlive() {
        boolean isDrained = output.hasEnded() && errors.hasEnded() && copies == 0;
        return status < 0 || (!isDrained && System.nanoTime() - lastHeard < LINGER_NANOS);
    }

    @Override
    public synchronized int waitFor() throws InterruptedException {
        while (isAlive()) wait(status < 0 ? 0 : 50);
        return status;
    }

    @Override
    public synchronized boolean waitFor(long time, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + unit.toNanos(time);
        while (isAlive() && deadline - System.nanoTime() > 0)
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        return !isAlive();
    }

    @Override
    public synchronized int exitValue() {
        if (status < 0) throw new IllegalThreadStateException("The program is running");
        return status;
    }

    @Override
    public void destroy() {
        signal("KILL", Reach.GROUP);
    }

    private synchronized void copied() {
        copies--;
        notifyAll();
    }

    private void post(String pipe, String line) {
        link.tell("post", number, pipe, line);
    }

    private synchronized void hear(Packet packet) {
        lastHeard = System.nanoTime();
        switch (packet.kind()) {
            case "out" -> output.add(packet.bytes());
            case "err" -> errors.add(packet.bytes());
            case "end-out" -> output.end();
            case "end-err" -> errors.end();
            case "fed" -> piecesAhead--;
            case "exit" -> {
                status = packet.text().matches("\\d{1,3}") ? Integer.parseInt(packet.text()) : LOST_STATUS;
                onChange.run();
            }
            default -> {
                if (status < 0) status = LOST_STATUS;
                output.end();
                errors.end();
            }
        }
        if (status >= 0 && output.hasEnded() && errors.hasEnded()) link.stopListening(packet.number());
        notifyAll();
    }

    private synchronized void awaitRoom() throws IOException {
        try {
            while (piecesAhead >= PIECES_AHEAD && status < 0) wait();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        if (status >= 0) throw new IOException("Broken pipe");
        piecesAhead++;
    }

    private final class Input extends OutputStream {
        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            for (int at = from; at < from + length; at += INPUT_PIECE) {
                awaitRoom();
                post("feed", ShellWords.format(bytes, at, Math.min(at + INPUT_PIECE, from + length)));
            }
            onChange.run();
        }

        @Override
        public void close() {
            if (isAlive()) post("feed", "");
        }
    }
}
