package stipple.app.launch.rewrite;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.SafeWrite;

/**
 * Gives files their new contents. Replacing a small file is mostly waiting for the disk, so a few are written while the
 * next is edited. A signal ends the program only when those that were begun are whole.
 */
public final class Replacements {
    private static final int WRITERS = 4;

    private final Lisp lisp;
    private final ProcessEnvironment environment;
    private final ExecutorService writers = Executors.newFixedThreadPool(WRITERS);
    private final Semaphore idle = new Semaphore(WRITERS, true);
    private final Deque<Write> begun = new ArrayDeque<>();
    private volatile boolean ending;

    private record Write(String label, FutureTask<?> outcome) {}

    Replacements(Lisp lisp, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.environment = environment;
    }

    /** Holds signals back during writes, until the result is closed. */
    public Restore guard() {
        Thread onSignal = new Thread(this::end, "last writes");
        Runtime.getRuntime().addShutdownHook(onSignal);
        return () -> {
            end();
            writers.shutdown();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException running) {
                // Nothing is being written, so it ends by itself.
            }
        };
    }

    private void end() {
        ending = true;
        idle.acquireUninterruptibly(WRITERS);
        idle.release(WRITERS);
    }

    /** Writes nothing if the program is ending. {@code backup} is the name for the old contents, if they are wanted. */
    public void replace(FileOnDisk file, Contents contents, @Nullable String backup) throws IOException {
        SafeWrite writer = writerFor(file);
        if (takeTurn()) write(file, writer, contents, backup);
    }

    /** As {@link #replace} with no backup, but a failure is told by {@link #await}, with the label. */
    public void begin(String label, FileOnDisk file, Contents contents) {
        SafeWrite writer = writerFor(file);
        FutureTask<?> task = new FutureTask<>(() -> {
            write(file, writer, contents, null);
            return file.name();
        });
        if (!takeTurn()) return;
        begun.add(new Write(label, task));
        try {
            writers.execute(task);
        } catch (OutOfMemoryError noThread) {
            task.run();
        }
    }

    /** Waits for the writes that were begun, and tells of those that failed, in order. */
    public void await(BiConsumer<String, Throwable> failures) {
        for (Write write = begun.poll(); write != null; write = begun.poll()) {
            try {
                write.outcome().get();
            } catch (ExecutionException failed) {
                failures.accept(write.label(), Objects.requireNonNull(failed.getCause()));
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                failures.accept(write.label(), LispError.quit());
            }
        }
    }

    /** Waits until a writer is free. False if the program is ending. */
    private boolean takeTurn() {
        idle.acquireUninterruptibly();
        if (!ending) return true;
        idle.release();
        return false;
    }

    private SafeWrite writerFor(FileOnDisk file) {
        return new SafeWrite(file.files(), file.name(), environment.stateDirectory() + "saving")
                .sync(!lisp.isTrue("write-region-inhibit-fsync"));
    }

    /** Ends the turn that the caller took. */
    private void write(FileOnDisk file, SafeWrite writer, Contents contents, @Nullable String backup)
            throws IOException {
        try {
            if (backup != null) file.backUp(writer, backup);
            file.replace(writer, contents);
        } finally {
            idle.release();
        }
    }
}
