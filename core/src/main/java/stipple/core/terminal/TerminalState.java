package stipple.core.terminal;

import static stipple.core.lisp.value.Values.NIL;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Screen;

/**
 * One terminal of an editor, and the Lisp object that stands for it. It may have no device: in batch, and in a daemon
 * between clients.
 */
@LispType("terminal-live-p")
public final class TerminalState implements LispObject, Screen.Owner {
    private final int number;
    private final Screen screen;
    private final TerminalInput input;
    /** The values of the terminal-local variables, while another terminal is selected. Null stands for void. */
    final Map<Symbol, @Nullable Object> variables = new HashMap<>();

    Object parameters = NIL;
    private @Nullable Terminal device;
    private @Nullable Restore hovering;
    private @Nullable UnaryOperator<FrameMatrix> popup;

    TerminalState(int number, Screen screen, TerminalInput input) {
        this.number = number;
        this.screen = screen;
        this.input = input;
    }

    @Override
    public Screen screen() {
        return screen;
    }

    public TerminalInput input() {
        return input;
    }

    public @Nullable Terminal device() {
        return device;
    }

    public void setDevice(@Nullable Terminal connected) {
        followPointer(false);
        device = connected;
    }

    /** Has the device report the pointer's movements, or stop. */
    public void followPointer(boolean wanted) {
        if (wanted && hovering == null && device != null) hovering = device.reportHovering();
        if (wanted || hovering == null) return;
        hovering.close();
        hovering = null;
    }

    public String name() {
        return device == null ? "initial_terminal" : device.name();
    }

    /** Lets a pop-up draw over each frame, until the result is closed. */
    public Restore showPopup(UnaryOperator<FrameMatrix> painter) {
        UnaryOperator<FrameMatrix> previous = popup;
        popup = painter;
        return () -> popup = previous;
    }

    public boolean hasPopup() {
        return popup != null;
    }

    public FrameMatrix withPopup(FrameMatrix frame) {
        return popup == null ? frame : popup.apply(frame);
    }

    @Override
    public String typeName() {
        return "terminal";
    }

    @Override
    public String describe() {
        return "terminal " + number + (screen.isLive() ? " on " + name() : "");
    }
}
