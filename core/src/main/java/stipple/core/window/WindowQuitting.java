package stipple.core.window;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.window.FrameFunctions_Calls.deleteFrame;
import static stipple.core.window.WindowHistory_Calls.setWindowBufferStartAndPoint;
import static stipple.core.window.WindowLeeway_Calls.windowResizeNoError;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowTree_Calls.deleteWindow;
import static stipple.core.window.WindowWalks_Calls.windowDeletableP;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Undoing what displaying a buffer did to the windows. */
@Feature("window")
public final class WindowQuitting {
    /** Functions run by quit-window, in the window's buffer. */
    @Defvar
    static final String QUIT_WINDOW_HOOK = "quit-window-hook";

    /** A parameter (BUFFER . FUNCTION) of a window whose tab was made for BUFFER. FUNCTION closes the tab, or returns nil. */
    public static final String CLOSE_TAB = "quit-restore-tab";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final WindowHistory history;

    WindowQuitting(Lisp lisp, Buffers buffers, Windows windows, WindowHistory history) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.history = history;
    }

    /** Put WINDOW's buffer away, or with KILL kill it, and undo what displaying it did to the windows. */
    @Command("P")
    void quitWindow(@Opt boolean kill, Object window) {
        try (Restore current = buffers.select(windows.live(window).buffer())) {
            lisp.runHook(QUIT_WINDOW_HOOK);
        }
        WindowQuitting_Calls.quitRestoreWindow(lisp, window, lisp.intern(kill ? "kill" : "bury"));
    }

    /** Quit each window that shows BUFFER; with KILL, kill the buffer. FRAME is as in delete-windows-on. */
    @Command("bQuit windows on (buffer): \nP")
    void quitWindowsOn(@Opt Object buffer, boolean kill, Object frame) {
        Buffer quitted = buffers.resolve(buffer);
        for (Window window : history.windowsOf(frame))
            if (window.shows(quitted)) WindowQuitting_Calls.quitWindow(lisp, kill, window);
    }

    /** Kill the current buffer and delete the selected window. */
    @Command(keys = "C-x 4 0")
    void killBufferAndWindow() {
        Window window = windows.selected();
        if (killBuffer(lisp, buffers.current()) && window.isLive() && WindowTree.isDeletable(window))
            deleteWindow(lisp, window);
    }

    /**
     * Undo what displaying WINDOW's buffer did: delete the window, tab or frame that was made for it, or bring back the former
     * buffer and size. BURY-OR-KILL says what becomes of the buffer: bury, kill, append to put it last among the window's
     * previous buffers, or nil to leave it first.
     */
    @Defun
    void quitRestoreWindow(@Opt Object window, Object buryOrKill) {
        Window target = windows.live(window);
        Buffer buffer = target.buffer();
        Window.Visit visit = Window.Visit.of(target);
        Symbol key = lisp.intern("quit-restore");
        Object record = nth(3, target.parameter(key)) == buffer ? target.parameter(key) : NIL;
        target.setParameter(key, NIL);
        boolean wasSelected = target.isSelected();
        Object deletable = history.hasShownOthers(target) ? NIL : windowDeletableP(lisp, target);
        if (target.parameterNamed(CLOSE_TAB) instanceof Cons closing
                && closing.car == buffer
                && wasSelected
                && target.parent == null
                && lisp.funcall(closing.cdr) != NIL) wasSelected = false;
        else if (isSymbol(cadr(record), "window") && deletable == T) deleteWindow(lisp, target);
        else if (isSymbol(cadr(record), "frame") && isSymbol(deletable, "frame")) deleteFrame(lisp, target.frame);
        else if (cadr(record) instanceof Cons former
                && former.car instanceof Buffer earlier
                && earlier.isLive()
                && !goes(target)) restore(target, former);
        else history.takeOut(target, buffer);
        if (target.isLive() && !target.shows(buffer)) {
            Windows.dropFromHistory(target, buffer);
            if (buryOrKill == NIL) target.previousBuffers.add(0, visit);
            else if (isSymbol(buryOrKill, "append")) target.previousBuffers.add(visit);
        }
        if (wasSelected)
            selectWindow(
                    lisp, nth(2, record) instanceof Window before && before.isLive() ? before : windows.selected());
        if (isSymbol(buryOrKill, "kill")) killBuffer(lisp, buffer);
        else if (isSymbol(buryOrKill, "bury")) buffers.moveToBack(buffer);
    }

    private static boolean goes(Window window) {
        return window.dedicated != NIL && !isSymbol(window.dedicated, "side") && WindowTree.isDeletable(window);
    }

    /** {@code former} is (BUFFER START POINT SIZE). */
    private void restore(Window window, Cons former) {
        if (window.parent != null && nth(3, former) instanceof Long size) {
            boolean horizontal = window.parent.sideBySide;
            int change = toInt(size) - window.size(horizontal);
            if (change != 0) windowResizeNoError(lisp, window, change, horizontal);
        }
        Object dedicated = isSymbol(window.dedicated, "side") ? window.dedicated : NIL;
        window.dedicated = NIL;
        setWindowBufferStartAndPoint(lisp, window, former.car, nth(1, former), nth(2, former));
        window.dedicated = dedicated;
    }
}
