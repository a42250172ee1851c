package stipple.app.develop.compile;

import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.ui.NextError_Calls.nextErrorFindBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import java.util.Locale;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.process.LispProcess;
import stipple.core.ui.NextError;

/** The commands that run a compiler, run it again and stop it. */
@Feature("compile")
@Provides
final class CompileCommands {
    /** The shell command that `compile' offers. */
    @Defvar(value = "\"make -k \"", safe = "compilation-safe-command-p")
    static final String COMMAND = "compile-command";

    /** Non-nil means that `compile' asks for the command. Nil means that it asks only with a prefix argument. */
    @Defvar("t")
    static final String READ_COMMAND = "compilation-read-command";

    /** Non-nil means ask before saving each modified file for a compilation. Nil saves them all. */
    @Defvar("t")
    static final String ASK_ABOUT_SAVE = "compilation-ask-about-save";

    /** The commands that have been given to `compile'. */
    @Defvar
    static final String HISTORY = "compile-history";

    /** The directory of the last `compile', in which `recompile' runs. */
    @Defvar
    static final String DIRECTORY = "compilation-directory";

    /** Nil, or a function that says whether the current buffer is to be saved for a compilation. */
    @Defvar
    static final String SAVE_PREDICATE = "compilation-save-buffers-predicate";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ThisCommand thisCommand;
    private final Compilations compilations;

    private Object lastArguments = NIL;

    CompileCommands(Lisp lisp, ThisCommand thisCommand, Compilations compilations, Buffers buffers) {
        this.buffers = buffers;
        this.lisp = lisp;
        this.thisCommand = thisCommand;
        this.compilations = compilations;
    }

    /** Return t if a file may set `compile-command' to VALUE: it is a string, and will be shown before it runs. */
    @Defun
    boolean compilationSafeCommandP(Object value) {
        return value instanceof LispString && lisp.isTrue(READ_COMMAND);
    }

    List<Object> readCompile() {
        Object command = lisp.eval(lisp.value(COMMAND));
        return List.of(
                lisp.isTrue(READ_COMMAND) || thisCommand.prefix() != NIL
                        ? CompileCommands_Calls.compilationReadCommand(lisp, command)
                        : command,
                bool(thisCommand.prefix() instanceof Cons));
    }

    /** Ask for the command of a compilation, starting from COMMAND. */
    @Defun
    Object compilationReadCommand(Object command) {
        return readShellCommand(lisp, "Compile command: ", command, lisp.intern(HISTORY));
    }

    /** Run the shell COMMAND in the background, and list its messages for `next-error'. With INTERACTIVE, it can be typed to. */
    @Command(reader = "readCompile")
    Buffer compile(String command, @Opt boolean interactive) {
        if (!command.equals(toText(lisp.eval(lisp.value(COMMAND))))) lisp.set(COMMAND, command);
        setDefault(lisp, lisp.intern(DIRECTORY), lisp.value(Buffers.DEFAULT_DIRECTORY));
        lastArguments = list(command, interactive);
        return run(lastArguments, lisp.value(Buffers.DEFAULT_DIRECTORY));
    }

    /** Run this buffer's command again, or else the last one of `compile', in the same directory. With EDIT, ask for it. */
    @Command("P")
    Buffer recompile(@Opt boolean edit) {
        boolean own = lisp.isTrue(Compilations.ARGUMENTS);
        Object arguments = own ? lisp.value(Compilations.ARGUMENTS) : lastArguments;
        if (arguments == NIL)
            return CompileCommands_Calls.compile(lisp, toText(readCompile().get(0)));
        if (edit) arguments = cons(CompileCommands_Calls.compilationReadCommand(lisp, car(arguments)), cdr(arguments));
        if (!own) lastArguments = arguments;
        return run(arguments, lisp.value(!lisp.isTrue(DIRECTORY) ? Buffers.DEFAULT_DIRECTORY : DIRECTORY));
    }

    private Buffer run(Object arguments, Object directory) {
        saveSomeBuffers(lisp, !lisp.isTrue(ASK_ABOUT_SAVE), lisp.value(SAVE_PREDICATE));
        return compilations.startIn(directory, arguments);
    }

    /** Run this buffer's command again, or read its file anew. IGNORE-AUTO and NO-CONFIRM are as in `revert-buffer'. */
    @Defun
    void compilationRevertBuffer(boolean ignoreAuto, boolean noConfirm) {
        if (!lisp.isTrue(Buffers.FILE_NAME)) {
            CompileCommands_Calls.recompile(lisp);
            return;
        }
        try (Restore plain = lisp.bind("revert-buffer-function", NIL)) {
            revertBuffer(lisp, ignoreAuto, noConfirm);
        }
    }

    /** Switch to the buffer of the latest compilation that is still running. */
    @Command
    void compilationGotoInProgressBuffer() {
        Buffer running =
                car(lisp.value(Compilations.IN_PROGRESS)) instanceof LispProcess process ? process.liveBuffer() : null;
        if (running == null) throw LispError.userError("No compilation is running");
        switchToBuffer(lisp, running);
    }

    /** Return t if the current buffer holds the messages of a compilation or search. */
    @Defun
    boolean compilationBufferInternalP() {
        return compilationBufferP(buffers.current());
    }

    /** Interrupt the compilation or search that is running. */
    @Command(
            name = {"kill-compilation", "kill-grep"},
            keys = "compilation-mode-map: C-c C-k")
    void killCompilation() {
        Buffer listing = CompileCommands_Calls.compilationFindBuffer(lisp);
        Object process = toLisp(getBufferProcess(lisp, listing));
        if (process == NIL)
            throw LispError.userError(
                    "The " + Compilations.nameOf(listing).toLowerCase(Locale.ROOT) + " process is not running");
        interruptProcess(lisp, process);
    }

    /** Return t if BUFFER holds the messages of a compilation or search. */
    @Defun
    static boolean compilationBufferP(Object buffer) {
        return buffer instanceof Buffer output
                && output.isLive()
                && isSymbol(output.value(NextError.FUNCTION), "compilation-next-error-function");
    }

    /** Return the buffer of the compilation at hand: this one, unless AVOID-CURRENT, or else the last one used. */
    @Defun
    Buffer compilationFindBuffer(@Opt boolean avoidCurrent) {
        return nextErrorFindBuffer(
                lisp,
                avoidCurrent,
                NIL,
                new JavaFunction("compilation-buffer-p", unused -> compilationBufferP(buffers.current())));
    }

    /** Forget which of this buffer's messages was last visited, and where their places have moved.
     * If a program is running here, `next-error' then starts with its next output. */
    @Defun
    void compilationForgetErrors() {
        CompilationState.of(buffers.current()).forgetVisits();
        lisp.setLocal(DiagnosticMotion.CURRENT, NIL);
        lisp.setLocal(
                DiagnosticMotion.START,
                toLisp(getBufferProcess(lisp, buffers.current())) instanceof LispProcess process
                                && process.mark().isSet()
                        ? new Marker(buffers.current(), process.mark().position(), false)
                        : NIL);
    }
}
