package stipple.app.develop.compile;

import static stipple.app.develop.compile.CompilationMode_Calls.compilationShellMinorMode;
import static stipple.app.develop.compile.DiagnosticVisits_Calls.compilationSetWindowHeight;
import static stipple.app.kit.comint.ComintCompletion_Calls.comintDirectory;
import static stipple.app.kit.comint.Comint_Calls.comintMode;
import static stipple.app.kit.shell.ShellCompletion_Calls.shellUnquoteArgument;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.process.ChildProcesses_Calls.startFileProcessShellCommand;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.process.ProcessControl_Calls.processSendEof;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.comint.ProcessOutput;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.ListFunctions_Calls;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Waiter;
import stipple.core.process.LispProcess;
import stipple.core.ui.NextError;
import stipple.core.window.Window;

/** Starts a command whose output goes into a buffer of messages. */
@Feature("compile")
final class Compilations {
    /** The arguments of `compilation-start' that filled this buffer. */
    @Defvar(local = true)
    static final String ARGUMENTS = "compilation-arguments";

    /** Further "NAME=VALUE" strings for the environment of a compilation. */
    @Defvar
    static final String ENVIRONMENT = "compilation-environment";

    /** Non-nil means kill a running compilation without asking, when another needs its buffer. */
    @Defvar
    static final String ALWAYS_KILL = "compilation-always-kill";

    /** A function that gets the mode's name and returns the name for a compilation's buffer, or nil. */
    @Defvar
    static final String NAME_FUNCTION = "compilation-buffer-name-function";

    /** Functions that get the process when a compilation has started. */
    @Defvar
    static final String START_HOOK = "compilation-start-hook";

    /** Nil, or a function called in the compilation's buffer just before its process starts. It may change `process-environment'. */
    @Defvar
    static final String SETUP = "compilation-process-setup-function";

    /** Non-nil gives a compilation no input, so that a program which asks for some does not wait. */
    @Defvar
    static final String NO_INPUT = "compilation-disable-input";

    /** The buffer of the compilation that was started last. */
    @Defvar
    static final String LAST_BUFFER = "compilation-last-buffer";

    /** A command that starts by changing to a directory, whose name is the group. */
    private static final Pattern LEADING_CD =
            Pattern.compile("\\s*cd(?:\\s+((?:[^\\s;&|'\"\\\\]|\\\\.|'[^']*'|\"[^\"]*\")++))?[ \t]*(?:&&|;|\n)");

    /** The processes of the compilations that are running. */
    @Defvar
    static final String IN_PROGRESS = "compilation-in-progress";

    private final Lisp lisp;
    private final ProcessOutput output;
    private final CompilationOutput progress;
    private final Buffers buffers;
    private final Caret caret;
    private final Waiter waiter;

