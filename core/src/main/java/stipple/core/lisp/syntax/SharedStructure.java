package stipple.core.lisp.syntax;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.ListedProcedure;
import stipple.core.lisp.value.Symbol;

/** Finds what a value holds more than once, and numbers it for print-circle. */
final class SharedStructure {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Integer> labels = new IdentityHashMap<>();
    private final Set<Object> printed = Collections.newSetFromMap(new IdentityHashMap<>());

    SharedStructure(Object root, boolean includesSymbols) {
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Object value = pending.pop();
            if (value instanceof Number
                    || (value instanceof LispString string && !string.hasProperties())
                    || (value instanceof Symbol symbol && (symbol.isInterned() || !includesSymbols))
                    || value instanceof LispObject) continue;
            if (!seen.add(value)) {
                labels.putIfAbsent(value, labels.size() + 1);
                continue;
            }
            List<Object> parts = partsOf(value);
            for (int i = parts.size() - 1; i >= 0; i--) pending.push(parts.get(i));
        }
    }

    private static List<Object> partsOf(Object value) {
        if (value instanceof Cons cell) return List.of(cell.car, cell.cdr);
        if (value instanceof LispVector vector) return Arrays.asList(vector.items);
        if (value instanceof LispRecord record) return Arrays.asList(record.slots);
        if (value instanceof ListedProcedure closure) return List.of(closure.asList());
        return value instanceof HashTable table ? table.entries() : List.of();
    }

    boolean isShared(Object value) {
        return labels.containsKey(value);
    }
    /** Writes the value's label if it has one, and says whether that stands for the whole value. */
    boolean writeLabel(Object value, StringBuilder out) {
        Integer label = labels.get(value);
        if (label == null) return false;
        boolean repeated = !printed.add(value);
        out.append('#').append(label).append(repeated ? '#' : '=');
        return repeated;
    }
}
