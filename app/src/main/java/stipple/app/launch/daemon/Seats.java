package stipple.app.launch.daemon;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.WindowStates_Calls.windowStateGet;
import static stipple.core.window.WindowStates_Calls.windowStatePut;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Failures;
import stipple.core.loop.TerminalConnections;
import stipple.core.terminal.Terminal;
import stipple.core.terminal.TerminalState;
import stipple.core.terminal.Terminals;
import stipple.core.window.Screens;

/** Which of the daemon's terminals a client gets. One whose link is lost keeps its frames, for a client that comes back. */
final class Seats {
    private static final int MOST_LOST = 8;

    private final Lisp lisp;
    private final Terminals terminals;
    private final TerminalConnections connections;
    private final Screens screens;
    private final Failures failures;

    /** The latest comes first. */
    private final Deque<TerminalState> lost = new ArrayDeque<>();

    Seats(Lisp lisp, Terminals terminals, TerminalConnections connections, Screens screens, Failures failures) {
        this.lisp = lisp;
        this.terminals = terminals;
        this.connections = connections;
        this.screens = screens;
        this.failures = failures;
    }

    /**
     * Shows the editor on the device, and selects it.
     *
     * @param comesBack whether its user wants the windows as they were, and not some file
     * @param release runs if Lisp deletes the terminal
     */
    void seat(Terminal device, boolean comesBack, Runnable release) {
        lost.removeIf(terminal -> !terminal.screen().isLive());
        TerminalState vacant = comesBack && !lost.isEmpty() ? lost.remove() : spare();
        if (vacant != null) {
            screens.select(vacant.screen());
            connections.attach(device, release);
            return;
        }
        // The terminal in use may be at the end of a link that is dead without anyone knowing.
        Object windows = comesBack ? windowStateGet(lisp) : NIL;
        TerminalState opened = connections.open(device, release);
        if (!opened.screen().isLive()) return;
        screens.select(opened.screen());
        // On a screen too small for them, it keeps its one window.
        if (windows != NIL) failures.attempt(() -> windowStatePut(lisp, windows));
    }

    private @Nullable TerminalState spare() {
        for (TerminalState terminal : terminals.all())
            if (terminal.device() == null && !lost.contains(terminal)) return terminal;
        return null;
    }

    /** Takes the device from its terminal, which waits for another. */
    void keep(TerminalState terminal) {
        connections.vacate(terminal);
        lost.addFirst(terminal);
        if (lost.size() > MOST_LOST) terminals.delete(lost.removeLast());
    }

    void leave(Terminal device) {
        connections.detach(device);
    }

    /** The device of the selected terminal, if it has one. */
    @Nullable
    Terminal selected() {
        return terminals.selected().device();
    }
}
