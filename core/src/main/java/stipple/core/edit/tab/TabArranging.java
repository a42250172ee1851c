package stipple.core.edit.tab;

import static stipple.core.edit.tab.TabBar_Calls.tabBarMode;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowHistory_Calls.setWindowPrevBuffers;
import static stipple.core.window.WindowStates_Calls.windowStateGet;
import static stipple.core.window.WindowStates_Calls.windowStatePut;
import static stipple.core.window.WindowTree_Calls.deleteWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.WindowConfigurations;
import stipple.core.window.Windows;

/** Making, moving and naming tabs. */
@Feature("tab-bar")
final class TabArranging {
    /**
     * What a new tab shows: t for the current buffer, window for the selected window, nil or clone for all the windows,
     * the name of a buffer or file, or a function that returns a buffer.
     */
    @Defvar("t")
    static final String NEW_CHOICE = "tab-bar-new-tab-choice";

    /** Where a new tab goes: left, right, leftmost, rightmost, or a function that returns its number. */
    @Defvar("right")
    static final String NEW_PLACE = "tab-bar-new-tab-to";

    /** The group of a new tab: t for the current tab's, nil for none, a name, or a function that returns one. */
    @Defvar("t")
    static final String NEW_GROUP = "tab-bar-new-tab-group";

    /** Functions called with a tab that has just been made. */
    @Defvar
    static final String OPEN_FUNCTIONS = "tab-bar-tab-post-open-functions";

    /** Functions called with a tab whose group has changed. */
    @Defvar
    static final String GROUP_FUNCTIONS = "tab-bar-tab-post-change-group-functions";

    private final Lisp lisp;
    private final Tabs tabs;
    private final Windows windows;
    private final Buffers buffers;
    private final Prompts prompts;
    private final WindowConfigurations configurations;

    TabArranging(
            Lisp lisp,
            Tabs tabs,
            Windows windows,
            Buffers buffers,
            Prompts prompts,
            WindowConfigurations configurations) {
        this.configurations = configurations;
        this.lisp = lisp;
        this.tabs = tabs;
        this.windows = windows;
        this.buffers = buffers;
        this.prompts = prompts;
    }

    /** Make a tab and select it. It goes OFFSET places to the right, or else where `tab-bar-new-tab-to' says. FROM is the number of the tab to start from. */
    @Command(
            name = {"tab-new", "tab-bar-new-tab"},
            value = "P",
            keys = "tab-prefix-map: 2")
    void tabNew(@Opt Object offset, Object from) {
        if (from != NIL) tabs.select(tabs.index(from));
        if (offset == NIL) TabArranging_Calls.tabNewTo(lisp);
        else TabArranging_Calls.tabNewTo(lisp, Math.max(1, tabs.current() + 1 + prefixNumericValue(lisp, offset)));
    }

    /** Make a tab that has NUMBER, counting from 1, or from the end if it is negative; and select it. */
    @Command(
            name = {"tab-new-to", "tab-bar-new-tab-to"},
            value = "P",
            keys = "tab-prefix-map: N")
    void tabNewTo(@Opt Object number) {
        List<Object> all = tabs.all();
        int from = tabs.current();
        int index = placeFor(number, from, all.size());
        Object group = lisp.value(NEW_GROUP);
        group = group == T ? tabs.get(all.get(from), "group") : lisp.isFunction(group) ? lisp.funcall(group) : group;
        Object made = list(lisp.intern("current-tab"), list(lisp.intern("name")), list(lisp.intern("explicit-name")));
        if (group != NIL) tabs.put(made, "group", group);
        all.set(from, tabs.saved(all.get(from)));
        all.add(index, made);
        tabs.store(all);
        fill(lisp.value(NEW_CHOICE));
        if (lisp.isTrue(TabBar.SHOW) && !lisp.isTrue("tab-bar-mode")) tabBarMode(lisp, 1);
        lisp.runHook(OPEN_FUNCTIONS, tabs.all().get(tabs.current()));
        if (!lisp.isTrue(TabBar.SHOW)) lisp.message("Added new tab");
    }

    /** Make a tab with the same windows. OFFSET and FROM are as for `tab-new'. */
    @Command(
            name = {"tab-duplicate", "tab-bar-duplicate-tab"},
            value = "P",
            keys = "tab-prefix-map: n")
    void tabDuplicate(@Opt Object offset, Object from) {
        try (Restore choice = lisp.bind(NEW_CHOICE, NIL);
                Restore group = lisp.bind(NEW_GROUP, T)) {
            TabArranging_Calls.tabNew(lisp, offset, from);
        }
    }

    /** Move the selected window to a new tab. */
    @Command(name = {"tab-window-detach", "tab-bar-move-window-to-tab"})
    void tabWindowDetach() {
        Buffer shown = windows.selectedOrdinary().buffer();
        deleteWindow(lisp, windows.selectedOrdinary());
        TabArranging_Calls.tabNew(lisp);
        switchToBuffer(lisp, shown);
    }

