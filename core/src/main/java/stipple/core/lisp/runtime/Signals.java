package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Shows a signal to the hook and the debugger, while the calls and bindings that led to it are still in place. */
public final class Signals {
    /** Non-nil calls `debugger' for an error that nothing handles. A list names the conditions that it is called for. */
    @Defvar
    static final String DEBUG_ON_ERROR = "debug-on-error";

    /** Non-nil calls `debugger' for a quit that nothing handles. */
    @Defvar
    static final String DEBUG_ON_QUIT = "debug-on-quit";

    /** Non-nil makes `debug-on-error' and `debug-on-quit' apply to what `condition-case' handles, too. */
    @Defvar
    static final String DEBUG_ON_SIGNAL = "debug-on-signal";

    /** The errors that `debug-on-error' leaves alone: conditions, and regexps that match messages. */
    @Defvar(
            "(beginning-of-line beginning-of-buffer end-of-line end-of-buffer end-of-file buffer-read-only file-supersession mark-inactive search-failed user-error)")
    static final String IGNORED_ERRORS = "debug-ignored-errors";

    /** The function that debugs an error. It is called where the error arose, with `error' and the error's value. */
    @Defvar("debug")
    static final String DEBUGGER = "debugger";

    /** Non-nil keeps `debugger' from being called, as it is while that runs. */
    @Defvar
    static final String INHIBIT_DEBUGGER = "inhibit-debugger";

    /** Nil, or a function to call with the condition and the data of each signal, before any handler gets it. */
    @Defvar
    static final String SIGNAL_HOOK = "signal-hook-function";

    /** The signal may be that calls are nested too deeply, and the debugger needs some of its own. */
    private static final int SPARE_DEPTH = 100;

    private final Lisp lisp;
    private final Evaluator evaluator;
    private final Lazy<BufferRules> rules;

    Signals(Lisp lisp, Evaluator evaluator, Lazy<BufferRules> rules) {
        this.lisp = lisp;
        this.evaluator = evaluator;
        this.rules = rules;
    }

    void raised(LispError error) {
        if (!lisp.isTrue(SIGNAL_HOOK) && !lisp.isTrue(DEBUG_ON_ERROR) && !lisp.isTrue(DEBUG_ON_QUIT)) return;
        Object hook = lisp.value(SIGNAL_HOOK);
        long limit = Math.max(lisp.longValue(Evaluator.MAX_DEPTH), evaluator.depth() + SPARE_DEPTH);
        try (Restore room = lisp.bind(Evaluator.MAX_DEPTH, limit);
                Restore once = lisp.bind(SIGNAL_HOOK, NIL)) {
            if (hook != NIL) lisp.funcall(hook, car(error.value(lisp)), cdr(error.value(lisp)));
            if (lisp.isTrue(INHIBIT_DEBUGGER)) return;
            try (Restore inside = lisp.bind(INHIBIT_DEBUGGER, T)) {
                if (isWanted(error)) debug(error);
            }
        }
    }

    /** Whether an error that has reached the command loop is to get a backtrace there. */
    public boolean awaitsBacktrace(LispError error) {
        return hasStandardDebugger() && isWanted(error);
    }

    private void debug(LispError error) {
        error.frames().addAll(evaluator.calls().callsFrom(NIL));
        Object[] clause = handlingClause(error);
        // Java may yet handle what no condition-case does, so the standard report waits until that is known.
        boolean isDue = clause == null
                ? !hasStandardDebugger()
                : lisp.isTrue(DEBUG_ON_SIGNAL) || Arrays.asList(clause).contains(lisp.intern("debug"));
        if (isDue) lisp.funcall(lisp.value(DEBUGGER), lisp.intern("error"), error.value(lisp));
    }

    private boolean hasStandardDebugger() {
        return isSymbol(lisp.value(DEBUGGER), "debug");
    }

    private Object @Nullable [] handlingClause(LispError error) {
        for (CallStack.Handlers each = evaluator.calls().handlers(); each != null; each = each.outer())
            for (Object[] clause : each.clauses())
                for (Object condition : clause) if (error.is(lisp, condition)) return clause;
        return null;
    }

    private boolean isWanted(LispError error) {
        if (error.is(lisp, "quit")) return lisp.isTrue(DEBUG_ON_QUIT);
        Object wanted = lisp.value(DEBUG_ON_ERROR);
        if (wanted == NIL
                || (wanted instanceof Cons && toList(wanted).stream().noneMatch(each -> error.is(lisp, each))))
            return false;
        for (Object ignored : toList(lisp.value(IGNORED_ERRORS)))
            if (ignored instanceof LispString
                    ? rules.get().matches(toText(ignored), error.message(lisp))
                    : error.is(lisp, ignored)) return false;
        return true;
    }
}
