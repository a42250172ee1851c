package stipple.core.keymap;

import static stipple.core.buffer.properties.TextProperties_Calls.getCharProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.getPosProperty;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferView;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MinorModes;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Which keymaps are in force, and what a key means in them. */
public final class ActiveKeymaps {
    /** A keymap that comes before all others. */
    @Defvar
    public static final String OVERRIDING_TERMINAL_MAP = "overriding-terminal-local-map";
    /** A keymap that replaces all but the global one. */
    @Defvar
    public static final String OVERRIDING_MAP = "overriding-local-map";
    /** Keymaps that replace those of `minor-mode-map-alist' in this buffer, as (VARIABLE . KEYMAP). */
    @Defvar(local = true)
    static final String OVERRIDING_MINOR_MAPS = "minor-mode-overriding-map-alist";
    /** Lists like `minor-mode-map-alist', or variables that hold them, which come before it. */
    @Defvar
    static final String EMULATION_MAPS = "emulation-mode-map-alists";
    /** The buffer's own keymap. See `use-local-map'. */
    @Defvar(local = true)
    public static final String LOCAL_MAP = "internal--local-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Keymaps keymaps;
    private final DeclaredKeymaps declaredKeymaps;
    private @Nullable Cons global;

    ActiveKeymaps(Lisp lisp, Buffers buffers, Keymaps keymaps, DeclaredKeymaps declaredKeymaps) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.keymaps = keymaps;
        this.declaredKeymaps = declaredKeymaps;
    }

    /** Return the global keymap. */
    @Defun
    @Primitive
    public Cons currentGlobalMap() {
        if (global == null) global = declaredKeymaps.globalMap();
        return global;
    }

    /** Make KEYMAP the global keymap. */
    @Defun
    void useGlobalMap(Object keymap) {
        global = keymaps.require(keymap);
    }

    /** Return the current buffer's keymap, or nil. */
    @Defun
    @Primitive
    public Object currentLocalMap() {
        return lisp.value(LOCAL_MAP);
    }

    /** Make KEYMAP the current buffer's keymap; nil means none. */
    @Defun
    @Primitive
    public void useLocalMap(Object keymap) {
        lisp.setLocal(LOCAL_MAP, keymap == NIL ? NIL : keymaps.require(keymap));
    }

    /** The minor modes that are on and have keymaps, as pairs of variable and keymap, the strongest first. */
    public List<Cons> minorModeMaps() {
        List<Cons> found = new ArrayList<>();
        for (Object alist : toArray(lisp.value(EMULATION_MAPS)))
            addEnabled(alist instanceof Symbol variable ? lisp.variables().get(variable) : alist, NIL, found);
        Object overriding = lisp.value(OVERRIDING_MINOR_MAPS);
        addEnabled(overriding, NIL, found);
        addEnabled(lisp.value(MinorModes.MINOR_MODE_MAP_ALIST), overriding, found);
        return found;
    }

    private void addEnabled(Object alist, Object overridden, List<Cons> found) {
        for (Cons cell : cells(alist)) {
            if (!(cell.car instanceof Cons entry && entry.car instanceof Symbol mode)) continue;
            Object value = lisp.variables().find(mode, lisp.variables().locals());
            Cons map = keymaps.find(entry.cdr);
            if (value != null && value != NIL && map != null && assq(mode, overridden) == NIL)
                found.add(new Cons(mode, map));
        }
    }

    /** Return the keymaps of the minor modes that are on. */
    @Defun
    @Primitive
    List<Object> currentMinorModeMaps() {
        List<Object> maps = new ArrayList<>();
        for (Cons entry : minorModeMaps()) maps.add(entry.cdr);
        return maps;
    }

    /**
     * Return the keymaps in force, the strongest first. With OVERRIDING, obey `overriding-local-map' and
     * `overriding-terminal-local-map'. POSITION, a buffer position or a mouse position, stands in for point.
     */
    @Defun
    @Primitive
    public List<Object> currentActiveMaps(@Opt boolean overriding, Object position) {
        Buffer buffer = buffers.current();
        if (position instanceof Cons click
                && click.car instanceof BufferView window
                && window.buffer().isLive()) buffer = window.buffer();
        List<Object> maps = new ArrayList<>();
        try (Restore selected = buffers.select(buffer)) {
            if (overriding) add(lisp.value(OVERRIDING_TERMINAL_MAP), maps);
            if (overriding && maps.isEmpty() && lisp.isTrue(OVERRIDING_MAP)) {
                add(lisp.value(OVERRIDING_MAP), maps);
            } else {
                add(property("keymap", position), maps);
                maps.addAll(currentMinorModeMaps());
                Object local = property("local-map", position);
                add(keymaps.keymapp(local) ? local : currentLocalMap(), maps);
            }
        }
        maps.add(currentGlobalMap());
        return maps;
    }

    private void add(Object candidate, List<Object> maps) {
        Cons map = keymaps.find(candidate);
        if (map != null) maps.add(map);
    }

    /** A click takes the property from the string or the character under it; a key, from the text around point. */
    private Object property(String name, Object position) {
        Symbol property = lisp.intern(name);
        Buffer buffer = buffers.current();
        long at = position instanceof Cons || position == NIL ? buffer.point() : buffer.clamp(toLong(position));
        if (position instanceof Cons) {
            if (nth(4, position) instanceof Cons shown
                    && shown.car instanceof LispString string
                    && shown.cdr instanceof Long index
                    && index >= 0
                    && index < string.length()) {
                Object map = Plists.get(string.properties().plistAt(index), property);
                if (map != NIL) return map;
            }
            if (!(cadr(position) instanceof Long clicked)) return NIL;
            at = buffer.clamp(clicked);
        }
        Object map = getCharProperty(lisp, at, property);
        return map != NIL || position instanceof Cons ? map : getPosProperty(lisp, at, property);
    }

    /** All the keymaps in force at the position, as one. */
    public Cons composed(Object position) {
        return makeComposedKeymap(lisp, listOf(currentActiveMaps(true, position)));
    }

    /**
     * Return what KEY is bound to in the keymaps in force. With ACCEPT-DEFAULT, bindings of t count. With NO-REMAP,
     * remapping is ignored. POSITION is as in `current-active-maps'.
     */
    @Defun
    @Primitive
    public Object keyBinding(Object key, @Opt boolean acceptDefault, boolean noRemap, Object position) {
        Object place = position;
        for (Object event : Events.of(key))
            if (place == NIL
                    && event instanceof Cons
                    && cdr(event) instanceof Cons rest
                    && rest.car instanceof Cons click) place = click;
        Cons maps = composed(place);
        Object binding = keymaps.lookupKey(maps, key, acceptDefault);
        return binding instanceof Long ? NIL : noRemap ? binding : remap(maps, binding);
    }

    /** The command that runs in place of this one in the keymap, or else the command itself. */
    public Object remap(Cons map, Object command) {
        if (!(command instanceof Symbol) || command == NIL) return command;
        Object replacement = keymaps.lookup(map, List.of(lisp.intern("remap"), command), false);
        return replacement == NIL || replacement instanceof Long ? command : replacement;
    }

    /** Return the command that COMMAND is remapped to at POSITION, or in the list MAPS; nil if there is none. */
    @Defun
    Object commandRemapping(Object command, @Opt Object position, Object maps) {
        Object replacement = remap(maps == NIL ? composed(position) : makeComposedKeymap(lisp, maps), command);
        return replacement == command ? NIL : replacement;
    }

    /** Return what KEY is bound to in the buffer's own keymap. With ACCEPT-DEFAULT, bindings of t count. */
    @Defun
    Object localKeyBinding(Object key, @Opt boolean acceptDefault) {
        return currentLocalMap() == NIL ? NIL : keymaps.lookupKey(currentLocalMap(), key, acceptDefault);
    }

    /** Return what KEY is bound to in the global keymap. With ACCEPT-DEFAULT, bindings of t count. */
    @Defun
    Object globalKeyBinding(Object key, @Opt boolean acceptDefault) {
        return keymaps.lookupKey(currentGlobalMap(), key, acceptDefault);
    }

    /** Return the bindings of KEY in minor modes, as (MODE . BINDING). With ACCEPT-DEFAULT, bindings of t count. */
    @Defun
    List<Object> minorModeKeyBinding(Object key, @Opt boolean acceptDefault) {
        List<Object> found = new ArrayList<>();
        for (Cons entry : minorModeMaps()) {
            Object binding = keymaps.lookupKey(entry.cdr, key, acceptDefault);
            if (keymaps.keymapp(binding)) found.add(new Cons(entry.car, binding));
            else if (found.isEmpty() && binding != NIL && !(binding instanceof Long))
                return List.of(new Cons(entry.car, binding));
        }
        return found;
    }
}
