package stipple.core.edit.tab;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.Windows;

/** Going back and forth through the arrangements of windows that a tab has had. */
@Feature("tab-bar")
final class TabHistory {
    /** How many arrangements each tab remembers. */
    @Defvar("10")
    static final String LIMIT = "tab-bar-history-limit";

    private static final String BACK = "wc-history-back";
    private static final String FORWARD = "wc-history-forward";
    private static final String PRESENT = "wc-history-present";

    private final Lisp lisp;
    private final Tabs tabs;
    private final Windows windows;

    TabHistory(Lisp lisp, Tabs tabs, Windows windows) {
        this.lisp = lisp;
        this.tabs = tabs;
        this.windows = windows;
    }

    /** Remember each tab's changes of windows, so that they can be undone. */
    @MinorMode(global = true)
    void tabBarHistoryMode(boolean on) {
        Symbol hook = lisp.intern("pre-command-hook");
        if (on) addHook(lisp, hook, lisp.intern("tab-bar--note-windows"));
        else removeHook(lisp, hook, lisp.intern("tab-bar--note-windows"));
    }

    /** If the tab's windows have changed since the last command, add what they were to its history. */
    @Defun("tab-bar--note-windows")
    void noteWindows() {
        if (windows.isMinibufferActive()) return;
        Object tab = tabs.all().get(tabs.current());
        WindowConfiguration now = currentWindowConfiguration(lisp);
        if (tabs.get(tab, PRESENT) instanceof WindowConfiguration before && now.isRearrangedFrom(before)) {
            List<Object> back = toList(cons(before, tabs.get(tab, BACK)));
            tabs.put(tab, BACK, listOf(back.subList(0, Math.max(0, Math.min(back.size(), lisp.intValue(LIMIT))))));
            tabs.put(tab, FORWARD, NIL);
        }
        tabs.put(tab, PRESENT, now);
    }

    /** Bring back the windows that this tab had before their last change. */
    @Command(keys = "tab-bar-history-mode-map: C-c <left>")
    void tabBarHistoryBack() {
        step(BACK, FORWARD, "No more tab back history");
    }

    /** Undo `tab-bar-history-back'. */
    @Command(keys = "tab-bar-history-mode-map: C-c <right>")
    void tabBarHistoryForward() {
        step(FORWARD, BACK, "No more tab forward history");
    }

    private void step(String from, String to, String complaint) {
        Object tab = tabs.all().get(tabs.current());
        if (!(tabs.get(tab, from) instanceof Cons history && history.car instanceof WindowConfiguration wanted))
            throw LispError.userError(complaint);
        tabs.put(tab, from, history.cdr);
        tabs.put(tab, to, cons(currentWindowConfiguration(lisp), tabs.get(tab, to)));
        setWindowConfiguration(lisp, wanted);
        tabs.put(tab, PRESENT, currentWindowConfiguration(lisp));
    }
}
