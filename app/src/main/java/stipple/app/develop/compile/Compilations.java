package stipple.app.develop.compile;

import static stipple.app.develop.compile.CompilationMode_Calls.compilationShellMinorMode;
import static stipple.app.kit.comint.Comint_Calls.comintMode;
import static stipple.app.kit.comint.ProcessOutput_Calls.ansiColorApplyOnRegion;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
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
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.process.ProcessControl_Calls.processSendEof;
import static stipple.core.process.ProcessFunctions_Calls.processStatus;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.comint.ProcessOutput;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.builtin.ListFunctions_Calls;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Waiter;
import stipple.core.process.ChildProcesses;
import stipple.core.process.LispProcess;
import stipple.core.process.OutputLimit;
import stipple.core.process.Programs;
import stipple.core.ui.NextError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Runs a command into a buffer of messages: the heading, the output as it comes, and the last line. */
@Feature("compile")
final class Compilations {
    /** The arguments of `compilation-start' that filled this buffer. */
    @Defvar(local = true)
    static final String ARGUMENTS = "compilation-arguments";

    /** Further "NAME=VALUE" strings for the environment of a compilation. */
    @Defvar
    static final String ENVIRONMENT = "compilation-environment";

    /** Non-nil means follow the output as it comes. The value `first-error' stops at the first message. */
    @Defvar
    static final String SCROLL = "compilation-scroll-output";

    /** Non-nil means kill a running compilation without asking, when another needs its buffer. */
    @Defvar
    static final String ALWAYS_KILL = "compilation-always-kill";

    /** A function that gets the mode's name and returns the name for a compilation's buffer, or nil. */
    @Defvar
    static final String NAME_FUNCTION = "compilation-buffer-name-function";

    /** Functions that get the process when a compilation has started. */
    @Defvar
    static final String START_HOOK = "compilation-start-hook";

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

    /** Nil, or a function called in the compilation's buffer just before its process starts. It may change `process-environment'. */
    @Defvar
    static final String SETUP = "compilation-process-setup-function";

    /** Non-nil gives a compilation no input, so that a program which asks for some does not wait. */
    @Defvar
    static final String NO_INPUT = "compilation-disable-input";

    /** The processes of the compilations that are running. */
    @Defvar
    static final String IN_PROGRESS = "compilation-in-progress";

    private final ProcessOutput output;
    private final Diagnostics diagnostics;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Programs programs;
    private final ChildProcesses childProcesses;
    private final Waiter waiter;
    private final Lazy<Windows> windows;
    private final OutputLimit outputLimit;

    Compilations(
            Lisp lisp,
            ProcessOutput output,
            Diagnostics diagnostics,
            Buffers buffers,
            Caret caret,
            Programs programs,
            ChildProcesses childProcesses,
            Waiter waiter,
            Lazy<Windows> windows,
            OutputLimit outputLimit) {

        this.output = output;
        this.diagnostics = diagnostics;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.programs = programs;
        this.childProcesses = childProcesses;
        this.waiter = waiter;
        this.windows = windows;
        this.outputLimit = outputLimit;
    }

    static String nameOf(Buffer buffer) {
        return buffer.value("mode-name") instanceof LispString name ? name.toString() : "Compilation";
    }

