package stipple.app.develop.debugger;

import static stipple.app.develop.debugger.PanelCommands_Calls.gdbRestoreWindows;
import static stipple.app.kit.comint.Comint_Calls.comintOutputFilter;
import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.process.ProcessControl_Calls.acceptProcessOutput;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessQueryOnExitFlag;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.comint.Comint;
import stipple.app.kit.debug.Debuggers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Starts gdb, and gives the program a terminal and a buffer of its own. */
@Feature("gdb-mi")
@Provides
@Adapter
final class Gdb implements Debuggers {
    /** How `gdb' offers to run gdb. */
    @Defvar("\"gdb -i=mi\"")
    static final String COMMAND = "gud-gdb-command-name";

    /** The commands that gdb was started with. */
    @Defvar
    static final String HISTORY = "gud-gdb-history";

    /** Run when gdb has been started. */
    @Defvar
    static final String HOOK = "gdb-mode-hook";

    /** Non-nil keeps the buffer of the program from appearing when it writes something. */
    @Defvar
    static final String NO_POPUP = "gdb-display-io-nopopup";

    /** Names its terminal, and keeps it open. */
    private static final List<String> HOLDER = List.of("sh", "-c", "trap '' INT QUIT TSTP; tty; exec sleep 2147483647");

    /** gdb says this because the terminal is the holder's, though the program can use it. */
    private static final String NEEDLESS_WARNING = "(&\")?warning: GDB: Failed to set controlling terminal: [^\n]*\n";

    private static final double COMPLETION_SECONDS = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Comint comint;
    private final Gud gud;
    private final StringBuilder terminalName = new StringBuilder();
    private boolean terminalIsNamed;

    Gdb(Lisp lisp, Buffers buffers, Comint comint, Gud gud) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.comint = comint;
        this.gud = gud;
    }

    List<Object> readCommand() {
        String guess = lisp.value(Buffers.FILE_NAME) instanceof LispString file
                ? FileNames.fileNameSansExtension(file.toString())
                : "";
        String program = !guess.isEmpty() && fileRegularP(lisp, guess) && fileExecutableP(lisp, guess)
                ? WordQuoting.shellQuoteArgument(FileNames.fileNameNondirectory(guess))
                : "";
        Object offered = lisp.value(HISTORY) instanceof Cons last ? last.car : lisp.textValue(COMMAND) + " " + program;
        return List.of(readShellCommand(lisp, "Run gdb (like this): ", offered, lisp.intern(HISTORY)));
    }

    /** Debug a program with gdb, started by COMMAND-LINE. See `gud-mode' for the keys, and `gdb-many-windows'. */
    @Command(
            name = {"gdb", "gud-gdb"},
            reader = "readCommand")
    void gdb(String commandLine) {
        List<String> words = CommandLines.words(lisp, commandLine);
        String target = CommandLines.target(words);
        int own = words.contains("--args") ? words.indexOf("--args") : words.size();
        words.subList(1, own).removeIf(word -> word.matches("--?(fullname|annotate=.*)"));
        if (words.stream().limit(own).noneMatch(word -> word.matches("--?i(nterpreter)?=mi.?"))) words.add(1, "-i=mi");
        start("*gud-" + target + "*", target, words);
    }

    @Override
    public void startGdb(String bufferName, List<String> command) {
        start(bufferName, "gdb", command);
    }

    private void start(String bufferName, String target, List<String> command) {
        Session session = gud.start(bufferName, target, command, GdbDialogue::new);
        Buffer output = buffers.getOrCreate("*input/output of " + target + "*");
        terminalName.setLength(0);
        terminalIsNamed = false;
        try (Restore current = buffers.select(output);
                Restore terminal = lisp.bind("process-connection-type", T)) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, session.directory);
            Gdb_Calls.gdbInferiorIoMode(lisp);
            LispProcess holder = comint.start("gdb-inferior", HOLDER);
            session.terminal = holder;
            setProcessQueryOnExitFlag(lisp, holder, NIL);
            setProcessFilter(lisp, holder, lisp.intern("gdb-inferior-filter"));
        }
        lisp.setLocal("completion-at-point-functions", list(lisp.intern("gud-gdb-completion-at-point")));
        if (lisp.isTrue(PanelCommands.MANY_WINDOWS)) gdbRestoreWindows(lisp);
        lisp.runHook(HOOK);
    }

    /** The input and output of the program being debugged. RET sends it a line, and C-c C-d the end of its input. */
    @MajorMode(value = "Inferior I/O", parent = "comint-mode", map = "C-c C-c = gud-stop-subjob")
    void gdbInferiorIoMode() {
        lisp.setLocal(Session.OWNED, T);
    }

    /** Show TEXT, which the program being debugged has written to the terminal of PROCESS. */
    @Defun
    void gdbInferiorFilter(LispProcess process, String text) {
        Session session = gud.current();
        if (session == null || !process.equals(session.terminal)) return;
        if (!terminalIsNamed && session.dialogue instanceof GdbDialogue dialogue) {
            terminalIsNamed = terminalName.append(text).indexOf("\n") >= 0;
            String name = terminalName.toString().strip();
            if (terminalIsNamed) dialogue.begin(name.matches("/dev/\\S+") ? name : "");
            return;
        }
        String shown = text.replaceFirst(NEEDLESS_WARNING, "");
        Buffer buffer = process.liveBuffer();
        if (shown.isEmpty() || buffer == null) return;
        comintOutputFilter(lisp, process, LispString.of(shown));
        if (!lisp.isTrue(NO_POPUP) && getBufferWindow(lisp, buffer) == null) gud.displayBelow(buffer);
    }

    /** Return what gdb can complete the command before point to, for `completion-at-point-functions'. */
    @Defun
    Object gudGdbCompletionAtPoint() {
        Session session = gud.current();
        Buffer buffer = buffers.current();
        if (session == null || !buffer.equals(session.console) || !(session.dialogue instanceof GdbDialogue dialogue))
            return NIL;
        long start = session.process.mark().position();
        if (buffer.point() < start || dialogue.isRunning()) return NIL;
        String line = buffer.text(start, buffer.point());
        List<MiValue> answers = new ArrayList<>();
        dialogue.complete(line, answers::add);
        boolean talks = true;
        while (answers.isEmpty() && talks) talks = acceptProcessOutput(lisp, session.process, COMPLETION_SECONDS);
        if (answers.isEmpty()) return NIL;
        int word = line.lastIndexOf(' ') + 1;
        List<String> matches = answers.get(0).get("matches").items().stream()
                .map(match -> match.text().substring(Math.min(word, match.text().length())))
                .toList();
        return list(buffer.point() - line.codePointCount(word, line.length()), buffer.point(), listOf(matches));
    }
}
