package stipple.core.edit.tab;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.display.ModeLines_Calls.formatModeLine;
import static stipple.core.keymap.Events_Calls.eventConvertList;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.display.TabBarText;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.text.CharWidth;

/** The row of tabs below the menu bar. */
@Adapter
@Feature("tab-bar")
final class TabBar implements TabBarText {
    /** With t, making a tab shows the bar; with a number, the bar shows only while there are more tabs; with nil, never. */
    @Defvar("t")
    static final String SHOW = "tab-bar-show";

    /** Functions that give the parts of the bar. Each returns a string, or a list of (KEY menu-item STRING COMMAND). */
    @Defvar("(tab-bar-format-tabs tab-bar-separator tab-bar-format-add-tab)")
    static final String FORMAT = "tab-bar-format";

    /** A function of a tab and its number that returns its label. */
    @Defvar("tab-bar-tab-name-format-default")
    static final String LABEL_FUNCTION = "tab-bar-tab-name-format-function";

    /** The string between tabs; nil means a vertical bar. */
    @Defvar
    static final String SEPARATOR = "tab-bar-separator";

    /** Non-nil shows each tab's number. */
    @Defvar
    static final String HINTS = "tab-bar-tab-hints";

    /** Which tabs have a button that closes them: t for all, selected, non-selected, or nil. */
    @Defvar("t")
    static final String CLOSE_SHOWN = "tab-bar-close-button-show";

    /** The button that closes a tab. */
    @Defvar("\" x\"")
    static final String CLOSE_BUTTON = "tab-bar-close-button";

    /** Non-nil shows the button that makes a tab. */
    @Defvar("t")
    static final String NEW_SHOWN = "tab-bar-new-button-show";

    /** The button that makes a tab. */
    @Defvar("\" + \"")
    static final String NEW_BUTTON = "tab-bar-new-button";

    /** Modifiers, such as (meta), with which the digits select tabs from when `tab-bar-mode' is turned on. 9 is the last tab, and 0 the recent one. */
    @Defvar
    static final String DIGIT_MODIFIERS = "tab-bar-select-tab-modifiers";

    /** The current tab. */
    @Defface("((t :inherit tab-bar :weight bold :inverse-video nil))")
    static final String CURRENT_FACE = "tab-bar-tab";

    /** The other tabs. */
    @Defface("((((min-colors 88)) :inherit tab-bar :background \"grey65\") (t :inherit tab-bar))")
    static final String OTHER_FACE = "tab-bar-tab-inactive";

    /** The property that gives each character of the bar its (KEY menu-item STRING COMMAND). */
    static final String ITEM = "tab-bar-item";

    private final Lisp lisp;
    private final Tabs tabs;

    TabBar(Lisp lisp, Tabs tabs) {
        this.lisp = lisp;
        this.tabs = tabs;
    }

    /** Show a bar of tabs, each of which is an arrangement of windows. */
    @MinorMode(global = true)
    void tabBarMode(boolean on) {
        if (!on || !lisp.isTrue(DIGIT_MODIFIERS)) return;
        for (long digit = '0'; digit <= '9'; digit++) {
            Object key = eventConvertList(lisp, toList(listOf(toList(lisp.value(DIGIT_MODIFIERS)), list(digit))));
            String command = digit == '0' ? "tab-recent" : digit == '9' ? "tab-last" : "tab-bar-select-tab";
            defineKey(lisp, lisp.value("tab-bar-mode-map"), new LispVector(key), lisp.intern(command));
        }
    }

