package stipple.core.process;

import static stipple.core.file.system.SearchPaths_Calls.locateFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileErrors;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Chars;

/** Finds programs, and starts them apart from the editor's terminal. */
@Feature("files")
public final class Programs {
    /** Where the program that gives a child a session of its own may be, whatever PATH says. */
    private static final List<String> SESSION_STARTERS = List.of(
            "/usr/bin/setsid",
            "/bin/setsid",
            "/run/current-system/sw/bin/setsid",
            "/opt/homebrew/opt/util-linux/bin/setsid",
            "/usr/local/opt/util-linux/bin/setsid");

    /** Only GNU's env has this option. */
    private static final List<String> SIGNAL_RESETTER = List.of("/usr/bin/env", "--default-signal");

    /** The endings that are tried after a program's name. */
    @Defvar
    static final String SUFFIXES = "exec-suffixes";

    /** The option that makes `shell-file-name' run its next argument. */
    @Defvar("\"-c\"")
    static final String SHELL_SWITCH = "shell-command-switch";

    private final Lisp lisp;
    private final FileNames names;
    private final ProcessEnvironment environment;
    private final @Nullable String sessionStarter;
    private @Nullable Boolean resetsSignals;

    Programs(Lisp lisp, FileNames names, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.names = names;
        this.environment = environment;
        String found = null;
        for (String candidate : SESSION_STARTERS)
            if (found == null && new File(candidate).canExecute()) found = candidate;
        sessionStarter = found;
    }

    /** The directories that are searched for programs. Nil stands for `default-directory'. */
    @Defvar
    Object execPath() {
        List<String> directories = new ArrayList<>();
        for (String part :
                lisp.host().environment().getOrDefault("PATH", "/usr/bin:/bin").split(":", -1))
            directories.add(part.isEmpty() ? "." : part);
        return listOf(directories);
    }

    /** Return the directories that are searched for programs. */
    @Defun("exec-path")
    Object currentExecPath() {
        return lisp.value("exec-path");
    }

    /** The shell that runs commands. */
    @Defvar
    String shellFileName() {
        String shell = lisp.host().environment().getOrDefault("SHELL", "");
        return shell.isEmpty() ? "/bin/sh" : shell;
    }

    /** Return the absolute name of PROGRAM, as found along `exec-path', or nil. */
    @Defun
    public @Nullable String executableFind(String program, @Opt Object unusedRemote) {
        Object path = program.contains("/") ? list(NIL) : lisp.value("exec-path");
        Object found = toLisp(locateFile(lisp, program, path, lisp.value(SUFFIXES), 1));
        return found == NIL ? null : toText(found);
    }

    /** Finds a program that the user did not ask for, and so never in the folder being visited, even if PATH has ".". */
    public @Nullable String findInstalled(String program) {
        try (Restore elsewhere = lisp.bind(Buffers.DEFAULT_DIRECTORY, "/")) {
            return Programs_Calls.executableFind(lisp, program);
        }
    }

    /** The arguments that make the user's shell run the command. */
    public List<String> shellCommand(String command) {
        return List.of(lisp.textValue("shell-file-name"), lisp.textValue(SHELL_SWITCH), command);
    }

    static List<String> command(String program, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        for (Object argument : arguments) command.add(exactText(toLispString(argument)));
        return command;
    }

    /** A Java string has no room for the characters beyond Unicode. */
    private static String exactText(LispString word) {
        for (int i = 0; i < word.length(); i++)
            if (Chars.toJava(word.get(i)) != word.get(i) && !Chars.isRawByte(word.get(i)))
                throw LispError.signal("error", "Cannot pass this argument exactly", word);
        return word.toString();
    }

    /** Whether children can be given a controlling terminal of their own. */
    boolean startsSessions() {
        return sessionStarter != null;
    }

    /**
     * Prepares the command to run in `default-directory' and in a new session, where /dev/tty is not the editor's.
     * With {@code onTerminal}, its standard input becomes its controlling terminal.
     */
    Launch prepare(List<String> command, boolean onTerminal) {
        return prepare(List.of(), command, onTerminal);
    }

    /** As {@link #prepare}, for a child that may be sent any signal. It would otherwise inherit the JVM's blocking of QUIT. */
    Launch prepareForSignals(List<String> command, boolean onTerminal) {
        if (resetsSignals == null) resetsSignals = sessionStarter != null && canResetSignals();
        return prepare(resetsSignals ? SIGNAL_RESETTER : List.of(), command, onTerminal);
    }

    private Launch prepare(List<String> prefix, List<String> command, boolean onTerminal) {
        String directory = workingDirectory();
        List<String> words = new ArrayList<>(prefix);
        if (sessionStarter != null) words.add(sessionStarter);
        if (onTerminal) words.add("-c");
        words.add(locate(command.get(0)));
        words.addAll(command.subList(1, command.size()));
        Map<String, String> variables = environment.all();
        variables.replace("PWD", FileNames.directoryFileName(directory));
        variables.remove("");
        for (String word : words) checkNoNul(word);
        variables.forEach((name, value) -> checkNoNul(name + value));
        return new Launch(command.get(0), words, variables, directory);
    }

    private static boolean canResetSignals() {
        try {
            return Background.succeeds(SIGNAL_RESETTER);
        } catch (IOException missing) {
            return false;
        }
    }

    private static void checkNoNul(String text) {
        if (text.indexOf('\0') >= 0) throw LispError.wrongType("filenamep", LispString.of(text));
    }

    private String workingDirectory() {
        String directory = lisp.isTrue(Buffers.DEFAULT_DIRECTORY) ? lisp.textValue(Buffers.DEFAULT_DIRECTORY) : "~";
        String expanded = names.expand(directory);
        if (!Files.isDirectory(NativePaths.of(expanded)))
            throw FileErrors.of("Setting current directory", new NoSuchFileException(expanded), directory);
        if (!Files.isExecutable(NativePaths.of(expanded)))
            throw FileErrors.of("Setting current directory", new AccessDeniedException(expanded), directory);
        return expanded;
    }

    private String locate(String program) {
        String found = Programs_Calls.executableFind(lisp, program);
        if (found != null) return found;
        if (program.contains("/") && Files.exists(names.path(program)))
            throw LispError.signal(
                    "file-error",
                    "Searching for program",
                    Files.isDirectory(names.path(program)) ? "Is a directory" : "Permission denied",
                    program);
        throw FileErrors.of("Searching for program", new NoSuchFileException(program), program);
    }
}
