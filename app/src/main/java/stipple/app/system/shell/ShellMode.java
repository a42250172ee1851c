package stipple.app.system.shell;

import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.comint.Comint_Calls.makeComintInBuffer;
import static stipple.app.kit.comint.InputHistory_Calls.comintReadInputRing;
import static stipple.app.kit.shell.ShellCompletion_Calls.shellCompletionVars;
import static stipple.app.system.shell.DirectoryTracking_Calls.shellDirtrackMode;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipCharsBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipCharsForward;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.minibuffer.NameReading_Calls;

/** An interactive shell in a buffer, whose directory the buffer follows. */
@Feature("shell")
@Provides
final class ShellMode {
    /** The shell that M-x shell runs. Nil means $ESHELL, or else `shell-file-name'. */
    @Defvar
    static final String EXPLICIT_SHELL = "explicit-shell-file-name";

    /** As `comint-prompt-regexp', in a shell. */
    @Defvar("\"^[^#$%>\n]*[#$%>] *\"")
    static final String PROMPT = "shell-prompt-pattern";

    /** The arguments that M-x shell gives to bash. */
    @Defvar("(\"--noediting\" \"-i\")")
    static final String BASH_ARGUMENTS = "explicit-bash-args";

    /** The arguments that M-x shell gives to zsh. */
    @Defvar("(\"+Z\" \"-i\")")
    static final String ZSH_ARGUMENTS = "explicit-zsh-args";

    private final Lisp lisp;
    private final Buffers buffers;

    ShellMode(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** A conversation with a shell, as in `comint-mode'. TAB completes commands and file names. */
    @MajorMode(
            value = "Shell",
            parent = "comint-mode",
            map = {"TAB = shell-dynamic-complete", "M-? = comint-dynamic-list-filename-completions"})
    void shellMode() {
        lisp.setLocal("comint-prompt-regexp", lisp.value(PROMPT));
        shellCompletionVars(lisp);
        shellDirtrackMode(lisp, 1);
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
        popToBufferSameWindow(lisp, target);
        if (comintCheckProc(lisp, target)) return target;
        Object program = lisp.isTrue(EXPLICIT_SHELL) ? lisp.value(EXPLICIT_SHELL) : getenv(lisp, "ESHELL");
        String shell = program != NIL ? toText(program) : usualShell();
        String name = FileNames.fileNameNondirectory(shell);
        String option = "explicit-" + name + "-args";
        boolean hasOption = boundp(lisp, lisp.intern(option));
        ShellMode_Calls.shellMode(lisp);
        if (toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))) instanceof LispString prefix)
            lisp.setLocal("comint-file-name-prefix", prefix);
        readHistory(name);
        return makeComintInBuffer(
                lisp, "shell", target, shell, startFile(name), toArray(hasOption ? lisp.value(option) : list("-i")));
    }

    /** The shell's start-up file, ~/.emacs_NAME or init_NAME.sh in `user-emacs-directory', if there is one. */
    private Object startFile(String name) {
        for (String file : List.of("~/.emacs_" + name, lisp.textValue("user-emacs-directory") + "init_" + name + ".sh"))
            if (fileReadableP(lisp, file)) return LispString.of(file);
        return NIL;
    }

    /** The shell itself adds to its file of history, so that is only read. */
    private void readHistory(String name) {
        if (!lisp.isTrue("comint-input-ring-file-name")
                && name.equals("bash")
                && toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))) == NIL)
            lisp.setLocal(
                    "comint-input-ring-file-name",
                    toLisp(getenv(lisp, "HISTFILE")) instanceof LispString file
                            ? file
                            : LispString.of("~/.bash_history"));
        comintReadInputRing(lisp, true);
    }

    /** Another machine may have the user's shell in another place, or not at all. */
    private String usualShell() {
        String shell = lisp.textValue("shell-file-name");
        if (toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))) == NIL) return shell;
        return Objects.requireNonNullElse(executableFind(lisp, FileNames.fileNameNondirectory(shell), T), "/bin/sh");
    }

    /** Move to the end of this command of the line, or of the COUNTth. */
    @Command(value = "^p", keys = "shell-mode-map: C-c C-f")
    void shellForwardCommand(@Nullable Long count) {
        Buffer buffer = buffers.current();
        long end = buffer.lineEnd(buffer.point());
        for (long left = count == null ? 1 : count; left > 0 && buffer.point() < end; left--) {
            skipCharsForward(lisp, ";&| \t", end);
            skipCharsForward(lisp, "^;&|", end);
            if (buffer.point() < end) skipCharsBackward(lisp, " \t");
        }
    }

    /** Move to the start of this command of the line, or of the COUNTth before. */
    @Command(value = "^p", keys = "shell-mode-map: C-c C-b")
    void shellBackwardCommand(@Nullable Long count) {
        Buffer buffer = buffers.current();
        long start = comintLineBeginningPosition(lisp);
        for (long left = count == null ? 1 : count; left > 0 && buffer.point() > start; left--) {
            skipCharsBackward(lisp, ";&| \t", start);
            skipCharsBackward(lisp, "^;&|", start);
            if (buffer.point() > start) skipCharsForward(lisp, " \t");
        }
    }
}
