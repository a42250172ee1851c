package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.ListWalk;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Values;

/** Building, measuring, searching and pruning lists. */
final class ListFunctions {
    private final Lisp lisp;
    private final Nesting nesting;

    ListFunctions(Lisp lisp, Nesting nesting) {
        this.nesting = nesting;
        this.lisp = lisp;
    }
    /** Return a new list of OBJECTS. */
    @Defun("list")
    static Object newList(Object... objects) {
        return prepend(objects, NIL);
    }

    static Object prepend(Object[] items, Object tail) {
        Object list = tail;
        for (int i = items.length - 1; i >= 0; i--) list = new Cons(items[i], list);
        return list;
    }
    /** Return a list of LENGTH elements, each of them INIT. */
    @Defun
    Object makeList(Object length, Object init) {
        Object list = NIL;
        for (int i = Numbers.natural(length); i > 0; i--) {
            lisp.pollQuit();
            list = new Cons(init, list);
        }
        return list;
    }
    /** Return OBJECT if it is a list, else a list of it alone. */
    @Defun
    static Object ensureList(Object object) {
        return TypePredicates.listp(object) ? object : new Cons(object, NIL);
    }
    /** Return the numbers from FROM up to TO, in steps of STEP or 1. */
    @Defun
    Object numberSequence(Object from, @Opt Object to, Object step) {
        if (to == NIL || Numbers.compare(from, to) == 0) return list(from);
        Object increment = step == NIL ? (Object) 1L : step;
        int direction = Numbers.compare(increment, 0L);
        if (direction == 0) throw LispError.error("The increment can not be zero");
        List<Object> numbers = new ArrayList<>();
        for (Object next = from;
                direction > 0 ? Arithmetic.atMost(next, to) : Arithmetic.atLeast(next, to);
                next = Arithmetic.add(from, Arithmetic.multiply((long) numbers.size(), increment))) {
            lisp.pollQuit();
            numbers.add(next);
        }
        return listOf(numbers);
    }
    /** Return element N of LIST, counting from 0, or nil if it is too short. */
    @Defun("nth")
    static Object element(Object n, Object list) {
        return car(nthcdr(n, list));
    }
    /** Return LIST without its first N elements. */
    @Defun
    static Object nthcdr(Object n, Object list) {
        long count = n instanceof Long small ? small : Numbers.integer(n).signum() * Long.MAX_VALUE;
        Object rest = list;
        Object marked = NIL;
        long markedAt = 0;
        for (long i = 0; i < count && rest != NIL; i++) {
            if (!(Values.listed(rest) instanceof Cons cell)) throw LispError.wrongType("listp", list);
            if (cell == marked) return nthcdr(Arithmetic.mod(Arithmetic.subtract(n, i), i - markedAt), cell);
            if ((i & (i - 1)) == 0) {
                marked = cell;
                markedAt = i;
            }
            rest = cell.cdr;
        }
        return rest;
    }
    /** Return the last cell of LIST, or its last N cells. */
    @Defun
    static Object last(Object list, @Opt(1) long n) {
        return n < 0 ? NIL : nthcdr(safeLength(list) - n, list);
    }
    /** Return a copy of LIST without its last element, or its last N. */
    @Defun
    static Object butlast(Object list, @Opt(1) long n) {
        return n <= 0 ? list : nbutlast(SequenceFunctions.copySequence(list), n);
    }
    /** Cut the last element, or the last N, off LIST. */
    @Defun
    static Object nbutlast(Object list, @Opt(1) long n) {
        long kept = Sequences.length(list) - n;
        if (kept <= 0) return NIL;
        if (n > 0) as(Cons.class, "consp", nthcdr(kept - 1, list)).cdr = NIL;
        return list;
    }
    /** Return the number of cells in LIST, which may be dotted, circular or no list at all. */
    @Defun
    static long safeLength(Object list) {
        long count = 0;
        Object marked = NIL;
        for (Object rest = list; Values.listed(rest) instanceof Cons cell && cell != marked; rest = cell.cdr) {
            count++;
            if ((count & (count - 1)) == 0) marked = cell;
        }
        return count;
    }
    /** Return the length of OBJECT if it is a list that ends in nil, else nil. */
    @Defun
    static Object properListP(Object object) {
        long length = safeLength(object);
        return nthcdr(length, object) == NIL ? (Object) length : NIL;
    }
    /** Return a list of the elements of all the SEQUENCES. The last is not copied, but becomes the tail. */
    @Defun
    static Object append(Object... sequences) {
        if (sequences.length == 0) return NIL;
        return prepend(Sequences.concatenated(sequences, sequences.length - 1), sequences[sequences.length - 1]);
    }
    /** Join LISTS by changing the end of each, and return the result. */
    @Defun
    static Object nconc(Object... lists) {
        Cons head = new Cons(NIL, NIL);
        Cons end = head;
        for (int i = 0; i < lists.length; i++) {
            end.cdr = lists[i];
            if (i == lists.length - 1 || lists[i] == NIL) continue;
            end = as(Cons.class, "consp", last(lists[i], 1));
            if (end.cdr instanceof Cons) throw LispError.signal("circular-list", lists[i]);
        }
        return head.cdr;
    }
    /** Return the tail of LIST that starts with ITEM, compared with `eq'. */
    @Defun("memq")
    static Object memberEq(Object item, Object list) {
        return ListWalk.find(list, each -> Equality.eq(item, each));
    }
    /** Return the tail of LIST that starts with ITEM, compared with `eql'. */
    @Defun
    static Object memql(Object item, Object list) {
        return ListWalk.find(list, each -> Equality.eql(item, each));
    }
    /** Return the tail of LIST that starts with ITEM, compared with `equal'. */
    @Defun
    static Object member(Object item, Object list) {
        return ListWalk.find(list, each -> Equality.equal(item, each));
    }
    /** Unlink from LIST the elements that are `eq' to ITEM, and return what is left. */
    @Defun
    static Object delq(Object item, Object list) {
        return ListWalk.deleteIf(list, each -> Equality.eq(item, each));
    }
    /** Return LIST without the elements that are `eq' to ITEM. LIST is not changed. */
    @Defun
    static Object remq(Object item, Object list) {
        return memberEq(item, list) == NIL ? list : delq(item, SequenceFunctions.copySequence(list));
    }
    /** Unlink from LIST each element that is `equal' to an earlier one. */
    @Defun
    static Object deleteDups(Object list) {
        HashTable seen = new HashTable(HashTable.Test.EQUAL);
        return ListWalk.deleteIf(list, each -> {
            int before = seen.count();
            seen.put(each, T);
            return seen.count() == before;
        });
    }
    /** Unlink from LIST each element `equal' to the one before it. If CIRCULAR, the last comes before the first. */
    @Defun
    static Object deleteConsecutiveDups(Object list, @Opt boolean circular) {
        ListWalk walk = new ListWalk(list);
        Cons kept = null;
        for (Cons cell = walk.next(); cell != null; cell = walk.next()) {
            if (kept != null && Equality.equal(kept.car, cell.car)) kept.cdr = cell.cdr;
            else kept = cell;
        }
        return circular && kept != null && kept != list && Equality.equal(kept.car, car(list))
                ? nbutlast(list, 1)
                : list;
    }
    /** Return a copy of TREE, along both cars and cdrs. With VECTORS, copy vectors too. */
    @Defun
    Object copyTree(Object tree, @Opt boolean vectors) {
        int outer = nesting.enter();
        try {
            return copyLevel(tree, vectors);
        } finally {
            nesting.moveTo(outer);
        }
    }

