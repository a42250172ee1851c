package stipple.app.launch.rewrite;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.SafeWrite;

/** Gives files their new contents. A signal that comes meanwhile ends the program only when the file is whole. */
public final class Replacements {
    private final Lisp lisp;
    private final ProcessEnvironment environment;
    private final Semaphore writing = new Semaphore(1, true);

    Replacements(Lisp lisp, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.environment = environment;
    }

    /** Holds signals back during a write, until the result is closed. */
    public Restore guard() {
        Thread onSignal = new Thread(writing::acquireUninterruptibly, "last write");
        Runtime.getRuntime().addShutdownHook(onSignal);
        return () -> {
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException running) {
                // Nothing is being written, so it ends by itself.
            }
        };
    }

    /** Writes nothing if the program is ending. {@code backup} is the name for the old contents, if they are wanted. */
    public void replace(FileOnDisk file, Contents contents, @Nullable String backup) throws IOException {
        SafeWrite writer = new SafeWrite(file.files(), file.name(), environment.stateDirectory() + "saving")
                .sync(!lisp.isTrue("write-region-inhibit-fsync"));
        if (!writing.tryAcquire()) throw new EditorExit(1);
        try {
            if (backup != null) file.backUp(writer, backup);
            file.replace(writer, contents);
        } finally {
            writing.release();
        }
    }
}
