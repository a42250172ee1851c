package stipple.app.system.term;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.system.term.TermKeys_Calls.termSendString;
import static stipple.app.system.term.TermMode_Calls.termCharMode;
import static stipple.app.system.term.TermMode_Calls.termMode;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringShellCommand;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.process.ChildProcesses;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;
import stipple.core.window.Windows;

/** Starts programs in terminals. */
@Feature("term")
final class TermPrograms {
    /** The value of TERM for programs in a terminal. */
    @Defvar("\"xterm-256color\"")
    static final String TYPE = "term-term-name";

    /** Run after a program has been started in a terminal. */
    @Defvar
    static final String EXEC_HOOK = "term-exec-hook";

    /** Variables that describe the editor's own terminal, and would mislead the program. */
    private static final List<String> UNSET = List.of(
            "COLUMNS",
            "LINES",
            "TERMCAP",
            "TMUX",
            "TMUX_PANE",
            "STY",
            "TERM_PROGRAM",
            "TERM_PROGRAM_VERSION",
            "VTE_VERSION",
            "XTERM_VERSION",
            "KITTY_WINDOW_ID",
            "WINDOWID");

    /** A child's terminal starts without echo or erasing. Its size is set here too, unless the editor has got there first. */
    private static final String PREPARATION =
            "{ stty sane; stty iutf8; [ \"$(stty size)\" != '0 0' ] || stty rows $1 columns $2; }"
                    + " 2>/dev/null; shift 2; exec \"$@\"";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Processes processes;
    private final ChildProcesses children;
    private final FileNames names;
    private final FileSystems files;
    private final TermMode mode;
    private final TermDisplay display;
    private final TermOutput output;

