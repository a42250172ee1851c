package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;

import java.util.Arrays;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.text.Chars;

/** Vectors and records, and access to any array. */
final class ArrayFunctions {
    private ArrayFunctions() {}
    /** Return a new vector of OBJECTS. */
    @Defun
    static Object vector(Object... objects) {
        return new LispVector(objects);
    }
    /** Return a vector of LENGTH elements, each of them INIT. */
    @Defun
    static LispVector makeVector(Object length, Object init) {
        Object[] items = new Object[Numbers.natural(length)];
        Arrays.fill(items, init);
        return new LispVector(items);
    }
    /** Return a vector of the elements of all the SEQUENCES. */
    @Defun
    static Object vconcat(Object... sequences) {
        return new LispVector(Sequences.concatenated(sequences, sequences.length));
    }
    /** Return a record of this TYPE that holds SLOTS. */
    @Defun("record")
    static Object newRecord(Object type, Object... slots) {
        return new LispRecord(toArray(ListFunctions.prepend(new Object[] {type}, list(slots))));
    }
    /** Return a record of this TYPE with COUNT slots, each holding INIT. */
    @Defun
    static Object makeRecord(Object type, Object count, Object init) {
        return newRecord(type, makeVector(count, init).items);
    }
    /** Return the element of ARRAY at INDEX, counting from 0. */
    @Defun
    static Object aref(Object array, Object index) {
        return array instanceof CharTable table ? table.get(toChar(index)) : element(array, checkIndex(array, index));
    }

    static Object element(Object array, int index) {
        if (array instanceof LispVector vector) return vector.items[index];
        if (array instanceof LispString string) return (long) string.get(index);
        return array instanceof LispRecord record
                ? record.slots[index]
                : bool(((BoolVector) array).bits().get(index));
    }
    /** Store VALUE in ARRAY at INDEX, and return it. */
    @Defun
    static Object aset(Object array, Object index, Object value) {
        if (array instanceof CharTable table) table.set(toChar(index), value);
        else store(array, checkIndex(array, index), value);
        return value;
    }

    static void store(Object array, int index, Object value) {
        if (array instanceof LispVector vector) vector.items[index] = value;
        else if (array instanceof LispString string) string.set(index, toChar(value));
        else if (array instanceof LispRecord record) record.slots[index] = value;
        else ((BoolVector) array).bits().set(index, value != NIL);
    }
    /** Store ITEM in every element of ARRAY, and return ARRAY. */
    @Defun
    static Object fillarray(Object array, Object item) {
        if (!TypePredicates.arrayp(array)) throw LispError.wrongType("arrayp", array);
        if (array instanceof CharTable table) {
            table.setRange(0, Chars.MAX, item);
            table.setDefault(item);
        } else {
            for (int i = Sequences.length(array) - 1; i >= 0; i--) store(array, i, item);
        }
        return array;
    }

    private static int checkIndex(Object array, Object index) {
        long at = Numbers.fixnum(index);
        if (!(array instanceof LispVector || array instanceof LispRecord || TypePredicates.arrayp(array)))
            throw LispError.wrongType("arrayp", array);
        if (at < 0 || at >= Sequences.length(array)) throw LispError.argsOutOfRange(array, index);
        return (int) at;
    }
}
