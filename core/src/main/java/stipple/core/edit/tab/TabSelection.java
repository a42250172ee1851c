package stipple.core.edit.tab;

import static stipple.core.edit.tab.TabArranging_Calls.tabNew;
import static stipple.core.edit.tab.TabArranging_Calls.tabRename;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Chars;

/** Going from one tab to another. */
@Feature("tab-bar")
final class TabSelection {
    /** The commands for tabs. */
    @Defmap(prefix = "C-x t")
    static final String MAP = "tab-prefix-map";

    private final Lisp lisp;
    private final Tabs tabs;
    private final Prompts prompts;

    TabSelection(Lisp lisp, Tabs tabs, Prompts prompts) {
        this.lisp = lisp;
        this.tabs = tabs;
        this.prompts = prompts;
    }

    /** Select tab NUMBER, counting from 1, or from the end if it is negative. By default the digit of the key gives it. */
    @Command(
            name = {"tab-bar-select-tab", "tab-select"},
            value = "P")
    void tabBarSelectTab(@Opt Object number) {
        long digit = lisp.value("last-command-event") instanceof Long key ? (key & Chars.MAX) - '0' : 0;
        tabs.select(tabs.index(number instanceof Long ? number : (Object) (digit > 0 && digit <= 9 ? digit : 0)));
    }

    /** Select the tab COUNT places to the right, going round. */
    @Command(
            name = {"tab-next", "tab-bar-switch-to-next-tab"},
            value = "p",
            keys = {"tab-prefix-map: o", "tab-bar-mode-map: C-<tab>", "<tab-bar> <wheel-down>"})
    void tabNext(@Opt(1) long count) {
        int size = tabs.all().size();
        tabs.select((tabs.current() + Math.floorMod(count, size)) % size);
    }

    /** Select the tab COUNT places to the left, going round. */
    @Command(
            name = {"tab-previous", "tab-bar-switch-to-prev-tab"},
            value = "p",
            keys = {"tab-prefix-map: O", "tab-bar-mode-map: C-S-<tab>", "<tab-bar> <wheel-up>"})
    void tabPrevious(@Opt(1) long count) {
        TabSelection_Calls.tabNext(lisp, -count);
    }

    /** Select the last tab, or the COUNTth from the end. */
    @Command(
            name = {"tab-last", "tab-bar-switch-to-last-tab"},
            value = "p")
    void tabLast(@Opt(1) long count) {
        tabs.select(tabs.index(-Math.max(1, Math.abs(count))));
    }

    /** Select the tab that was left last, or the COUNTth last. */
    @Command(
            name = {"tab-recent", "tab-bar-switch-to-recent-tab"},
            value = "p")
    void tabRecent(@Opt(1) long count) {
        List<Object> recent = tabs.recent();
        if (count < 1 || count > recent.size()) lisp.message("No more recent tabs");
        else tabs.select(tabs.all().indexOf(recent.get((int) count - 1)));
    }

    /** Select the tab called NAME, making it if there is none. */
    @Command(
            name = {"tab-switch", "tab-bar-switch-to-tab", "tab-bar-select-tab-by-name"},
            reader = "readName",
            keys = "tab-prefix-map: RET")
    void tabSwitch(LispString name) {
        if (tabs.named(name) >= 0) {
            tabs.select(tabs.named(name));
        } else if (name.length() > 0) {
            tabNew(lisp);
            tabRename(lisp, name);
        }
    }

    List<Object> readName() {
        List<Object> recent =
                tabs.recent().stream().map(tab -> tabs.get(tab, "name")).toList();
        Object names =
                listOf(tabs.all().stream().map(tab -> tabs.get(tab, "name")).toList());
        String prompt = "Switch to tab by name" + (recent.isEmpty() ? "" : " (default " + recent.get(0) + ")") + ": ";
        return List.of(prompts.completingRead(LispString.of(prompt), names, NIL, NIL, NIL, NIL, listOf(recent)));
    }
}
