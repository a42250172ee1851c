package stipple.tty.menu;

import static stipple.core.edit.tab.TabBarMouse_Calls.tabBarTabAt;
import static stipple.core.edit.tab.TabSelection_Calls.tabBarSelectTab;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.tty.menu.MenuCommands_Calls.popupMenu;

import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Clicks;

/** The menu of a tab. */
@Feature("tab-bar")
final class TabMenu {
    private static final String ON_TAB = """
            ("Tab" ["Duplicate" tab-duplicate] ["Rename..." tab-rename] ["Close" tab-close] ["Close Others" tab-close-other])""";
    private static final String ELSEWHERE = """
            ("Tabs" ["New Tab" tab-new] ["Reopen Closed Tab" tab-undo :active tab-bar-closed-tabs])""";

    private final Lisp lisp;

    TabMenu(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Select the tab under the press EVENT, and show a menu of what can be done with it. */
    @Command(value = "e", keys = "<tab-bar> <down-mouse-3>")
    void tabBarMouseContextMenu(Object event) {
        Object number = tabBarTabAt(lisp, Clicks.start(lisp, event).list());
        if (number != NIL) tabBarSelectTab(lisp, number);
        popupMenu(lisp, lisp.read(number != NIL ? ON_TAB : ELSEWHERE), event);
    }
}
