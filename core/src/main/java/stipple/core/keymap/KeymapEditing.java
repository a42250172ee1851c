package stipple.core.keymap;

import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;

/** Changing, copying and walking keymaps. */
final class KeymapEditing {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final KeyListing keyListing;

    KeymapEditing(Lisp lisp, Keymaps keymaps, ActiveKeymaps active, KeyListing keyListing) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
        this.keyListing = keyListing;
    }

    /** Bind KEY to COMMAND in the global keymap. */
    @Command("KSet key globally: \nCSet key %s to command: ")
    Object globalSetKey(Object key, Object command) {
        return keymaps.defineKey(active.currentGlobalMap(), key, command);
    }

    /** Bind KEY to COMMAND in the buffer's keymap, which buffers of one major mode share. */
    @Command("KSet key locally: \nCSet key %s locally to command: ")
    Object localSetKey(Object key, Object command) {
        if (active.currentLocalMap() == NIL) active.useLocalMap(keymaps.makeSparseKeymap(NIL));
        return keymaps.defineKey(active.currentLocalMap(), key, command);
    }

    /** Remove the global binding of KEY. */
    @Command("kUnset key globally: ")
    void globalUnsetKey(Object key) {
        KeymapEditing_Calls.globalSetKey(lisp, key, NIL);
    }

    /** Remove the binding of KEY from the buffer's keymap. */
    @Command("kUnset key locally: ")
    void localUnsetKey(Object key) {
        if (active.currentLocalMap() != NIL) KeymapEditing_Calls.localSetKey(lisp, key, NIL);
    }

    /** Bind KEY to DEFINITION in KEYMAP, placing it after the binding of the event AFTER, or else last. */
    @Defun(properties = "lisp-indent-function defun")
    void defineKeyAfter(Object keymap, Object key, Object definition, @Opt Object after) {
        List<Object> keys = keymaps.withoutMeta(Events.of(key));
        if (keys.isEmpty()) return;
        Object event = keys.get(keys.size() - 1);
        Cons cell = keymaps.prefixMap(keymaps.require(keymap), keys);
        Cons place = null;
        for (Cons next : cells(cell.cdr)) {
            if (isSymbol(next.car, "keymap")) break;
            Object bound = next.car instanceof Cons pair ? pair.car : next;
            if (Equality.eq(bound, event)) cell.cdr = next.cdr;
            else cell = next;
            if (after != T && Equality.eq(bound, after)) place = cell;
        }
        if (place == null) place = cell;
        place.cdr = new Cons(new Cons(event, definition), place.cdr);
    }

    /** Make a new keymap the function definition of COMMAND, and the value of VARIABLE or COMMAND. NAME is its title. */
    @Defun
    Symbol definePrefixCommand(Symbol command, @Nullable Symbol variable, Object name) {
        Cons map = keymaps.makeSparseKeymap(name);
        command.setFunction(map);
        lisp.variables().set(variable == null ? command : variable, map);
        return command;
    }

    /** Make the printing characters undefined in KEYMAP. Unless NO-DIGITS, digits and minus give a prefix argument. */
    @Defun
    void suppressKeymap(Object keymap, @Opt boolean noDigits) {
        Cons map = keymaps.require(keymap);
        keymaps.define(
                map, List.of(lisp.intern("remap"), lisp.intern("self-insert-command")), lisp.intern("undefined"));
        if (noDigits) return;
        keymaps.define(map, List.of((long) '-'), lisp.intern("negative-argument"));
        for (long digit = '0'; digit <= '9'; digit++)
            keymaps.define(map, List.of(digit), lisp.intern("digit-argument"));
    }

    /** Return a copy of KEYMAP and of the keymaps of its prefix keys. The parent is shared. */
    @Defun
    @Primitive
    Object copyKeymap(Object keymap) {
        Cons map = keymaps.require(keymap);
        List<Object> elements = new ArrayList<>(List.of(map.car));
        Object rest = map.cdr;
        for (Cons cell : cells(map.cdr)) {
            if (cell.car == map.car) break;
            elements.add(copyElement(cell.car));
            rest = cell.cdr;
        }
        return listOf(elements, rest);
    }

    private Object copyElement(Object element) {
        if (element instanceof Cons pair)
            return isForm(pair, "keymap") ? copyKeymap(pair) : new Cons(pair.car, copyBinding(pair.cdr));
        if (!(element instanceof CharTable || element instanceof LispVector)) return element;
        Object table = copySequence(lisp, element);
        Cons copy = makeComposedKeymap(lisp, list(table));
        keymaps.forEach(makeComposedKeymap(lisp, list(element)), (event, binding) -> {
            if (binding instanceof Cons) keymaps.define(copy, List.of(event), copyBinding(binding));
        });
        return table;
    }

    private Object copyBinding(Object binding) {
        if (isForm(binding, "keymap")) return copyKeymap(binding);
        if (binding instanceof Cons item && item.car instanceof LispString)
            return new Cons(item.car, copyBinding(item.cdr));
        if (!isForm(binding, "menu-item") || !(cddr(binding) instanceof Cons rest)) return binding;
        return listOf(List.of(car(binding), cadr(binding), copyBinding(rest.car)), rest.cdr);
    }

    /** Call FUNCTION with each event of KEYMAP and its binding, those of the parent included. With SORT-FIRST, symbols come first by name, and then characters by code. */
    @Defun
    void mapKeymap(Object function, Object keymap, @Opt boolean sortFirst) {
        List<Cons> bindings = new ArrayList<>();
        keymaps.forEach(keymaps.require(keymap), (event, binding) -> bindings.add(new Cons(event, binding)));
        if (sortFirst)
            bindings.sort(
                    Comparator.comparingLong((Cons pair) -> Events.head(pair.car) instanceof Long code ? code : -1)
                            .thenComparing(pair -> symbolName(pair.car)));
        for (Cons pair : bindings) lisp.funcall(function, pair.car, pair.cdr);
    }

    /** In KEYMAP, bind to REPLACEMENT every key that is bound to OLD there, or in OLD-MAP if that is given. */
    @Defun
    void substituteKeyDefinition(Object old, Object replacement, Object keymap, @Opt Object oldMap) {
        Cons target = keymaps.require(keymap);
        for (KeyListing.Binding binding : keyListing.bindings(oldMap == NIL ? target : keymaps.require(oldMap)))
            if (Equality.equal(binding.definition(), old)) keymaps.define(target, binding.keys(), replacement);
    }
}