    TermPrograms(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Processes processes,
            ChildProcesses children,
            FileNames names,
            FileSystems files,
            TermMode mode,
            TermDisplay display,
            TermOutput output) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.processes = processes;
        this.children = children;
        this.names = names;
        this.files = files;
        this.mode = mode;
        this.display = display;
        this.output = output;
    }

    /** Run PROGRAM in the terminal *terminal*, or show that if something runs there. Arguments may follow its name. */
    @Command(reader = "askProgram")
    Buffer term(String program) {
        List<String> words = wordsOf(program);
        return enter(
                TermPrograms_Calls.makeTerm(
                        lisp,
                        "terminal",
                        words.get(0),
                        NIL,
                        words.subList(1, words.size()).toArray()),
                false);
    }

    /** Run PROGRAM in a new terminal, *ansi-term* or one named after NAME. In char mode C-x is the editor's, as C-c is. */
    @Command(reader = "askProgram")
    Buffer ansiTerm(String program, @Nullable String name) {
        List<String> words = wordsOf(program);
        return enter(
                TermPrograms_Calls.termAnsiMakeTerm(
                        lisp,
                        buffers.unusedName("*" + (name == null ? "ansi-term" : name) + "*"),
                        words.get(0),
                        NIL,
                        words.subList(1, words.size()).toArray()),
                true);
    }

    List<Object> askProgram() {
        Object shell = lisp.isTrue("explicit-shell-file-name")
                ? lisp.value("explicit-shell-file-name")
                : getenv(lisp, "ESHELL");
        if (shell == NIL)
            shell = fileRemoteP(lisp, names.expand("")) == NIL
                    ? lisp.value("shell-file-name")
                    : LispString.of("/bin/sh");
        return List.of(readFromMinibuffer(lisp, "Run program: ", shell));
    }

    private List<String> wordsOf(String program) {
        if (program.isBlank()) throw LispError.userError("No program was named");
        if (executableFind(lisp, program, T) != null) return List.of(program);
        List<String> words = splitStringShellCommand(lisp, program);
        return words.isEmpty() ? List.of(program) : words;
    }

    private Buffer enter(Buffer buffer, boolean escapesWithControlX) {
        popToBufferSameWindow(lisp, buffer);
        mode.session().escapesWithControlX = escapesWithControlX;
        termCharMode(lisp);
        return buffer;
    }

    /** Like `term-ansi-make-term' for PROGRAM, START-FILE and ARGUMENTS, with the process NAME in the buffer *NAME*. */
    @Defun
    Buffer makeTerm(String name, String program, @Opt Object startFile, Object... arguments) {
        return make("*" + name + "*", name, program, startFile, arguments);
    }

    /**
     * Run PROGRAM with ARGUMENTS in a terminal in the buffer NAME, unless something runs there, and return the buffer. The
     * contents of START-FILE are its first input.
     */
    @Defun
    Buffer termAnsiMakeTerm(String name, String program, @Opt Object startFile, Object... arguments) {
        return make(name, name, program, startFile, arguments);
    }

    private Buffer make(String bufferName, String name, String program, Object startFile, Object... arguments) {
        Buffer existing = buffers.find(bufferName);
        if (existing != null && TermPrograms_Calls.termCheckProc(lisp, existing)) return existing;
        requireProgram(program);
        Buffer buffer = buffers.getOrCreate(bufferName);
        buffer.setLocal(Buffers.DEFAULT_DIRECTORY, lisp.value(Buffers.DEFAULT_DIRECTORY));
        return TermPrograms_Calls.termExec(lisp, buffer, name, program, startFile, list(arguments));
    }

    private void requireProgram(String program) {
        if (executableFind(lisp, program, T) == null)
            throw FileErrors.of("Searching for program", new NoSuchFileException(program), program);
    }

    /** Return t if BUFFER has a process that has not ended. */
    @Defun
    boolean termCheckProc(Object buffer) {
        return comintCheckProc(lisp, buffer);
    }

    /** Run PROGRAM with the list ARGUMENTS as the process NAME in BUFFER, in place of any that runs there. START-FILE holds its first input. */
    @Defun
    Buffer termExec(Object buffer, String name, String program, Object startFile, Object arguments) {
        Buffer target = buffers.resolveLive(buffer);
        try (Restore current = buffers.select(target)) {
            LispProcess running = processes.getBufferProcess(target);
            if (running != null) deleteProcess(lisp, running);
            TermSession session = prepare();
            List<String> command = new ArrayList<>(List.of(
                    "/bin/sh",
                    "-c",
                    PREPARATION,
                    "sh",
                    Integer.toString(session.screen.rows()),
                    Integer.toString(session.screen.columns()),
                    program.startsWith("~") ? fileLocalName(lisp, names.expand(program)) : program));
            for (Object argument : toList(arguments)) command.add(toText(argument));
            LispProcess process = start(name, target, command);
            output.connect(process);
            if (startFile != NIL) {
                String file = names.expand(toText(startFile));
                FileErrors.attempt(
                        "Opening input file",
                        () -> termSendString(lisp, process, LispString.ofBytes(files.read(file))),
                        file);
            }
            lisp.runHook(EXEC_HOOK);
        }
        return target;
    }

    /** Makes the current buffer a terminal of the size that it is likely to be shown in. */
    TermSession prepare() {
        if (derivedModeP(lisp, lisp.intern("term-mode")) == NIL) termMode(lisp);
        TermSession session = mode.session();
        display.fitTo(
                session,
                List.of(Objects.requireNonNullElse(windows.showing(session.buffer), windows.selectedOrdinary())));
        return session;
    }

    private LispProcess start(String name, Buffer buffer, List<String> command) {
        List<String> variables = new ArrayList<>(UNSET);
        variables.addAll(List.of("TERM=" + lisp.textValue(TYPE), "COLORTERM=truecolor", "INSIDE_EMACS=stipple,term"));
        try (Restore environment =
                        lisp.bind("process-environment", listOf(variables, lisp.value("process-environment")));
                Restore terminal = lisp.bind("process-connection-type", T);
                Restore exact = lisp.bind("coding-system-for-read", lisp.intern("utf-8-unix"))) {
            return children.start(name, buffer, command);
        }
    }
}
