package stipple.core.ui;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.Restore;

/** Shows where an error came from. */
@Feature("menu-bar")
final class Backtraces {
    private static final int MAX_FRAMES = 200;
    private static final int BATCH_FAILURE = 255;

    private final Lisp lisp;
    private final Buffers buffers;

    Backtraces(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Show ERROR and the calls FRAMES that led to it, innermost first, in *Backtrace*. */
    @Defun("internal--show-backtrace")
    void showBacktrace(Object error, List<Object> frames) {
        Buffer report = buffers.getOrCreate("*Backtrace*");
        try (Restore current = buffers.select(report);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore length = lisp.bind("print-length", 20);
                Restore level = lisp.bind("print-level", 6);
                Restore newlines = lisp.bind("print-escape-newlines", T)) {
            specialMode(lisp);
            lisp.setLocal("truncate-lines", T);
            Printer printer = new Printer(lisp, true);
            StringBuilder text = new StringBuilder("Lisp error: " + printer.toText(error) + "\n");
            for (Object frame : frames.subList(0, Math.min(frames.size(), MAX_FRAMES))) {
                text.append("  ")
                        .append(printer.toText(car(frame)))
                        .append(cdr(frame) == NIL ? "()" : printer.toText(cdr(frame)))
                        .append('\n');
            }
            if (frames.size() > MAX_FRAMES)
                text.append("  and ").append(frames.size() - MAX_FRAMES).append(" more calls\n");
            report.replace(report.begin(), report.end(), text.toString());
            report.setPoint(1);
        }
        popToBuffer(lisp, report);
    }

    /**
     * Show the calls that are running in *Backtrace*. This is the standard `debugger', whose ARGUMENTS are `error' and
     * the error. In batch mode print them, and exit with a failure.
     */
    @Feature("debug")
    @Command
    void debug(Object... arguments) {
        Object reason = arguments.length == 2 && isSymbol(arguments[0], "error")
                ? arguments[1]
                : cons(lisp.intern("debug"), list(arguments));
        List<Object> calls = lisp.evaluator().calls().callsFrom(NIL);
        if (!calls.isEmpty()) calls.remove(0);
        if (!lisp.host().batch()) {
            showBacktrace(reason, calls);
            return;
        }
        lisp.message("Lisp error: " + Printer.print(reason));
        for (Object call : calls) lisp.message("  " + Printer.print(call));
        throw new EditorExit(BATCH_FAILURE);
    }

    /** Turn backtraces for errors on or off. */
    @Command
    void toggleDebugOnError() {
        lisp.set("debug-on-error", !lisp.isTrue("debug-on-error"));
        lisp.message("Debug on Error " + (lisp.isTrue("debug-on-error") ? "enabled" : "disabled") + " globally");
    }
}
