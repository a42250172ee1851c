package stipple.core.file.visit;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.readOnlyMode;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.nextWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The commands that visit a file and show it. */
@Feature("files")
@Provides(preloaded = true)
final class VisitCommands {
    /**
     * Whether visiting a file that does not exist takes a second RET: t, nil, or `after-completion' for only straight after
     * completing.
     */
    @Defvar("after-completion")
    static final String CONFIRM_NEW = "confirm-nonexistent-file-or-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final Prompts prompts;
    private boolean askedUser;

    VisitCommands(Lisp lisp, Buffers buffers, Hooks hooks, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.prompts = prompts;
    }

    /** Edit FILE, which need not exist yet. With WILDCARDS, as from the keyboard, FILE may be a pattern. */
    @Command(reader = "readFile", keys = "C-x C-f")
    Object findFile(String file, @Opt boolean wildcards) {
        return show(file, wildcards, false, false);
    }

    /** Edit FILE in another window. WILDCARDS is as for `find-file'. */
    @Command(
            reader = "readFileForOtherWindow",
            keys = {"C-x 4 f", "C-x 4 C-f"})
    Object findFileOtherWindow(String file, @Opt boolean wildcards) {
        return show(file, wildcards, true, false);
    }

    /** Visit FILE without allowing changes. WILDCARDS is as for `find-file'. */
    @Command(reader = "readFileToRead", keys = "C-x C-r")
    Object findFileReadOnly(String file, @Opt boolean wildcards) {
        return show(file, wildcards, false, true);
    }

    /** Visit FILE in another window without allowing changes. WILDCARDS is as for `find-file'. */
    @Command(reader = "readFileToRead", keys = "C-x 4 r")
    Object findFileReadOnlyOtherWindow(String file, @Opt boolean wildcards) {
        return show(file, wildcards, true, true);
    }

    /** Edit the very bytes of FILE, with no decoding and no major mode. */
    @Command("FFind file literally: ")
    Object findFileLiterally(String file) {
        return switchToBuffer(lisp, findFileNoselect(lisp, file, false, true));
    }

    /** Edit FILE, which must exist. */
    @Command("fFind existing file: ")
    Object findFileExisting(String file) {
        requireExisting(file);
        return VisitCommands_Calls.findFile(lisp, file);
    }

    /** Edit FILE in place of the current buffer, which is killed. WILDCARDS is as for `find-file'. */
    @Command(reader = "readAlternateFile", keys = "C-x C-v")
    Object findAlternateFile(String file, @Opt boolean wildcards) {
        Buffer old = buffers.current();
        String oldFile = VisitedFile.nameOf(old);
        if (!hooks.runHookWithArgsUntilFailure(lisp.intern("kill-buffer-query-functions")))
            throw LispError.userError("Aborted");
        if (oldFile != null
                && old.isModified()
                && !prompts.yesOrNoP("Kill and replace buffer ‘" + old.name() + "’ without saving it? "))
            throw LispError.userError("Aborted");
        Object shown;
        // Without its file's name the old buffer is neither found again nor asked about.
        old.setLocal(Buffers.FILE_NAME, NIL);
        try {
            shown = show(file, wildcards, false, false);
        } catch (LispError failure) {
            old.setLocal(Buffers.FILE_NAME, oldFile);
            throw failure;
        }
        try (Restore asked = lisp.bind("kill-buffer-query-functions", NIL)) {
            if (old != buffers.current()) killBuffer(lisp, old);
        }
        return shown;
    }

    /** Edit FILE in place of the buffer in the other window, which is killed. WILDCARDS is as for `find-file'. */
    @Command(reader = "readFileForOtherWindow")
    Object findAlternateFileOtherWindow(String file, @Opt boolean wildcards) {
        switchToBufferOtherWindow(lisp, toLisp(windowBuffer(lisp, toLisp(nextWindow(lisp)))));
        return VisitCommands_Calls.findAlternateFile(lisp, file, wildcards);
    }

    List<Object> readFile() {
        return read("Find file: ", NIL);
    }

    List<Object> readFileForOtherWindow() {
        return read("Find file in other window: ", NIL);
    }

    List<Object> readFileToRead() {
        return read("Find file read-only: ", NIL);
    }

    List<Object> readAlternateFile() {
        String file = VisitedFile.nameOf(buffers.current());
        return read("Find alternate file: ", file == null ? NIL : FileNames.fileNameNondirectory(file));
    }

    /** Return what to give `completing-read' as REQUIRE-MATCH, to follow the option `confirm-nonexistent-file-or-buffer'. */
    @Defun
    Object confirmNonexistentFileOrBuffer() {
        if (!lisp.isTrue(CONFIRM_NEW)) return NIL;
        return lisp.intern(
                isSymbol(lisp.value(CONFIRM_NEW), "after-completion") ? "confirm-after-completion" : "confirm");
    }

    /** Ask with PROMPT for a file to visit, and return the arguments for `find-file'. MUST-MATCH is as for `read-file-name'. */
    @Defun
    List<Object> findFileReadArgs(String prompt, Object mustMatch) {
        return List.of(prompts.readFileName(prompt, NIL, lisp.value(Buffers.DEFAULT_DIRECTORY), mustMatch), T);
    }

    private List<Object> read(String prompt, Object initial) {
        Object mustMatch = VisitCommands_Calls.confirmNonexistentFileOrBuffer(lisp);
        List<Object> arguments = initial == NIL
                ? VisitCommands_Calls.findFileReadArgs(lisp, prompt, mustMatch)
                : List.of(prompts.readFileName(prompt, NIL, NIL, mustMatch, initial), T);
        askedUser = !lisp.host().batch();
        return arguments;
    }

    /** A program needs the whole file at once. A user can start reading while it loads. */
    private Object show(String file, boolean wildcards, boolean otherWindow, boolean readOnly) {
        boolean inBackground = askedUser || lisp.isTrue(Visiting.IN_BACKGROUND);
        askedUser = false;
        if (readOnly && !(wildcards && DirectoryListings.hasWildcards(file))) requireExisting(file);
        Object found;
        try (Restore background = lisp.bind(Visiting.IN_BACKGROUND, inBackground)) {
            found = findFileNoselect(lisp, file, false, false, wildcards);
        }
        Object[] all = found instanceof Cons ? toArray(found) : new Object[] {found};
        for (int i = all.length - 1; i >= 0; i--) {
            if (otherWindow && i == all.length - 1) switchToBufferOtherWindow(lisp, all[i]);
            else popToBufferSameWindow(lisp, all[i]);
            if (readOnly) readOnlyMode(lisp, 1);
        }
        return found;
    }

    private void requireExisting(String file) {
        if (!fileExistsP(lisp, file)) throw LispError.error(file + " does not exist");
    }
}
