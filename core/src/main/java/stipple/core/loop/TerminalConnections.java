package stipple.core.loop;

import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.loop.RecursiveEdits_Calls.topLevel;
import static stipple.core.window.FrameFunctions_Calls.modifyFrameParameters;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.HelperThreads;
import stipple.core.terminal.Terminal;
import stipple.core.terminal.TerminalState;
import stipple.core.terminal.Terminals;
import stipple.core.window.Frame;
import stipple.core.window.Screens;
import stipple.core.window.Windows;

/** Terminals coming and going, and their news of themselves. All of it happens on the editor's thread. */
public final class TerminalConnections implements Terminals.Listener {
    /** Functions run when a further terminal has been opened, with its frame selected. */
    @Defvar
    static final String TTY_SETUP_HOOK = "tty-setup-hook";

    /** Functions run when the terminal gains the focus. */
    @Defvar
    static final String FOCUS_IN_HOOK = "focus-in-hook";

    /** Functions run when the terminal loses the focus. */
    @Defvar
    static final String FOCUS_OUT_HOOK = "focus-out-hook";

    private final Lisp lisp;
    private final EventQueue queue;
    private final Terminals terminals;
    private final Windows windows;
    private final Screens screens;
    private final TerminalTurns turns;
    private final Failures failures;
    /** How each device is given back when its terminal is deleted, if not simply by closing it. */
    private final Map<Terminal, Runnable> releases = new HashMap<>();

    private @Nullable Runnable onHangup;

    TerminalConnections(
            Lisp lisp,
            EventQueue queue,
            Terminals terminals,
            Windows windows,
            Screens screens,
            TerminalTurns turns,
            Failures failures) {
        this.lisp = lisp;
        this.queue = queue;
        this.terminals = terminals;
        this.windows = windows;
        this.screens = screens;
        this.turns = turns;
        this.failures = failures;
        terminals.setListener(this);
    }

    /** Shows the selected terminal's frames on this device, in place of any that it had. */
    public void attach(Terminal device) {
        disconnect(terminals.selected());
        connect(terminals.selected(), device);
    }

    /** As {@link #attach(Terminal)}, in an editor that can do without a device. The release must not block. */
    public void attach(Terminal device, Runnable release) {
        attach(device);
        releases.put(device, release);
    }

    /**
     * Gives the device a terminal and a frame of its own, beside the others. The selected frame stays so.
     *
     * @param release gives the device back once the terminal is lost or deleted; it must not block
     */
    public TerminalState open(Terminal device, Runnable release) {
        TerminalState opened = terminals.add();
        connect(opened, device);
        releases.put(device, release);
        Frame frame = opened.screen().shownFrame();
        failures.reporting("Error in setting up a terminal: ", () -> {
            try (Restore selection = windows.selectTemporarily(frame.windows().get(0))) {
                modifyFrameParameters(lisp, frame, lisp.value("default-frame-alist"));
                lisp.runHook(TTY_SETUP_HOOK);
            }
            lisp.runHook("after-make-frame-functions", frame);
        });
        return opened;
    }

    /** Forgets the device, which the caller closes. Its terminal goes too, unless that is the only one. */
    public void detach(Terminal device) {
        TerminalState terminal = terminalOf(device);
        if (terminal == null) return;
        disconnect(terminal);
        terminals.delete(terminal);
    }

    /** The action runs when the only terminal is lost. Without one, the editor exits. */
    public void onHangup(Runnable action) {
        onHangup = action;
    }

    /** Takes over the device's size and colours. */
    void connect(TerminalState terminal, Terminal device) {
        terminal.setDevice(device);
        queue.connect(device, terminal.input());
        screens.resize(terminal.screen(), device.columns(), device.rows());
        terminal.screen().setColorCount(device.colorCount());
        if (!lisp.isTrue("xterm-mouse-mode")) device.setMouseEnabled(false);
    }

    private void disconnect(TerminalState terminal) {
        Terminal device = terminal.device();
        if (device == null) return;
        terminal.setDevice(null);
        releases.remove(device);
        queue.disconnect(device);
    }

    private void release(TerminalState terminal) {
        Terminal device = terminal.device();
        if (device == null) return;
        Runnable release = releases.get(device);
        disconnect(terminal);
        if (release != null) release.run();
        // Closing waits for the far end, which may be dead.
        else if (HelperThreads.tryStart("terminal closing", device::close) == null) device.close();
    }

    private @Nullable TerminalState terminalOf(Terminal device) {
        for (TerminalState terminal : terminals.all()) if (terminal.device() == device) return terminal;
        return null;
    }

    /** News with no source concerns the selected terminal. */
    void notice(@Nullable Terminal source, InputEvent event) {
        TerminalState terminal = source == null ? terminals.selected() : terminalOf(source);
        if (terminal == null) return;
        if (event instanceof InputEvent.Resize size) screens.resize(terminal.screen(), size.columns(), size.rows());
        else if (event instanceof InputEvent.Focus focus) lisp.runHook(focus.gained() ? FOCUS_IN_HOOK : FOCUS_OUT_HOOK);
        else if (event instanceof InputEvent.Background background)
            terminal.screen().setDark(background.dark());
        else lose(terminal, true);
    }

    private void lose(TerminalState terminal, boolean unwindFirst) {
        if (!terminal.screen().isLive()) return;
        boolean selected = terminal == terminals.selected();
        if (selected) lisp.clearQuit();
        if (!terminals.areSeveral()) {
            if (onHangup != null) onHangup.run();
            else killEmacs(lisp, 1);
        } else if (unwindFirst && (selected ? !turns.isBetweenCommands() : screens.isPrompting(terminal.screen()))) {
            // Its command must unwind while its windows and variables are still there.
            queue.post(() -> lose(terminal, false));
            topLevel(lisp);
        } else {
            terminals.delete(terminal);
        }
    }

    @Override
    public void selected(TerminalState terminal) {
        queue.readFrom(terminal.input());
    }

    @Override
    public void deleted(TerminalState terminal, boolean wasPrompting) {
        release(terminal);
        if (wasPrompting) queue.post(() -> topLevel(lisp));
    }

    /**
     * Delete TERMINAL and its frames, after calling `delete-terminal-functions'. The only terminal needs FORCE, and the
     * editor then exits. A daemon instead lets its client go, and keeps the frames for the next.
     */
    @Defun
    void deleteTerminal(@Opt Object terminal, boolean force) {
        TerminalState doomed = terminals.find(terminal);
        if (doomed == null) return;
        if (terminals.areSeveral()) {
            terminals.delete(doomed);
            return;
        }
        boolean outlives = releases.containsKey(doomed.device());
        if (!outlives && !force) throw LispError.error("Attempt to delete the sole active display terminal");
        lisp.runHook("delete-terminal-functions", doomed);
        if (outlives) release(doomed);
        else lose(doomed, false);
    }
}
