package stipple.app.braille.printing;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.ErrorLog;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** The one line with which the program fails. */
public final class Complaints {
    private Complaints() {}

    /** Says what the host lacks, if that is the cause. Anything else is a bug, whose trace goes to the log. */
    public static String describe(Map<String, String> environment, Throwable failure) {
        if (failure instanceof LispError || failure instanceof IOException) return String.valueOf(failure.getMessage());
        if (failure instanceof OutOfMemoryError)
            return String.valueOf(failure.getMessage()).contains("native thread")
                    ? "cannot start a thread: the limit on processes (ulimit -u) or on memory (ulimit -v) is reached"
                    : "out of memory";
        String log = ErrorLog.append(environment, failure);
        return LispError.summary(failure) + (log == null ? "" : "; the trace is in " + log);
    }

    /** Says that the job cannot be done, if this Java was built without the module; else null. */
    public static @Nullable String missingModule(String module, String job) {
        return ModuleLayer.boot().findModule(module).isPresent()
                ? null
                : job + " needs the module " + module + ", which this Java lacks";
    }

    /** The text as UTF-8. A byte that did not decode, as in a file's name, is itself again. */
    public static byte[] bytesOf(String text) {
        return TextEncoder.encode(Rope.of(text), Coding.UTF_8_UNIX);
    }

    public static void writeLine(OutputStream err, String line) {
        try {
            err.write(bytesOf(line + "\n"));
            err.flush();
        } catch (IOException closed) {
            // The exit status still tells.
        }
    }
}
