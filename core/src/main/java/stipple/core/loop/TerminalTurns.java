package stipple.core.loop;

import static stipple.core.loop.RecursiveEdits_Calls.topLevel;

import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.terminal.TerminalInput;
import stipple.core.terminal.TerminalState;
import stipple.core.terminal.Terminals;
import stipple.core.window.Screens;

/**
 * Whose keys are read. Between commands it is the terminal that typed first; at any other time the selected terminal
 * holds the others. C-g on a held one takes over, since the holder's link may be dead without anyone knowing.
 */
final class TerminalTurns {
    private final Lisp lisp;
    private final EventQueue queue;
    private final Lazy<Terminals> terminals;
    private final Lazy<Screens> screens;
    private boolean betweenCommands;

    TerminalTurns(Lisp lisp, EventQueue queue, Lazy<Terminals> terminals, Lazy<Screens> screens) {
        this.lisp = lisp;
        this.queue = queue;
        this.terminals = terminals;
        this.screens = screens;
    }

    /** Whether the top level is waiting for the first key of a command. */
    boolean isBetweenCommands() {
        return betweenCommands;
    }

    void setBetweenCommands(boolean between) {
        betweenCommands = between;
    }

    /** Whether another terminal has input that the editor would turn to, so that idle work should end. */
    boolean isAnotherDue() {
        return isOpen() && queue.longestWaiting() != null;
    }

    /** Selects the terminal whose turn it is. */
    void pass() {
        if (!isOpen()) return;
        TerminalInput next = queue.longestWaiting();
        for (TerminalState terminal : terminals.get().all()) {
            if (terminal.input() != next || terminal == terminals.get().selected()) continue;
            lisp.runHook(TerminalConnections.LEAVE_HOOK);
            if (terminal.screen().isLive()) screens.get().select(terminal.screen());
        }
    }

    /** Abandons what the selected terminal has begun, if one that it holds has typed C-g. */
    void yieldToQuit() {
        if (areSeveral() && !isOpen() && queue.takeQuitOfAnother()) topLevel(lisp);
    }

    private boolean isOpen() {
        return betweenCommands && areSeveral() && !queue.isDragging();
    }

    private boolean areSeveral() {
        Terminals made = terminals.ifMade();
        return made != null && made.areSeveral();
    }
}
