package stipple.app.develop.compile;

import static stipple.app.kit.comint.AnsiColors_Calls.ansiColorApplyOnRegion;
import static stipple.app.kit.comint.AnsiColors_Calls.ansiColorFilterRegion;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.currentTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.process.ProcessFunctions_Calls.processStatus;

import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.comint.ProcessOutput;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.OutputLimit;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Shows a compilation's output as it comes, counts its messages, and reports its end. */
@Feature("compile")
final class CompilationOutput {
    /** Non-nil means follow the output as it comes. The value `first-error' stops at the first message. */
    @Defvar
    static final String SCROLL = "compilation-scroll-output";

    /** Run after output has been inserted, from `compilation-filter-start' to point. */
    @Defvar
    static final String FILTER_HOOK = "compilation-filter-hook";

    /** Where the output begins for which `compilation-filter-hook' is being run. */
    @Defvar
    static final String FILTER_START = "compilation-filter-start";

    /** Functions that get the buffer and a description when a compilation has ended. */
    @Defvar
    static final String FINISH_FUNCTIONS = "compilation-finish-functions";

    /** A function of the process's status, exit code and event, which returns a pair of texts for the buffer and the mode line. */
    @Defvar
    static final String EXIT_MESSAGE = "compilation-exit-message-function";

    /** Non-nil means visit the first error as soon as it comes. */
    @Defvar
    static final String AUTO_JUMP = "compilation-auto-jump-to-first-error";

    /** How many errors this compilation has had so far. */
    @Defvar(value = "0", local = true)
    static final String ERRORS = "compilation-num-errors-found";

    /** How many warnings this compilation has had so far. */
    @Defvar(value = "0", local = true)
    static final String WARNINGS = "compilation-num-warnings-found";

    /** How many notes this compilation has had so far. */
    @Defvar(value = "0", local = true)
    static final String INFOS = "compilation-num-infos-found";

    /** The status of a compilation that is running. */
    @Defface("((t :inherit compilation-warning))")
    static final String RUN_FACE = "compilation-mode-line-run";

    /** The status of a compilation that has succeeded. */
    @Defface("((t :inherit compilation-info))")
    static final String EXIT_FACE = "compilation-mode-line-exit";

    /** The status of a compilation that has failed. */
    @Defface("((t :inherit compilation-error))")
    static final String FAIL_FACE = "compilation-mode-line-fail";

    /** Whether a compilation's colour sequences become faces (t), are dropped (`filter') or stay as they are (nil). */
    @Feature("ansi-color")
    @Defvar("t")
    static final String COLORS = "ansi-color-for-compilation-mode";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final ProcessOutput output;
    private final Diagnostics diagnostics;
    private final Lazy<Windows> windows;
    private final OutputLimit outputLimit;

