package stipple.core.edit.tab;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowHistory_Calls.buryBuffer;
import static stipple.core.window.WindowHistory_Calls.switchToNextBuffer;
import static stipple.core.window.WindowHistory_Calls.switchToPrevBuffer;
import static stipple.core.window.WindowHistory_Calls.windowNextBuffers;
import static stipple.core.window.WindowHistory_Calls.windowPrevBuffers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Clicks;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** A row at the top of a window with a tab for each buffer that it has shown. */
@Feature("tab-line")
@Provides
final class TabLine {
    /** A function that returns the buffers that get tabs in the selected window. */
    @Defvar("tab-line-tabs-window-buffers")
    static final String TABS_FUNCTION = "tab-line-tabs-function";

    /** A function of a buffer, and of all those that have tabs, that returns its label. */
    @Defvar("tab-line-tab-name-buffer")
    static final String NAME_FUNCTION = "tab-line-tab-name-function";

    /** What closing a tab does to its buffer: bury-buffer, kill-buffer, or another function of it. */
    @Defvar("bury-buffer")
    static final String CLOSE_FUNCTION = "tab-line-close-tab-function";

    /** Which tabs have a button that closes them: t for all, selected, non-selected, or nil. */
    @Defvar("t")
    static final String CLOSE_SHOWN = "tab-line-close-button-show";

    /** Non-nil shows a button that asks for another buffer. */
    @Defvar("t")
    static final String NEW_SHOWN = "tab-line-new-button-show";

    /** The string between tabs; nil means a vertical bar. */
    @Defvar
    static final String SEPARATOR = "tab-line-separator";

    /** The major modes in which `global-tab-line-mode' shows no tab line. */
    @Defvar("(completion-list-mode)")
    static final String EXCLUDED_MODES = "tab-line-exclude-modes";

    /** The tab line that was made last for this buffer. */
    @Defvar(local = true)
    static final String TEXT = "tab-line--text";

    /** The mouse's bindings on a tab. */
    @Defmap
    static final String TAB_MAP = "tab-line-tab-map";

    /** The mouse's bindings on the button that closes a tab. */
    @Defmap
    static final String CLOSE_MAP = "tab-line-tab-close-map";

    /** The mouse's bindings on the button that asks for a buffer. */
    @Defmap
    static final String ADD_MAP = "tab-line-add-map";

    /** The tab of the buffer that the window shows. */
    @Defface("((t :inherit tab-line :weight bold :inverse-video nil))")
    static final String CURRENT_FACE = "tab-line-tab-current";

    /** The other tabs. */
    @Defface("((((min-colors 88)) :inherit tab-line :background \"grey65\") (t :inherit tab-line))")
    static final String OTHER_FACE = "tab-line-tab-inactive";

    private final Lisp lisp;
    private final Windows windows;
    private final Buffers buffers;
    private final Prompts prompts;

    TabLine(Lisp lisp, Windows windows, Buffers buffers, Prompts prompts) {
        this.lisp = lisp;
        this.windows = windows;
        this.buffers = buffers;
        this.prompts = prompts;
    }

    /** Show a line of tabs above this buffer, one for each buffer that the window has shown. */
    @MinorMode
    void tabLineMode(boolean on) {
        Object own = lisp.read("(:eval (tab-line-format))");
        Object format = lisp.value("tab-line-format");
        if (on ? format == NIL : Equality.equal(format, own)) lisp.setLocal("tab-line-format", on ? own : NIL);
    }

    /** Turn `tab-line-mode' on in all buffers but internal ones and those of `tab-line-exclude-modes'. */
    @MinorMode(global = true)
    void globalTabLineMode(boolean on) {
        Symbol function = lisp.intern("tab-line--turn-on");
        for (String hook : List.of("after-change-major-mode-hook", "window-configuration-change-hook")) {
            if (on) addHook(lisp, lisp.intern(hook), function);
            else removeHook(lisp, lisp.intern(hook), function);
        }
        for (Buffer buffer : buffers.all()) {
            try (Restore current = buffers.select(buffer)) {
                if (on) turnOn();
                else if (lisp.isTrue("tab-line-mode")) TabLine_Calls.tabLineMode(lisp, -1);
            }
        }
    }

    /** Turn `tab-line-mode' on, if this buffer should have it and has not been told otherwise. */
    @Defun("tab-line--turn-on")
    void turnOn() {
        boolean excluded = memq(lisp.value("major-mode"), lisp.value(EXCLUDED_MODES)) != NIL;
        if (!excluded && !buffers.current().name().startsWith(" ") && !lisp.isTrue("tab-line-mode"))
            TabLine_Calls.tabLineMode(lisp, 1);
    }

    /** Return the buffers that the selected window has shown, in the order in which `next-buffer' goes through them. */
    @Defun
    List<Object> tabLineTabsWindowBuffers() {
        List<Object> later = new ArrayList<>(windowNextBuffers(lisp));
        later.remove(windows.selected().buffer());
        later.add(0, windows.selected().buffer());
        List<Object> all = new ArrayList<>(later);
        for (Object entry : windowPrevBuffers(lisp)) if (!later.contains(car(entry))) all.add(0, car(entry));
        return all;
    }

    /** Return the buffers that have the current buffer's major mode, sorted by name. */
    @Defun
    List<Buffer> tabLineTabsModeBuffers() {
        return buffers.all().stream()
                .filter(buffer -> buffer.value("major-mode") == lisp.value("major-mode")
                        && !buffer.name().startsWith(" "))
                .sorted(Comparator.comparing(Buffer::name))
                .toList();
    }

