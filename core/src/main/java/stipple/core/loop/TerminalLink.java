package stipple.core.loop;

import static stipple.core.loop.Messages_Calls.internalEchoOutput;
import static stipple.core.terminal.TerminalSuspension_Calls.suspendTty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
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
import stipple.core.display.EchoArea;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Hovering;
import stipple.core.display.Redisplay;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.terminal.PointerLook;
import stipple.core.terminal.Terminal;
import stipple.core.terminal.TerminalState;
import stipple.core.terminal.Terminals;
import stipple.core.window.Screens;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** What the editor sends to its terminals: frames to all of them, and the rest to the selected one. */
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

    private static final String HELD = "Another terminal is in use; C-g takes over";
    private static final long SLOW_COMMAND_NANOS = 100_000_000;

    private final Lisp lisp;
    private final EventQueue queue;
    private final Lazy<Windows> windows;
    private final Lazy<Redisplay> redisplay;
    private final Lazy<Terminals> terminals;
    private final Lazy<Screens> screens;
    private final Lazy<EchoArea> echoArea;
    private final Lazy<TerminalConnections> connections;
    private final Map<Buffer, PointerLook> finePointers = new HashMap<>();

    private final Lazy<Hovering> hovering;
    private boolean rendering;
    private boolean pointerMoved;
    /** When the user last pressed a key or saw a frame. */
    private long lastExchange;

    TerminalLink(
            Lisp lisp,
            EventQueue queue,
            Lazy<Windows> windows,
            Lazy<Redisplay> redisplay,
            Lazy<Terminals> terminals,
            Lazy<Screens> screens,
            Lazy<EchoArea> echoArea,
            Lazy<TerminalConnections> connections,
            Lazy<Hovering> hovering) {
        this.hovering = hovering;
        this.lisp = lisp;
        this.queue = queue;
        this.windows = windows;
        this.redisplay = redisplay;
        this.terminals = terminals;
        this.screens = screens;
        this.echoArea = echoArea;
        this.connections = connections;
    }

    /** The selected terminal's device, if it has one. */
    public @Nullable Terminal terminal() {
        Terminals made = terminals.ifMade();
        return made == null ? null : made.selected().device();
    }

    /** Whether keys can only come from macros and standard input. */
    public boolean isBatch() {
        return lisp.host().batch() && terminal() == null;
    }

    /** Lets a pop-up draw over each frame of the selected terminal, until the result is closed. */
    public Restore showPopup(UnaryOperator<FrameMatrix> painter) {
        return terminals.get().selected().showPopup(painter);
    }

    /** Asks for mouse positions finer than a cell whenever a window shows the buffer. Null withdraws the request. */
    public void requestFinePointer(Buffer buffer, @Nullable PointerLook look) {
        if (look != null) finePointers.put(buffer, look);
        else finePointers.remove(buffer);
    }

    private @Nullable PointerLook finePointerOnScreen() {
        if (finePointers.isEmpty()) return null;
        finePointers.keySet().removeIf(buffer -> !buffer.isLive());
        for (Window window : windows.get().frame().windows()) {
            PointerLook look = finePointers.get(window.buffer());
            if (look != null) return look;
        }
        return null;
    }

    /** Update the screen now, unless input waits and FORCE is nil. Return t if it was updated. */
    @Defun
    @Primitive
    public boolean redisplay(@Opt boolean force) {
        return (force || !queue.hasInput()) && show(false);
    }

    void noteKey() {
        lastExchange = System.nanoTime();
        Hovering pointer = hovering.ifMade();
        if (pointer != null) pointer.keyTyped();
    }

    void notePointer(int column, int row) {
        hovering.get().moveTo(column, row);
        pointerMoved = true;
    }

    /** Whether the pointer has moved since this was last asked. */
    boolean takePointerNews() {
        boolean moved = pointerMoved;
        pointerMoved = false;
        return moved;
    }

    /** Shows the echo area in the middle of a command, if that has become slow or has just said that it may. */
    void showProgress(boolean announcesWork) {
        if (lastExchange == 0
                || terminal() == null
                || terminals.get().selected().hasPopup()) return;
        if (System.nanoTime() - lastExchange > SLOW_COMMAND_NANOS || (announcesWork && !queue.hasInput())) show(true);
    }

    private boolean show(boolean echoAreaOnly) {
        Terminals made = terminals.ifMade();
        if (made == null || rendering || lisp.isTrue(INHIBIT_REDISPLAY)) return false;
        TerminalState selected = made.selected();
        Terminal device = selected.device();
        rendering = true;
        try {
            if (device != null) {
                device.setFinePointer(finePointerOnScreen());
                if (echoAreaOnly) device.showProgress(redisplay.get().renderEchoArea());
                else {
                    FrameMatrix frame = redisplay.get().render();
                    device.show(selected.withPopup(frame));
                    selected.followPointer(frame.followsPointer());
                }
            }
            if (!echoAreaOnly && made.areSeveral())
                for (TerminalState other : made.all()) if (other != selected) showUnselected(other);
        } finally {
            rendering = false;
            if (device != null) lastExchange = System.nanoTime();
        }
        return device != null;
    }

    private void showUnselected(TerminalState other) {
        Terminal device = other.device();
        if (device == null) return;
        // A pointer that strays over another terminal must not take the turn from this one.
        other.followPointer(false);
        FrameMatrix frame;
        try (Restore visit = screens.get().visit(other.screen());
                Restore notice = queue.hasInput(other) ? echoArea.get().cover(LispString.of(HELD)) : null) {
            device.setFinePointer(finePointerOnScreen());
            frame = other.withPopup(redisplay.get().render());
        }
        device.show(frame);
    }

    /** Paint the screens of all terminals anew. */
    @Command
    void redrawDisplay(@Opt Object unusedFrame) {
        for (Terminal device : devices()) device.invalidate();
    }

    /** Paint the screen of FRAME's terminal anew. */
    @Command
    void redrawFrame(@Opt Object frame) {
        Terminal device = terminals.get().live(windows.get().frameOf(frame)).device();
        if (device != null) device.invalidate();
    }

    /** The devices of all terminals. */
    public List<Terminal> devices() {
        List<Terminal> devices = new ArrayList<>();
        Terminals made = terminals.ifMade();
        if (made != null)
            for (TerminalState terminal : made.all()) if (terminal.device() != null) devices.add(terminal.device());
        return devices;
    }

    /** Ring the bell. Unless CONTINUE-MACRO is non-nil, this ends a running keyboard macro. */
    @Defun({"ding", "beep"})
    public void ding(@Opt boolean continueMacro) {
        Terminal terminal = terminal();
        if (isBatch() && !lisp.isUnattended()) internalEchoOutput(lisp, "\7");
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
        TerminalState selected = terminals.get().selected();
        Terminal suspended = selected.device();
        if (suspended == null) throw LispError.error("There is no terminal to suspend");
        lisp.runHook(SUSPEND_HOOK);
        if (suspended.isClients()) suspendTty(lisp, selected);
        else suspended.suspend();
        suspended.invalidate();
        if (selected.device() == suspended) connections.get().connect(selected, suspended);
        lisp.runHook(SUSPEND_RESUME_HOOK);
    }

    /** Let the editor have the mouse. When this is off, the terminal's own selection works. */
    @MinorMode(global = true, on = true)
    void xtermMouseMode(boolean on) {
        for (Terminal device : devices()) device.setMouseEnabled(on);
    }
}
