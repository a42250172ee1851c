package stipple.core.edit.tab;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.tab.TabArranging_Calls.tabMoveTo;
import static stipple.core.edit.tab.TabClosing_Calls.tabClose;
import static stipple.core.edit.tab.TabSelection_Calls.tabBarSelectTab;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.loop.Clicks;

/** What the mouse does on the tab bar. */
@Feature("tab-bar")
final class TabBarMouse {
    private final Lisp lisp;
    private final Tabs tabs;

    TabBarMouse(Lisp lisp, Tabs tabs) {
        this.lisp = lisp;
        this.tabs = tabs;
    }

    /** Select the tab under the click EVENT, or press the button there. */
    @Command(name = "tab-bar-mouse-1", value = "e", keys = "<tab-bar> <mouse-1>")
    void tabBarMouseClick(Object event) {
        Posn place = Clicks.start(lisp, event);
        Object number = tabAt(place.list());
        Object command = nth(3, property(place, TabBar.ITEM));
        if (number != NIL && property(place, "close-tab") != NIL) tabClose(lisp, number);
        else if (number != NIL) tabBarSelectTab(lisp, number);
        else if (command != NIL) callInteractively(lisp, command);
    }

    /** Close the tab under the click EVENT. */
    @Command(value = "e", keys = "<tab-bar> <mouse-2>")
    void tabBarMouseCloseTab(Object event) {
        Object number = tabAt(Clicks.start(lisp, event).list());
        if (number != NIL) tabClose(lisp, number);
    }

    /** Move the tab where the drag EVENT starts to where it ends, and select it. */
    @Command(value = "e", keys = "<tab-bar> <drag-mouse-1>")
    void tabBarMouseMoveTab(Object event) {
        Object from = tabAt(Clicks.start(lisp, event).list());
        Object to = tabAt(Clicks.end(lisp, event).list());
        if (from == NIL) return;
        tabBarSelectTab(lisp, from);
        if (to != NIL) tabMoveTo(lisp, to);
    }

    /** Return the number of the tab that POSN is on, or nil. */
    @Defun("tab-bar--tab-at")
    Object tabAt(Object posn) {
        String key = symbolName(car(property(new Posn(posn), TabBar.ITEM)));
        if (key.equals("current-tab")) return tabs.current() + 1L;
        return key.matches("(tab|group)-[0-9]{1,9}")
                ? (Object) Long.parseLong(key.substring(key.indexOf('-') + 1))
                : NIL;
    }

    private Object property(Posn place, String name) {
        return place.string() instanceof Cons string
                ? getTextProperty(lisp, toLong(string.cdr), lisp.intern(name), string.car)
                : NIL;
    }
}
