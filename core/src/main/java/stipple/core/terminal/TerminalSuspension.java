package stipple.core.terminal;

import java.util.Map;
import java.util.WeakHashMap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Stopping a client and giving its terminal back to its shell, while the editor goes on. */
final class TerminalSuspension {
    /** Functions called with a client's terminal as it is suspended. */
    @Defvar
    static final String SUSPEND_FUNCTIONS = "suspend-tty-functions";

    /** Functions called with a client's terminal when it has been resumed. */
    @Defvar
    static final String RESUME_FUNCTIONS = "resume-tty-functions";

    /** The suspended devices, and whether each one's client has been continued. */
    private final Map<Terminal, Boolean> suspended = new WeakHashMap<>();

    private final Lisp lisp;
    private final Terminals terminals;

    TerminalSuspension(Lisp lisp, Terminals terminals) {
        this.lisp = lisp;
        this.terminals = terminals;
    }

    /** Return t if TERMINAL is the one that the editor itself runs on. */
    @Defun
    boolean controllingTtyP(@Opt Object terminal) {
        Terminal device = terminals.live(terminal).device();
        return device != null && !device.isClients();
    }

    /** Run `suspend-tty-functions', stop the client on TERMINAL, and give the terminal to its shell. The editor goes on. */
    @Defun
    void suspendTty(@Opt Object terminal) {
        TerminalState state = terminals.live(terminal);
        Terminal device = deviceOf(state, "suspend");
        if (!device.isClients())
            throw LispError.error("The editor's own terminal is suspended only with the editor; use suspend-frame");
        if (Boolean.FALSE.equals(suspended.get(device))) return;
        lisp.runHook(SUSPEND_FUNCTIONS, state);
        suspended.put(device, false);
        device.onResume(() -> {
            if (suspended.replace(device, true) != null && state.device() == device)
                TerminalSuspension_Calls.resumeTty(lisp, state);
        });
        device.suspend();
    }

    /** Paint the suspended TERMINAL anew and run `resume-tty-functions'. This is called when its shell continues the client, and is an error before that. */
    @Defun
    void resumeTty(@Opt Object terminal) {
        TerminalState state = terminals.live(terminal);
        Terminal device = deviceOf(state, "resume");
        if (Boolean.FALSE.equals(suspended.get(device)))
            throw LispError.error("The shell has " + state.name() + "; type fg there");
        if (suspended.remove(device) == null) return;
        device.invalidate();
        lisp.runHook(RESUME_FUNCTIONS, state);
    }

    private static Terminal deviceOf(TerminalState state, String verb) {
        Terminal device = state.device();
        if (device == null) throw LispError.error("Attempt to " + verb + " a non-text terminal device");
        return device;
    }
}
