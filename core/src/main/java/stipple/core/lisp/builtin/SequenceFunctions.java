package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toArray;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.ListWalk;
import stipple.core.lisp.value.Values;

/** What works on lists and arrays alike. */
final class SequenceFunctions {
    private static final int SMALL_LIMIT = 0xFFFF;

    private final Lisp lisp;

    SequenceFunctions(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return the number of elements in SEQUENCE. */
    @Defun({"length", "seq-length"})
    static long size(Object sequence) {
        return Sequences.length(sequence);
    }
    /** Return t if SEQUENCE has fewer than LENGTH elements. */
    @Defun("length<")
    static boolean isShorter(Object sequence, long length) {
        return lengthUpTo(sequence, length) < length;
    }
    /** Return t if SEQUENCE has more than LENGTH elements. */
    @Defun("length>")
    static boolean isLonger(Object sequence, long length) {
        return lengthUpTo(sequence, length + 1) > length;
    }
    /** Return t if SEQUENCE has just LENGTH elements. */
    @Defun("length=")
    static boolean hasLength(Object sequence, long length) {
        return lengthUpTo(sequence, length + 1) == length;
    }

    private static long lengthUpTo(Object sequence, long limit) {
        if (!(sequence instanceof Cons)) return Sequences.length(sequence);
        long count = 0;
        // As in Emacs, a circular list is long enough for a small limit, and else an error.
        if (limit < SMALL_LIMIT) {
            for (Object rest = sequence; count < limit && rest instanceof Cons cell; rest = cell.cdr) count++;
        } else {
            for (Iterator<Cons> rest = Values.cells(sequence).iterator(); count < limit && rest.hasNext(); rest.next())
                count++;
        }
        return count;
    }
    /** Return the element of SEQUENCE at INDEX, counting from 0. */
    @Defun({"elt", "seq-elt"})
    static Object elt(Object sequence, Object index) {
        if (TypePredicates.listp(sequence)) return ListFunctions.element(index, sequence);
        if (!TypePredicates.arrayp(sequence)) throw LispError.wrongType("sequencep", sequence);
        return ArrayFunctions.aref(sequence, index);
    }
    /** Return a copy of SEQUENCE, or of a record, that shares its elements. */
    @Defun({"copy-sequence", "seq-copy"})
    static Object copySequence(Object sequence) {
        if (sequence instanceof LispString string) return string.substring(0, string.length());
        if (sequence instanceof LispRecord record) return new LispRecord(record.slots.clone());
        return sequence instanceof CharTable table
                ? table.copy()
                : Sequences.like(sequence, Sequences.elements(sequence));
    }
    /** Return a new sequence of the elements of SEQUENCE, last first. */
    @Defun({"reverse", "seq-reverse"})
    static Object reverse(Object sequence) {
        Object[] items = Sequences.elements(sequence);
        Collections.reverse(Arrays.asList(items));
        return Sequences.like(sequence, items);
    }
    /** Reverse SEQUENCE, in place if possible, and return the result. */
    @Defun
    static Object nreverse(Object sequence) {
        if (sequence instanceof LispVector vector) {
            Collections.reverse(Arrays.asList(vector.items));
            return vector;
        }
        if (!TypePredicates.sequencep(sequence)) throw LispError.wrongType("arrayp", sequence);
        if (!(sequence instanceof Cons)) return reverse(sequence);
        Object reversed = NIL;
        ListWalk walk = new ListWalk(sequence);
        for (Cons cell = walk.next(); cell != null; cell = walk.next()) {
            if (cell.cdr == sequence) throw LispError.signal("circular-list", sequence);
            cell.cdr = reversed;
            reversed = cell;
        }
        return reversed;
    }
    /** Return SEQUENCE without the elements `equal' to ITEM. A list is changed in place. */
    @Defun
    static Object delete(Object item, Object sequence) {
        boolean isArray = TypePredicates.arrayp(sequence);
        Object kept = ListWalk.deleteIf(
                isArray ? ListFunctions.append(sequence, NIL) : sequence, each -> Equality.equal(item, each));
        return isArray ? Sequences.like(sequence, toArray(kept)) : kept;
    }
    /** Return SEQUENCE without the elements `equal' to ITEM. SEQUENCE is not changed. */
    @Defun
    static Object remove(Object item, Object sequence) {
        return delete(item, TypePredicates.consp(sequence) ? copySequence(sequence) : sequence);
    }
    /** Call FUNCTION on each element of SEQUENCE, and return a list of the results. */
    @Defun({"mapcar", "seq-map"})
    Object mapcar(Object function, Object sequence) {
        return ListFunctions.prepend(map(function, sequence), NIL);
    }
    /** Call FUNCTION on each element of SEQUENCE, and return SEQUENCE. */
    @Defun({"mapc", "seq-do", "seq-each"})
    Object mapc(Object function, Object sequence) {
        map(function, sequence);
        return sequence;
    }
    /** Call FUNCTION on each element of SEQUENCE, and join the results with `nconc'. */
    @Defun
    Object mapcan(Object function, Object sequence) {
        return ListFunctions.nconc(map(function, sequence));
    }
    /** Call FUNCTION on each element of SEQUENCE, and join the resulting strings with SEPARATOR between them. */
    @Defun
    Object mapconcat(Object function, Object sequence, @Opt Object separator) {
        return StringFunctions.stringJoin(new LispVector(map(function, sequence)), separator);
    }

    private Object[] map(Object function, Object sequence) {
        Object[] items = Sequences.elements(sequence);
        for (int i = 0; i < items.length; i++) {
            lisp.pollQuit();
            items[i] = lisp.evaluator().apply(function, new Object[] {items[i]});
        }
        return items;
    }
    /** Sort SEQUENCE, a list or vector, stably and destructively, and return the result. PREDICATE says whether its first argument comes first. */
    @Defun
    Object sort(Object sequence, Object predicate) {
        if (sequence instanceof LispVector vector) {
            MergeSort.sort(lisp, vector.items, predicate);
            return vector;
        }
        if (!TypePredicates.listp(sequence)) throw LispError.wrongType("list-or-vector-p", sequence);
        Object[] items = toArray(sequence);
        MergeSort.sort(lisp, items, predicate);
        return sequence instanceof Cons first ? refill(first, items) : NIL;
    }

    /** Lays the items into the list's cells. The first cell keeps its element, and moves to where that now belongs. */
    private static Object refill(Cons first, Object[] items) {
        Object spare = first.cdr;
        Cons head = new Cons(NIL, NIL);
        Cons last = head;
        boolean placed = false;
        for (Object item : items) {
            Cons cell;
            if (!placed && Equality.eq(item, first.car)) {
                cell = first;
                placed = true;
            } else {
                cell = spare instanceof Cons next ? next : new Cons(NIL, NIL);
                spare = cell.cdr;
                cell.car = item;
            }
            last.cdr = cell;
            last = cell;
        }
        last.cdr = NIL;
        return head.cdr;
    }
    /** Return t if the car of A is less than the car of B. */
    @Defun
    static boolean carLessThanCar(Object a, Object b) {
        return Arithmetic.less(car(a), car(b));
    }
}