    /** Move the current tab COUNT places to the right, going round. */
    @Command(
            name = {"tab-move", "tab-bar-move-tab"},
            value = "p",
            keys = {"tab-prefix-map: m", "<tab-bar> S-<wheel-down>"})
    void tabMove(@Opt(1) long count) {
        int size = tabs.all().size();
        TabArranging_Calls.tabMoveTo(lisp, 1L + (tabs.current() + Math.floorMod(count, size)) % size);
    }

    /** Move the current tab COUNT places to the left, going round. */
    @Command(value = "p", keys = "<tab-bar> S-<wheel-up>")
    void tabBarMoveTabBackward(@Opt(1) long count) {
        TabArranging_Calls.tabMove(lisp, -count);
    }

    /** Give the tab that has number FROM, by default the current one, the number TO. Negative numbers count from the end. */
    @Command(
            name = {"tab-move-to", "tab-bar-move-tab-to"},
            value = "P",
            keys = "tab-prefix-map: M")
    void tabMoveTo(Object to, @Opt Object from) {
        List<Object> all = tabs.all();
        int index = tabs.index(prefixNumericValue(lisp, to));
        all.add(index, all.remove(tabs.index(from)));
        tabs.store(all);
    }

    /** Call tab NUMBER, by default the current one, NAME. With an empty name it is named after its buffer again. */
    @Command(
            name = {"tab-rename", "tab-bar-rename-tab"},
            value = "sNew name for tab (leave blank for automatic naming): \nP",
            keys = "tab-prefix-map: r")
    void tabRename(LispString name, @Opt Object number) {
        Object tab = numbered(number);
        tabs.put(tab, "explicit-name", bool(name.length() > 0));
        if (name.length() > 0) tabs.put(tab, "name", name);
    }

    /** Give the tab called NAME the name NEW-NAME. */
    @Command("sRename tab by name: \nsNew name for tab: ")
    void tabBarRenameTabByName(LispString name, LispString newName) {
        if (tabs.named(name) < 0) throw LispError.userError("No tab is called " + name);
        TabArranging_Calls.tabRename(lisp, newName, tabs.named(name) + 1L);
    }

    /** Put tab NUMBER, by default the current one, in the group called NAME; with an empty name, in none. */
    @Command(
            name = {"tab-group", "tab-bar-change-tab-group"},
            reader = "readGroup",
            keys = "tab-prefix-map: G")
    void tabGroup(Object name, @Opt Object number) {
        Object tab = numbered(number);
        tabs.put(tab, "group", name == NIL || toText(name).isEmpty() ? NIL : name);
        lisp.runHook(GROUP_FUNCTIONS, tab);
    }

    List<Object> readGroup() {
        Object groups = listOf(tabs.all().stream()
                .map(tab -> tabs.get(tab, "group"))
                .filter(group -> group != NIL)
                .toList());
        Object number = lisp.value("current-prefix-arg");
        return List.of(
                prompts.completingRead(LispString.of("Group name for tab (leave blank to remove group): "), groups),
                number);
    }

    private Object numbered(Object prefix) {
        return tabs.all().get(tabs.index(prefix == NIL ? NIL : (Object) prefixNumericValue(lisp, prefix)));
    }

    private int placeFor(Object number, int current, int count) {
        Object place = lisp.value(NEW_PLACE);
        long wanted = number != NIL
                ? prefixNumericValue(lisp, number)
                : switch (symbolName(place)) {
                    case "leftmost" -> 1;
                    case "rightmost" -> -1;
                    case "left" -> current + 1;
                    case "right", "nil" -> current + 2;
                    default -> toLong(lisp.funcall(place));
                };
        return (int) Math.max(0, Math.min(count, wanted < 0 ? count + 1 + wanted : wanted - 1));
    }

    /** The tab gets windows of its own, so that their histories and parameters are not another tab's too. */
    private void fill(Object choice) {
        boolean cloned = choice == NIL || isSymbol(choice, "clone");
        Object state = cloned ? windowStateGet(lisp) : NIL;
        Window former = windows.selected();
        Buffer shown = former.buffer();
        long start = former.start();
        long point = former.point();
        Window fresh = configurations.startAfresh(shown);
        fresh.setStart(start, false);
        fresh.setPoint(point);
        if (cloned) {
            windowStatePut(lisp, state, fresh, lisp.intern("safe"));
        } else if (choice instanceof LispString name) {
            Buffer named = buffers.find(name.toString());
            switchToBuffer(lisp, named != null ? named : findFileNoselect(lisp, name.toString()));
        } else if (choice != T && !isSymbol(choice, "window") && lisp.funcall(choice) instanceof Buffer chosen) {
            switchToBuffer(lisp, chosen);
        }
        if (!cloned && !isSymbol(choice, "window")) setWindowPrevBuffers(lisp, windows.selected(), List.of());
    }
}
