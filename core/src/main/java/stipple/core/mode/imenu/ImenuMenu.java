package stipple.core.mode.imenu;

import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.keymap.Keymaps_Calls.makeSparseKeymap;
import static stipple.core.keymap.Keymaps_Calls.setKeymapParent;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.sort;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Shows the buffer's index in the menu bar. */
@Feature("imenu")
final class ImenuMenu {
    /** A function that says whether one entry comes before another in the index's menu, or nil for the buffer's order. */
    @Defvar
    static final String SORT = "imenu-sort-function";

    /** The most entries that one menu of the index has. More are split into submenus. */
    @Defvar("25")
    static final String MOST_ITEMS = "imenu-max-items";

    private final Lisp lisp;
    private final Imenu imenu;

    ImenuMenu(Lisp lisp, Imenu imenu) {
        this.lisp = lisp;
        this.imenu = imenu;
    }

    /** Put a menu of this buffer's definitions in the menu bar, under NAME. */
    @Command("sImenu menu item name: ")
    void imenuAddToMenubar(LispString name) {
        Object map = makeSparseKeymap(lisp);
        setKeymapParent(lisp, map, currentLocalMap(lisp));
        Object item = list(lisp.intern("menu-item"), name, NIL, lisp.intern(":filter"), lisp.intern("imenu--menu"));
        defineKey(lisp, map, lisp.read("[menu-bar index]"), item);
        useLocalMap(lisp, map);
    }

    /** Put a menu of this buffer's definitions in the menu bar, under Index. */
    @Command
    void imenuAddMenubarIndex() {
        ImenuMenu_Calls.imenuAddToMenubar(lisp, LispString.of("Index"));
    }

    /** Return t if the name of the index's entry FIRST sorts before that of SECOND. */
    @Defun("imenu--sort-by-name")
    boolean sortByName(Object first, Object second) {
        return toText(car(first)).compareTo(toText(car(second))) < 0;
    }

    /** Return a keymap of the buffer's index as it is now. */
    @Defun("imenu--menu")
    Object menu(Object... filtered) {
        return keymapOf(imenu.makeIndex(true));
    }

    /** Make the index afresh, for its menu. */
    @Defun
    void imenuUpdateMenubar() {
        lisp.set(Imenu.INDEX, NIL);
        imenu.makeIndex(true);
    }

    private List<Object> split(List<Object> entries) {
        int most = Math.max(2, lisp.intValue(MOST_ITEMS));
        if (entries.size() <= most) return entries;
        List<Object> groups = new ArrayList<>();
        for (int i = 0; i < entries.size(); i += most)
            groups.add(cons(
                    LispString.of("From: " + toText(car(entries.get(i)))),
                    listOf(entries.subList(i, Math.min(entries.size(), i + most)))));
        return groups;
    }

    private Object keymapOf(Object index) {
        Object entries =
                listOf(toList(index).stream().filter(entry -> entry != NIL).toList());
        if (lisp.isTrue(SORT)) entries = sort(lisp, entries, lisp.value(SORT));
        List<Object> items = new ArrayList<>();
        for (Object entry : split(toList(entries))) {
            Object definition = Imenu.isSubmenu(entry)
                    ? keymapOf(cdr(entry))
                    : list(
                            lisp.intern("lambda"),
                            NIL,
                            list(lisp.intern("interactive")),
                            list(lisp.intern("imenu"), list(lisp.intern("quote"), entry)));
            items.add(list(lisp.intern("imenu--" + items.size()), lisp.intern("menu-item"), car(entry), definition));
        }
        return cons(lisp.intern("keymap"), listOf(items));
    }
}