    @Override
    public @Nullable LispString text(int columns) {
        Object show = lisp.value(SHOW);
        if (show == NIL || (show instanceof Long most && tabs.all().size() <= most)) return null;
        List<LispString> labels = new ArrayList<>();
        int current = -1;
        int alignment = -1;
        for (Object function : toList(lisp.value(FORMAT))) {
            Object part = lisp.funcall(function);
            if (part instanceof LispString text) labels.add(text);
            for (Object item : toList(part instanceof LispString ? NIL : part)) {
                if (isForm(item, "current-tab")) current = labels.size();
                if (isForm(item, "align-right")) alignment = labels.size();
                labels.add(propertize(lisp, toLispString(nth(2, item)), lisp.intern(ITEM), item));
            }
        }
        if (alignment >= 0) {
            int used = labels.stream()
                    .mapToInt(label -> CharWidth.of(label.toString()))
                    .sum();
            labels.add(alignment, LispString.of(" ".repeat(Math.max(0, columns - used))));
        }
        return TabStrip.of(labels, current, columns);
    }

    /** Return the string between tabs. */
    @Defun
    Object tabBarSeparator() {
        return lisp.isTrue(SEPARATOR) ? lisp.value(SEPARATOR) : LispString.of("|");
    }

    /** Return the label of TAB, which has NUMBER. */
    @Defun
    LispString tabBarTabNameFormatDefault(Object tab, long number) {
        boolean current = Tabs.isCurrent(tab);
        Object policy = lisp.value(CLOSE_SHOWN);
        boolean closable = policy != NIL && !isSymbol(policy, current ? "non-selected" : "selected");
        LispString label = LispString.concat(
                LispString.of(lisp.isTrue(HINTS) ? number + " " : ""),
                toLispString(tabs.get(tab, "name")),
                closable
                        ? propertize(lisp, toLispString(lisp.value(CLOSE_BUTTON)), lisp.intern("close-tab"), T)
                        : LispString.of(""));
        return propertize(lisp, label, lisp.intern("face"), lisp.intern(current ? CURRENT_FACE : OTHER_FACE));
    }

    /** Return the items of the tabs, for `tab-bar-format'. */
    @Defun
    List<Object> tabBarFormatTabs() {
        return items(false);
    }

    /** As `tab-bar-format-tabs', but each group has its name, and only the current group shows its tabs. */
    @Defun
    List<Object> tabBarFormatTabsGroups() {
        return items(true);
    }

    /** Return the item of the button that makes a tab, for `tab-bar-format'. */
    @Defun
    Object tabBarFormatAddTab() {
        return lisp.isTrue(NEW_SHOWN) && lisp.isTrue(NEW_BUTTON)
                ? list(item("add-tab", lisp.value(NEW_BUTTON), "tab-new"))
                : NIL;
    }

    /** Return an item that pushes those after it in `tab-bar-format' to the right. */
    @Defun
    Object tabBarFormatAlignRight() {
        return list(item("align-right", LispString.of(""), "ignore"));
    }

    /** Return an item that shows `global-mode-string', for `tab-bar-format'. */
    @Defun
    Object tabBarFormatGlobal() {
        return list(item("global", formatModeLine(lisp, lisp.value("global-mode-string")), "ignore"));
    }

    private List<Object> items(boolean grouped) {
        List<Object> all = tabs.all();
        Object open = tabs.get(all.get(tabs.current()), "group");
        List<Object> items = new ArrayList<>();
        Object previous = NIL;
        for (int number = 1; number <= all.size(); number++) {
            Object tab = all.get(number - 1);
            Object group = grouped ? tabs.get(tab, "group") : NIL;
            Object separator = item("sep-" + number, TabBar_Calls.tabBarSeparator(lisp), "ignore");
            if (group != NIL && !Equality.equal(group, previous))
                items.addAll(List.of(separator, item("group-" + number, LispString.of("[" + group + "]"), "ignore")));
            previous = group;
            if (group != NIL && !Equality.equal(group, open)) continue;
            Object label = lisp.funcall(lisp.value(LABEL_FUNCTION), tab, number);
            items.addAll(
                    List.of(separator, item(Tabs.isCurrent(tab) ? "current-tab" : "tab-" + number, label, "ignore")));
        }
        return items;
    }

    private Object item(String key, Object label, String command) {
        return list(lisp.intern(key), lisp.intern("menu-item"), label, lisp.intern(command));
    }
}
