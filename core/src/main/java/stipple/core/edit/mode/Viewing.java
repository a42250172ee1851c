package stipple.core.edit.mode;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.setWindowParameter;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Paging through a buffer without changing it. */
@Feature("view")
@Provides
final class Viewing {
    private static final String MAP = "view-mode-map: ";

    /** A function that is called with the buffer when q leaves `view-mode', or nil. */
    @Defvar(local = true)
    static final String EXIT_ACTION = "view-exit-action";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    /** Whether the buffer was read-only before it was viewed; null while it is not being viewed. */
    private static final class Before {
        @Nullable
        Object readOnly;
    }

    Viewing(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Make the buffer read-only and page through it: SPC and DEL scroll, RET and y go by lines, e edits again and q quits. */
    @MinorMode(
            lighter = " View",
            map = {
                "SPC = scroll-up-command",
                "DEL = scroll-down-command",
                "S-SPC = scroll-down-command",
                "RET = scroll-up-line",
                "y = scroll-down-line",
                "< = beginning-of-buffer",
                "> = end-of-buffer",
                "g = goto-line",
                "= = what-line",
                "s = isearch-forward",
                "r = isearch-backward",
                ". = set-mark-command",
                "x = exchange-point-and-mark",
            })
    void viewMode(boolean on) {
        Before before = caret.buffer().attachment(Before.class, unused -> new Before());
        if (on) {
            if (before.readOnly == null) before.readOnly = lisp.value(EditPath.READ_ONLY);
            lisp.set(EditPath.READ_ONLY, T);
        } else if (before.readOnly != null) {
            lisp.set(EditPath.READ_ONLY, before.readOnly);
            before.readOnly = null;
        }
    }

    /** Leave `view-mode' and stay in the buffer. */
    @Command(
            name = {"view-exit", "View-exit"},
            keys = MAP + "e")
    void viewExit() {
        Viewing_Calls.viewMode(lisp, -1);
    }

    /** Leave `view-mode' and go back to the buffer that was shown before. */
    @Command(
            name = {"view-quit", "View-quit"},
            keys = MAP + "q")
    void viewQuit() {
        Buffer viewed = caret.buffer();
        Object action = lisp.value(EXIT_ACTION);
        lisp.set(EXIT_ACTION, NIL);
        Viewing_Calls.viewExit(lisp);
        quitWindow(lisp);
        if (action != NIL) lisp.funcall(action, viewed);
    }

    /** Turn `view-mode' on. QUIT-RESTORE becomes the window's quit-restore parameter, and EXIT-ACTION `view-exit-action', unless they are nil. */
    @Defun
    void viewModeEnter(@Opt Object quitRestore, Object exitAction) {
        if (quitRestore != NIL) setWindowParameter(lisp, NIL, lisp.intern("quit-restore"), quitRestore);
        if (exitAction != NIL) lisp.set(EXIT_ACTION, exitAction);
        Viewing_Calls.viewMode(lisp, 1);
    }

    /** Kill BUFFER unless it has been changed. */
    @Defun
    void killBufferIfNotModified(Object buffer) {
        if (!buffers.resolve(buffer).contents().isModified()) killBuffer(lisp, buffer);
    }

    /** Show BUFFER in `view-mode'. EXIT-ACTION is as in `view-mode-enter'. */
    @Command("bView buffer: ")
    void viewBuffer(Object buffer, @Opt Object exitAction) {
        switchToBuffer(lisp, buffers.resolve(buffer));
        Viewing_Calls.viewModeEnter(lisp, NIL, exitAction);
    }

    /** Show FILE in `view-mode'. */
    @Command("fView file: ")
    void viewFile(Object file) {
        if (!fileExistsP(lisp, toText(file))) throw LispError.userError(file + " does not exist");
        Viewing_Calls.viewBuffer(lisp, findFileNoselect(lisp, toText(file)));
    }
}
