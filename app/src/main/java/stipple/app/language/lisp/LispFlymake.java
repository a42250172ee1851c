package stipple.app.language.lisp;

import static stipple.app.kit.flymake.Checking_Calls.flymakeStart;
import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeMakeDiagnostic;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Restore;

/** Flymake's back end for Emacs Lisp. */
@Feature("elisp-mode")
final class LispFlymake {
    private final Lisp lisp;
    private final Buffers buffers;
    private final LispChecks checks;

    LispFlymake(Lisp lisp, Buffers buffers, LispChecks checks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.checks = checks;
    }

    /** Check this buffer as `byte-compile-file' would, but evaluating none of it, and tell the function REPORT. Typing puts the check off. */
    @Defun
    void elispFlymakeByteCompile(Object report, Object... unusedChanges) {
        Buffer buffer = buffers.current();
        Object check = new JavaFunction("check", unused -> list(listOf(diagnostics(buffer))));
        if (lisp.eval(list(lisp.intern("while-no-input"), list(lisp.intern("funcall"), check))) instanceof Cons done)
            lisp.funcall(report, done.car);
        else
            runAtTime(lisp, 0.5, NIL, JavaFunction.running("check", () -> {
                if (!buffer.isLive() || !buffer.isTrue("flymake-mode")) return;
                try (Restore current = buffers.select(buffer)) {
                    flymakeStart(lisp, T);
                }
            }));
    }

    private List<Object> diagnostics(Buffer buffer) {
        try (Restore restriction = buffers.saveRestriction();
                Restore excursion = buffers.saveExcursion();
                Restore quiet = lisp.bind("inhibit-message", T)) {
            buffer.widen();
            return Conversions.each(checks.check(new Disarming()), finding -> {
                long start = buffer.clamp(toLong(car(finding)) + 1);
                buffer.setPoint(buffer.clamp(start + 1));
                skipSyntaxForward(lisp, "w_");
                return flymakeMakeDiagnostic(
                        lisp,
                        buffer,
                        start,
                        buffer.point(),
                        lisp.intern(isSymbol(cadr(finding), "error") ? ":error" : ":warning"),
                        nth(3, finding));
            });
        }
    }
}
