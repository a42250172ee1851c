package stipple.core.process;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.List;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.HelperThreads;

/** Small services for the threads that serve processes. */
public final class Background {
    private Background() {}

    /** Runs the task on a thread that does not keep the editor alive. It is an error if the system refuses one. */
    public static Thread start(String name, Runnable task) {
        Thread thread = HelperThreads.tryStart(name, task);
        if (thread == null)
            throw LispError.error(
                    "Cannot start a thread (" + name + "): the limit of processes or of memory is reached");
        return thread;
    }

    /** Waits a little for a thread that has been told to stop. */
    public static void awaitEnd(Thread thread) {
        try {
            thread.join(1000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs one of the system's small utilities, without input or output, and says whether it succeeded. */
    static boolean succeeds(List<String> command) throws IOException {
        try {
            return new ProcessBuilder(command)
                            .redirectInput(new File("/dev/null"))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (InterruptedException e) {
            throw new EditorExit(1);
        }
    }

    /** Closes something whose other end may be gone already, which is no failure. */
    public static void close(Closeable resource) {
        try {
            resource.close();
        } catch (IOException alreadyBroken) {
            // It is unusable either way, which is all that was wanted.
        }
    }
}
