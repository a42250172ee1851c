package stipple.app.kit.flymake;

import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Makes diagnostics, takes them apart and finds them. */
@Feature("flymake")
public final class DiagnosticFunctions {
    static final String PROPERTY = "flymake-diagnostic";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Severities severities;

    DiagnosticFunctions(Lisp lisp, Buffers buffers, Severities severities) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.severities = severities;
    }

    /**
     * Return a diagnostic of TYPE, such as :error, :warning or :note, that says TEXT of the stretch from START to END of the
     * buffer LOCUS. LOCUS may name a file, where START and END are (LINE . COLUMN). DATA is the back end's own, and
     * OVERLAY-PROPERTIES is an alist.
     */
    @Defun
    static Diagnostic flymakeMakeDiagnostic(
            Object locus,
            Object start,
            Object end,
            Object type,
            LispString text,
            @Opt Object data,
            Object overlayProperties) {
        if (!(locus instanceof Buffer || locus instanceof LispString)) throw LispError.wrongType("bufferp", locus);
        return new Diagnostic(locus, place(start), end == NIL ? NIL : place(end), type, text, data, overlayProperties);
    }

    private static Object place(Object given) {
        return given instanceof Cons pair
                ? cons(toLong(pair.car), pair.cdr == NIL ? 0L : toLong(pair.cdr))
                : (Object) toLong(given);
    }

    /** Return the buffer or file that DIAGNOSTIC is about. */
    @Defun
    static Object flymakeDiagnosticBuffer(Diagnostic diagnostic) {
        return diagnostic.locus;
    }

    /** Return where DIAGNOSTIC now starts. */
    @Defun
    static Object flymakeDiagnosticBeg(Diagnostic diagnostic) {
        return diagnostic.overlay.buffer() == null ? diagnostic.start : (Object) diagnostic.overlay.start();
    }

    /** Return where DIAGNOSTIC now ends. */
    @Defun
    static Object flymakeDiagnosticEnd(Diagnostic diagnostic) {
        return diagnostic.overlay.buffer() == null ? diagnostic.end : (Object) diagnostic.overlay.end();
    }

    /** Return the type of DIAGNOSTIC. */
    @Defun
    static Object flymakeDiagnosticType(Diagnostic diagnostic) {
        return diagnostic.type;
    }

    /** Return what DIAGNOSTIC says. */
    @Defun
    static Object flymakeDiagnosticText(Diagnostic diagnostic) {
        return diagnostic.text;
    }

    /** Return the data that the back end gave DIAGNOSTIC. */
    @Defun
    static Object flymakeDiagnosticData(Diagnostic diagnostic) {
        return diagnostic.data;
    }

    /** Return the back end that reported DIAGNOSTIC. */
    @Defun
    static Object flymakeDiagnosticBackend(Diagnostic diagnostic) {
        return diagnostic.backEnd;
    }

    /** Return the diagnostics of this buffer from START to END; with START alone, those at that position; by default all. */
    @Defun
    List<Diagnostic> flymakeDiagnostics(@Nullable Long start, @Nullable Long end) {
        return in(buffers.current()).stream()
                .filter(each -> start == null
                        || (each.overlay.end() > start
                                && each.overlay.start() < Math.max(start + 1, end == null ? 0 : end))
                        || each.overlay.start() == start)
                .toList();
    }

    /** In the order of the text, and at one place the gravest first. */
    List<Diagnostic> in(Buffer buffer) {
        return CheckState.of(buffer).shown().stream()
                .sorted(Comparator.<Diagnostic>comparingLong(each -> each.overlay.start())
                        .thenComparingLong(each -> -severities.of(each.type)))
                .toList();
    }

    /** Return (START . END) in BUFFER for the symbol or character at LINE and COLUMN, which count from 1; without COLUMN, for the text of the line. */
    @Defun
    Cons flymakeDiagRegion(Object buffer, long line, @Opt long column) {
        try (Restore current = buffers.select(buffers.resolveLive(buffer));
                Restore excursion = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            Buffer text = buffers.current();
            text.widen();
            long start = text.lineStart(text.lineStart(1, Math.max(1, Math.min(line, text.size() + 1)) - 1));
            long end = text.lineEnd(start);
            if (column > 0 && column <= end - start) {
                text.setPoint(start + column - 1);
                skipSyntaxForward(lisp, "w_", end);
                return cons(start + column - 1, Math.max(start + column, text.point()));
            }
            while (start < end && Character.isWhitespace(text.charAfter(start))) start++;
            while (end > start && Character.isWhitespace(text.charBefore(end))) end--;
            if (start == end) return end < text.end() ? cons(start, end + 1) : cons(Math.max(1, start - 1), end);
            return cons(start, end);
        }
    }
}
