package stipple.core.terminal;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;
import stipple.core.window.Frame;
import stipple.core.window.FrameArguments;
import stipple.core.window.Windows;

/** What Lisp can ask of a terminal. A TERMINAL argument may also be a frame, or nil for the selected frame's. */
final class TerminalFunctions {
    private final Lisp lisp;
    private final Terminals terminals;
    private final Windows windows;
    private final FrameArguments arguments;

    TerminalFunctions(Lisp lisp, Terminals terminals, Windows windows, FrameArguments arguments) {
        this.lisp = lisp;
        this.terminals = terminals;
        this.windows = windows;
        this.arguments = arguments;
    }

    /** Return the terminals, oldest first. */
    @Defun
    List<TerminalState> terminalList() {
        return terminals.all();
    }

    /** Return t if OBJECT is a terminal that has not been deleted, a frame on one, or nil. */
    @Defun
    boolean terminalLiveP(Object object) {
        return terminals.find(object) != null;
    }

    /** Return the name of TERMINAL's device. */
    @Defun
    String terminalName(@Opt Object terminal) {
        return terminals.live(terminal).name();
    }

    /** Return the terminal that FRAME is on. */
    @Defun
    TerminalState frameTerminal(@Opt Object frame) {
        return terminals.live(windows.frameOf(frame));
    }

    /** Return the terminal that DEVICE stands for: a terminal, a frame, the name of a device, or nil for the selected one. */
    @Defun
    TerminalState getDeviceTerminal(Object device) {
        if (device instanceof LispString name)
            for (TerminalState terminal : terminals.all()) if (terminal.name().equals(name.toString())) return terminal;
        return terminals.live(arguments.onDisplay(device));
    }

    /** Return the frames on DEVICE, newest first. DEVICE is as in `get-device-terminal'. */
    @Defun
    List<Frame> framesOnDisplayList(@Opt Object device) {
        List<Frame> frames = windows.framesOn(
                TerminalFunctions_Calls.getDeviceTerminal(lisp, device).screen());
        Collections.reverse(frames);
        return frames;
    }

    /** Return the type of TERMINAL, such as "xterm-256color"; nil if it has none. */
    @Defun
    @Nullable
    String ttyType(@Opt Object terminal) {
        Terminal device = terminals.live(terminal).device();
        return device == null ? null : device.type();
    }

    /** Return TERMINAL's parameters as an alist. */
    @Defun
    List<Object> terminalParameters(@Opt Object terminal) {
        List<Object> copy = new ArrayList<>();
        for (Object entry : toList(terminals.live(terminal).parameters)) copy.add(cons(car(entry), cdr(entry)));
        return copy;
    }

    /** Return TERMINAL's value of PARAMETER. */
    @Defun
    Object terminalParameter(Object terminal, Symbol parameter) {
        return cdr(assq(parameter, terminals.live(terminal).parameters));
    }

    /** Set TERMINAL's PARAMETER to VALUE, and return the former value. A background-mode of dark or light decides how faces look there. */
    @Defun
    Object setTerminalParameter(Object terminal, Symbol parameter, Object value) {
        TerminalState changed = terminals.live(terminal);
        Object former = cdr(assq(parameter, changed.parameters));
        if (assq(parameter, changed.parameters) instanceof Cons known) known.cdr = value;
        else changed.parameters = cons(cons(parameter, value), changed.parameters);
        if (isSymbol(parameter, "background-mode") && value != NIL)
            changed.screen().setDark(isSymbol(value, "dark"));
        return former;
    }

    /** Send TEXT to TERMINAL as it is; in batch, to standard output. If it changes the screen, call `redraw-display'. */
    @Defun
    void sendStringToTerminal(LispString text, @Opt Object terminal) {
        Terminal device = terminals.live(terminal).device();
        if (device != null) {
            if (!device.send(text.toString())) throw LispError.error("This terminal takes no control sequences");
            return;
        }
        try {
            TextEncoder.write(text.toRope(), Coding.UTF_8_UNIX, lisp.host().out());
            lisp.host().out().flush();
        } catch (IOException failure) {
            throw LispError.signal("file-error", "Cannot write output", String.valueOf(failure.getMessage()));
        }
    }
}