    CompilationOutput(
            Lisp lisp,
            Buffers buffers,
            Caret caret,
            ProcessOutput output,
            Diagnostics diagnostics,
            Lazy<Windows> windows,
            OutputLimit outputLimit) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.output = output;
        this.diagnostics = diagnostics;
        this.windows = windows;
        this.outputLimit = outputLimit;
    }

    String now() {
        return currentTimeString(lisp).substring(0, "Mon Jan  1 00:00:00".length());
    }

    void append(String text) {
        try (Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction();
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            caret.buffer().widen();
            caret.goTo(caret.pointMax());
            caret.insert(text);
        }
    }

    void moveTo(long position) {
        caret.goTo(position);
        for (Window window : windows.get().all()) if (window.shows(caret.buffer())) window.setPoint(position);
    }

    void forget(LispProcess process) {
        lisp.set(
                Compilations.IN_PROGRESS,
                toList(lisp.value(Compilations.IN_PROGRESS)).stream()
                        .filter(other -> other != process)
                        .toList());
    }

    void restart() {
        CompilationState.of(caret.buffer()).restart(caret.buffer());
        publishCounts();
    }

    /** Insert TEXT as the output of the compilation PROCESS, and count its messages. */
    @Defun
    void compilationFilter(LispProcess process, LispString text) {
        Buffer target = process.liveBuffer();
        if (target == null) return;
        try (Restore current = buffers.select(target);
                Restore narrowing = buffers.saveRestriction()) {
            target.widen();
            // The hook's functions may look for the escape sequences, a whole line at a time.
            boolean hooked = lisp.isTrue(FILTER_HOOK);
            long start = output.insert(process.mark(), text, 1, hooked ? NIL : lisp.value(COLORS));
            long line = target.lineStart(start);
            try (Restore point = buffers.saveExcursion();
                    Restore writable = lisp.bind("inhibit-read-only", T);
                    Restore begin = lisp.bind(FILTER_START, start)) {
                caret.goTo(process.mark().position());
                lisp.runHook(FILTER_HOOK);
            }
            if (hooked)
                output.colorRegion(
                        target.clamp(line), target.lineStart(process.mark().position()), lisp.value(COLORS));
            count(target.lineStart(process.mark().position()));
            outputLimit.enforce(target);
            showStatus("run", RUN_FACE);
        }
    }

    private void count(long end) {
        CompilationState state = CompilationState.of(caret.buffer());
        if (!state.counted.isSet() || state.counted.position() >= end) return;
        diagnostics.in(caret.buffer()).forEach(state.counted.position(), end, message -> {
            if (++state.counts[message.severity()] > 1 || message.severity() != Diagnostic.ERROR) return;
            if (isSymbol(lisp.value(SCROLL), "first-error"))
                moveTo(message.match().start());
            // Visiting may ask the user, which a filter must not wait for.
            if (lisp.isTrue(AUTO_JUMP))
                runAtTime(
                        lisp,
                        0,
                        NIL,
                        lisp.intern("compilation-auto-jump"),
                        caret.buffer(),
                        message.match().start());
        });
        publishCounts();
        state.counted.set(caret.buffer(), end);
    }

    private void publishCounts() {
        long[] counts = CompilationState.of(caret.buffer()).counts;
        lisp.set(ERRORS, counts[Diagnostic.ERROR]);
        lisp.set(WARNINGS, counts[Diagnostic.WARNING]);
        lisp.set(INFOS, counts[Diagnostic.INFO]);
        if (lisp.isTrue(GrepMode.LISTS_HITS)) lisp.set(GrepMode.MATCHES, counts[Diagnostic.ERROR]);
    }

    void showStatus(String status, String face) {
        long[] counts = CompilationState.of(caret.buffer()).counts;
        List<Object> parts = new ArrayList<>(List.of(styled(":" + status, face), " ["));
        if (lisp.isTrue(GrepMode.LISTS_HITS)) parts.add(styled(counts[Diagnostic.ERROR], MessageProperties.INFO_FACE));
        else
            parts.addAll(List.of(
                    styled(counts[Diagnostic.ERROR], MessageProperties.ERROR_FACE),
                    " ",
                    styled(counts[Diagnostic.WARNING], MessageProperties.WARNING_FACE),
                    " ",
                    styled(counts[Diagnostic.INFO], MessageProperties.INFO_FACE)));
        lisp.setLocal("mode-line-process", listOf(parts, list("]")));
    }

    private Object styled(Object text, String face) {
        return propertize(lisp, text.toString(), lisp.intern("face"), lisp.intern(face));
    }

    /** Say in its buffer and in the echo area that the compilation PROCESS has ended with EVENT. */
    @Defun
    void compilationSentinel(LispProcess process, String event) {
        Buffer target = process.liveBuffer();
        if (!process.isLive()) forget(process);
        if (target == null || process.isLive()) return;
        try (Restore current = buffers.select(target);
                Restore narrowing = buffers.saveRestriction()) {
            target.widen();
            if (lisp.isTrue(FILTER_HOOK))
                output.colorRegion(target.lineStart(target.end()), target.end(), lisp.value(COLORS));
            count(caret.pointMax());
            CompilationOutput_Calls.compilationHandleExit(
                    lisp, toLisp(processStatus(lisp, process)), process.exitStatus(), event);
        }
    }

    /** Report that this buffer's compilation has ended with STATUS, CODE and EVENT, and run `compilation-finish-functions'. */
    @Defun
    void compilationHandleExit(Object status, long code, String event) {
        Buffer target = caret.buffer();
        Object texts = lisp.isTrue(EXIT_MESSAGE)
                ? lisp.funcall(lisp.value(EXIT_MESSAGE), status, code, event)
                : cons(LispString.of(event), code);
        String summary = Compilations.nameOf(target) + " " + toText(car(texts)).strip();
        boolean following = caret.atBufferEnd();
        append("\n" + summary + " at " + now() + "\n");
        if (following) moveTo(caret.pointMax());
        showStatus(status + " [" + cdr(texts) + "]", code == 0 ? EXIT_FACE : FAIL_FACE);
        lisp.message(summary);
        lisp.runHook(FINISH_FUNCTIONS, target, event);
    }

    /** Turn the colour sequences in a compilation's latest output into faces.  */
    @Feature("ansi-color")
    @Defun
    void ansiColorCompilationFilter() {
        if (isSymbol(lisp.value(COLORS), "filter"))
            ansiColorFilterRegion(lisp, lisp.longValue(FILTER_START), caret.point());
        else if (lisp.isTrue(COLORS)) ansiColorApplyOnRegion(lisp, lisp.longValue(FILTER_START), caret.point());
    }
}
