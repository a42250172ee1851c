package stipple.core.process;

import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.file.system.RemoteNames_Calls.unhandledFileNameDirectory;
import static stipple.core.file.system.SearchPaths_Calls.locateFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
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
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.os.Names;
import stipple.core.text.Chars;

/** Finds programs, and starts them apart from the editor's terminal. */
@Feature("files")
public final class Programs {
    /** The endings that are tried after a program's name. */
    @Defvar
    static final String SUFFIXES = "exec-suffixes";

    /** The option that makes `shell-file-name' run its next argument. */
    @Defvar("\"-c\"")
    static final String SHELL_SWITCH = "shell-command-switch";

    /** Nil says that the programs started meanwhile change no file, so that what is known of remote files stays valid. */
    @Defvar("t")
    public static final String SIDE_EFFECTS = "process-file-side-effects";

    private final Lisp lisp;
    private final FileNames names;
    private final ProcessEnvironment environment;
    private final BackEnds backEnds;
    private final FileNameHandlers handlers;

    Programs(Lisp lisp, FileNames names, ProcessEnvironment environment, BackEnds backEnds, FileNameHandlers handlers) {
        this.lisp = lisp;
        this.names = names;
        this.environment = environment;
        this.backEnds = backEnds;
        this.handlers = handlers;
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
        Object handled = handlers.askHere("exec-path");
        if (handled != null) return handled;
        String directory = names.expand("");
        try {
            return backEnds.remotePrefix(directory).isEmpty()
                    ? lisp.value("exec-path")
                    : listOf(launcher(directory).searchPath());
        } catch (IOException failure) {
            throw FileErrors.of("Searching for programs", failure, directory);
        }
    }

    /** The shell that runs commands. */
    @Defvar
    String shellFileName() {
        String shell = lisp.host().environment().getOrDefault("SHELL", "");
        return shell.isEmpty() ? "/bin/sh" : shell;
    }

    /** Return the absolute name of PROGRAM, as found along `exec-path', or nil. With REMOTE, look on the machine of `default-directory', and return the name that it has there. */
    @Defun
    public @Nullable String executableFind(String program, @Opt Object remote) {
        if (remote != NIL && fileRemoteP(lisp, names.expand("")) instanceof LispString prefix)
            return findRemotely(program, prefix.toString());
        Object path = program.contains("/") ? list(NIL) : lisp.value("exec-path");
        Object found = toLisp(locateFile(lisp, program, path, lisp.value(SUFFIXES), 1));
        return found == NIL ? null : toText(found);
    }

    private @Nullable String findRemotely(String program, String prefix) {
        String directory = names.expand("");
        try {
            if (!backEnds.isLocal(directory)) return launcher(directory).find(program, directory);
        } catch (IOException failure) {
            throw FileErrors.of("Searching for program", failure, program);
        }
        List<Object> path = new ArrayList<>();
        for (Object each : toArray(Programs_Calls.execPath(lisp))) path.add(each == NIL ? NIL : prefix + toText(each));
        String found = locateFile(
                lisp, program.startsWith("/") ? prefix + program : program, listOf(path), lisp.value(SUFFIXES), 1);
        return found == null ? null : fileLocalName(lisp, found);
    }

    /** As {@link #shellCommand}, for the machine of `default-directory', which need not have the user's shell. */
    public List<String> nearbyShellCommand(String command) {
        return backEnds.isLocal(names.expand("")) ? shellCommand(command) : List.of("/bin/sh", "-c", command);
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

    /** The launcher for a directory. */
    Launcher launcher(String directory) {
        return backEnds.of(directory).launcher();
    }

    /**
     * Prepares the command to run in a new session, where /dev/tty is not the editor's. It runs on the machine of
     * `default-directory' if {@code nearby}, and else on this one.
     */
    Launch prepare(List<String> command, boolean nearby) {
        String directory = workingDirectory(nearby);
        List<String> words = new ArrayList<>(command);
        if (backEnds.isLocal(directory)) words.set(0, locate(command.get(0)));
        Map<String, String> variables = environment.all();
        variables.replace(
                "PWD",
                FileNames.directoryFileName(
                        directory.substring(backEnds.remotePrefix(directory).length())));
        variables.remove("");
        for (String word : words) checkNoNul(word);
        variables.forEach((name, value) -> checkNoNul(name + value));
        return new Launch(words, directory).variables(variables).inOwnSession();
    }

    /** Tells a program that its terminal can do nothing, since a buffer shows its output, unless Lisp has set TERM. */
    void describePlainTerminal(Launch launch) {
        Map<String, String> variables = launch.environment();
        if (variables != null && environment.hasInheritedTerminalType()) variables.put("TERM", "dumb");
    }

    /** Starts a program on the machine of `default-directory', for a caller that serves its three pipes itself. */
    public Process startPiped(List<String> command) {
        return start(prepare(command, true).withDefaultSignals(), command.get(0));
    }

    /** {@code program} is the name that an error gives. */
    Process start(Launch launch, String program) {
        try {
            return launcher(launch.directory()).start(launch);
        } catch (IOException failure) {
            throw LispError.signal("file-error", "Spawning child process", FileErrors.reason(failure), program);
        }
    }

    private static void checkNoNul(String text) {
        if (text.indexOf('\0') >= 0) throw LispError.wrongType("filenamep", LispString.of(text));
    }

    private String workingDirectory(boolean nearby) {
        String directory = lisp.isTrue(Buffers.DEFAULT_DIRECTORY) ? lisp.textValue(Buffers.DEFAULT_DIRECTORY) : "~";
        String expanded = names.expand(directory);
        if (!nearby || backEnds.isLocal(expanded)) {
            String usable = unhandledFileNameDirectory(lisp, expanded);
            expanded = Names.unquoted(names.expand(usable == null ? "~" : usable));
        }
        if (!backEnds.isDirectory(expanded))
            throw FileErrors.of("Setting current directory", new NoSuchFileException(expanded), directory);
        if (!backEnds.permits(expanded, AccessMode.EXECUTE))
            throw FileErrors.of("Setting current directory", new AccessDeniedException(expanded), directory);
        return expanded;
    }

    private String locate(String program) {
        String found = Programs_Calls.executableFind(lisp, program);
        if (found != null) return found;
        if (program.contains("/") && backEnds.exists(names.expand(program)))
            throw LispError.signal(
                    "file-error",
                    "Searching for program",
                    backEnds.isDirectory(names.expand(program)) ? "Is a directory" : "Permission denied",
                    program);
        throw FileErrors.of("Searching for program", new NoSuchFileException(program), program);
    }
}
