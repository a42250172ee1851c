package stipple.app.system.eshell;

import static stipple.app.system.eshell.EshellScreen_Calls.eshellEmitPrompt;
import static stipple.app.system.eshell.TranscriptCommands_Calls.eshellCopyOldInput;
import static stipple.app.system.eshell.run.Aliases_Calls.eshellReadAliasesList;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.process.ProcessControl_Calls.killProcess;
import static stipple.core.process.ProcessControl_Calls.processSendEof;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.process.ProcessControl_Calls.quitProcess;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stipple.app.kit.comint.ComintInput;
import stipple.app.system.eshell.run.Aliases;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.CallContext;
import stipple.app.system.eshell.run.Job;
import stipple.app.system.eshell.run.LineRunner;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.app.system.eshell.run.ShellState;
import stipple.app.system.eshell.run.Sink;
import stipple.app.system.eshell.syntax.LineParser;
import stipple.app.system.eshell.syntax.Script;
import stipple.app.system.eshell.syntax.Unfinished;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Eshell's buffers: making them, and running what is typed there. */
@Feature("eshell")
@Provides(
        also = {
            "esh-mode",
            "esh-cmd",
            "esh-io",
            "esh-var",
            "esh-util",
            "esh-proc",
            "esh-ext",
            "esh-arg",
            "em-alias",
            "em-banner",
            "em-basic",
            "em-cmpl",
            "em-dirs",
            "em-glob",
            "em-hist",
            "em-ls",
            "em-pred",
            "em-prompt",
            "em-script",
            "em-term",
            "em-unix"
        })
final class EshellMode {
    static final String KEY = "eshell-mode-map: ";

    /** The name of Eshell's buffer. */
    @Defvar("\"*eshell*\"")
    static final String BUFFER_NAME = "eshell-buffer-name";

    /** A form whose value is written at the top of a new Eshell. */
    @Defvar("\"Welcome to the Emacs shell\n\n\"")
    static final String BANNER = "eshell-banner-message";

    /** The script that a new Eshell runs first, relative to `eshell-directory-name'. */
    @Defvar("\"login\"")
    static final String LOGIN = "eshell-login-script";

    /** The script that a new Eshell runs after `eshell-login-script', relative to `eshell-directory-name'. */
    @Defvar("\"profile\"")
    static final String PROFILE = "eshell-rc-script";

    /** Run when the first Eshell is made. */
    @Defvar
    static final String FIRST_TIME = "eshell-first-time-mode-hook";

    /** Run before each command line. */
    @Defvar
    static final String BEFORE = "eshell-pre-command-hook";

    /** Run after each command line has ended. */
    @Defvar
    static final String AFTER = "eshell-post-command-hook";

    /** Run when an Eshell's buffer is killed. */
    @Defvar
    static final String EXIT = "eshell-exit-hook";

    /** A marker at the end of the output or the prompt, where input starts. */
    @Defvar(local = true)
    static final String OUTPUT_END = "eshell-last-output-end";

    /** A marker at the start of the input that was last sent. */
    @Defvar(local = true)
    static final String INPUT_START = "eshell-last-input-start";

    /** A marker at the end of the input that was last sent. */
    @Defvar(local = true)
    static final String INPUT_END = "eshell-last-input-end";

    private static final String MENU = """
            ("Eshell" ["Send Input" eshell-send-input] ["Previous Input" eshell-previous-input] ["Next Input" eshell-next-input]
             ["Search History..." eshell-previous-matching-input] ["List History" eshell-list-history] "--"
             ["Previous Prompt" eshell-previous-prompt] ["Next Prompt" eshell-next-prompt] ["Delete Last Output" eshell-kill-output] "--"
             ["Interrupt" eshell-interrupt-process] ["Kill the Program" eshell-kill-process] ["End of Input" eshell-send-eof-to-process] "--"
             ["Exit" eshell-life-is-too-much])""";

    private boolean used;

    private final Lisp lisp;
    private final Buffers buffers;
    private final EshellScreen screen;
    private final LineRunner interpreter;
    private final ShellJobs jobs;
    private final EshellHistory history;

