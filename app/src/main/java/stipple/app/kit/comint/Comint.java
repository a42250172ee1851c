package stipple.app.kit.comint;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.process.ProcessFunctions_Calls.processTtyName;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessWindowSize;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.process.ChildProcesses;
import stipple.core.process.LispProcess;
import stipple.core.process.OutputLimit;
import stipple.core.process.Processes;
import stipple.core.ui.menu.EasyMenus;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Buffers in which the user converses with a program: starting it, and showing what it writes. */
@Feature("comint")
@Provides
public final class Comint {
    static final String KEY = "comint-mode-map: ";

    /** The prompts of programs. */
    @Defface("((t :inherit minibuffer-prompt))")
    static final String PROMPT_FACE = "comint-highlight-prompt";

    /** Input that has been sent. */
    @Defface("((t :weight bold))")
    static final String INPUT_FACE = "comint-highlight-input";

    /** Functions that get each piece of output before it is inserted, and return the text to insert. */
    @Defvar
    static final String PREOUTPUT_FILTERS = "comint-preoutput-filter-functions";

    /** Functions that get each piece of output after it has been inserted. */
    @Defvar("(comint-postoutput-scroll-to-bottom comint-watch-for-password-prompt)")
    public static final String OUTPUT_FILTERS = "comint-output-filter-functions";

    /** Non-nil means that the prompt cannot be edited. */
    @Defvar
    static final String PROMPT_READ_ONLY = "comint-prompt-read-only";

    /** Non-nil means that prompts are found by `comint-prompt-regexp', and output is not marked as a field. */
    @Defvar
    static final String USE_REGEXP = "comint-use-prompt-regexp";

    /** Non-nil if the program was started on a pseudo-terminal. */
    @Defvar(value = "t", local = true)
    static final String HAS_TERMINAL = "comint-ptyp";

    /** Run after a program has been started in the buffer. */
    @Defvar
    static final String EXEC_HOOK = "comint-exec-hook";

    /** A marker at the start of the input that was last sent. */
    @Defvar(local = true, permanent = true)
    static final String INPUT_START = "comint-last-input-start";

    /** A marker at the end of the input that was last sent. */
    @Defvar(local = true, permanent = true)
    static final String INPUT_END = "comint-last-input-end";

    /** A marker at the start of the latest piece of output. */
    @Defvar(local = true, permanent = true)
    static final String OUTPUT_START = "comint-last-output-start";

    /** A pair of markers around the prompt that awaits input, or nil. */
    @Defvar(local = true)
    static final String LAST_PROMPT = "comint-last-prompt";

    private static final String MENU = """
            ("In/Out" ["Previous Input" comint-previous-input] ["Next Input" comint-next-input]
             ["List Input History" comint-dynamic-list-input-ring] ["Delete Last Output" comint-delete-output] "--"
             ["Interrupt" comint-interrupt-subjob] ["Stop" comint-stop-subjob] ["End of Input" comint-send-eof])""";

    /** An unfinished line that is longer than this is no prompt. */
    static final int LONGEST_PROMPT = 500;

    /** What a buffer remembers of its conversation. */
    static final class Conversation {
        final Marker inputStart = new Marker();
        final Marker inputEnd = new Marker();
        final Marker promptStart = new Marker();

        /** What the program is expected to repeat, which is then deleted. */
        String echo = "";

        boolean askingPassword;

        static Conversation of(Buffer buffer) {
            return buffer.attachment(Conversation.class, unused -> new Conversation());
        }

        long lastInputEnd() {
            return inputEnd.isSet() ? inputEnd.position() : 1;
        }
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final ProcessOutput output;
    private final EasyMenus easyMenus;
    private final ChildProcesses childProcesses;
    private final Lazy<Windows> windows;
    private final FileNames fileNames;
    private final Hooks hooks;
    private final OutputLimit outputLimit;
    private final FileSystems fileSystems;

    Comint(
            Lisp lisp,
            Buffers buffers,
            Processes processes,
            ProcessOutput output,
            EasyMenus easyMenus,
            ChildProcesses childProcesses,
            Lazy<Windows> windows,
            FileNames fileNames,
            Hooks hooks,
            OutputLimit outputLimit,
            FileSystems fileSystems) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.output = output;
        this.easyMenus = easyMenus;
        this.childProcesses = childProcesses;
        this.windows = windows;
        this.fileNames = fileNames;
        this.hooks = hooks;
        this.outputLimit = outputLimit;
        this.fileSystems = fileSystems;
    }

