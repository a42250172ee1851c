package stipple.core.edit.window;

import static stipple.core.lisp.builtin.ConsFunctions_Calls.setcdr;
import static stipple.core.lisp.builtin.ListFunctions_Calls.member;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.window.WindowConfigurations_Calls.compareWindowConfigurations;
import static stipple.core.window.WindowTree_Calls.deleteWindow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.WindowConfigurations;
import stipple.core.window.Windows;

/** Undoing changes to the arrangement of windows. */
@Feature("winner")
@Provides
final class Winner {
    /** The names of the buffers whose windows `winner-undo' does not bring back. */
    @Defvar("(\"*Completions*\")")
    static final String BORING = "winner-boring-buffers";

    /** Non-nil when `winner-mode' is turned on leaves C-c <left> and C-c <right> unbound. */
    @Defvar
    static final String NO_KEYS = "winner-dont-bind-my-keys";

    private static final int MOST_KEPT = 200;

    private final Lisp lisp;
    private final Windows windows;
    private final WindowConfigurations configurations;
    /** Earlier arrangements, the latest last. */
    private final List<WindowConfiguration> history = new ArrayList<>();

    private @Nullable WindowConfiguration present;
    /** How far back the present run of undoing has gone. */
    private int undone;

    Winner(Lisp lisp, Windows windows, WindowConfigurations configurations) {
        this.lisp = lisp;
        this.windows = windows;
        this.configurations = configurations;
    }

    /** Remember the arrangements of windows, so that C-c <left> goes back to earlier ones and C-c <right> returns. */
    @MinorMode(global = true)
    void winnerMode(boolean on) {
        Symbol hook = lisp.intern("post-command-hook");
        if (on) addHook(lisp, hook, lisp.intern("winner-save-conditionally"));
        else removeHook(lisp, hook, lisp.intern("winner-save-conditionally"));
        history.clear();
        if (lisp.isTrue(NO_KEYS)) setcdr(lisp, as(Cons.class, "consp", lisp.value("winner-mode-map")), NIL);
        present = on ? configurations.currentWindowConfiguration(NIL) : null;
    }

    /** Remember the former arrangement of windows if the last command changed it. */
    @Defun
    void winnerSaveConditionally() {
        if (windows.isMinibufferActive() || isSymbol(lisp.value("this-command"), "winner-undo")) return;
        WindowConfiguration now = configurations.currentWindowConfiguration(NIL);
        if (present != null && !compareWindowConfigurations(lisp, present, now)) history.add(present);
        if (history.size() > MOST_KEPT) history.remove(0);
        present = now;
    }

    /** Go back to the previous arrangement of windows; on repeating, to earlier ones. */
    @Command(keys = "winner-mode-map: C-c <left>")
    void winnerUndo() {
        if (present == null) throw LispError.userError("Winner mode is turned off");
        if (!isSymbol(lisp.value("last-command"), "winner-undo")) undone = 0;
        if (undone == history.size()) throw LispError.userError("No further window configuration undo information");
        undone++;
        restore(history.get(history.size() - undone));
        lisp.message("Winner undo (" + undone + " / " + history.size() + ")");
    }

    /** Return to the arrangement that the last run of winner-undo started from. */
    @Command(keys = "winner-mode-map: C-c <right>")
    void winnerRedo() {
        if (present == null || !isSymbol(lisp.value("last-command"), "winner-undo"))
            throw LispError.userError("Previous command was not a ‘winner-undo’");
        restore(present);
        lisp.message("Winner undid undo");
    }

    /** Point is not taken back with the windows. */
    private void restore(WindowConfiguration configuration) {
        Map<Window, Window.Visit> before = new HashMap<>();
        for (Window window : windows.frame().windows()) before.put(window, Window.Visit.of(window));
        configurations.setWindowConfiguration(configuration, false, NIL);
        before.forEach((window, visit) -> {
            if (window.shows(visit.buffer())) window.setPoint(visit.point().position());
        });
        for (Window window : List.copyOf(windows.frame().windows()))
            if (windows.frame().windows().size() > 1
                    && member(lisp, window.buffer().name(), lisp.value(BORING)) != NIL) deleteWindow(lisp, window);
        windows.select(windows.selected(), true);
    }
}
