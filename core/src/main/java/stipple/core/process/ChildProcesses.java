package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.Launch;
import stipple.core.os.PseudoTerminal;

/** Starts programs that run alongside the editor. */
public final class ChildProcesses {
    /** Non-nil means that a new process runs on a pseudo-terminal, and nil that it gets pipes. */
    @Defvar("t")
    static final String CONNECTION_TYPE = "process-connection-type";

    private final Lisp lisp;
    private final Processes processes;
    private final Programs programs;
    private final FileNameHandlers handlers;

    ChildProcesses(Lisp lisp, Processes processes, Programs programs, FileNameHandlers handlers) {
        this.lisp = lisp;
        this.processes = processes;
        this.programs = programs;
        this.handlers = handlers;
    }

    /**
     * Start a program and return its process. The OPTIONS are :name, :command (a list of strings), :buffer, :filter,
     * :sentinel, :coding, :noquery, :connection-type (`pipe' or `pty') and :stderr (a buffer or a pipe process). With :file-handler, it runs on the machine of `default-directory'. */
    @Defun
    @Nullable
    LispProcess makeProcess(Object... options) {
        if (options.length == 0) return null;
        KeywordOptions given = new KeywordOptions(list(options));
        Object handled = given.has(":file-handler") ? handlers.askHere("make-process", options) : null;
        return handled != null ? processIn(handled) : make(given, given.has(":file-handler"));
    }

    /** Start PROGRAM with ARGUMENTS as a process called NAME, whose output goes to BUFFER, and return it. */
    @Defun
    LispProcess startProcess(String name, Object buffer, String program, Object... arguments) {
        return make(optionsFor(name, buffer, Programs.command(program, arguments)), false);
    }

    /** Like `start-process' with NAME, BUFFER, PROGRAM and ARGUMENTS, on the machine of `default-directory'. */
    @Defun
    @Nullable
    LispProcess startFileProcess(String name, Object buffer, Object program, Object... arguments) {
        Object handled = handlers.askHere(
                "start-file-process", toArray(cons(LispString.of(name), cons(buffer, cons(program, list(arguments))))));
        return handled != null
                ? processIn(handled)
                : make(optionsFor(name, buffer, Programs.command(toText(program), arguments)), true);
    }

    /** Start the shell COMMAND as a process called NAME, whose output goes to BUFFER. WORDS are appended to it. */
    @Defun
    public LispProcess startProcessShellCommand(String name, Object buffer, String command, Object... words) {
        List<String> shell = programs.shellCommand(String.join(" ", Programs.command(command, words)));
        return ChildProcesses_Calls.startProcess(lisp, name, buffer, shell.get(0), shell.get(1), shell.get(2));
    }

    /** Like `start-process-shell-command' with NAME, BUFFER, COMMAND and WORDS, on the machine of `default-directory'. */
    @Defun
    public LispProcess startFileProcessShellCommand(String name, Object buffer, String command, Object... words) {
        return start(name, buffer, programs.nearbyShellCommand(String.join(" ", Programs.command(command, words))));
    }

    /** Starts the command through `start-file-process'. */
    public LispProcess start(String name, Object buffer, List<String> command) {
        LispProcess process = ChildProcesses_Calls.startFileProcess(
                lisp,
                name,
                buffer,
                command.get(0),
                command.subList(1, command.size()).toArray());
        if (process == null) throw LispError.error("Cannot run programs in " + lisp.value(Buffers.DEFAULT_DIRECTORY));
        return process;
    }

    private KeywordOptions optionsFor(String name, Object buffer, List<String> command) {
        return new KeywordOptions(list(
                lisp.intern(":name"), name, lisp.intern(":buffer"), buffer, lisp.intern(":command"), listOf(command)));
    }

    /** A handler that cannot run programs answers nil. */
    private static @Nullable LispProcess processIn(Object answer) {
        if (answer == NIL) return null;
        if (answer instanceof LispProcess process) return process;
        throw LispError.wrongType("processp", answer);
    }

    /** Return a pipe, to be the :stderr of `make-process'. The OPTIONS are those that do not concern a program. */
    @Defun
    @Primitive
    LispProcess makePipeProcess(Object... options) {
        KeywordOptions given = new KeywordOptions(list(options));
        KeywordOptions complete = given.has(":buffer") ? given : given.with(lisp.intern(":buffer"), given.get(":name"));
        LispProcess pipe = processes.create(LispProcess.Kind.PIPE, complete, "");
        pipe.contact = given.plist();
        processes.register(pipe, given.has(":stop") ? LispProcess.Status.STOP : LispProcess.Status.OPEN);
        return pipe;
    }

    private LispProcess make(KeywordOptions options, boolean nearby) {
        if (options.has(":stop")) throw LispError.wrongType("null", options.get(":stop"));
        String program = toText(car(options.get(":command")));
        List<String> command = Programs.command(program, toArray(cdr(options.get(":command"))));
        LispProcess process = processes.create(LispProcess.Kind.REAL, options, program);
        process.command = options.get(":command");
        Object errors = options.get(":stderr");
        if (errors instanceof LispProcess pipe && pipe.kind != LispProcess.Kind.PIPE)
            throw LispError.error("Process is not a pipe process");
        Launch launch = programs.prepare(command, nearby).withDefaultSignals();
        PseudoTerminal terminal = wantsTerminal(options) && errors == NIL
                ? programs.launcher(launch.directory()).openTerminal()
                : null;
        if (terminal != null) programs.describePlainTerminal(launch);
        Process child = terminal != null
                ? startOn(terminal, launch, program)
                : programs.start(launch.mergeErrors(errors == NIL), program);
        process.child = child;
        process.terminal = terminal;
        if (errors != NIL) {
            process.errorPipe = errors instanceof LispProcess pipe
                    ? pipe
                    : makePipeProcess(
                            lisp.intern(":name"),
                            LispString.of(process.name + " stderr"),
                            lisp.intern(":buffer"),
                            errors,
                            lisp.intern(":noquery"),
                            options.get(":noquery"));
            processes.readFrom(process.errorPipe, child.getErrorStream());
        }
        OutputStream input = terminal != null ? terminal.input() : child.getOutputStream();
        processes.writeTo(process, input, terminal != null ? () -> input.write('D' & 0x1F) : input);
        processes.register(process, LispProcess.Status.RUN);
        processes.watch(
                process,
                child,
                processes.readFrom(process, terminal != null ? terminal.output() : child.getInputStream()));
        return process;
    }

    private boolean wantsTerminal(KeywordOptions options) {
        Object type = options.get(":connection-type");
        if (type == NIL) return lisp.isTrue(CONNECTION_TYPE);
        if (isSymbol(type, "pty") || isSymbol(type, "pipe")) return isSymbol(type, "pty");
        throw LispError.signal("file-error", "Unknown connection type", type);
    }

    private Process startOn(PseudoTerminal terminal, Launch launch, String program) {
        try {
            return programs.start(launch.terminal(terminal), program);
        } catch (LispError failure) {
            Background.close(terminal);
            throw failure;
        } finally {
            Background.close(terminal::releaseChildSide);
        }
    }
}