    EshellMode(
            Lisp lisp,
            Buffers buffers,
            EshellScreen screen,
            LineRunner interpreter,
            ShellJobs jobs,
            EshellHistory history) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.screen = screen;
        this.interpreter = interpreter;
        this.jobs = jobs;
        this.history = history;
    }

    /** A shell whose commands are programs and Lisp functions. RET runs the line, M-p recalls one, and C-c C-c interrupts. */
    @MajorMode(
            value = "Eshell",
            menu = MENU,
            map = {
                "TAB = completion-at-point",
                "M-? = completion-help-at-point",
                "C-c C-w = backward-kill-word",
                "C-c C-s = list-processes"
            })
    void eshellMode() {
        Buffer buffer = buffers.current();
        EshellConsole console = buffer.attachment(EshellConsole.class, unused -> new EshellConsole());
        for (Marker marker : List.of(console.inputStart, console.lastInputStart, console.lastInputEnd))
            if (!marker.isSet()) marker.set(buffer, buffer.end());
        ShellState.of(buffer).screen = screen.sinkFor(buffer);
        lisp.setLocal(OUTPUT_END, console.inputStart);
        lisp.setLocal(ComintInput.OWN_START, console.inputStart);
        lisp.setLocal(INPUT_START, console.lastInputStart);
        lisp.setLocal(INPUT_END, console.lastInputEnd);
        lisp.setLocal(EshellScreen.OUTPUT_START, new Marker(buffer, buffer.end(), false));
        lisp.setLocal(ShellJobs.ENVIRONMENT, copySequence(lisp, lisp.value(ShellJobs.ENVIRONMENT)));
        lisp.setLocal("scroll-conservatively", 101);
        lisp.setLocal("completion-at-point-functions", list(lisp.intern("eshell-completion-at-point")));
        addHook(lisp, lisp.intern("kill-buffer-hook"), lisp.intern("eshell--leave"), NIL, true);
        history.start();
        eshellReadAliasesList(lisp);
        if (!used) {
            used = true;
            lisp.runHook(FIRST_TIME);
        }
    }

    /** Switch to Eshell, starting it if need be. A number as SESSION chooses that one of several; other non-nil values start another. */
    @Command("P")
    Buffer eshell(@Opt Object session) {
        String name = lisp.textValue(BUFFER_NAME);
        Buffer buffer = (Buffer) getBufferCreate(
                lisp,
                session instanceof Long number
                        ? name + "<" + number + ">"
                        : session == NIL ? name : buffers.unusedName(name));
        popToBufferSameWindow(lisp, buffer);
        if (derivedModeP(lisp, lisp.intern("eshell-mode")) != NIL) return buffer;
        EshellMode_Calls.eshellMode(lisp);
        ShellState.of(buffer).screen.write(Argument.shown(lisp, lisp.eval(lisp.value(BANNER))));
        List<Script.Statement> scripts = new ArrayList<>();
        for (String option : List.of(LOGIN, PROFILE)) {
            String file = Aliases.fileIn(lisp, option);
            if (file != null && fileReadableP(lisp, file))
                scripts.addAll(LineParser.parseWhole(lisp, ". '" + file.replace("'", "''") + "'")
                        .statements());
        }
        run(buffer, new Script(scripts));
        return buffer;
    }

    /** Save the history and run `eshell-exit-hook', as this buffer is being killed. */
    @Defun("eshell--leave")
    void leave() {
        lisp.runHook(EXIT);
        history.saveQuietly();
    }

    /** Run the command line, or send the line to the running program. On an earlier line, send that again. */
    @Command(keys = KEY + "RET")
    void eshellSendInput() {
        Buffer buffer = buffers.current();
        EshellConsole console = EshellConsole.of(buffer);
        buffer.widen();
        if (buffer.point() < console.inputStart.position()) eshellCopyOldInput(lisp);
        buffer.setPoint(buffer.end());
        LispProcess process = console.process();
        if (process != null) processSendString(lisp, process, LispString.of(endInput(console, "\n") + "\n"));
        else if (console.job != null) EshellMode_Calls.eshellQueueInput(lisp);
        else submit(buffer, console);
    }

    private void submit(Buffer buffer, EshellConsole console) {
        history.expandReferences();
        String line = buffer.text(console.inputStart.position(), buffer.end());
        Script script = new Script(List.of());
        String complaint = "";
        try {
            script = LineParser.parse(lisp, line);
        } catch (Unfinished unfinished) {
            buffer.insert("\n");
            lisp.message(String.valueOf(unfinished.getMessage()));
            return;
        } catch (LispError failure) {
            complaint = failure.message(lisp) + "\n";
        }
        endInput(console, "\n");
        history.add(line);
        if (!complaint.isEmpty()) ShellState.of(buffer).screen.write(LispString.of(complaint));
        try {
            lisp.runHook(BEFORE);
        } finally {
            run(buffer, script);
        }
    }

    /** Makes what has been typed part of the transcript, and returns it. */
    String endInput(EshellConsole console, String ending) {
        Buffer buffer = buffers.current();
        long start = buffer.clamp(console.inputStart.position());
        String typed = buffer.text(start, buffer.end());
        buffer.setPoint(buffer.end());
        buffer.insert(ending);
        addTextProperties(
                lisp,
                buffer.end() - ending.length(),
                buffer.end(),
                lisp.read("(field boundary rear-nonsticky t inhibit-line-move-field-capture t)"));
        console.lastInputStart.set(buffer, start);
        console.lastInputEnd.set(buffer, buffer.end());
        console.inputStart.set(buffer, buffer.end());
        console.promptStart.clear();
        return typed;
    }

    private void run(Buffer buffer, Script script) {
        EshellConsole console = EshellConsole.of(buffer);
        Job job = interpreter.newJob(true);
        console.job = job;
        job.whenOver(status -> {
            console.job = null;
            if (buffer.isLive()) ended(buffer, console, !script.statements().isEmpty());
        });
        Sink sink = ShellState.of(buffer).screen;
        interpreter.start(job, script, sink, sink);
    }

    private void ended(Buffer buffer, EshellConsole console, boolean ranCommands) {
        if (console.leaving) {
            console.leaving = false;
            if (killBuffer(lisp, buffer)) return;
        }
        try (Restore current = buffers.select(buffer)) {
            try {
                if (ranCommands) lisp.runHook(AFTER);
            } finally {
                eshellEmitPrompt(lisp);
            }
            String next = console.queued.poll();
            if (next == null) return;
            String typed = takeInput(console);
            buffer.insert(next);
            submit(buffer, console);
            if (buffer.isLive()) buffer.insert(typed);
        }
    }

    private String takeInput(EshellConsole console) {
        Buffer buffer = buffers.current();
        long start = buffer.clamp(console.inputStart.position());
        String typed = buffer.text(start, buffer.end());
        buffer.delete(start, buffer.end());
        buffer.setPoint(buffer.end());
        return typed;
    }

    /** Run the command line when the one that is running has ended. */
    @Command(keys = KEY + "M-RET")
    void eshellQueueInput() {
        EshellConsole console = EshellConsole.of(buffers.current());
        if (console.job == null) EshellMode_Calls.eshellSendInput(lisp);
        else {
            console.queued.add(takeInput(console));
            lisp.message("The command will run next");
        }
    }

    /** Interrupt the running command. At the prompt, abandon what has been typed. */
    @Command(keys = KEY + "C-c C-c")
    void eshellInterruptProcess() {
        stop(process -> interruptProcess(lisp, process));
    }

    /** Kill the running command. */
    @Command(keys = KEY + "C-c C-k")
    void eshellKillProcess() {
        stop(process -> killProcess(lisp, process));
    }

    /** Send the quit signal to the running command. */
    @Command(keys = KEY + "C-c C-\\")
    void eshellQuitProcess() {
        stop(process -> quitProcess(lisp, process));
    }

    private void stop(Consumer<LispProcess> signal) {
        EshellConsole console = EshellConsole.of(buffers.current());
        LispProcess process = console.process();
        console.queued.clear();
        if (process != null) signal.accept(process);
        else if (console.job != null) jobs.finish(console.job, ShellJobs.INTERRUPTED);
        else {
            endInput(console, "\n");
            eshellEmitPrompt(lisp);
        }
    }

    /** Send the running program what has been typed, and then the end of input. */
    @Command(keys = KEY + "C-c C-d")
    void eshellSendEofToProcess() {
        EshellConsole console = EshellConsole.of(buffers.current());
        LispProcess process = console.process();
        if (process == null) throw LispError.userError("No program is running");
        String typed = endInput(console, "");
        if (!typed.isEmpty()) {
            processSendString(lisp, process, LispString.of(typed));
            // On a terminal, the first only hands over the unfinished line.
            processSendEof(lisp, process);
        }
        if (process.isLive()) processSendEof(lisp, process);
    }

    /** Kill this Eshell's buffer. */
    @Command
    void eshellLifeIsTooMuch() {
        EshellConsole.of(buffers.current());
        killBuffer(lisp, buffers.current());
    }

    /** End the command line, and kill this Eshell's buffer. */
    @Defun("eshell/exit")
    void exit() {
        EshellConsole console = buffers.current().existingAttachment(EshellConsole.class);
        if (console != null) console.leaving = true;
        CallContext context = jobs.current();
        if (context != null) jobs.finishAfterStep(context.job(), 0);
    }
}
