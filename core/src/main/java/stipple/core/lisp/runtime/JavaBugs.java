package stipple.core.lisp.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;

/**
 * The one place where a failure in Java becomes a Lisp error. Unless it is a signal, or the stack or the heap has run
 * out, it is a bug in Stipple: it is remembered and its trace is logged. A handler for `error' still gets it, so that
 * a hook or a save goes on, but cannot keep it from the user.
 */
public final class JavaBugs {
    @Deferror("")
    static final String INTERNAL_ERROR = LispError.INTERNAL_ERROR;

    /** A bug that comes back at every redisplay must fill neither the disk nor the memory. */
    private static final int MAX_REMEMBERED = 200;

    private final Lisp lisp;
    private final List<Throwable> met = new ArrayList<>();
    private final Map<String, String> messagesBySummary = new HashMap<>();

    JavaBugs(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The bugs that this editor has met, oldest first, each once. */
    public List<Throwable> met() {
        return List.copyOf(met);
    }

    /** Return the Java traces of the bugs in Stipple itself that this editor has met, oldest first. */
    @Defun
    List<String> stippleInternalErrors() {
        return met.stream().map(ErrorLog::trace).toList();
    }

    /** What Lisp sees of the failure, for a caller that is sure to report it. */
    public LispError asError(Throwable failure) {
        return isBug(failure) ? LispError.signal(INTERNAL_ERROR, record(failure)) : LispError.from(failure);
    }

    /** What Lisp sees of the failure, for a caller that may drop it. A bug is shown to the user here. */
    public LispError asShownError(Throwable failure) {
        if (!isBug(failure)) return LispError.from(failure);
        String message = record(failure);
        lisp.userInterface().showBug(message);
        return LispError.signal(INTERNAL_ERROR, message);
    }

    private static boolean isBug(Throwable failure) {
        return !(failure instanceof LispError
                || failure instanceof StackOverflowError
                || failure instanceof OutOfMemoryError);
    }

    private String record(Throwable failure) {
        String summary = LispError.summary(failure);
        String known = messagesBySummary.get(summary);
        if (known != null) return known;
        if (met.size() == MAX_REMEMBERED) return summary;
        met.add(failure);
        String log = ErrorLog.append(lisp.host().environment(), failure);
        String message = log == null ? summary : summary + "; the trace is in " + log;
        messagesBySummary.put(summary, message);
        return message;
    }
}
