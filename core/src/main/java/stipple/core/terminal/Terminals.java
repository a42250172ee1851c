package stipple.core.terminal;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Frame;
import stipple.core.window.Screen;
import stipple.core.window.ScreenListener;
import stipple.core.window.Screens;
import stipple.core.window.Windows;

/** An editor's terminals. The selected one is that of the selected frame, and the terminal-local variables follow it. */
public final class Terminals implements ScreenListener {
    /** Functions called with a terminal before it is deleted. */
    @Defvar
    static final String DELETE_TERMINAL_FUNCTIONS = "delete-terminal-functions";

    /** Hears of changes among the terminals. */
    public interface Listener {
        void selected(TerminalState terminal);

        /** Its frames have gone. It may have had a prompt open. */
        void deleted(TerminalState terminal, boolean wasPrompting);
    }

    private static final String DECODE_MAP = "input-decode-map";
    private static final String FUNCTION_KEY_MAP = "local-function-key-map";
    private static final String[] LOCAL_VARIABLES = {
        "prefix-arg",
        "last-prefix-arg",
        "last-command",
        "real-last-command",
        "last-repeatable-command",
        "overriding-terminal-local-map",
        "defining-kbd-macro",
        "last-kbd-macro",
        "keyboard-translate-table",
        DECODE_MAP,
        FUNCTION_KEY_MAP
    };

    private final Lisp lisp;
    private final Windows windows;
    private final Screens screens;
    private final List<TerminalState> all = new ArrayList<>();
    private final List<TerminalState> beingDeleted = new ArrayList<>();
    private TerminalState selected;
    private @Nullable Listener listener;
    private int made;

    Terminals(Lisp lisp, Windows windows, Screens screens, TerminalInput firstInput) {
        this.lisp = lisp;
        this.windows = windows;
        this.screens = screens;
        selected = new TerminalState(made++, windows.screen(), firstInput);
        all.add(selected);
        windows.setScreenListener(this);
    }

    public void setListener(Listener hearer) {
        listener = hearer;
    }

    public TerminalState selected() {
        return selected;
    }

    /** The live terminals, oldest first. */
    public List<TerminalState> all() {
        return List.copyOf(all);
    }

    public boolean areSeveral() {
        return all.size() > 1;
    }

    /** The live terminal that a Lisp argument names: itself, a frame's, or for nil the selected one. */
    public @Nullable TerminalState find(Object argument) {
        if (argument == NIL) return selected;
        if (argument instanceof Frame frame) return frame.isLive() ? of(frame.screen()) : null;
        return argument instanceof TerminalState terminal && terminal.screen().isLive() ? terminal : null;
    }

    /** As {@link #find}, but there must be one. */
    public TerminalState live(Object argument) {
        TerminalState found = find(argument);
        if (found == null) throw LispError.wrongType("terminal-live-p", argument);
        return found;
    }

    /** A new terminal with one frame and no device. */
    public TerminalState add() {
        TerminalState added = new TerminalState(made++, screens.add(), new TerminalInput());
        for (String name : LOCAL_VARIABLES) added.variables.put(lisp.intern(name), NIL);
        added.variables.put(lisp.intern(DECODE_MAP), list(lisp.intern("keymap")));
        added.variables.put(lisp.intern(FUNCTION_KEY_MAP), cons(lisp.intern("keymap"), lisp.value("function-key-map")));
        all.add(added);
        return added;
    }

    /** Deletes the terminal and its frames, unless it is the only one. It goes even if a hook fails. */
    public void delete(TerminalState doomed) {
        if (!areSeveral() || !all.contains(doomed) || beingDeleted.contains(doomed)) return;
        beingDeleted.add(doomed);
        try {
            lisp.runHook(DELETE_TERMINAL_FUNCTIONS, doomed);
            for (Frame frame : windows.framesOn(doomed.screen())) lisp.runHook("delete-frame-functions", frame);
        } finally {
            beingDeleted.remove(doomed);
            // The hooks may have deleted the others.
            if (areSeveral()) remove(doomed);
        }
    }

    private void remove(TerminalState doomed) {
        boolean wasPrompting = screens.isPrompting(doomed.screen());
        if (doomed == selected) screens.select(heirOf(doomed).screen());
        all.remove(doomed);
        screens.remove(doomed.screen());
        if (listener != null) listener.deleted(doomed, wasPrompting);
    }

    /** The newest of the others, with a device for choice, which is the likeliest to have somebody at it. */
    public TerminalState heirOf(TerminalState leaving) {
        TerminalState heir = leaving;
        for (TerminalState other : all)
            if (other != leaving && (heir == leaving || other.device() != null || heir.device() == null)) heir = other;
        return heir;
    }

    @Override
    public void lastFrameDeleted(Screen screen) {
        delete(of(screen));
    }

    @Override
    public void screenSelected(Screen screen) {
        TerminalState next = of(screen);
        for (String name : LOCAL_VARIABLES) {
            Symbol variable = Variables.resolve(lisp.intern(name));
            selected.variables.put(variable, lisp.variables().findDefault(variable));
            // This is no assignment, so watchers are not told.
            variable.value = next.variables.get(variable);
        }
        selected = next;
        if (listener != null && !screens.isVisiting()) listener.selected(next);
    }

    private TerminalState of(Screen screen) {
        for (TerminalState terminal : all) if (terminal.screen() == screen) return terminal;
        throw new IllegalStateException("A screen has no terminal");
    }
}
