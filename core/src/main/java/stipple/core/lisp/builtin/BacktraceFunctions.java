package stipple.core.lisp.builtin;

import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.CallStack;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;

/** Looking at the calls that are running. As in compiled code, special forms are not among them. */
final class BacktraceFunctions {
    private final Lisp lisp;
    private final CallStack calls;

    BacktraceFunctions(Lisp lisp, Evaluator evaluator) {
        this.lisp = lisp;
        calls = evaluator.calls();
    }

    /** Return the running calls, innermost first, each as (t FUNCTION ARGUMENTS nil). They start at the last call of BASE, if given. */
    @Defun
    List<Object> backtraceFrames(@Opt Object base) {
        List<Object> frames = calls.callsFrom(base);
        frames.replaceAll(call -> list(T, car(call), cdr(call), NIL));
        return frames;
    }

    /** Return the call that is COUNT calls out from this one, or from the last call of BASE, as (t FUNCTION ARGUMENTS...); or nil. */
    @Defun
    Object backtraceFrame(Object count, @Opt Object base) {
        int index = Numbers.natural(count);
        List<Object> running = calls.callsFrom(base);
        return index < running.size() ? new Cons(T, running.get(index)) : NIL;
    }

    /** Call FUNCTION with the four parts of each of `backtrace-frames', which also explains BASE. */
    @Defun
    void mapbacktrace(Object function, @Opt Object base) {
        for (Object call : calls.callsFrom(base)) lisp.funcall(function, T, car(call), cdr(call), NIL);
    }

    /** Print the running calls to `standard-output', innermost first, one on each line. */
    @Command
    void backtrace() {
        StringBuilder text = new StringBuilder();
        try (Restore level = lisp.bind("print-level", lisp.isTrue("print-level") ? lisp.value("print-level") : 8);
                Restore newlines = lisp.bind("print-escape-newlines", T)) {
            Printer printer = new Printer(lisp, true);
            for (Object call : calls.callsFrom(NIL))
                text.append("  ")
                        .append(printer.toText(car(call)))
                        .append(cdr(call) == NIL ? "()" : printer.toText(cdr(call)))
                        .append('\n');
        }
        princ(lisp, text.toString());
    }
}
