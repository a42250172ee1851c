package stipple.core.ui.menu;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/** What the menu bar holds. Its titles are found without building any menu, since the first frame shows them. */
public final class MenuBarTitles {
    /** Functions called with the global keymap when it has been built. */
    @Defvar("(internal--add-menu-bar)")
    static final String GLOBAL_MAP_HOOK = "internal--global-map-functions";

    /** The menus, by their keys, that stand last in the menu bar. */
    @Defvar("(help-menu)")
    static final String FINAL_ITEMS = "menu-bar-final-items";

    public record Title(Object event, String label) {}

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final MenuReader reader;
    private final Symbol menuBar;
    private final Cons standardMenus;
    private boolean globalMapBuilt;

    MenuBarTitles(Lisp lisp, Keymaps keymaps, ActiveKeymaps active, MenuReader reader) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
        this.reader = reader;
        menuBar = lisp.intern("menu-bar");
        standardMenus = new Cons(
                lisp.intern("keymap"),
                list(
                        standard("file", "File", "menu-bar-file-menu", "symbol-value"),
                        standard("edit", "Edit", "menu-bar-edit-menu", "symbol-value"),
                        standard("options", "Options", "menu-bar-options-menu", "symbol-value"),
                        standard("buffer", "Buffers", "menu-bar-buffers-menu", "funcall"),
                        standard("tools", "Tools", "menu-bar-tools-menu", "symbol-value"),
                        standard("help-menu", "Help", "menu-bar-help-menu", "symbol-value")));
    }

    /** The filter puts off loading the menu until it is looked into. */
    private Object standard(String key, String label, String source, String filter) {
        return list(
                lisp.intern(key),
                lisp.intern("menu-item"),
                label,
                lisp.intern(source),
                lisp.intern(":filter"),
                lisp.intern(filter));
    }

    /** Put the standard menus in the menu bar of GLOBAL-MAP. */
    @Defun("internal--add-menu-bar")
    void addMenuBar(Object globalMap) {
        Cons bar = keymaps.require(keymaps.binding(keymaps.require(globalMap), menuBar, false));
        bar.cdr = listOf(toList(standardMenus.cdr), bar.cdr);
        globalMapBuilt = true;
    }

    /** Return the text of the menu bar. */
    @Defun("internal--menu-bar-text")
    String text() {
        StringBuilder text = new StringBuilder();
        for (Title title : titles()) text.append(text.isEmpty() ? "" : " ").append(title.label());
        return text.toString();
    }

    /** The global menus, then the major mode's, then those of minor modes. */
    public List<Title> titles() {
        Map<Object, Title> titles = new LinkedHashMap<>();
        addTitles(globalMapBuilt ? barOf(active.currentGlobalMap()) : standardMenus, titles);
        addTitles(barOf(active.currentLocalMap()), titles);
        List<Cons> minorModes = active.minorModeMaps();
        for (int i = minorModes.size() - 1; i >= 0; i--) addTitles(barOf(minorModes.get(i).cdr), titles);
        for (Object event : toArray(lisp.value(FINAL_ITEMS))) {
            Title last = titles.remove(event);
            if (last != null) titles.put(event, last);
        }
        return new ArrayList<>(titles.values());
    }

    /** The keymap of the title's menu, or the command that it stands for. */
    public Object definition(Title title) {
        return keymaps.lookup(active.composed(NIL), List.of(menuBar, title.event()), false);
    }

    /** The menus of a keymap, or null if it has none. */
    @Nullable
    public Cons barOf(Object keymap) {
        Cons map = keymaps.find(keymap);
        return map == null ? null : keymaps.find(keymaps.binding(map, menuBar, false));
    }

    private void addTitles(@Nullable Cons bar, Map<Object, Title> titles) {
        if (bar == null) return;
        Set<Object> seen = new HashSet<>();
        keymaps.forEach(bar, (event, binding) -> {
            if (!seen.add(event)) return;
            String label = reader.label(binding);
            if (isSymbol(keymaps.unwrap(binding, false), "undefined")) titles.remove(event);
            else if (label != null) titles.putIfAbsent(event, new Title(event, label));
        });
    }
}
