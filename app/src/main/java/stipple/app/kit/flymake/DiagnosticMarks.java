package stipple.app.kit.flymake;

import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagRegion;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.WindowGeometry_Calls.setWindowMargins;
import static stipple.core.window.WindowGeometry_Calls.windowMargins;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Shows diagnostics in the current buffer's text and margin, and counts them in its mode line. */
@Feature("flymake")
final class DiagnosticMarks {
    /** `margins' marks the lines that have diagnostics in the left margin; nil does not. */
    @Defvar("margins")
    static final String INDICATOR = "flymake-indicator-type";

    /** What the mode line shows while `flymake-mode' is on. */
    @Defvar("(\" \" flymake-mode-line-lighter flymake-mode-line-exception flymake-mode-line-counters)")
    static final String FORMAT = "flymake-mode-line-format";

    /** The name by which the mode line shows `flymake-mode'. */
    @Defvar("\"Flymake\"")
    static final String LIGHTER = "flymake-mode-line-lighter";

    /** For the mode line: Wait until the back ends answer, ! if all are disabled, and ? if there is none. */
    @Defvar("(:eval (flymake--mode-line-exception))")
    static final String EXCEPTION = "flymake-mode-line-exception";

    /** For the mode line: `flymake-mode-line-counter-format', once a back end has answered. */
    @Defvar("(:eval (and (flymake--backends-that-reported) flymake-mode-line-counter-format))")
    static final String COUNTERS = "flymake-mode-line-counters";

    /** How the mode line shows the numbers of diagnostics. */
    @Defvar(
            "(\"[\" flymake-mode-line-error-counter flymake-mode-line-warning-counter flymake-mode-line-note-counter \"]\")")
    static final String COUNTER_FORMAT = "flymake-mode-line-counter-format";

    /** For the mode line: the number of errors. */
    @Defvar("(:eval (flymake--mode-line-counter :error))")
    static final String ERRORS = "flymake-mode-line-error-counter";

    /** For the mode line: the number of warnings. */
    @Defvar("(:eval (flymake--mode-line-counter :warning))")
    static final String WARNINGS = "flymake-mode-line-warning-counter";

    /** For the mode line: the number of notes, if there are any. */
    @Defvar("(:eval (flymake--mode-line-counter :note))")
    static final String NOTES = "flymake-mode-line-note-counter";

    /** The keys of the numbers in the mode line. */
    @Defmap(keys = "<mode-line> <mouse-1> = flymake-show-buffer-diagnostics")
    static final String COUNTER_MAP = "flymake--mode-line-counter-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Severities severities;

    DiagnosticMarks(Lisp lisp, Buffers buffers, Windows windows, Severities severities) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.severities = severities;
        for (String part : List.of(FORMAT, EXCEPTION, COUNTERS, COUNTER_FORMAT, ERRORS, WARNINGS, NOTES))
            lisp.put(lisp.intern(part), "risky-local-variable", T);
        lisp.set(
                "minor-mode-alist",
                cons(list(lisp.intern("flymake-mode"), lisp.intern(FORMAT)), lisp.value("minor-mode-alist")));
    }

    void show(Diagnostic diagnostic) {
        Buffer buffer = buffers.current();
        long limit = buffer.size() + 1;
        Cons stretch = diagnostic.start instanceof Cons place
                ? flymakeDiagRegion(lisp, buffer, toLong(place.car), toLong(place.cdr))
                : cons(diagnostic.start, diagnostic.start);
        long given = diagnostic.end instanceof Long end
                ? end
                : diagnostic.end instanceof Cons place
                        ? toLong(flymakeDiagRegion(lisp, buffer, toLong(place.car), toLong(place.cdr)).car)
                        : toLong(stretch.cdr);
        // An empty stretch gets a character, or it could not be seen.
        long start = Math.max(1, Math.min(toLong(stretch.car), limit - 1));
        Overlay overlay = diagnostic.overlay;
        overlay.move(buffer, start, Math.min(limit, Math.max(start + 1, given)));
        overlay.put(lisp.intern(DiagnosticFunctions.PROPERTY), diagnostic)
                .put(lisp.intern("face"), severities.textFace(diagnostic.type))
                .put(lisp.intern("help-echo"), diagnostic.text)
                .put(lisp.intern("priority"), 40 + severities.rank(diagnostic.type));
        for (Object more :
                List.of(severities.property(diagnostic.type, "flymake-overlay-control"), diagnostic.overlayProperties))
            for (Object property : toList(more)) overlay.put(car(property), cdr(property));
    }

    /** Each line gets the mark of its gravest diagnostic. */
    void markLines() {
        Buffer buffer = buffers.current();
        CheckState reports = CheckState.of(buffer);
        reports.marks.forEach(Overlay::delete);
        reports.marks.clear();
        boolean wanted = lisp.isTrue("flymake-mode") && lisp.isTrue(INDICATOR);
        if (wanted != reports.hasMargin) widenMargin(buffer, wanted ? 1 : -1);
        reports.hasMargin = wanted;
        forceModeLineUpdate(lisp);
        if (!wanted) return;
        Map<Long, Diagnostic> gravest = new HashMap<>();
        for (Diagnostic diagnostic : reports.shown())
            gravest.merge(
                    buffer.rope().lineStart(diagnostic.overlay.start() - 1) + 1,
                    diagnostic,
                    (one, other) -> severities.of(other.type) > severities.of(one.type) ? other : one);
        gravest.forEach((line, diagnostic) -> {
            Object display = list(
                    list(lisp.intern("margin"), lisp.intern("left-margin")),
                    severities.painted(severities.choose(diagnostic.type, "i", "?", "!"), diagnostic.type));
            Overlay mark = new Overlay(false, false)
                    .put(lisp.intern("before-string"), propertize(lisp, " ", lisp.intern("display"), display));
            mark.move(buffer, line, line);
            reports.marks.add(mark);
        });
    }

    /** Other modes may be using the margin too. */
    private void widenMargin(Buffer buffer, int columns) {
        long width = Math.max(0, (lisp.value("left-margin-width") instanceof Long now ? now : 0) + columns);
        lisp.setLocal("left-margin-width", width);
        for (Window window : windows.all())
            if (window.shows(buffer)) setWindowMargins(lisp, window, width, cdr(windowMargins(lisp, window)));
    }

    /** Return what the mode line says of the back ends' state. */
    @Defun("flymake--mode-line-exception")
    String exception() {
        CheckState reports = CheckState.of(buffers.current());
        if (reports.backEnds.isEmpty()) return ":?";
        if (reports.backEndsThat(state -> state.disabledBecause == null).isEmpty()) return ":!";
        return reports.backEndsThat(state -> state.disabledBecause == null && !state.reported)
                        .isEmpty()
                ? ""
                : ":Wait";
    }

    /** Return the number of diagnostics as grave as TYPE, for the mode line. */
    @Defun("flymake--mode-line-counter")
    Object counter(Object type) {
        long rank = severities.rank(type);
        long count = CheckState.of(buffers.current()).shown().stream()
                .filter(each -> severities.rank(each.type) == rank)
                .count();
        if (count == 0 && rank == Severities.NOTE) return NIL;
        return propertize(
                lisp,
                severities.painted((rank == Severities.ERROR ? "" : " ") + count, type),
                lisp.intern("local-map"),
                lisp.value(COUNTER_MAP));
    }
}
