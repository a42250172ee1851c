package stipple.core.edit.tab;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.FrameFunctions_Calls.frameParameter;
import static stipple.core.window.FrameFunctions_Calls.setFrameParameter;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.Comparator;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.Windows;

/**
 * A frame's tabs. As in Emacs they are its parameter tabs, a list of (tab . ALIST) with one (current-tab . ALIST), and
 * only the others hold their windows.
 */
@Feature("tab-bar")
@Provides(preloaded = true)
final class Tabs {
    /** A function that returns the name for the current tab, unless the user has named it. */
    @Defvar("tab-bar-tab-name-current")
    static final String NAME_FUNCTION = "tab-bar-tab-name-function";

    /** The most columns that `tab-bar-tab-name-truncated' gives a name. */
    @Defvar("20")
    static final String LONGEST_NAME = "tab-bar-tab-name-truncated-max";

    /** Functions called with the tab that was left and the one that has been selected. */
    @Defvar
    static final String SELECT_FUNCTIONS = "tab-bar-tab-post-select-functions";

    private static final List<String> SAVED_STATE = List.of("time", "wc", "wc-point");

    private final Lisp lisp;
    private final Windows windows;
    private double lastTime;

    Tabs(Lisp lisp, Windows windows) {
        this.lisp = lisp;
        this.windows = windows;
    }

    /** Return the list of FRAME's tabs. */
    @Defun
    Object tabBarTabs(@Opt Object frame) {
        Object tabs = frameParameter(lisp, frame, lisp.intern("tabs"));
        if (assq(lisp.intern("current-tab"), tabs) == NIL) {
            Object made =
                    list(lisp.intern("current-tab"), list(lisp.intern("name")), list(lisp.intern("explicit-name")));
            tabs = listOf(toList(tabs), list(made));
            setFrameParameter(lisp, frame, lisp.intern("tabs"), tabs);
        }
        Object current = assq(lisp.intern("current-tab"), tabs);
        if (get(current, "explicit-name") == NIL
                && (windows.frameOf(frame) == windows.frame() || get(current, "name") == NIL))
            put(current, "name", lisp.funcall(lisp.value(NAME_FUNCTION)));
        return tabs;
    }

    /** Make TABS the list of FRAME's tabs. */
    @Defun
    void tabBarTabsSet(Object tabs, @Opt Object frame) {
        setFrameParameter(lisp, frame, lisp.intern("tabs"), tabs);
    }

    /** Return the name of the selected window's buffer. */
    @Defun
    String tabBarTabNameCurrent() {
        return windows.selectedOrdinary().buffer().name();
    }

    /** Return the name of the selected window's buffer, and the number of windows if there are several. */
    @Defun
    String tabBarTabNameCurrentWithCount() {
        int count = windows.frame().windows().size();
        return Tabs_Calls.tabBarTabNameCurrent(lisp) + (count > 1 ? " (" + count + ")" : "");
    }

    /** Return the names of the buffers in all windows. */
    @Defun
    String tabBarTabNameAll() {
        return String.join(
                ", ",
                windows.frame().windows().stream()
                        .map(window -> window.buffer().name())
                        .distinct()
                        .toList());
    }

    /** Return the name of the selected window's buffer, cut to `tab-bar-tab-name-truncated-max'. */
    @Defun
    Object tabBarTabNameTruncated() {
        String name = Tabs_Calls.tabBarTabNameCurrent(lisp);
        int most = Math.max(1, lisp.intValue(LONGEST_NAME));
        boolean fits = name.codePointCount(0, name.length()) <= most;
        return LispString.of(fits ? name : name.substring(0, name.offsetByCodePoints(0, most - 1)) + "…");
    }

    /** A copy of the selected frame's list. */
    List<Object> all() {
        return toList(Tabs_Calls.tabBarTabs(lisp));
    }

    void store(List<Object> tabs) {
        Tabs_Calls.tabBarTabsSet(lisp, listOf(tabs));
    }

    static boolean isCurrent(Object tab) {
        return isForm(tab, "current-tab");
    }

    int current() {
        List<Object> tabs = all();
        int index = 0;
        while (!isCurrent(tabs.get(index))) index++;
        return index;
    }

    /** The index for a number that counts from 1, or from the end if negative. Nil and 0 are the current tab. */
    int index(Object number) {
        long wanted = number == NIL ? 0 : toLong(number);
        int count = all().size();
        return wanted == 0
                ? current()
                : (int) Math.max(0, Math.min(count - 1, wanted < 0 ? count + wanted : wanted - 1));
    }

    /** -1 if no tab has the name. */
    int named(Object name) {
        List<Object> tabs = all();
        for (int i = 0; i < tabs.size(); i++) if (Equality.equal(get(tabs.get(i), "name"), name)) return i;
        return -1;
    }

    /** The tabs but the current one, from the one that was left last. */
    List<Object> recent() {
        List<Object> tabs = all();
        tabs.removeIf(Tabs::isCurrent);
        tabs.sort(Comparator.comparingDouble(tab -> get(tab, "time") instanceof Double time ? -time : 0));
        return tabs;
    }

    Object get(Object tab, String key) {
        return cdr(assq(lisp.intern(key), cdr(tab)));
    }

    void put(Object tab, String key, Object value) {
        if (assq(lisp.intern(key), cdr(tab)) instanceof Cons entry) entry.cdr = value;
        else as(Cons.class, "consp", tab).cdr = listOf(toList(cdr(tab)), list(cons(lisp.intern(key), value)));
    }

    void select(int index) {
        List<Object> tabs = all();
        int from = current();
        if (index == from) return;
        WindowConfiguration saved = as(WindowConfiguration.class, "window-configuration-p", get(tabs.get(index), "wc"));
        Object point = get(tabs.get(index), "wc-point");
        tabs.set(from, saved(tabs.get(from)));
        tabs.set(index, headed("current-tab", tabs.get(index)));
        store(tabs);
        setWindowConfiguration(lisp, saved);
        // A configuration leaves out the point of the current buffer, which another tab may have moved.
        if (point instanceof Marker marker
                && marker.buffer() == windows.selected().buffer())
            windows.selected().setPoint(marker.position());
        lisp.runHook(SELECT_FUNCTIONS, tabs.get(from), tabs.get(index));
    }

    /** The current tab as one that is left, with the windows as they are now. */
    Object saved(Object current) {
        windows.select(windows.selectedOrdinary(), false);
        Object tab = headed("tab", current);
        lastTime = Math.max(Math.nextUp(lastTime), System.currentTimeMillis() / 1000.0);
        put(tab, "time", lastTime);
        put(tab, "wc", currentWindowConfiguration(lisp));
        put(
                tab,
                "wc-point",
                new Marker(windows.selected().buffer(), windows.selected().point(), false));
        return tab;
    }

    private Object headed(String head, Object tab) {
        List<Object> entries = toList(cdr(tab));
        entries.removeIf(entry -> entry instanceof Cons pair && SAVED_STATE.contains(symbolName(pair.car)));
        return cons(lisp.intern(head), listOf(entries));
    }
}