    /**
     * Run the shell COMMAND in `default-directory', and return the buffer of its output. MODE is that buffer's major
     * mode: by default `compilation-mode', and t for one that can be typed in. NAMER names the buffer, given the mode's name.
     * When a message is visited, the regexp HIGHLIGHT is shown for a moment where it matches on that line.
     */
    @Defun
    Buffer compilationStart(String command, @Opt Object mode, Object namer, Object highlight) {
        return start(command, mode, namer, highlight, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
    }

    Buffer start(String command, Object mode, Object namer, Object highlight, String directory) {
        String modeName =
                mode == NIL || mode == T ? "compilation" : toSymbol(mode).name().replaceFirst("-mode$", "");
        Buffer target = buffers.getOrCreate(Compilations_Calls.compilationBufferName(
                lisp, modeName, mode == NIL || mode == T ? lisp.intern("compilation-mode") : mode, namer));
        stopEarlierRun(target, modeName);
        Object environment = ListFunctions_Calls.append(lisp, lisp.value(ENVIRONMENT), output.environment("compile"));
        Object searchPath = lisp.value(DiagnosticVisits.SEARCH_PATH);
        List<String> words = programs.shellCommand(command);
        try (Restore current = buffers.select(target)) {
            try (Restore writable = lisp.bind("inhibit-read-only", T)) {
                eraseBuffer(lisp);
            }
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            enterMode(mode, modeName);
            lisp.setLocal(ARGUMENTS, list(command, mode, namer, highlight));
            if (!localVariableP(lisp, lisp.intern(DiagnosticVisits.SEARCH_PATH)))
                lisp.setLocal(DiagnosticVisits.SEARCH_PATH, searchPath);
            append("-*- mode: " + modeName + "; default-directory: "
                    + Printer.print(toLisp(abbreviateFileName(lisp, directory))) + " -*-\n" + nameOf(target)
                    + " started at " + now() + "\n\n" + command + "\n");
            CompilationState.of(target).restart(target);
            output.reset(target);
            LispProcess process;
            try (Restore variables = lisp.bind(
                    "process-environment", ListFunctions_Calls.append(lisp, lisp.value(ENVIRONMENT), environment))) {
                if (lisp.isTrue(SETUP)) lisp.funcall(lisp.value(SETUP));
                process = childProcesses.start(modeName, target, words);
            }
            lisp.set(IN_PROGRESS, cons(process, lisp.value(IN_PROGRESS)));
            if (lisp.isTrue(NO_INPUT) && mode != T && process.isLive()) processSendEof(lisp, process);
            setProcessFilter(lisp, process, lisp.intern(mode == T ? "comint-output-filter" : "compilation-filter"));
            setProcessSentinel(lisp, process, lisp.intern("compilation-sentinel"));
            showStatus("run", CompilationMode.WARNING_FACE);
            moveTo(lisp.isTrue(SCROLL) || mode == T ? caret.pointMax() : caret.pointMin());
            lisp.runHook(START_HOOK, process);
        }
        lisp.set(NextError.LAST_BUFFER, target);
        displayBuffer(lisp, target);
        return target;
    }

    /** Return the name for the buffer of a compilation whose mode is called NAME and is MODE. NAMER, if given, chooses it. */
    @Defun
    String compilationBufferName(String name, Object mode, Object namer) {
        Object chooser = namer == NIL ? lisp.value(NAME_FUNCTION) : namer;
        if (chooser != NIL) return toText(lisp.funcall(chooser, name));
        boolean again = lisp.isTrue(ARGUMENTS) && lisp.value("major-mode") == mode;
        return again ? caret.buffer().name() : "*" + name + "*";
    }

    private void forget(LispProcess process) {
        lisp.set(
                IN_PROGRESS,
                toList(lisp.value(IN_PROGRESS)).stream()
                        .filter(other -> other != process)
                        .toList());
    }

    private void stopEarlierRun(Buffer target, String modeName) {
        if (!(toLisp(getBufferProcess(lisp, target)) instanceof LispProcess running)) return;
        if (running.isLive()
                && !lisp.isTrue(ALWAYS_KILL)
                && !yesOrNoP(lisp, "A " + modeName + " process is running; kill it? "))
            throw LispError.userError("Cannot have two processes in " + target.name() + " at once");
        setProcessSentinel(lisp, running, lisp.intern("ignore"));
        forget(running);
        if (running.isLive()) {
            // An interrupt lets make delete a target that it has half written.
            interruptProcess(lisp, running);
            waiter.until(Waiter.after(1), () -> !running.isLive());
        }
        deleteProcess(lisp, running);
    }

    private void enterMode(Object mode, String modeName) {
        if (mode != T) {
            lisp.funcall(mode == NIL ? lisp.intern(modeName + "-mode") : mode);
            return;
        }
        lisp.set("buffer-read-only", NIL);
        comintMode(lisp);
        compilationShellMinorMode(lisp, 1);
    }

    private String now() {
        return currentTimeString(lisp).substring(0, "Mon Jan  1 00:00:00".length());
    }

    private void append(String text) {
        try (Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction();
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            caret.buffer().widen();
            caret.goTo(caret.pointMax());
            caret.insert(text);
        }
    }

    private void moveTo(long position) {
        caret.goTo(position);
        for (Window window : windows.get().all()) if (window.shows(caret.buffer())) window.setPoint(position);
    }

    /** Insert TEXT as the output of the compilation PROCESS, and count its messages. */
    @Defun
    void compilationFilter(LispProcess process, LispString text) {
        Buffer target = process.liveBuffer();
        if (target == null) return;
        try (Restore current = buffers.select(target);
                Restore narrowing = buffers.saveRestriction()) {
            target.widen();
            long start = output.insert(process.mark(), text, 1);
            try (Restore point = buffers.saveExcursion();
                    Restore writable = lisp.bind("inhibit-read-only", T);
                    Restore begin = lisp.bind(FILTER_START, start)) {
                caret.goTo(process.mark().position());
                lisp.runHook(FILTER_HOOK);
            }
            count(target.lineStart(process.mark().position()));
            outputLimit.enforce(target);
            showStatus("run", CompilationMode.WARNING_FACE);
        }
    }

    private void count(long end) {
        CompilationState state = CompilationState.of(caret.buffer());
        if (!state.counted.isSet() || state.counted.position() >= end) return;
        diagnostics.in(caret.buffer()).forEach(state.counted.position(), end, message -> {
            if (++state.counts[message.severity()] == 1
                    && message.severity() == Diagnostic.ERROR
                    && isSymbol(lisp.value(SCROLL), "first-error"))
                moveTo(message.match().start());
        });
        state.counted.set(caret.buffer(), end);
    }

    private void showStatus(String status, String face) {
        long[] counts = CompilationState.of(caret.buffer()).counts;
        List<Object> parts = new ArrayList<>(List.of(styled(":" + status, face), " ["));
        if (lisp.isTrue(GrepCommands.LISTS_HITS))
            parts.add(styled(counts[Diagnostic.ERROR], CompilationMode.INFO_FACE));
        else
            parts.addAll(List.of(
                    styled(counts[Diagnostic.ERROR], CompilationMode.ERROR_FACE),
                    " ",
                    styled(counts[Diagnostic.WARNING], CompilationMode.WARNING_FACE),
                    " ",
                    styled(counts[Diagnostic.INFO], CompilationMode.INFO_FACE)));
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
            count(caret.pointMax());
            Object status = toLisp(processStatus(lisp, process));
            Object texts = lisp.isTrue(EXIT_MESSAGE)
                    ? lisp.funcall(lisp.value(EXIT_MESSAGE), status, process.exitStatus(), event)
                    : cons(LispString.of(event), (long) process.exitStatus());
            String summary = nameOf(target) + " " + toText(car(texts)).strip();
            boolean following = caret.atBufferEnd();
            append("\n" + summary + " at " + now() + "\n");
            if (following) moveTo(caret.pointMax());
            showStatus(
                    status + " [" + cdr(texts) + "]",
                    process.exitStatus() == 0 ? CompilationMode.INFO_FACE : CompilationMode.ERROR_FACE);
            lisp.message(summary);
            lisp.runHook(FINISH_FUNCTIONS, target, event);
        }
    }

    /** Turn the colour sequences in a compilation's latest output into faces. Output that `compile' inserts has none left. */
    @Feature("ansi-color")
    @Defun
    void ansiColorCompilationFilter() {
        ansiColorApplyOnRegion(lisp, lisp.longValue(FILTER_START), caret.point());
    }
}
