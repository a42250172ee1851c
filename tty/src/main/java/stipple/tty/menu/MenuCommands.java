package stipple.tty.menu;

import static stipple.core.display.ScreenPositions_Calls.posnAtPoint;
import static stipple.core.keymap.Keymaps_Calls.keymapPrompt;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandExecute;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.ui.menu.EasyMenus_Calls.easyMenuCreateMenu;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Waiter;
import stipple.core.ui.menu.MenuBarTitles;
import stipple.core.ui.menu.MenuItem;
import stipple.core.ui.menu.MenuReader;
import stipple.core.window.Window;

/** The commands and functions that open menus. */
@Feature("menu-bar")
final class MenuCommands {
    /** The items of a menu that can be chosen. */
    @Defface("((((min-colors 8)) :foreground \"black\" :background \"white\") (t :inverse-video t))")
    static final String ENABLED_FACE = "tty-menu-enabled-face";
    /** The items of a menu that cannot be chosen now. */
    @Defface(
            "((((min-colors 16)) :foreground \"gray40\" :background \"white\") (((min-colors 8)) :foreground \"cyan\" :background \"white\") (t :inverse-video t))")
    static final String DISABLED_FACE = "tty-menu-disabled-face";
    /** The selected item of a menu. */
    @Defface("((((min-colors 8)) :foreground \"white\" :background \"blue\" :weight bold) (t :weight bold))")
    static final String SELECTED_FACE = "tty-menu-selected-face";

    static final String PREFIX = "current-prefix-arg";

    /** The place in a posn of its cell on the screen. */
    private static final int SCREEN_CELL = 10;

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final MenuReader reader;
    private final MenuBarTitles menuBarTitles;
    private final ActiveKeymaps activeKeymaps;
    private final Waiter waiter;
    private final MenuScreen screen;

