package stipple.app.kit.flymake;

import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagnostics;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Moves among a buffer's diagnostics, and tells what they say. */
@Feature("flymake")
final class DiagnosticMotion {
    /** Non-nil goes on from the other end of the buffer after the last diagnostic. */
    @Defvar("t")
    static final String WRAPS = "flymake-wrap-around";

    private final Lisp lisp;
    private final Buffers buffers;
    private final DiagnosticFunctions diagnostics;
    private final Severities severities;

    DiagnosticMotion(Lisp lisp, Buffers buffers, DiagnosticFunctions diagnostics, Severities severities) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.diagnostics = diagnostics;
        this.severities = severities;
    }

    List<Object> readFilter() {
        return List.of(
                1L, lisp.isTrue("current-prefix-arg") ? list(lisp.intern(":error"), lisp.intern(":warning")) : NIL, T);
    }

    /** Go to the COUNTth next diagnostic, of those as grave as one of the types in FILTER; a prefix argument passes over notes. With TELL, show it. */
    @Command(reader = "readFilter")
    void flymakeGotoNextError(@Opt(1) long count, @Opt Object filter, boolean tell) {
        Buffer buffer = buffers.current();
        List<Diagnostic> all = diagnostics.in(buffer).stream()
                .filter(each -> buffer.clamp(each.overlay.start()) == each.overlay.start())
                .filter(each -> filter == NIL
                        || toList(filter).stream().anyMatch(type -> severities.of(type) == severities.of(each.type)))
                .toList();
        List<Long> places =
                all.stream().map(each -> each.overlay.start()).distinct().toList();
        if (count == 0) return;
        long passed = places.stream()
                .filter(place -> count > 0 ? place <= buffer.point() : place < buffer.point())
                .count();
        long index = passed + count - (count > 0 ? 1 : 0);
        if (places.isEmpty() || (!lisp.isTrue(WRAPS) && (index < 0 || index >= places.size()))) {
            if (tell) throw LispError.userError("No more Flymake diagnostics");
            return;
        }
        buffer.setPoint(places.get(Math.floorMod(index, places.size())));
        if (tell)
            lisp.message(textOf(all.stream()
                    .filter(each -> each.overlay.start() == buffer.point())
                    .toList()));
    }

    /** As `flymake-goto-next-error' with COUNT, FILTER and TELL, backward. */
    @Command(reader = "readFilter")
    void flymakeGotoPrevError(@Opt(1) long count, @Opt Object filter, boolean tell) {
        DiagnosticMotion_Calls.flymakeGotoNextError(lisp, -count, filter, tell);
    }

    /** Give ElDoc's CALLBACK what the diagnostics at point say. */
    @Defun
    boolean flymakeEldocFunction(Object callback, Object... unusedMore) {
        List<Diagnostic> here = flymakeDiagnostics(lisp, buffers.current().point());
        if (!here.isEmpty()) lisp.funcall(callback, textOf(here));
        return !here.isEmpty();
    }

    private static String textOf(List<Diagnostic> some) {
        return some.stream().map(each -> each.text.toString()).collect(Collectors.joining("\n"));
    }
}
