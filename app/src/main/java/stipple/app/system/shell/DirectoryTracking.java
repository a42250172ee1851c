package stipple.app.system.shell;

import static stipple.app.kit.comint.ComintCompletion_Calls.comintDirectory;
import static stipple.app.kit.comint.HistoryExpansion_Calls.comintArguments;
import static stipple.app.kit.shell.ShellCompletion_Calls.shellUnquoteArgument;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessFunctions_Calls.processId;
import static stipple.core.process.Processes_Calls.getBufferProcess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.app.kit.comint.Comint;
import stipple.app.kit.comint.ComintInput;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;

/** Keeps the directory of a shell's buffer that of the shell. */
@Feature("shell")
final class DirectoryTracking {
    /** Nil keeps the buffer from following its shell's directory. `shell-dirtrack-mode' sets it. */
    @Defvar("t")
    static final String TRACKING = "shell-dirtrackp";

    /** A regexp for the commands that change the directory. */
    @Defvar("\"cd\"")
    static final String CD = "shell-cd-regexp";

    /** A regexp for the commands that push a directory. */
    @Defvar("\"pushd\"")
    static final String PUSHD = "shell-pushd-regexp";

    /** A regexp for the commands that pop a directory. */
    @Defvar("\"popd\"")
    static final String POPD = "shell-popd-regexp";

    /** The directories that the shell has pushed, the latest first. */
    @Defvar(local = true)
    static final String STACK = "shell-dirstack";

    /** The directory that the shell was in before this one. */
    @Defvar(local = true)
    static final String PREVIOUS = "shell-last-dir";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames fileNames;
    private final FileSystems fileSystems;
    private final Search search;

    DirectoryTracking(Lisp lisp, Buffers buffers, FileNames fileNames, FileSystems fileSystems, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.fileNames = fileNames;
        this.fileSystems = fileSystems;
        this.search = search;
    }

    /** Have this buffer's directory follow its shell's. */
    @MinorMode
    void shellDirtrackMode(boolean on) {
        lisp.setLocal(TRACKING, on);
        setHook(Comint.OUTPUT_FILTERS, "shell-follow-directory", on);
        setHook(ComintInput.INPUT_FILTERS, "shell-directory-tracker", on);
    }

    private void setHook(String hook, String function, boolean on) {
        if (on) addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
        else removeHook(lisp, lisp.intern(hook), lisp.intern(function), true);
    }

    /** Make the shell's directory the buffer's, where the system tells it. This sees through aliases and scripts. A hook passes the OUTPUT. */
    @Command(
            name = {"shell-follow-directory", "shell-resync-dirs", "dirs"},
            keys = "shell-mode-map: M-RET")
    void shellFollowDirectory(@Opt Object output) {
        // Empty output only says that input has been sent, which the shell has yet to obey.
        if (output instanceof LispString text && (text.length() == 0 || !lisp.isTrue(TRACKING))) return;
        Object process = toLisp(getBufferProcess(lisp, buffers.current()));
        if (process == NIL) return;
        String here = fileNames.expand("./");
        // A remote shell's process is only its connection.
        if (!fileSystems.remotePrefix(here).isEmpty()) return;
        String link = "/proc/" + toLisp(processId(lisp, as(LispProcess.class, "processp", process))) + "/cwd";
        FileStatus actual = fileSystems.find(link);
        String target = fileSystems.linkTarget(link);
        // The shell has ended, or the system has no /proc and only `shell-directory-tracker' can tell.
        if (actual == null || target == null) return;
        // The name that the user gave is kept if it leads there, perhaps through a symbolic link.
        FileStatus known = fileSystems.find(here);
        if (known == null || !known.isSameFile(actual)) changeTo(target);
    }

    /** Follow the commands in the shell's INPUT that change, push or pop the directory. */
    @Defun
    void shellDirectoryTracker(String input) {
        if (!lisp.isTrue(TRACKING)) return;
        for (String command : input.split("&&|[;\n]", -1)) {
            // What runs in a pipe or a subshell does not move the shell.
            if (command.matches("(?s).*[|&()`].*")) continue;
            String name = comintArguments(lisp, command, 0, 0);
            String argument = shellUnquoteArgument(lisp, comintArguments(lisp, command, 1, 1));
            if (is(CD, name)) DirectoryTracking_Calls.shellProcessCd(lisp, argument);
            else if (is(PUSHD, name)) DirectoryTracking_Calls.shellProcessPushd(lisp, argument);
            else if (is(POPD, name)) DirectoryTracking_Calls.shellProcessPopd(lisp, argument);
        }
    }

    private boolean is(String variable, String command) {
        return search.matches("\\`\\(?:" + lisp.textValue(variable) + "\\)\\'", command, false);
    }

    /** Do to the buffer's directory what cd does with ARGUMENT. */
    @Defun
    void shellProcessCd(String argument) {
        if (!argument.equals("-")) changeTo(comintDirectory(lisp, argument.isEmpty() ? "~" : argument));
        else if (lisp.isTrue(PREVIOUS)) changeTo(lisp.textValue(PREVIOUS));
    }

    /** Do to the buffer's directory and `shell-dirstack' what pushd does with ARGUMENT. */
    @Defun
    void shellProcessPushd(String argument) {
        List<Object> stack = wholeStack();
        if (argument.isEmpty()) Collections.swap(stack, 0, Math.min(1, stack.size() - 1));
        else if (!argument.matches("\\+\\d{1,9}")) stack.add(0, LispString.of(comintDirectory(lisp, argument)));
        else if (Integer.parseInt(argument) < stack.size()) Collections.rotate(stack, -Integer.parseInt(argument));
        adopt(stack);
    }

    /** Do to the buffer's directory and `shell-dirstack' what popd does with ARGUMENT. */
    @Defun
    void shellProcessPopd(String argument) {
        List<Object> stack = wholeStack();
        int index = argument.matches("\\+\\d{1,9}") ? Integer.parseInt(argument) : 0;
        if (stack.size() > Math.max(1, index)) stack.remove(index);
        adopt(stack);
    }

    private List<Object> wholeStack() {
        return new ArrayList<>(toList(cons(lisp.value(Buffers.DEFAULT_DIRECTORY), lisp.value(STACK))));
    }

    private void adopt(List<Object> stack) {
        String top = fileNames.expand(toText(stack.get(0)));
        if (!fileSystems.isDirectory(top)) return;
        lisp.set(STACK, listOf(stack.subList(1, stack.size())));
        changeTo(top);
    }

    private void changeTo(String directory) {
        if (fileSystems.isDirectory(directory)) DirectoryTracking_Calls.shellCd(lisp, directory);
    }

    /** Make DIRECTORY the buffer's. */
    @Defun
    void shellCd(String directory) {
        lisp.set(PREVIOUS, fileNames.expand("./"));
        lisp.setLocal(Buffers.DEFAULT_DIRECTORY, FileNames.fileNameAsDirectory(fileNames.expand(directory)));
    }
}