    /** Return the name of BUFFER, whatever the OTHERS are. */
    @Defun
    static String tabLineTabNameBuffer(Buffer buffer, @Opt Object unusedOthers) {
        return buffer.name();
    }

    /** Return the selected window's tab line, as a mode line format. */
    @Defun
    Object tabLineFormat() {
        List<Object> all = shownTabs();
        LispString separator = lisp.isTrue(SEPARATOR) ? toLispString(lisp.value(SEPARATOR)) : LispString.of("|");
        List<LispString> labels = new ArrayList<>();
        Object listed = listOf(all);
        for (Object tab : all) labels.add(LispString.concat(separator, label(tab, listed)));
        if (lisp.isTrue(NEW_SHOWN))
            labels.add(LispString.concat(
                    separator, propertize(lisp, LispString.of(" + "), lisp.intern("keymap"), lisp.value(ADD_MAP))));
        // As a variable's value the text is shown as it is, even with a % in a name.
        lisp.setLocal(
                TEXT,
                TabStrip.of(
                        labels,
                        all.indexOf(windows.selected().buffer()),
                        windows.selected().width() - 1));
        return list(LispString.of(""), lisp.intern(TEXT));
    }

    /** Show the buffer whose tab is under the click EVENT. */
    @Command(value = "e", keys = "tab-line-tab-map: <tab-line> <mouse-1>")
    void tabLineSelectTab(Object event) {
        if (selectAndFind(event) instanceof Buffer buffer) show(buffer);
    }

    /** Close the tab under the click EVENT, as `tab-line-close-tab-function' says. */
    @Command(
            value = "e",
            keys = {"tab-line-tab-map: <tab-line> <mouse-2>", "tab-line-tab-close-map: <tab-line> <mouse-1>"})
    void tabLineCloseTab(Object event) {
        if (!(selectAndFind(event) instanceof Buffer buffer)) return;
        if (!isSymbol(lisp.value(CLOSE_FUNCTION), "bury-buffer")) {
            lisp.funcall(lisp.value(CLOSE_FUNCTION), buffer);
            return;
        }
        if (windows.selected().shows(buffer)) buryBuffer(lisp);
        Windows.dropFromHistory(windows.selected(), buffer);
    }

    /** Ask for a buffer to show in the window of the click EVENT. */
    @Command(value = "e", keys = "tab-line-add-map: <tab-line> <mouse-1>")
    void tabLineNewTab(Object event) {
        selectAndFind(event);
        switchToBuffer(lisp, prompts.readBuffer("Switch to buffer: ", buffers.other(buffers.current())));
    }

    /** Show the buffer of the next tab, in the window of EVENT. */
    @Command(value = "(list last-nonmenu-event)", keys = "<tab-line> <wheel-down>")
    void tabLineSwitchToNextTab(@Opt Object event) {
        step(event, 1);
    }

    /** Show the buffer of the previous tab, in the window of EVENT. */
    @Command(value = "(list last-nonmenu-event)", keys = "<tab-line> <wheel-up>")
    void tabLineSwitchToPrevTab(@Opt Object event) {
        step(event, -1);
    }

    private void step(Object event, int step) {
        selectAndFind(event);
        List<Object> all = shownTabs();
        int index = all.indexOf(windows.selected().buffer()) + step;
        if (index >= 0 && index < all.size() && all.get(index) instanceof Buffer buffer) show(buffer);
    }

    /** Walking the window's history, where the buffer is in it, keeps the tabs in their order. */
    private void show(Buffer buffer) {
        List<Object> history = TabLine_Calls.tabLineTabsWindowBuffers(lisp);
        int distance = history.contains(buffer)
                ? history.indexOf(buffer) - history.indexOf(windows.selected().buffer())
                : 0;
        for (int i = 0; i < Math.abs(distance) && !windows.selected().shows(buffer); i++) {
            if (distance < 0) switchToPrevBuffer(lisp);
            else switchToNextBuffer(lisp);
        }
        switchToBuffer(lisp, buffer);
    }

    private List<Object> shownTabs() {
        return toList(lisp.funcall(lisp.value(TABS_FUNCTION)));
    }

    private LispString label(Object tab, Object all) {
        boolean current = tab == windows.selected().buffer();
        Object policy = lisp.value(CLOSE_SHOWN);
        boolean closable = policy != NIL && !isSymbol(policy, current ? "non-selected" : "selected");
        Symbol keymap = lisp.intern("keymap");
        LispString label = LispString.concat(
                propertize(
                        lisp,
                        toLispString(lisp.funcall(lisp.value(NAME_FUNCTION), tab, all)),
                        keymap,
                        lisp.value(TAB_MAP)),
                propertize(lisp, LispString.of(closable ? " x" : ""), keymap, lisp.value(CLOSE_MAP)));
        return propertize(
                lisp,
                label,
                lisp.intern("tab"),
                tab,
                lisp.intern("face"),
                lisp.intern(current ? CURRENT_FACE : OTHER_FACE));
    }

    /** Selects the window of a mouse event, and returns the tab under it, or nil. */
    private Object selectAndFind(Object event) {
        if (!(event instanceof Cons)) return NIL;
        Posn place = Clicks.start(lisp, event);
        Window window = place.window();
        if (window != null) windows.select(window, true);
        return place.string() instanceof Cons string
                ? getTextProperty(lisp, toLong(string.cdr), lisp.intern("tab"), string.car)
                : NIL;
    }
}
