package stipple.app.kit.popup;

import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.completion.CompletionStyles_Calls.completionAllCompletions;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadata;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadataGet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;

/** What a completion table offers for some text, in the order to show, with the properties that its source gave. */
record Candidates(List<Object> names, int base, Object metadata, Object properties) {
    static Candidates of(Lisp lisp, LispString text, long point, Object table, Object predicate, Object properties) {
        Object metadata =
                copySequence(lisp, completionMetadata(lisp, text.substring(0, (int) point), table, predicate));
        Object rest = completionAllCompletions(lisp, text, table, predicate, point, metadata);
        List<Object> names = new ArrayList<>();
        for (Cons cell : cells(rest)) {
            names.add(toLispString(cell.car));
            rest = cell.cdr;
        }
        Candidates found = new Candidates(names, rest == NIL ? 0 : toInt(rest), metadata, properties);
        Object order = found.property(lisp, "display-sort-function");
        if (order != NIL) return new Candidates(toList(lisp.funcall(order, names)), found.base, metadata, properties);
        Map<String, Object> sorted =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        for (Object name : names) sorted.putIfAbsent(name.toString(), name);
        return new Candidates(List.copyOf(sorted.values()), found.base, metadata, properties);
    }

    /** What the table says under this name, or else its source. */
    Object property(Lisp lisp, String name) {
        Object own = completionMetadataGet(lisp, metadata, lisp.intern(name));
        return own != NIL ? own : Plists.get(properties, lisp.intern(":" + name));
    }

    PopupPane.Entry entry(Lisp lisp, int index) {
        Object name = names.get(index);
        Object affixer = property(lisp, "affixation-function");
        if (affixer != NIL && car(lisp.funcall(affixer, list(name))) instanceof Cons parts)
            return new PopupPane.Entry(
                    text(cadr(parts)), text(parts.car), text(nth(2, parts)).strip());
        Object annotator = property(lisp, "annotation-function");
        return new PopupPane.Entry(
                "",
                text(name),
                annotator == NIL ? "" : text(lisp.funcall(annotator, name)).strip());
    }

    private static String text(Object value) {
        return value instanceof LispString string
                ? string.substring(0, Math.min(string.length(), 200)).toString()
                : "";
    }
}