    /** A conversation with a program. RET sends the line, M-p and M-n recall earlier ones, and C-c C-c interrupts. */
    @MajorMode(
            value = "Comint",
            map = {"C-c C-w = backward-kill-word"})
    void comintMode() {
        lisp.setLocal("mode-line-process", list(":%s"));
        lisp.setLocal("scroll-conservatively", 101);
        easyMenus.define("comint-mode-map", MENU);
        addHook(
                lisp,
                lisp.intern("completion-at-point-functions"),
                lisp.intern("comint-completion-at-point"),
                NIL,
                true);
        addHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("comint-preinput-scroll-to-bottom"), NIL, true);
        Buffer buffer = buffers.current();
        Conversation conversation = Conversation.of(buffer);
        for (Marker marker : List.of(conversation.inputStart, conversation.inputEnd))
            if (!marker.isSet()) marker.set(buffer, 1);
        lisp.setLocal(INPUT_START, conversation.inputStart);
        lisp.setLocal(INPUT_END, conversation.inputEnd);
        markAt(buffer, OUTPUT_START, 1);
        if (!lisp.isTrue(InputHistory.RING)) InputHistory.startRing(lisp);
    }

    static void markAt(Buffer buffer, String variable, long position) {
        if (buffer.value(variable) instanceof Marker marker) marker.set(buffer, position);
        else buffer.setLocal(variable, new Marker(buffer, position, false));
    }

    /** Starts the command in the current buffer. */
    public LispProcess start(String name, List<String> command) {
        Buffer buffer = buffers.current();
        buffer.setPoint(buffer.end());
        output.reset(buffer);
        LispProcess process = Comint_Calls.comintExec1(
                lisp, name, buffer, command.get(0), listOf(command.subList(1, command.size())));
        lisp.setLocal(HAS_TERMINAL, toLisp(processTtyName(lisp, process)) != NIL);
        Conversation.of(buffer).inputEnd.set(buffer, buffer.end());
        setProcessFilter(lisp, process, lisp.intern("comint-output-filter"));
        fitToWindow(process);
        lisp.runHook(EXEC_HOOK);
        return process;
    }

    /** Start PROGRAM with the list ARGUMENTS as the process NAME of BUFFER, in the environment of a conversation, and return it. */
    @Defun("comint-exec-1")
    LispProcess comintExec1(String name, Object buffer, String program, Object arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        for (Object argument : toList(arguments)) command.add(toText(argument));
        try (Restore environment = lisp.bind("process-environment", output.environment("comint"))) {
            return childProcesses.start(name, buffer, command);
        }
    }

    void fitToWindow(LispProcess process) {
        Windows windows = this.windows.get();
        Window window = Objects.requireNonNullElse(windows.showing(buffers.current()), windows.selectedOrdinary());
        setProcessWindowSize(lisp, process, window.bodyHeight(), window.bodyWidth() - 1);
    }

    /** The current buffer's process. */
    LispProcess process() {
        LispProcess process = processes.getBufferProcess(buffers.current());
        if (process == null) throw LispError.userError("Current buffer has no process");
        return process;
    }

    /** Return t if BUFFER has a process that has not ended. */
    @Defun
    public boolean comintCheckProc(Object buffer) {
        LispProcess process = processes.getBufferProcess(buffer);
        return process != null && process.isLive();
    }

    /**
     * Run PROGRAM with ARGUMENTS as the process NAME in BUFFER, or in *NAME*, unless one runs there. Return the buffer.
     * The contents of START-FILE are its first input.
     */
    @Defun
    public Buffer makeComintInBuffer(
            String name, Object buffer, String program, @Nullable String startFile, Object... arguments) {
        Buffer target = (Buffer) getBufferCreate(lisp, buffer == NIL ? "*" + name + "*" : buffer);
        if (Comint_Calls.comintCheckProc(lisp, target)) return target;
        try (Restore current = buffers.select(target)) {
            if (derivedModeP(lisp, lisp.intern("comint-mode")) == NIL) Comint_Calls.comintMode(lisp);
        }
        return Comint_Calls.comintExec(lisp, target, name, program, startFile, list(arguments));
    }

    /** Run PROGRAM with the list ARGUMENTS as the process NAME in BUFFER, in place of any that runs there. START-FILE holds its first input. */
    @Defun
    Buffer comintExec(Object buffer, String name, String program, Object startFile, Object arguments) {
        Buffer target = buffers.resolveLive(buffer);
        LispProcess running = processes.getBufferProcess(target);
        if (running != null && running.isLive()) deleteProcess(lisp, running);
        List<String> command = new ArrayList<>(List.of(program));
        for (Object argument : toList(arguments)) command.add(toText(argument));
        try (Restore current = buffers.select(target)) {
            LispProcess process = start(name, command);
            if (startFile != NIL)
                FileErrors.attempt(
                        "Opening input file",
                        () -> processSendString(
                                lisp,
                                process,
                                LispString.ofBytes(fileSystems.read(fileNames.expand(toText(startFile))))),
                        toText(startFile));
        }
        return target;
    }

    /** Like `make-comint-in-buffer' for NAME, PROGRAM, START-FILE and ARGUMENTS, in the buffer *NAME*. */
    @Defun
    Buffer makeComint(String name, String program, @Nullable String startFile, Object... arguments) {
        return Comint_Calls.makeComintInBuffer(lisp, name, NIL, program, startFile, arguments);
    }

    /** Converse with PROGRAM, started with the list ARGUMENTS, in a buffer named after it. */
    @Command("sRun program: ")
    void comintRun(String program, @Opt Object arguments) {
        switchToBuffer(
                lisp,
                Comint_Calls.makeComint(
                        lisp, FileNames.fileNameNondirectory(program), program, NIL, toArray(arguments)));
    }

    /** Insert TEXT as the output of PROCESS, with its colours, and mark an unfinished last line as the prompt. */
    @Defun
    void comintOutputFilter(LispProcess process, LispString text) {
        Buffer buffer = process.liveBuffer();
        if (buffer == null) return;
        try (Restore current = buffers.select(buffer)) {
            Object filtered = text;
            for (Object filter : hooks.functions(lisp.intern(PREOUTPUT_FILTERS)))
                if (filtered != NIL) filtered = lisp.funcall(filter, filtered);
            if (filtered == NIL) return;
            insertOutput(process.mark(), toLispString(filtered));
            outputLimit.enforce(buffer);
            lisp.runHook(OUTPUT_FILTERS, filtered);
        }
    }

    private void insertOutput(Marker mark, LispString text) {
        Buffer buffer = buffers.current();
        Conversation conversation = Conversation.of(buffer);
        Symbol face = lisp.intern("font-lock-face");
        Symbol promptFace = lisp.intern(PROMPT_FACE);
        Symbol readOnly = lisp.intern("read-only");
        // Undo is for what the user types, and the positions that it has recorded are about to be wrong.
        if (lisp.value("buffer-undo-list") != T) lisp.set("buffer-undo-list", NIL);
        try (Restore undo = lisp.bind("buffer-undo-list", T)) {
            long start = output.insert(mark, text, conversation.lastInputEnd(), lisp.value(AnsiColors.FOR_COMINT));
            try (Restore narrowing = buffers.saveRestriction();
                    Restore writable = lisp.bind("inhibit-read-only", T)) {
                buffer.widen();
                if (deleteEcho(conversation, mark)) start = Math.min(start, conversation.lastInputEnd());
                long end = mark.position();
                if (conversation.promptStart.isSet() && conversation.promptStart.position() < start)
                    buffer.changeProperties(
                            conversation.promptStart.position(),
                            start,
                            plist -> Plists.without(
                                    promptFace.equals(Plists.get(plist, face)) ? Plists.without(plist, face) : plist,
                                    readOnly));
                if (!lisp.isTrue(USE_REGEXP))
                    addTextProperties(
                            lisp,
                            start,
                            end,
                            lisp.read(
                                    "(field output rear-nonsticky t front-sticky (field inhibit-line-move-field-capture) inhibit-line-move-field-capture t)"));
                long prompt = Math.min(end, Math.max(buffer.lineStart(end), conversation.lastInputEnd()));
                conversation.promptStart.clear();
                markAt(buffer, OUTPUT_START, start);
                buffer.setLocal(LAST_PROMPT, NIL);
                if (prompt == end || end - prompt > LONGEST_PROMPT) return;
                conversation.promptStart.set(buffer, prompt);
                buffer.setLocal(LAST_PROMPT, cons(new Marker(buffer, prompt, false), new Marker(buffer, end, false)));
                buffer.changeProperties(
                        prompt,
                        end,
                        plist -> Plists.get(plist, face) == NIL ? Plists.with(plist, face, promptFace) : plist);
                if (lisp.isTrue(PROMPT_READ_ONLY)) putTextProperty(lisp, prompt, end, readOnly, T);
            }
        }
    }

    private boolean deleteEcho(Conversation conversation, Marker mark) {
        String echo = conversation.echo;
        long from = conversation.lastInputEnd();
        if (echo.isEmpty() || mark.position() < from) return false;
        long to = Math.min(mark.position(), from + echo.codePointCount(0, echo.length()));
        String come = buffers.current().text(from, to);
        if (come.equals(echo) || !echo.startsWith(come)) conversation.echo = "";
        if (come.equals(echo)) buffers.current().delete(from, to);
        return come.equals(echo);
    }
}
