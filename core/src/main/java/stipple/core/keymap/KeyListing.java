package stipple.core.keymap;

import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Finds the keys of a command, and all the keys of a keymap. */
public final class KeyListing {
    private static final int SHORTEST_RANGE = 32;
    private static final List<Object> CONTROL_SPACE = List.of((long) (InputEvent.CONTROL | ' '));

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;

    /** The last of the keys may be a pair, for a range of characters. */
    public record Binding(List<Object> keys, Object definition) {
        public boolean startsWith(String symbol) {
            return !keys.isEmpty() && isSymbol(keys.get(0), symbol);
        }
    }

    private record Prefix(
            List<Object> keys, Cons map, @Nullable Prefix outer) {
        boolean isInside(Cons other) {
            return map == other || (outer != null && outer.isInside(other));
        }
    }

    KeyListing(Lisp lisp, Keymaps keymaps, ActiveKeymaps active) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
    }

    /** Every binding that can be reached from the keymap, prefix keys and hidden ones included, the shortest first. */
    public List<Binding> bindings(Cons keymap) {
        return bindings(keymap, true);
    }

    private List<Binding> bindings(Cons keymap, boolean opensMenuItems) {
        List<Binding> found = new ArrayList<>();
        Deque<Prefix> waiting = new ArrayDeque<>(List.of(new Prefix(List.of(), keymap, null)));
        while (!waiting.isEmpty()) {
            Prefix prefix = waiting.remove();
            lisp.pollQuit();
            forEachKey(prefix.map, (event, stored) -> {
                List<Object> keys = new ArrayList<>(prefix.keys);
                boolean meta = event instanceof Long
                        && !keys.isEmpty()
                        && Events.isCharacter(keys.get(keys.size() - 1), Events.ESCAPE);
                if (meta) keys.set(keys.size() - 1, (Long) event | InputEvent.META);
                else keys.add(event);
                Object definition = keymaps.unwrap(stored, false);
                found.add(new Binding(keys, opensMenuItems ? definition : stored));
                Cons inner = keymaps.find(definition);
                if (inner == null || prefix.isInside(inner)) return;
                // A Meta key is one key, so the ESC map goes before the longer prefixes.
                if (Events.isCharacter(event, Events.ESCAPE)) waiting.addFirst(new Prefix(keys, inner, prefix));
                else waiting.add(new Prefix(keys, inner, prefix));
            });
        }
        return found;
    }

    /** Neighbouring keys that merely share a command are handed over singly; only a long range stays one. */
    private void forEachKey(Cons map, BiConsumer<Object, Object> action) {
        keymaps.forEach(map, (event, stored) -> {
            if (event instanceof Cons range
                    && range.car instanceof Long from
                    && range.cdr instanceof Long to
                    && to - from < SHORTEST_RANGE) {
                for (long c = from; c <= to; c++) action.accept(c, stored);
            } else {
                action.accept(event, stored);
            }
        });
    }

    /** Whether the keys have that definition in the keymap, and are not hidden by another. */
    public boolean isVisible(Cons keymap, Binding binding) {
        Object actual = keymaps.lookup(keymap, binding.keys, false);
        return Equality.equal(actual, binding.definition)
                || (keymaps.keymapp(actual) && keymaps.keymapp(binding.definition));
    }

    /** The key sequences that run the command in the keymap, menus left out. */
    public List<List<Object>> keysOf(Object command, Cons keymap, boolean followRemapping) {
        List<List<Object>> found = keysAndMenusOf(command, keymap, bindings(keymap), followRemapping);
        found.removeIf(keys -> isSymbol(keys.get(0), "menu-bar"));
        return found;
    }

    private List<List<Object>> keysAndMenusOf(Object command, Cons keymap, List<Binding> all, boolean followRemapping) {
        List<List<Object>> found = new ArrayList<>();

        for (List<Object> keys : directKeys(command, keymap, all)) {
            boolean remapped = followRemapping && keys.size() == 2 && isSymbol(keys.get(0), "remap");
            if (remapped) found.addAll(directKeys(keys.get(1), keymap, all));
            else found.add(keys);
        }
        return found;
    }

    private List<List<Object>> directKeys(Object command, Cons keymap, List<Binding> all) {
        List<List<Object>> found = new ArrayList<>();
        for (Binding binding : all)
            if (Equality.equal(binding.definition, command)
                    && isVisible(keymap, binding)
                    && !found.contains(binding.keys)) found.add(binding.keys);
        return found;
    }

    /** The key to tell a user of: the advertised one, or else the first that any terminal can send. Null if none. */
    public @Nullable List<Object> bestKey(Object command, Cons keymap) {
        return best(command, keysOf(command, keymap, true));
    }

    private @Nullable List<Object> best(Object command, List<List<Object>> candidates) {
        Object advertised = command instanceof Symbol symbol ? lisp.get(symbol, ":advertised-binding") : NIL;
        if ((advertised instanceof LispVector || advertised instanceof LispString)
                && candidates.contains(Events.of(advertised))) return Events.of(advertised);
        // A terminal sends C-SPC as C-@, but users know it as C-SPC.
        if (candidates.contains(CONTROL_SPACE)) return CONTROL_SPACE;
        for (List<Object> keys : candidates) if (isPlain(keys)) return keys;
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    private static boolean isPlain(List<Object> keys) {
        for (Object event : keys) if (!(event instanceof Long c) || (c & ~InputEvent.META) > Chars.MAX) return false;
        return true;
    }

    /**
     * Return the key sequences that run DEFINITION, as vectors. KEYMAP is a keymap to search with the global one, or a
     * list of keymaps; by default those in force. With FIRST-ONLY, return the best one. With NO-INDIRECT, do not look inside menu items. With NO-REMAP, ignore remapping.
     */
    @Defun
    Object whereIsInternal(
            Object definition, @Opt Object keymap, boolean firstOnly, boolean noIndirect, boolean noRemap) {
        Object maps = keymap == NIL
                ? listOf(active.currentActiveMaps(false, NIL))
                : keymaps.keymapp(keymap) ? list(keymap, active.currentGlobalMap()) : keymap;
        Cons composed = makeComposedKeymap(lisp, maps);
        List<List<Object>> found = keysAndMenusOf(definition, composed, bindings(composed, !noIndirect), !noRemap);
        if (firstOnly) {
            found.removeIf(keys -> isSymbol(keys.get(0), "menu-bar"));
            List<Object> best = best(definition, found);
            return best == null ? NIL : new LispVector(best.toArray());
        }
        List<Object> vectors = new ArrayList<>();
        for (List<Object> keys : found) vectors.add(new LispVector(keys.toArray()));
        return listOf(vectors);
    }

    /** Return the keymaps that can be reached from KEYMAP, as (KEYS . KEYMAP); with PREFIX, those under that key. */
    @Defun
    List<Object> accessibleKeymaps(Object keymap, @Opt Object prefix) {
        List<Object> start = prefix == NIL ? List.of() : Events.of(prefix);
        Cons root = keymaps.find(keymaps.lookup(keymaps.require(keymap), start, false));
        List<Object> found = new ArrayList<>();
        if (root == null) return found;
        found.add(new Cons(new LispVector(start.toArray()), root));
        for (Binding binding : bindings(root)) {
            List<Object> keys = new ArrayList<>(start);
            keys.addAll(binding.keys);
            Cons map = keymaps.find(binding.definition);
            if (map != null) found.add(new Cons(new LispVector(keys.toArray()), map));
        }
        return found;
    }
}
