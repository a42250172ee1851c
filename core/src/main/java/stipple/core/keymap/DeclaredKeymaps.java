package stipple.core.keymap;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.KeymapSource;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Builds keymaps from the keys that commands declare. */
@Adapter
final class DeclaredKeymaps implements KeymapSource {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final KeyNotation notation;
    private final Lazy<MenuSource> menus;
    private final Map<String, Cons> prefixMaps = new HashMap<>();
    private @Nullable Cons global;

    DeclaredKeymaps(Lisp lisp, Keymaps keymaps, KeyNotation notation, Lazy<MenuSource> menus) {
        this.menus = menus;
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.notation = notation;
    }

    @Override
    public Cons declaredKeymap(String name, String parentName, String menu) {
        Cons map = keymaps.makeSparseKeymap(NIL);
        fill(map, name);
        if (!menu.isEmpty()) menus.get().addMenu(map, menu);
        if (!parentName.isEmpty() && lisp.isTrue(parentName)) keymaps.setKeymapParent(map, lisp.value(parentName));
        return map;
    }

    /** A sparse keymap grows at its front, so going backward leaves the keys in the order of their declarations. */
    private void fill(Cons map, String name) {
        List<Declaration> entries = lisp.declarations().entries(name);
        for (int i = entries.size() - 1; i >= 0; i--)
            keymaps.define(
                    map,
                    notation.parse(entries.get(i).detail(0)),
                    lisp.intern(entries.get(i).detail(1)));
    }

    /** The keymap that is in force in every buffer. */
    @Defvar
    Cons globalMap() {
        if (global != null) return global;
        Cons map = keymaps.makeKeymap(NIL);
        global = map;
        Symbol selfInsert = lisp.intern("self-insert-command");
        keymaps.define(map, List.of(cons(' ', '~')), selfInsert);
        keymaps.define(map, List.of(cons(0x80, Chars.MAX)), selfInsert);
        addPrefix("ESC", "esc-map", "ESC-prefix", keymaps.makeKeymap(NIL));
        addPrefix("C-x", "ctl-x-map", "Control-X-prefix", keymaps.makeKeymap(NIL));
        addPrefix("C-c", "mode-specific-map", "mode-specific-command-prefix", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-h", "help-map", "help-command", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-x 4", "ctl-x-4-map", "ctl-x-4-prefix", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-x 5", "ctl-x-5-map", "ctl-x-5-prefix", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-x C-k", "kmacro-keymap", "kmacro-keymap", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-x r", "ctl-x-r-map", "", keymaps.makeSparseKeymap(NIL));
        addPrefix("C-x n", "narrow-map", "", keymaps.makeSparseKeymap(NIL));
        addPrefix("M-g", "goto-map", "", keymaps.makeSparseKeymap(NIL));
        addPrefix("M-s", "search-map", "", keymaps.makeSparseKeymap(NIL));
        keymaps.define(map, notation.parse("<f1>"), lisp.intern("help-command"));
        keymaps.define(map, notation.parse("<help>"), lisp.intern("help-command"));
        fill(map, "global-map");
        // The module that has menus declares this hook.
        lisp.runHook("internal--global-map-functions", map);
        return map;
    }

    private void addPrefix(String key, String variable, String command, Cons map) {
        prefixMaps.put(variable, map);
        if (!command.isEmpty()) lisp.intern(command).setFunction(map);
        keymaps.define(globalMap(), notation.parse(key), command.isEmpty() ? map : lisp.intern(command));
        fill(map, variable);
    }

    private Cons prefixMap(String variable) {
        globalMap();
        return Objects.requireNonNull(prefixMaps.get(variable));
    }

    /** The keymap of the keys that follow ESC, which are also the Meta keys. */
    @Defvar
    Cons escMap() {
        return prefixMap("esc-map");
    }
    /** The keymap of the keys that follow C-x. */
    @Defvar
    Cons ctlXMap() {
        return prefixMap("ctl-x-map");
    }
    /** The keymap of the keys that follow C-x 4, for other windows. */
    @Defvar(name = "ctl-x-4-map")
    Cons otherWindowMap() {
        return prefixMap("ctl-x-4-map");
    }
    /** The keymap of the keys that follow C-x 5, for other frames. */
    @Defvar(name = "ctl-x-5-map")
    Cons otherFrameMap() {
        return prefixMap("ctl-x-5-map");
    }
    /** The keymap of the keys that follow C-x r, for rectangles, registers and bookmarks. */
    @Defvar
    Cons ctlXRMap() {
        return prefixMap("ctl-x-r-map");
    }
    /** The keymap of the keys that follow C-x n, for narrowing. */
    @Defvar
    Cons narrowMap() {
        return prefixMap("narrow-map");
    }
    /** The keymap of the keys that follow C-x C-k, for keyboard macros. */
    @Defvar
    Cons kmacroKeymap() {
        return prefixMap("kmacro-keymap");
    }
    /** The keymap of the keys that follow C-h. */
    @Defvar
    Cons helpMap() {
        return prefixMap("help-map");
    }
    /** The keymap of the keys that follow M-g. */
    @Defvar
    Cons gotoMap() {
        return prefixMap("goto-map");
    }
    /** The keymap of the keys that follow M-s. */
    @Defvar
    Cons searchMap() {
        return prefixMap("search-map");
    }
    /** The global keymap of the keys that follow C-c, which are left to the user. */
    @Defvar
    Cons modeSpecificMap() {
        return prefixMap("mode-specific-map");
    }
}