    Compilations(
            Lisp lisp, ProcessOutput output, CompilationOutput progress, Buffers buffers, Caret caret, Waiter waiter) {
        this.lisp = lisp;
        this.output = output;
        this.progress = progress;
        this.buffers = buffers;
        this.caret = caret;
        this.waiter = waiter;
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
        String directory = lisp.textValue(Buffers.DEFAULT_DIRECTORY);
        String entered = directoryEntered(command, directory);
        String modeName =
                mode == NIL || mode == T ? "compilation" : toSymbol(mode).name().replaceFirst("-mode$", "");
        Buffer target = buffers.getOrCreate(Compilations_Calls.compilationBufferName(
                lisp, modeName, mode == NIL || mode == T ? lisp.intern("compilation-mode") : mode, namer));
        stopEarlierRun(target, modeName);
        Object environment = ListFunctions_Calls.append(lisp, lisp.value(ENVIRONMENT), output.environment("compile"));
        Object searchPath = lisp.value(DiagnosticVisits.SEARCH_PATH);

        try (Restore current = buffers.select(target)) {
            try (Restore writable = lisp.bind("inhibit-read-only", T)) {
                eraseBuffer(lisp);
            }
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, entered);
            enterMode(mode, modeName);
            lisp.setLocal(CompileCommands.DIRECTORY, directory);
            lisp.setLocal(ARGUMENTS, list(command, mode, namer, highlight));
            if (!localVariableP(lisp, lisp.intern(DiagnosticVisits.SEARCH_PATH)))
                lisp.setLocal(DiagnosticVisits.SEARCH_PATH, searchPath);
            progress.append("-*- mode: " + modeName + "; default-directory: "
                    + Printer.print(toLisp(abbreviateFileName(lisp, entered))) + " -*-\n" + nameOf(target)
                    + " started at " + progress.now() + "\n\n" + command + "\n");
            progress.restart();
            output.reset(target);
            LispProcess process;
            try (Restore variables = lisp.bind(
                    "process-environment", ListFunctions_Calls.append(lisp, lisp.value(ENVIRONMENT), environment))) {
                if (lisp.isTrue(SETUP)) lisp.funcall(lisp.value(SETUP));
                try (Restore origin = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory)) {
                    process = startFileProcessShellCommand(lisp, modeName, target, command);
                }
            }
            lisp.set(IN_PROGRESS, cons(process, lisp.value(IN_PROGRESS)));
            if (lisp.isTrue(NO_INPUT) && mode != T && process.isLive()) processSendEof(lisp, process);
            setProcessFilter(lisp, process, lisp.intern(mode == T ? "comint-output-filter" : "compilation-filter"));
            setProcessSentinel(lisp, process, lisp.intern("compilation-sentinel"));
            progress.showStatus("run", CompilationOutput.RUN_FACE);
            progress.moveTo(lisp.isTrue(CompilationOutput.SCROLL) || mode == T ? caret.pointMax() : caret.pointMin());
            lisp.runHook(START_HOOK, process);
        }
        lisp.set(NextError.LAST_BUFFER, target);
        lisp.set(LAST_BUFFER, target);
        if (toLisp(displayBuffer(lisp, target)) instanceof Window window) compilationSetWindowHeight(lisp, window);
        return target;
    }

    /** Calls `compilation-start' in the directory. The current buffer may be the one that it fills. */
    Buffer startIn(Object directory, Object arguments) {
        Buffer target;
        Object entered;
        try (Restore origin = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory)) {
            target = Compilations_Calls.compilationStart(
                    lisp, toText(car(arguments)), nth(1, arguments), nth(2, arguments), nth(3, arguments));
            entered = target.value(Buffers.DEFAULT_DIRECTORY);
        }
        target.setLocal(Buffers.DEFAULT_DIRECTORY, entered);
        return target;
    }

    /** The directory that the names in the command's messages are relative to. */
    private String directoryEntered(String command, String directory) {
        Matcher cd = LEADING_CD.matcher(command);
        if (!cd.lookingAt()) return directory;
        String name = cd.group(1) == null ? "~" : shellUnquoteArgument(lisp, cd.group(1));
        String entered =
                FileNames.fileNameAsDirectory(expandFileNameWithin(lisp, comintDirectory(lisp, name), directory));
        return fileDirectoryP(lisp, entered) ? entered : directory;
    }

    /** Return the name for the buffer of a compilation whose mode is called NAME and is MODE. NAMER, if given, chooses it. */
    @Defun
    String compilationBufferName(String name, Object mode, Object namer) {
        Object chooser = namer == NIL ? lisp.value(NAME_FUNCTION) : namer;
        if (chooser != NIL) return toText(lisp.funcall(chooser, name));
        boolean again = lisp.isTrue(ARGUMENTS) && lisp.value("major-mode") == mode;
        return again ? caret.buffer().name() : "*" + name + "*";
    }

    private void stopEarlierRun(Buffer target, String modeName) {
        if (!(toLisp(getBufferProcess(lisp, target)) instanceof LispProcess running)) return;
        if (running.isLive()
                && !lisp.isTrue(ALWAYS_KILL)
                && !yesOrNoP(lisp, "A " + modeName + " process is running; kill it? "))
            throw LispError.userError("Cannot have two processes in " + target.name() + " at once");
        setProcessSentinel(lisp, running, lisp.intern("ignore"));
        progress.forget(running);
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
}
