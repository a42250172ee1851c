package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Values;
import stipple.core.text.Chars;

/** Lists and arrays, seen alike as a row of elements. */
public final class Sequences {
    private Sequences() {}
    /** A part of an array. */
    record Span(int from, int to) {
        /** The bounds count from the end if negative, and nil is the array's own bound. */
        static Span of(Object array, Object from, Object to) {
            int length = length(array);
            long start = bound(from, 0, length);
            long end = bound(to, length, length);
            if (start < 0 || start > end || end > length) throw LispError.argsOutOfRange(array, from, to);
            return new Span((int) start, (int) end);
        }

        private static long bound(Object value, int fallback, int length) {
            if (value == NIL) return fallback;
            long index = as(Long.class, "integerp", value);
            return index < 0 ? index + length : index;
        }
    }

    public static int length(Object sequence) {
        if (TypePredicates.listp(sequence)) return Values.length(sequence);
        if (sequence instanceof LispString string) return string.length();
        if (sequence instanceof LispVector vector) return vector.items.length;
        if (sequence instanceof BoolVector vector) return vector.length();
        if (sequence instanceof LispRecord record) return record.slots.length;
        if (sequence instanceof CharTable) return Chars.MAX;
        throw LispError.wrongType("sequencep", sequence);
    }
    /** A new array of the elements. */
    public static Object[] elements(Object sequence) {
        if (TypePredicates.listp(sequence)) return toArray(sequence);
        if (sequence instanceof LispVector vector) return vector.items.clone();
        if (sequence instanceof CharTable || sequence instanceof LispRecord)
            throw LispError.wrongType("sequencep", sequence);
        Object[] items = new Object[length(sequence)];
        for (int i = 0; i < items.length; i++) items[i] = ArrayFunctions.element(sequence, i);
        return items;
    }
    /** The elements of the first COUNT sequences. */
    static Object[] concatenated(Object[] sequences, int count) {
        if (count == 1) return elements(sequences[0]);
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < count; i++) Collections.addAll(items, elements(sequences[i]));
        return items.toArray();
    }
    /** A sequence of the same type as the model. */
    static Object like(Object model, Object[] items) {
        if (model instanceof LispVector) return new LispVector(items);
        if (model instanceof LispString string) return string(items, string.isMultibyte());
        return model instanceof BoolVector ? BoolVectorFunctions.boolVector(items) : ListFunctions.prepend(items, NIL);
    }
    /** A string of the characters, which is multibyte only if it has to be. */
    static LispString string(Object[] characters) {
        boolean multibyte = false;
        for (Object each : characters) {
            int c = toChar(each);
            multibyte |= c >= 0x80 && !Chars.isRawByte(c);
        }
        return string(characters, multibyte);
    }

    private static LispString string(Object[] characters, boolean multibyte) {
        int[] chars = new int[characters.length];
        for (int i = 0; i < chars.length; i++)
            chars[i] = multibyte ? toChar(characters[i]) : Chars.toByte(toChar(characters[i]));
        return LispString.ofChars(chars, multibyte);
    }
}
