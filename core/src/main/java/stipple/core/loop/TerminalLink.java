package stipple.core.loop;

import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.loop.Messages_Calls.internalEchoOutput;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Redisplay;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.terminal.PointerLook;
import stipple.core.terminal.Terminal;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The editor's hold on its terminal, if it has one: showing frames, the bell, and news of the terminal itself. */
public final class TerminalLink {
    /** Non-nil stops the screen from being updated. */
    @Defvar
    static final String INHIBIT_REDISPLAY = "inhibit-redisplay";
    /** A function that `ding' calls in place of the terminal's bell, or nil. */
    @Defvar
    static final String RING_BELL_FUNCTION = "ring-bell-function";
    /** Functions run before the editor is suspended. */
    @Defvar
    static final String SUSPEND_HOOK = "suspend-hook";
    /** Functions run when the editor is resumed. */
    @Defvar
    static final String SUSPEND_RESUME_HOOK = "suspend-resume-hook";
    /** Functions run when the terminal gains the focus. */
    @Defvar
    static final String FOCUS_IN_HOOK = "focus-in-hook";
    /** Functions run when the terminal loses the focus. */
    @Defvar
    static final String FOCUS_OUT_HOOK = "focus-out-hook";

    private static final long SLOW_COMMAND_NANOS = 100_000_000;

    private final Lisp lisp;
    private final EventQueue queue;
    private final Lazy<Windows> windows;
    private final Lazy<Redisplay> redisplay;
    private final Map<Buffer, PointerLook> finePointers = new HashMap<>();
    private @Nullable Terminal terminal;
    private @Nullable Runnable onHangup;
    private @Nullable UnaryOperator<FrameMatrix> popup;
    private boolean rendering;
    /** When the user last pressed a key or saw a frame. */
    private long lastExchange;

    TerminalLink(Lisp lisp, EventQueue queue, Lazy<Windows> windows, Lazy<Redisplay> redisplay) {
        this.lisp = lisp;
        this.queue = queue;
        this.windows = windows;
        this.redisplay = redisplay;
    }

    public @Nullable Terminal terminal() {
        return terminal;
    }

    /** Whether keys can only come from macros and standard input. */
    public boolean isBatch() {
        return terminal == null && lisp.host().batch();
    }

    void attach(@Nullable Terminal attached) {
        terminal = attached;
        if (attached == null) return;
        windows.get().resize(attached.columns(), attached.rows());
        redisplay.get().setColorCount(attached.colorCount());
        if (!lisp.isTrue("xterm-mouse-mode")) attached.setMouseEnabled(false);
    }

    void onHangup(Runnable action) {
        onHangup = action;
    }

    /** Lets a pop-up draw over each frame, until the result is closed. */
    public Restore showPopup(UnaryOperator<FrameMatrix> painter) {
        UnaryOperator<FrameMatrix> previous = popup;
        popup = painter;
        return () -> popup = previous;
    }

    /** Asks for mouse positions finer than a cell whenever a window shows the buffer. Null withdraws the request. */
    public void requestFinePointer(Buffer buffer, @Nullable PointerLook look) {
        if (look != null) finePointers.put(buffer, look);
        else finePointers.remove(buffer);
    }

    private @Nullable PointerLook finePointerOnScreen() {
        if (finePointers.isEmpty()) return null;
        finePointers.keySet().removeIf(buffer -> !buffer.isLive());
        for (Window window : windows.get().all()) {
            PointerLook look = finePointers.get(window.buffer());
            if (look != null) return look;
        }
        return null;
    }

    void notice(InputEvent event) {
        if (event instanceof InputEvent.Resize size) {
            windows.get().resize(size.columns(), size.rows());
        } else if (event instanceof InputEvent.Focus focus) {
            lisp.runHook(focus.gained() ? FOCUS_IN_HOOK : FOCUS_OUT_HOOK);
        } else if (event instanceof InputEvent.Background background) {
            redisplay.get().setDarkBackground(background.dark());
        } else {
            lisp.clearQuit();
            if (onHangup != null) onHangup.run();
            else killEmacs(lisp, 1);
        }
    }

    /** Update the screen now, unless input waits and FORCE is nil. Return t if it was updated. */
    @Defun
    @Primitive
    public boolean redisplay(@Opt boolean force) {
        return (force || !queue.hasInput()) && show(false);
    }

    void noteKey() {
        lastExchange = System.nanoTime();
    }

    /** Shows the echo area in the middle of a command, if that has become slow or has just said that it may. */
    void showProgress(boolean announcesWork) {
        if (lastExchange == 0 || popup != null) return;
        if (System.nanoTime() - lastExchange > SLOW_COMMAND_NANOS || (announcesWork && !queue.hasInput())) show(true);
    }

    private boolean show(boolean echoAreaOnly) {
        Terminal shown = terminal;
        if (shown == null || rendering || lisp.isTrue(INHIBIT_REDISPLAY)) return false;
        rendering = true;
        try {
            Redisplay redisplay = this.redisplay.get();
            shown.setFinePointer(finePointerOnScreen());
            if (echoAreaOnly) shown.showProgress(redisplay.renderEchoArea());
            else shown.show(popup == null ? redisplay.render() : popup.apply(redisplay.render()));
        } finally {
            rendering = false;
            lastExchange = System.nanoTime();
        }
        return true;
    }

    /** Paint the whole screen anew. */
    @Command(name = {"redraw-display", "redraw-frame"})
    void redrawDisplay(@Opt Object unusedFrame) {
        if (terminal != null) terminal.invalidate();
    }

    /** Ring the bell. Unless CONTINUE-MACRO is non-nil, this ends a running keyboard macro. */
    @Defun({"ding", "beep"})
    public void ding(@Opt boolean continueMacro) {
        if (isBatch()) internalEchoOutput(lisp, "\7");
        else if (!continueMacro && lisp.isTrue(Keyboard.EXECUTING_MACRO))
            throw LispError.userError("Keyboard macro terminated by a command ringing the bell");
        else if (lisp.isTrue(RING_BELL_FUNCTION)) lisp.funcall(lisp.value(RING_BELL_FUNCTION));
        else if (terminal != null) terminal.beep();
    }

    /** Give the terminal back to the shell. The shell's fg command returns to the editor. */
    @Command(
            name = {"suspend-frame", "suspend-emacs"},
            keys = {"C-z", "C-x C-z"})
    void suspendFrame() {
        Terminal suspended = terminal;
        if (suspended == null) throw LispError.error("There is no terminal to suspend");
        lisp.runHook(SUSPEND_HOOK);
        suspended.suspend();
        suspended.invalidate();
        attach(terminal);
        lisp.runHook(SUSPEND_RESUME_HOOK);
    }

    /** Let the editor have the mouse. When this is off, the terminal's own selection works. */
    @MinorMode(global = true, on = true)
    void xtermMouseMode(boolean on) {
        if (terminal != null) terminal.setMouseEnabled(on);
    }
}