    MenuCommands(
            Lisp lisp,
            Keymaps keymaps,
            MenuReader reader,
            MenuBarTitles menuBarTitles,
            ActiveKeymaps activeKeymaps,
            Waiter waiter,
            MenuScreen screen) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.reader = reader;
        this.menuBarTitles = menuBarTitles;
        this.activeKeymaps = activeKeymaps;
        this.waiter = waiter;
        this.screen = screen;
    }

    /**
     * Open the menu bar's first menu, or the one at COLUMN. The arrows, or C-n, C-p, C-f and C-b, move about; a letter
     * goes to the next item that starts with it; RET chooses; C-g closes the menu.
     */
    @Command(keys = "<f10>")
    void menuBarOpen(@Opt Object unusedFrame, int column) {
        run(dialog().dropDown(column), lisp.value(PREFIX));
    }

    /** Open the menu whose title the mouse EVENT is on. */
    @Command(value = "e", keys = "<menu-bar> <down-mouse-1>")
    void menuBarOpenMouse(Object event) {
        MenuCommands_Calls.menuBarOpen(lisp, NIL, toInt(cellOf(event).car));
    }

    /** Choose from the menu bar in the minibuffer, with completion. */
    @Feature("tmm")
    @Command(keys = "M-`")
    void tmmMenubar() {
        Object chosen = wholeMenuBar();
        for (String prompt = "Menu bar"; keymaps.keymapp(chosen); ) {
            Map<String, MenuItem> items = new LinkedHashMap<>();
            for (MenuItem item : reader.items(chosen)) {
                if (item.enabled()) items.put(item.label(), item);
            }
            try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
                prompt = toText(completingRead(lisp, prompt + ": ", new ArrayList<>(items.keySet()), NIL, T));
            }
            MenuItem item = items.get(prompt);
            if (item == null) return;
            chosen = item.value();
        }
        run(new MenuDialog.Choice(List.of(), chosen), lisp.value(PREFIX));
    }

    /**
     * Pop up MENU at POSITION, and return what is chosen, or nil. POSITION is a mouse event, ((X Y) WINDOW), or t for
     * point. If MENU is a keymap or a list of them, return the list of events that lead to the item. Otherwise MENU is
     * (TITLE PANE...), each PANE is (TITLE (LABEL . VALUE)...), and the item's VALUE is returned.
     */
    @Defun("x-popup-menu")
    Object popUpForValue(Object position, Object menu) {
        if (position == NIL) return NIL;
        boolean ofKeymaps = keymaps.keymapp(menu) || keymaps.keymapp(car(menu));
        MenuDialog.Choice choice = ofKeymaps
                ? popUpKeymap(makeComposedKeymap(lisp, menu), position)
                : popUp(car(menu), itemsOfPanes(toList(cdr(menu))), position);
        return choice == null ? NIL : ofKeymaps ? listOf(choice.events()) : choice.value();
    }

    /**
     * Pop up MENU and run the command that is chosen. MENU is a keymap, a list of them, or as in `easy-menu-define'.
     * POSITION is as in `x-popup-menu'; by default it is the mouse event that ran this command, or point. The
     * command gets PREFIX as its prefix argument.
     */
    @Defun
    void popupMenu(Object menu, @Opt Object position, Object prefix) {
        Object keymap = menu instanceof Cons described && described.car instanceof LispString title
                ? easyMenuCreateMenu(lisp, title.toString(), described.cdr)
                : menu;
        run(
                popUpKeymap(
                        makeComposedKeymap(lisp, keymap),
                        position == NIL ? lisp.value("last-nonmenu-event") : position),
                prefix);
    }

    /** Pop up the major mode's menus at the mouse EVENT; or the whole menu bar, if the mode has none or the bar is hidden. */
    @Command(value = "e", keys = "C-<down-mouse-3>")
    void mouseMajorModeMenu(Object event) {
        selectWindowOf(event);
        Cons bar = menuBarTitles.barOf(activeKeymaps.currentLocalMap());
        List<MenuItem> menus = bar == null || !lisp.isTrue("menu-bar-mode") ? List.of() : reader.items(bar);
        boolean single = menus.size() == 1 && menus.get(0).kind() == MenuItem.Kind.SUBMENU;
        MenuCommands_Calls.popupMenu(
                lisp,
                single ? menus.get(0).value() : bar == null || menus.isEmpty() ? wholeMenuBar() : bar,
                event,
                lisp.value(PREFIX));
    }

    void selectWindowOf(Object event) {
        if (event instanceof Cons && car(cadr(event)) instanceof Window window) selectWindow(lisp, window);
    }

    private MenuDialog dialog() {
        return new MenuDialog(lisp, keymaps, reader, menuBarTitles, waiter, screen);
    }

    private Cons wholeMenuBar() {
        List<Object> entries = new ArrayList<>();
        for (MenuBarTitles.Title title : menuBarTitles.titles())
            entries.add(cons(title.event(), cons(title.label(), menuBarTitles.definition(title))));
        return new Cons(lisp.intern("keymap"), listOf(entries));
    }

    private MenuDialog.@Nullable Choice popUpKeymap(Cons keymap, Object position) {
        return popUp(keymapPrompt(lisp, keymap), reader.items(keymap), position);
    }

    private MenuDialog.@Nullable Choice popUp(Object title, List<MenuItem> items, Object position) {
        Cons cell = cellOf(position);
        return dialog().popUp(title == NIL ? "" : toText(title), items, toInt(cell.car), toInt(cell.cdr));
    }

    private static List<MenuItem> itemsOfPanes(List<Object> panes) {
        List<MenuItem> items = new ArrayList<>();
        for (Object pane : panes) {
            if (!items.isEmpty()) items.add(MenuItem.inert("--"));
            if (panes.size() > 1) items.add(MenuItem.inert(toText(car(pane))));
            for (Object line : toList(cdr(pane))) {
                items.add(
                        line instanceof Cons pair
                                ? new MenuItem(
                                        NIL,
                                        MenuItem.Kind.ACTION,
                                        toText(pair.car),
                                        pair.cdr,
                                        true,
                                        "",
                                        MenuItem.Mark.NONE)
                                : MenuItem.inert(line == NIL ? "--" : toText(line)));
            }
        }
        return items;
    }

    /** The column and row on the screen of a mouse event, a posn or ((X Y) WINDOW); for anything else, just below point. */
    private Cons cellOf(Object position) {
        if (position instanceof Cons given && given.car instanceof Cons offset) {
            Window window = cadr(given) instanceof Window named ? named : null;
            return cons(
                    toInt(offset.car) + (window == null ? 0 : window.left()),
                    toInt(cadr(offset)) + (window == null ? 0 : window.top()));
        }
        Object posn = position instanceof Cons event && event.car instanceof Symbol ? cadr(event) : position;
        if (posn instanceof Cons && nth(SCREEN_CELL, posn) instanceof Cons cell) return cell;
        return nth(SCREEN_CELL, posnAtPoint(lisp)) instanceof Cons point
                ? cons(point.car, toInt(point.cdr) + 1)
                : cons(0, 1);
    }

    /** The command runs as if its own key had been typed. */
    private void run(MenuDialog.@Nullable Choice choice, Object prefix) {
        if (choice == null) return;
        Object command = activeKeymaps.remap(activeKeymaps.composed(NIL), choice.value());
        lisp.set(CommandLoop.THIS_COMMAND, command);
        lisp.set(CommandLoop.REAL_THIS_COMMAND, command);
        lisp.set("prefix-arg", prefix);
        commandExecute(lisp, command);
    }
}
