package stipple.core.keymap;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Keymaps, which are lists: the symbol `keymap', then bindings, tables and other keymaps, then the parent. */
public final class Keymaps {
    private final Lisp lisp;
    private final Events events;
    private final Symbol keymapSymbol;

    Keymaps(Lisp lisp, Events events) {
        this.lisp = lisp;
        this.events = events;
        keymapSymbol = lisp.intern("keymap");
    }

    /** The keymap that the value is, or that is its function definition; else null. */
    public @Nullable Cons find(@Nullable Object value) {
        Object definition = value instanceof Symbol ? Evaluator.indirect(value) : value;
        if (!(definition instanceof Cons list)) return null;
        if (value instanceof Symbol && isForm(list, "autoload") && nth(4, list) == keymapSymbol)
            return find(lisp.evaluator().loaded(value));
        return list.car == keymapSymbol ? list : null;
    }

    public Cons require(Object value) {
        Cons map = find(value);
        if (map == null) throw LispError.wrongType("keymapp", value);
        return map;
    }

    /** Return t if OBJECT is a keymap, or a symbol whose function definition is one. */
    @Defun
    @Primitive
    public boolean keymapp(Object object) {
        return find(object) != null;
    }

    /** Return a new, empty keymap. PROMPT is its title as a menu. */
    @Defun
    @Primitive
    public Cons makeSparseKeymap(@Opt Object prompt) {
        return new Cons(keymapSymbol, prompt == NIL ? NIL : list(prompt));
    }

    /** Return a new keymap with a table for all characters. PROMPT is its title as a menu. */
    @Defun
    @Primitive
    public Cons makeKeymap(@Opt Object prompt) {
        return new Cons(keymapSymbol, new Cons(new CharTable(keymapSymbol, NIL, 0), makeSparseKeymap(prompt).cdr));
    }

    /** Return a keymap that consults MAPS, a keymap or a list of them, in order, and then PARENT. */
    @Defun
    public Cons makeComposedKeymap(Object maps, @Opt Object parent) {
        return new Cons(keymapSymbol, listOf(keymapp(maps) ? List.of(maps) : toList(maps), parent));
    }

    /** Return the parent of KEYMAP, or nil. */
    @Defun
    @Primitive
    public Object keymapParent(Object keymap) {
        return Objects.requireNonNullElse(find(lastOwnCell(require(keymap)).cdr), NIL);
    }

    /** Make KEYMAP inherit the bindings of PARENT, a keymap or nil. */
    @Defun
    @Primitive
    public Object setKeymapParent(Object keymap, Object parent) {
        Cons map = require(keymap);
        Object inherited = parent == NIL ? NIL : require(parent);
        CycleCheck cycle = new CycleCheck();
        for (Object ancestor = inherited; ancestor != NIL; ancestor = keymapParent(ancestor)) {
            cycle.visit(ancestor);
            if (ancestor == map) throw LispError.error("Cyclic keymap inheritance");
        }
        lastOwnCell(map).cdr = inherited;
        return inherited;
    }

    private Cons lastOwnCell(Cons map) {
        Cons last = map;
        for (Cons cell : cells(map.cdr)) {
            if (cell.car == keymapSymbol) break;
            last = cell;
        }
        return last;
    }

    /** Return the title of KEYMAP as a menu, or nil. */
    @Defun
    Object keymapPrompt(Object keymap) {
        for (Cons cell : cells(Objects.requireNonNullElse(find(keymap), NIL))) {
            Object prompt = isForm(cell.car, "keymap") ? keymapPrompt(cell.car) : cell.car;
            if (prompt instanceof LispString) return prompt;
        }
        return NIL;
    }

    /** What one event is bound to, or nil. With {@code defaults}, a binding of t stands for every other event. */
    public Object binding(Cons map, Object event, boolean defaults) {
        Object key = events.canonical(event);
        if (key instanceof Long c && (c & InputEvent.META) != 0) {
            Cons metaMap = find(access(map, (long) Events.ESCAPE, defaults, true));
            if (metaMap != null) return binding(metaMap, c & ~InputEvent.META, defaults);
            if (!defaults) return NIL;
            key = T;
        }
        return Objects.requireNonNullElse(access(map, key, defaults, true), NIL);
    }

    /** Null if the map says nothing of the key. Prefix keymaps from several places are composed into one. */
    private @Nullable Object access(Cons map, Object key, boolean defaults, boolean inherit) {
        Object found = null;
        Object fallback = null;
        CycleCheck cycle = new CycleCheck();
        for (Cons cell = next(map); cell != null; cell = next(cell)) {
            cycle.visit(cell);
            Object value = null;
            if (cell.car == keymapSymbol) {
                if (!inherit || found == NIL) break;
                if (found == null) continue;
                Cons inherited = find(access(cell, key, defaults && fallback == null, true));
                return inherited == null ? found : new Cons(keymapSymbol, new Cons(found, inherited));
            } else if (cell.car instanceof Cons pair && pair.car != keymapSymbol) {
                if (Equality.eq(pair.car, key)) value = pair.cdr;
                else if (defaults && fallback == null && pair.car == T) fallback = pair.cdr;
            } else {
                Cons part = find(cell.car);
                value = part != null
                        ? access(part, key, defaults && fallback == null, inherit)
                        : inTable(cell.car, key);
            }
            if (value == null) continue;
            value = value == T ? NIL : unwrap(value, true);
            boolean first = found == null || found == NIL;
            if (keymapp(value)) found = first ? value : list(keymapSymbol, found, value);
            else if (first) found = value;
            if (value != NIL && !keymapp(value)) break;
        }
        return found != null || fallback == null ? found : unwrap(fallback, true);
    }

    private @Nullable Cons next(Cons cell) {
        return cell.cdr instanceof Cons following ? following : find(cell.cdr);
    }

    private static @Nullable Object inTable(Object element, Object key) {
        if (!(key instanceof Long c) || c < 0 || c > Chars.MAX) return null;
        if (element instanceof LispVector vector) return c < vector.items.length ? vector.items[c.intValue()] : null;
        Object value = element instanceof CharTable table ? table.get(c.intValue()) : NIL;
        return value == NIL ? null : value;
    }

    /** The definition inside a menu item, or the binding itself. */
    public Object unwrap(Object binding, boolean runFilter) {
        if (!(binding instanceof Cons item)) return binding;
        if (item.car instanceof LispString) return unwrap(item.cdr, runFilter);
        if (!isSymbol(item.car, "menu-item") || !(item.cdr instanceof Cons named)) return binding;
        if (!(named.cdr instanceof Cons rest)) return named.cdr;
        Object filter = runFilter ? Plists.get(rest.cdr, lisp.intern(":filter")) : NIL;
        return unwrap(filter == NIL ? rest.car : lisp.funcall(filter, rest.car), runFilter);
    }

    /**
     * Return what KEY is bound to in KEYMAP, which may be a list of keymaps. If KEY is too long, return the number of
     * its events that make a whole key. With ACCEPT-DEFAULT, bindings of t count.
     */
    @Defun
    @Primitive
    public Object lookupKey(Object keymap, Object key, @Opt boolean acceptDefault) {
        Cons map = keymap == NIL || (keymap instanceof Cons && !keymapp(keymap))
                ? new Cons(keymapSymbol, keymap)
                : require(keymap);
        return lookup(map, Events.of(key), acceptDefault);
    }

    public Object lookup(Cons keymap, List<Object> keys, boolean defaults) {
        Object found = keymap;
        for (int i = 0; i < keys.size(); i++) {
            Cons map = find(found);
            if (map == null) return (long) i;
            found = binding(map, events.convert(keys.get(i)), defaults);
        }
        return found;
    }

    /** In KEYMAP, bind KEY to DEFINITION: a command, a keymap, a keyboard macro, a menu item or nil. */
    @Defun
    @Primitive
    public Object defineKey(Object keymap, Object key, Object definition) {
        define(require(keymap), Events.of(key), definition);
        return definition;
    }

    public void define(Cons keymap, List<Object> keys, Object definition) {
        if (keys.isEmpty()) return;
        List<Object> plain = withoutMeta(keys);
        store(prefixMap(keymap, plain), plain.get(plain.size() - 1), definition);
    }

    /** The events as keymaps hold them, with ESC before each character that had Meta. */
    public List<Object> withoutMeta(List<Object> keys) {
        List<Object> plain = new ArrayList<>();
        for (Object given : keys) {
            Object event = events.convert(given);
            if (event instanceof Long c && (c & InputEvent.META) != 0) {
                plain.add((long) Events.ESCAPE);
                plain.add(c & ~InputEvent.META);
            } else {
                plain.add(event instanceof Cons range && range.car instanceof Long ? event : events.canonical(event));
            }
        }
        return plain;
    }

    /** The keymap that holds the last event's binding, made if need be. */
    Cons prefixMap(Cons keymap, List<Object> keys) {
        Cons map = keymap;
        for (int i = 0; i < keys.size() - 1; i++) {
            Object prefix = access(map, keys.get(i), false, false);
            if (prefix == null || prefix == NIL) {
                prefix = makeSparseKeymap(NIL);
                store(map, keys.get(i), prefix);
            }
            Cons inner = find(prefix);
            if (inner == null)
                throw LispError.error("Key sequence " + KeyNotation.describe(keys) + " starts with non-prefix key "
                        + KeyNotation.describe(keys.subList(0, i + 1)));
            map = inner;
        }
        return map;
    }

    private void store(Cons map, Object key, Object definition) {
        if (key == keymapSymbol) throw LispError.error("‘keymap’ is reserved for embedded parent maps");
        if (!(key instanceof Long || key instanceof Symbol || key instanceof Cons || key instanceof LispString))
            throw LispError.error("Key sequence contains invalid event " + Printer.print(key));
        Cons insertAfter = map;
        for (Cons cell : cells(map.cdr)) {
            if (cell.car == keymapSymbol) break;
            if (cell.car instanceof CharTable || cell.car instanceof LispVector) {
                if (storeInTable(cell.car, key, definition)) return;
                insertAfter = cell;
            } else if (cell.car instanceof Cons pair && pair.car == keymapSymbol) {
                store(pair, key, definition);
                return;
            } else if (cell.car instanceof Cons pair && Equality.eq(pair.car, key)) {
                pair.cdr = definition;
                return;
            }
        }
        Object element = key instanceof Cons ? new CharTable(keymapSymbol, NIL, 0) : new Cons(key, definition);
        storeInTable(element, key, definition);
        insertAfter.cdr = new Cons(element, insertAfter.cdr);
    }

    /** In a char-table nil means unbound, so a binding to nil is kept as t. */
    private static boolean storeInTable(Object element, Object key, Object definition) {
        Object kept = definition == NIL ? T : definition;
        if (element instanceof CharTable table && key instanceof Cons range)
            table.setRange(toChar(range.car), toChar(range.cdr), kept);
        else if (element instanceof CharTable table && key instanceof Long c && c >= 0 && c <= Chars.MAX)
            table.set(c.intValue(), kept);
        else if (element instanceof LispVector vector && key instanceof Long c && c >= 0 && c < vector.items.length)
            vector.items[c.intValue()] = definition;
        else return false;
        return true;
    }

    /** Hands over each event and its binding as stored, the parent's too. A range of characters comes as a pair. */
    public void forEach(Cons map, BiConsumer<Object, Object> action) {
        CycleCheck cycle = new CycleCheck();
        for (Cons cell = next(map); cell != null; cell = next(cell)) {
            cycle.visit(cell);
            Cons part = find(cell.car);
            if (part != null) {
                forEach(part, action);
            } else if (cell.car instanceof Cons pair) {
                action.accept(pair.car, pair.cdr);
            } else if (cell.car instanceof LispVector vector) {
                for (int i = 0; i < vector.items.length; i++) action.accept((long) i, vector.items[i]);
            } else if (cell.car instanceof CharTable table) {
                for (CharTable.Range range : table.ranges()) {
                    Object key =
                            range.from() == range.to() ? (Object) (long) range.from() : cons(range.from(), range.to());
                    if (range.value() != NIL) action.accept(key, range.value() == T ? NIL : range.value());
                }
            }
        }
    }
}
