package stipple.app.system.shell;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.comint.Comint_Calls.makeComintInBuffer;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessFunctions_Calls.processId;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.List;
import stipple.app.kit.comint.Comint;
import stipple.app.kit.comint.ComintInput;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.minibuffer.NameReading_Calls;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;

/** An interactive shell in a buffer, whose directory the buffer follows. */
@Feature("shell")
@Provides
final class ShellMode {
    /** The shell that M-x shell runs. Nil means $ESHELL, or else `shell-file-name'. */
    @Defvar
    static final String EXPLICIT_SHELL = "explicit-shell-file-name";

    /** The arguments that M-x shell gives to bash. */
    @Defvar("(\"--noediting\" \"-i\")")
    static final String BASH_ARGUMENTS = "explicit-bash-args";

    /** The arguments that M-x shell gives to zsh. */
    @Defvar("(\"+Z\" \"-i\")")
    static final String ZSH_ARGUMENTS = "explicit-zsh-args";

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final FileNames fileNames;

    ShellMode(Lisp lisp, Buffers buffers, FileNames fileNames, FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.fileNames = fileNames;
    }

    /** A conversation with a shell, as in `comint-mode'. TAB completes commands and file names. */
    @MajorMode(value = "Shell", parent = "comint-mode", map = "TAB = shell-dynamic-complete")
    void shellMode() {
        addHook(lisp, lisp.intern(Comint.OUTPUT_FILTERS), lisp.intern("shell-follow-directory"), NIL, true);
        addHook(lisp, lisp.intern(ComintInput.INPUT_FILTERS), lisp.intern("shell-directory-tracker"), NIL, true);
    }

    List<Object> readBuffer() {
        return List.of(
                lisp.isTrue("current-prefix-arg")
                        ? NameReading_Calls.readBuffer(lisp, "Shell buffer: ", buffers.unusedName("*shell*"))
                        : NIL);
    }

    /** Switch to the shell in BUFFER, by default *shell*, and start one if none runs. A prefix argument asks for BUFFER. */
    @Command(reader = "readBuffer")
    Buffer shell(@Opt Object buffer) {
        Object here =
                derivedModeP(lisp, lisp.intern("shell-mode")) != NIL ? buffers.current() : LispString.of("*shell*");
        Buffer target = (Buffer) getBufferCreate(lisp, buffer == NIL ? here : buffer);
        popToBuffer(lisp, target);
        if (comintCheckProc(lisp, target)) return target;
        Object program = lisp.isTrue(EXPLICIT_SHELL) ? lisp.value(EXPLICIT_SHELL) : getenv(lisp, "ESHELL");
        String shell = toText(program != NIL ? program : lisp.value("shell-file-name"));
        String option = "explicit-" + FileNames.fileNameNondirectory(shell) + "-args";
        boolean hasOption = boundp(lisp, lisp.intern(option));
        ShellMode_Calls.shellMode(lisp);
        return makeComintInBuffer(
                lisp, "shell", target, shell, NIL, toArray(hasOption ? lisp.value(option) : list("-i")));
    }

    /** Make the shell's directory the buffer's, where the system tells it. This sees through aliases and scripts. */
    @Command(
            name = {"shell-follow-directory", "shell-resync-dirs", "dirs"},
            keys = "shell-mode-map: M-RET")
    void shellFollowDirectory(@Opt Object unusedOutput) {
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

    /** If the shell command INPUT is a plain cd, make that directory the buffer's. */
    @Defun
    void shellDirectoryTracker(String input) {
        if (!input.matches("\\s*cd(\\s+[^;&|<>()`'\"\\\\\\s]+)?\\s*")) return;
        String argument = input.strip().substring(2).strip();
        String name = argument.isEmpty() ? "~" : substituteInFileName(lisp, argument);
        String host =
                name.startsWith("/") || name.startsWith("~") ? fileSystems.remotePrefix(fileNames.expand("./")) : "";
        changeTo(fileNames.expand(host + name));
    }

    private void changeTo(String directory) {
        if (fileSystems.isDirectory(directory))
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, FileNames.fileNameAsDirectory(directory));
    }
}
