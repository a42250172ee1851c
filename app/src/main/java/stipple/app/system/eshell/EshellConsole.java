package stipple.app.system.eshell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.system.eshell.run.Job;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.lisp.value.LispError;
import stipple.core.process.LispProcess;

/** The state of an Eshell buffer's conversation. */
final class EshellConsole {
    /** Where the input that has not been sent starts. */
    final Marker inputStart = new Marker();
    /** The start of the prompt that awaits input, if one does. */
    final Marker promptStart = new Marker();

    final Marker lastInputStart = new Marker();
    final Marker lastInputEnd = new Marker();
    final Deque<String> queued = new ArrayDeque<>();
    /** The inputs that the history's file does not have yet. */
    final List<String> unsaved = new ArrayList<>();

    @Nullable
    Job job;

    boolean askingPassword;
    boolean leaving;

    static EshellConsole of(Buffer buffer) {
        EshellConsole console = buffer.existingAttachment(EshellConsole.class);
        if (console == null) throw LispError.userError("Not in an Eshell buffer");
        return console;
    }

    /** The program that gets what is typed. */
    @Nullable
    LispProcess process() {
        return job == null ? null : job.process();
    }

    long outputEnd() {
        return (promptStart.isSet() ? promptStart : inputStart).position();
    }
}
