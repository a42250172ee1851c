package stipple.app.develop.compile;

import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.ui.NextError_Calls.nextErrorFound;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.NextError;
import stipple.core.window.Windows;

/** Moves among the messages in a buffer. */
@Feature("compile")
final class DiagnosticMotion {
    private static final String KEY = "compilation-mode-map: ";

    /** The least severe messages that motion stops at: 0 for all, 1 for warnings and 2 for errors. */
    @Defvar("1")
    static final String THRESHOLD = "compilation-skip-threshold";

    /** Non-nil makes motion pass over further messages about the same place. */
    @Defvar("t")
    static final String SKIP_SAME = "compilation-skip-to-next-location";

    /** Non-nil makes motion pass over messages about a line that has been visited. */
    @Defvar
    static final String SKIP_VISITED = "compilation-skip-visited";

    /** A marker at the message that was last visited, or nil. */
    @Defvar(local = true)
    static final String CURRENT = "compilation-current-error";

    /** A marker from which `next-error' looks for the first message, or nil for the top. */
    @Defvar(local = true)
    static final String START = "compilation-messages-start";

    private final Lisp lisp;
    private final Caret caret;
    private final Windows windows;
    private final Buffers buffers;
    private final Diagnostics diagnostics;
    private final MessageProperties properties;
    private final DiagnosticVisits visits;

    DiagnosticMotion(
            Lisp lisp,
            Caret caret,
            Windows windows,
            Buffers buffers,
            Diagnostics diagnostics,
            MessageProperties properties,
            DiagnosticVisits visits) {
        this.lisp = lisp;
        this.caret = caret;
        this.windows = windows;
        this.buffers = buffers;
        this.diagnostics = diagnostics;
        this.properties = properties;
        this.visits = visits;
    }

    /** Move to the next message, or the COUNTth. With OTHER-FILE, count only those about another file.
     * Start from FROM, if given, and return the message's `compilation-message' property. */
    @Command(
            value = "p",
            keys = {KEY + "M-n", KEY + "TAB"})
    Object compilationNextError(long count, @Opt boolean otherFile, @Nullable Long from) {
        Diagnostic message = step(from == null ? caret.point() : caret.buffer().clamp(from), count, otherFile);
        caret.goTo(message.linkStart());
        return properties.decorate(message);
    }

    List<Object> readThreshold() {
        return List.of(
                lisp.isTrue("current-prefix-arg")
                        ? toLisp(prefixNumericValue(lisp, lisp.value("current-prefix-arg")))
                        : (Object) ((lisp.longValue(THRESHOLD) + 1) % 3));
    }

    /** Make motion pass over the messages that are less severe than LEVEL; as a command, go round the three levels. */
    @Command(reader = "readThreshold")
    void compilationSetSkipThreshold(long level) {
        lisp.set(THRESHOLD, level);
        lisp.message(
                level <= 0 ? "Skipping nothing" : level == 1 ? "Skipping info messages" : "Skipping warnings and info");
    }

    /** Move to the previous message, or the COUNTth. */
    @Command(
            value = "p",
            keys = {KEY + "M-p", KEY + "<backtab>"})
    void compilationPreviousError(long count) {
        DiagnosticMotion_Calls.compilationNextError(lisp, -count);
    }

    /** Move to the next message about another file, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "M-}", "grep-mode-map: }"})
    void compilationNextFile(long count) {
        DiagnosticMotion_Calls.compilationNextError(lisp, count, true);
    }

    /** Move to the previous message about another file, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "M-{", "grep-mode-map: {"})
    void compilationPreviousFile(long count) {
        DiagnosticMotion_Calls.compilationNextError(lisp, -count, true);
    }

    private String noun() {
        return lisp.textValue(DiagnosticVisits.NOUN);
    }

    /** The message so many from the line of the position.  */
    private Diagnostic step(long from, long count, boolean otherFile) {
        Diagnostics.Reader reader = diagnostics.in(caret.buffer());
        long threshold = lisp.longValue(THRESHOLD);
        Diagnostic reached = reader.around(from);
        boolean skipsSame = lisp.isTrue(SKIP_SAME);
        boolean skipsVisited = lisp.isTrue(SKIP_VISITED);
        for (long i = 0; i < Math.abs(count); i++) {
            Diagnostic last = reached;
            reached = reader.beyond(
                    last == null ? from : last.match().start(),
                    count > 0,
                    next -> next.severity() >= threshold
                            && !(skipsVisited && visits.wasVisited(next))
                            && (last == null
                                    || !(otherFile
                                            ? next.file().equals(last.file())
                                            : skipsSame && next.isAtSamePlace(last))));
            if (reached != null) continue;
            if (count < 0) throw LispError.userError("Moved back before first " + noun());
            throw LispError.userError(
                    getBufferProcess(lisp, caret.buffer()) != null
                            ? "No more " + noun() + "s yet"
                            : "Moved past last " + noun());
        }
        if (reached == null) throw LispError.userError("No " + noun() + " here");
        return reached;
    }

    List<Object> readClick() {
        return List.of(lisp.value("last-input-event"));
    }

    /** Visit the place that the message on this line names, or the message that EVENT clicked. */
    @Command(
            reader = "readClick",
            keys = {KEY + "RET", KEY + "C-c C-c"})
    void compileGotoError(@Opt Object event) {
        if (event instanceof Cons) posnSetPoint(lisp, eventEnd(lisp, event));
        Diagnostic chosen = step(caret.point(), 0, false);
        for (Diagnostic reference : diagnostics.in(caret.buffer()).references(chosen))
            if (reference.match().start() <= caret.point()
                    && caret.point() < reference.match().end()) chosen = reference;
        Buffer output = caret.buffer();
        visits.visit(chosen);
        nextErrorFound(lisp, output, caret.buffer());
    }

    /** Show the place that the message on this line names, and stay here. */
    @Command(keys = KEY + "C-o")
    void compilationDisplayError() {
        try (Restore selected = windows.selectTemporarily(windows.selected())) {
            DiagnosticMotion_Calls.compileGotoError(lisp);
        }
    }

    /** Visit the message COUNT after the last one visited; with RESET, counting from the top. `next-error' calls this. */
    @Command("p")
    void compilationNextErrorFunction(long count, @Opt boolean reset) {
        long from;
        long steps = count;
        if (lisp.isTrue(NextError.AT_POINT)) {
            from = caret.point();
        } else if (!reset && lisp.value(CURRENT) instanceof Marker current && current.isSet()) {
            from = current.position();
        } else {
            from = lisp.value(START) instanceof Marker start && start.isSet()
                    ? caret.buffer().clamp(start.position())
                    : caret.pointMin();
            // A saved log may have a message on its very first line.
            Diagnostic first = diagnostics.in(caret.buffer()).around(from);
            if (count > 0 && first != null && first.severity() >= lisp.longValue(THRESHOLD)) steps--;
        }
        DiagnosticMotion_Calls.compilationNextError(lisp, steps, false, from);
        visits.visit(step(caret.point(), 0, false));
    }

    /** Visit the message at POSITION in BUFFER. */
    @Defun
    void compilationAutoJump(Object buffer, long position) {
        if (!(buffer instanceof Buffer output) || !output.isLive()) return;
        try (Restore current = buffers.select(output)) {
            caret.goTo(position);
            DiagnosticMotion_Calls.compileGotoError(lisp);
        }
    }
}
