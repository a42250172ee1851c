package stipple.core.edit.sort;

import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.FastPaths;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.RopeBuilder;

/** Sorting any stretches of a buffer by keys. The text between the stretches stays where it is. */
@Feature("sort")
final class RecordSorting {
    /** Non-nil makes sorting ignore case. */
    @Defvar(safe = "booleanp")
    static final String FOLD_CASE = "sort-fold-case";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;

    /** A stretch of text, with a key that is a number, a string, or a pair of positions. */
    record SortRecord(long start, long end, Object key) {}

    RecordSorting(Lisp lisp, Caret caret, Excursions excursions) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
    }

    /**
     * Sort the records from point to the end of the buffer, backward if REVERSE. NEXT moves from the end of a record to the
     * next, and END from inside one to its end. KEY-START moves to a record's key or returns the key, and KEY-END moves to
     * the key's end; by default the key is the record. PREDICATE says whether one key is less than another.
     */
    @Defun
    void sortSubr(boolean reverse, Object next, Object end, @Opt Object keyStart, Object keyEnd, Object predicate) {
        excursions.keepingPoint(() -> {
            List<SortRecord> records = new ArrayList<>();
            while (!caret.atBufferEnd()) {
                lisp.pollQuit();
                long start = caret.point();
                Object key = keyStart == NIL ? NIL : lisp.funcall(keyStart);
                boolean atEnd = key == NIL && keyEnd == NIL;
                if (key == NIL) {
                    long from = caret.point();
                    lisp.funcall(atEnd ? end : keyEnd);
                    key = cons(from, caret.point());
                }
                if (!atEnd && end != NIL) lisp.funcall(end);
                records.add(new SortRecord(start, caret.point(), key));
                if (next != NIL) lisp.funcall(next);
                if (caret.point() <= start)
                    throw LispError.error("The functions for sorting do not move past a record");
            }
            reorder(records, reverse, predicate);
        });
    }

    /** Sorts records that have been found already. If `sort-subr' is advised, it is led over them. */
    void sort(List<SortRecord> records, boolean reverse) {
        if (records.isEmpty() || FastPaths.isUntouched(lisp, "sort-subr")) {
            reorder(records, reverse, NIL);
            return;
        }
        // Advice may run the sort more than once, so the walk goes round.
        int[] index = {0};
        caret.goTo(records.get(0).start());
        RecordSorting_Calls.sortSubr(
                lisp,
                reverse,
                JavaFunction.running("next-record", () -> {
                    index[0] = (index[0] + 1) % records.size();
                    caret.goTo(
                            index[0] == 0
                                    ? caret.pointMax()
                                    : records.get(index[0]).start());
                }),
                JavaFunction.running(
                        "end-of-record", () -> caret.goTo(records.get(index[0]).end())),
                new JavaFunction(
                        "record-key", arguments -> records.get(index[0]).key()));
    }

    /** The records are in the order of the buffer. A nil predicate compares numbers or text. */
    private void reorder(List<SortRecord> records, boolean reverse, Object predicate) {
        if (records.isEmpty()) return;
        List<Object> keyed = new ArrayList<>();
        for (int i = 0; i < records.size(); i++)
            keyed.add(cons(
                    predicate == NIL
                            ? comparable(records.get(i).key())
                            : records.get(i).key(),
                    i));
        Comparator<Object> order = (one, other) -> compare(car(one), car(other), predicate);
        try {
            keyed.sort(reverse ? order.reversed() : order);
        } catch (IllegalArgumentException inconsistent) {
            throw LispError.error("The predicate for sorting gives no consistent order");
        }
        RopeBuilder text = new RopeBuilder();
        boolean plain = caret.buffer().contents().properties().isPlain();
        PropertyRuns properties = PropertyRuns.plain(0);
        for (int i = 0; i < records.size(); i++) {
            SortRecord moved = records.get(toInt(cdr(keyed.get(i))));
            long gapEnd = i + 1 < records.size() ? records.get(i + 1).start() : caret.pointMax();
            for (LispString part : List.of(
                    caret.buffer().substring(moved.start(), moved.end()),
                    caret.buffer().substring(records.get(i).end(), gapEnd))) {
                text.append(part.toRope());
                if (!plain) properties = properties.concat(part.properties());
            }
        }
        replaceSorted(
                records.get(0).start(),
                caret.pointMax(),
                LispString.of(text.build()).setProperties(properties));
    }

    /** The old text's last character goes last, so that markers at its end stay there and undo leaves point at its start. */
    void replaceSorted(long start, long end, LispString sorted) {
        excursions.keepingPoint(() -> {
            caret.goTo(start);
            caret.delete(start, end - 1);
            caret.buffer().insert(sorted);
            caret.delete(caret.point(), caret.point() + 1);
        });
    }

    private Object comparable(Object key) {
        if (!(key instanceof Cons range)) return key;
        LispString text = LispString.of(caret.buffer().slice(toLong(range.car), toLong(range.cdr)));
        return lisp.isTrue(FOLD_CASE) ? downcase(lisp, text) : text;
    }

    private int compare(Object one, Object other, Object predicate) {
        lisp.pollQuit();
        if (predicate != NIL)
            return lisp.funcall(predicate, one, other) != NIL ? -1 : lisp.funcall(predicate, other, one) != NIL ? 1 : 0;
        if (one instanceof Number number) return Double.compare(number.doubleValue(), toDouble(other));
        LispString first = toLispString(one);
        LispString second = toLispString(other);
        for (int i = 0; i < Math.min(first.length(), second.length()); i++)
            if (first.charAt(i) != second.charAt(i)) return Integer.compare(first.charAt(i), second.charAt(i));
        return Integer.compare(first.length(), second.length());
    }
}
