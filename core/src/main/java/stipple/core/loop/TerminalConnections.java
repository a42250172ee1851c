package stipple.core.loop;

import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.loop.RecursiveEdits_Calls.topLevel;
import static stipple.core.window.FrameFunctions_Calls.modifyFrameParameters;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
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

    /** Functions run before the editor turns from the selected terminal to another's keys, or to a client's files. */
    @Defvar
    public static final String LEAVE_HOOK = "internal--leave-terminal-hook";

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
    private @Nullable Consumer<TerminalState> onLoss;
    private boolean probing;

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
        queue.discardInput();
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

    /** The action gets each terminal that is lost, once its command has ended. The terminal is not deleted, and the editor goes on. */
    public void onLoss(Consumer<TerminalState> action) {
        onLoss = action;
    }

    /** Forgets the terminal's device, which the caller closes. The terminal and its frames stay. */
    public void vacate(TerminalState terminal) {
        disconnect(terminal);
        TerminalState heir = terminals.heirOf(terminal);
        if (terminal == terminals.selected() && heir.device() != null) screens.select(heir.screen());
    }

    /** Whether the selected terminal is in the middle of something, so that the keys of others would wait. */
    public boolean isHeld() {
        return !turns.isBetweenCommands() || queue.isDragging();
    }

    /** Throws to the top level, out of whatever holds the other terminals. */
    public void abandonTurn() {
        queue.abandonDrag();
        topLevel(lisp);
    }

    /** Keys have come from a terminal that is not selected. If the selected one holds them and has stalled, it gives way. */
    void noteWaiting() {
        Terminal holder = terminals.selected().device();
        if (holder == null || probing || !isHeld()) return;
        probing = HelperThreads.tryStart("terminal probe", () -> {
                    boolean stalled = holder.isStalled();
                    queue.post(() -> {
                        probing = false;
                        if (stalled && terminals.selected().device() == holder && isHeld()) abandonTurn();
                    });
                })
                != null;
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
        if (onLoss == null && !terminals.areSeveral()) {
            if (onHangup != null) onHangup.run();
            else killEmacs(lisp, 1);
        } else if (unwindFirst && (selected ? !turns.isBetweenCommands() : screens.isPrompting(terminal.screen()))) {
            // Its command must unwind while its windows and variables are still there.
            Terminal device = terminal.device();
            queue.post(() -> {
                if (terminal.device() == device) lose(terminal, false);
            });
            topLevel(lisp);
        } else if (onLoss != null) {
            onLoss.accept(terminal);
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
        else if (onLoss != null) killEmacs(lisp, 1);
        else lose(doomed, false);
    }
}