    private Object copyLevel(Object tree, boolean vectors) {
        if (vectors && tree instanceof LispVector vector)
            return new LispVector(toArray(ListFunctions_Calls.copyTree(lisp, prepend(vector.items, NIL), true)));
        if (!TypePredicates.consp(tree)) return tree;
        List<Object> items = new ArrayList<>();
        Object rest = tree;
        for (long left = safeLength(tree); left > 0; left--, rest = cdr(rest))
            items.add(ListFunctions_Calls.copyTree(lisp, car(rest), vectors));
        if (rest instanceof Cons) throw LispError.signal("circular-list", tree);
        return listOf(items, ListFunctions_Calls.copyTree(lisp, rest, vectors));
    }
    /** Return a list of the leaves of TREE that are not nil. */
    @Defun({"flatten-tree", "flatten-list"})
    Object flattenTree(Object tree) {
        List<Object> leaves = new ArrayList<>();
        addLeaves(tree, leaves);
        return listOf(leaves);
    }

    private void addLeaves(Object tree, List<Object> leaves) {
        int outer = nesting.enter();
        try {
            addLeavesOfLevel(tree, leaves);
        } finally {
            nesting.moveTo(outer);
        }
    }

    private void addLeavesOfLevel(Object tree, List<Object> leaves) {
        Object rest = tree;
        for (long left = safeLength(tree); left > 0; left--, rest = cdr(rest)) addLeaves(car(rest), leaves);
        if (rest instanceof Cons) throw LispError.signal("circular-list", tree);
        if (rest != NIL) leaves.add(rest);
    }

    /** Return OBJECT, unless it is a circular list: that is an error. */
    @Defun("internal--finite")
    static Object finite(Object object) {
        if (object instanceof Cons && nthcdr(safeLength(object), object) instanceof Cons)
            throw LispError.circularList(object);
        return object;
    }
}
