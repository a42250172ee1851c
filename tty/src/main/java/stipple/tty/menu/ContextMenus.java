package stipple.tty.menu;

import static stipple.core.keymap.KeymapEditing_Calls.defineKeyAfter;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.tty.menu.MenuCommands_Calls.popupMenu;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.CommandLoop;
import stipple.core.ui.menu.EasyMenus;
import stipple.core.ui.menu.MenuBarTitles;

/** The menu that button 3 pops up in `context-menu-mode'. */
@Feature("mouse")
final class ContextMenus {
    /** The functions that fill the context menu. Each gets the keymap so far and the click, and returns a keymap. */
    @Defvar("(context-menu-undo context-menu-region context-menu-local context-menu-minor)")
    static final String FUNCTIONS = "context-menu-functions";

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final MenuCommands menuCommands;
    private final Hooks hooks;
    private final EasyMenus easyMenus;
    private final MenuBarTitles menuBarTitles;

    ContextMenus(
            Lisp lisp,
            Keymaps keymaps,
            ActiveKeymaps active,
            MenuCommands menuCommands,
            Hooks hooks,
            EasyMenus easyMenus,
            MenuBarTitles menuBarTitles) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
        this.menuCommands = menuCommands;
        this.hooks = hooks;
        this.easyMenus = easyMenus;
        this.menuBarTitles = menuBarTitles;
    }

    /** Make mouse button 3 pop up a menu of what can be done there. See `context-menu-functions'. */
    @MinorMode(global = true, map = "<down-mouse-3> = context-menu-open")
    static void contextMenuMode(boolean unusedOn) {}

    /** Pop up the context menu, at the mouse or at point. */
    @Command(keys = "S-<f10>")
    void contextMenuOpen() {
        Object click = lisp.value(CommandLoop.LAST_COMMAND_EVENT);
        menuCommands.selectWindowOf(click);
        popupMenu(lisp, ContextMenus_Calls.contextMenuMap(lisp, click), NIL, lisp.value(MenuCommands.PREFIX));
    }

    /** Return the keymap that `context-menu-functions' make for the mouse event CLICK. */
    @Defun
    Object contextMenuMap(@Opt Object click) {
        Object menu = keymaps.makeSparseKeymap(NIL);
        for (Object function : hooks.functions(lisp.intern(FUNCTIONS))) menu = lisp.funcall(function, menu, click);
        return menu;
    }

    /** Add Undo and Redo to the context MENU, and return it. */
    @Defun
    Object contextMenuUndo(Object menu, Object unusedClick) {
        return withItems(menu, "menu-bar--undo-items");
    }

    /** Add Cut, Copy, Paste and the like to the context MENU, and return it. */
    @Defun
    Object contextMenuRegion(Object menu, Object unusedClick) {
        return withItems(menu, "menu-bar--region-items");
    }

    /** Add the major mode's menus to the context MENU, and return it. */
    @Defun
    Object contextMenuLocal(Object menu, Object unusedClick) {
        addMenusOf(active.currentLocalMap(), menu);
        return menu;
    }

    /** Add the menus of minor modes to the context MENU, and return it. */
    @Defun
    Object contextMenuMinor(Object menu, Object unusedClick) {
        for (Cons mode : active.minorModeMaps()) addMenusOf(mode.cdr, menu);
        return menu;
    }

    private Object withItems(Object menu, String variable) {
        easyMenus.addAll(keymaps.require(menu), cons("--", lisp.value(variable)));
        return menu;
    }

    private void addMenusOf(Object keymap, Object menu) {
        Cons bar = menuBarTitles.barOf(keymap);
        if (bar == null) return;
        easyMenus.addAll(keymaps.require(menu), list("--"));
        keymaps.forEach(bar, (event, binding) -> defineKeyAfter(lisp, menu, new LispVector(event), binding));
    }
}
