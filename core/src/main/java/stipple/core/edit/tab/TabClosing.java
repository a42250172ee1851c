package stipple.core.edit.tab;

import static stipple.core.edit.tab.TabBar_Calls.tabBarMode;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.window.FrameFunctions_Calls.deleteFrame;
import static stipple.core.window.FrameFunctions_Calls.selectFrame;

import java.util.List;
import java.util.function.Predicate;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Frame;
import stipple.core.window.Windows;

/** Closing tabs, and bringing them back. */
@Feature("tab-bar")
final class TabClosing {
    /** Which tab is selected when the current one is closed: recent, left or right. */
    @Defvar("recent")
    static final String SUCCESSOR = "tab-bar-close-tab-select";

    /** What closing a frame's only tab does: nil refuses, delete-frame and tab-bar-mode-disable do that, and a function is called with the tab. */
    @Defvar
    static final String LAST_CHOICE = "tab-bar-close-last-tab-choice";

    /** Functions called with a tab and whether it is the only one. If one returns non-nil, the tab is not closed. */
    @Defvar
    static final String PREVENT_FUNCTIONS = "tab-bar-tab-prevent-close-functions";

    /** Functions called with a tab that is about to be closed, and whether it is the only one. */
    @Defvar
    static final String CLOSE_FUNCTIONS = "tab-bar-tab-pre-close-functions";

    /** The tabs that `tab-undo' can bring back, each as an alist of frame, index and tab. */
    @Defvar
    static final String CLOSED = "tab-bar-closed-tabs";

    private final Lisp lisp;
    private final Tabs tabs;
    private final Windows windows;

    TabClosing(Lisp lisp, Tabs tabs, Windows windows) {
        this.lisp = lisp;
        this.tabs = tabs;
        this.windows = windows;
    }

    /** Close tab NUMBER, by default the current one. If that is the current one, select tab NEXT. */
    @Command(
            name = {"tab-close", "tab-bar-close-tab"},
            value = "P",
            keys = "tab-prefix-map: 0")
    void tabClose(@Opt Object number, Object next) {
        int index = tabs.index(number instanceof Long ? number : NIL);
        Object tab = tabs.all().get(index);
        Symbol only = bool(tabs.all().size() == 1);
        if (runHookWithArgsUntilSuccess(lisp, lisp.intern(PREVENT_FUNCTIONS), tab, only) != NIL) return;
        lisp.runHook(CLOSE_FUNCTIONS, tab, only);
        if (only == T) {
            closeOnly(tab);
            return;
        }
        if (index == tabs.current())
            tabs.select(next != NIL && tabs.index(next) != index ? tabs.index(next) : successor(index));
        List<Object> all = tabs.all();
        if (index >= all.size() || Tabs.isCurrent(all.get(index))) return;
        Object record = list(
                cons(lisp.intern("frame"), windows.frame()),
                cons(lisp.intern("index"), index),
                cons(lisp.intern("tab"), all.remove(index)));
        lisp.set(CLOSED, cons(record, lisp.value(CLOSED)));
        tabs.store(all);
    }

    /** Close the tab called NAME. */
    @Command("sClose tab by name: ")
    void tabBarCloseTabByName(LispString name) {
        if (tabs.named(name) < 0) throw LispError.userError("No tab is called " + name);
        TabClosing_Calls.tabClose(lisp, tabs.named(name) + 1L);
    }

    /** Close all tabs but the one that has NUMBER, by default the current one. */
    @Command(
            name = {"tab-close-other", "tab-bar-close-other-tabs"},
            keys = "tab-prefix-map: 1")
    void tabCloseOther(@Opt Object number) {
        tabs.select(tabs.index(number));
        closeEach(tab -> !Tabs.isCurrent(tab));
    }

    /** Close the tabs of the group called NAME. */
    @Command(
            name = {"tab-close-group", "tab-bar-close-group-tabs"},
            value = "sClose all tabs of group: ")
    void tabCloseGroup(LispString name) {
        closeEach(tab -> Equality.equal(tabs.get(tab, "group"), name));
    }

    /** Bring back the tab that was closed last. */
    @Command(
            name = {"tab-undo", "tab-bar-undo-close-tab"},
            keys = "tab-prefix-map: u")
    void tabUndo() {
        while (lisp.value(CLOSED) instanceof Cons closed) {
            lisp.set(CLOSED, closed.cdr);
            Object record = cons(NIL, closed.car);
            if (!(tabs.get(record, "frame") instanceof Frame frame) || !frame.isLive()) continue;
            if (frame != windows.frame()) selectFrame(lisp, frame);
            List<Object> all = tabs.all();
            int index = Math.max(0, Math.min(all.size(), toInt(tabs.get(record, "index"))));
            all.add(index, tabs.get(record, "tab"));
            tabs.store(all);
            tabs.select(index);
            return;
        }
        lisp.message("No more closed tabs to undo");
    }

    private void closeEach(Predicate<Object> doomed) {
        for (int i = tabs.all().size() - 1; i >= 0; i--)
            if (i < tabs.all().size() && doomed.test(tabs.all().get(i))) TabClosing_Calls.tabClose(lisp, i + 1L);
    }

    private int successor(int index) {
        return switch (symbolName(lisp.value(SUCCESSOR))) {
            case "left" -> index > 0 ? index - 1 : 1;
            case "right" -> index + 1 < tabs.all().size() ? index + 1 : index - 1;
            default -> tabs.all().indexOf(tabs.recent().get(0));
        };
    }

    private void closeOnly(Object tab) {
        Object choice = lisp.value(LAST_CHOICE);
        switch (symbolName(choice)) {
            case "nil" -> throw LispError.userError("Attempt to delete the sole tab in a frame");
            case "delete-frame" -> deleteFrame(lisp);
            case "tab-bar-mode-disable" -> tabBarMode(lisp, -1);
            default -> lisp.funcall(choice, tab);
        }
    }
}
