package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** Making strings and cutting them up. */
final class StringFunctions {
    private static final long HASH_BASE = 1_000_003;

    private StringFunctions() {}
    /** Return a string of the characters of all the SEQUENCES. */
    @Defun
    static LispString concat(Object... sequences) {
        LispString[] parts = new LispString[sequences.length];
        for (int i = 0; i < parts.length; i++)
            parts[i] = sequences[i] instanceof LispString string
                    ? string
                    : Sequences.string(Sequences.elements(sequences[i]));
        return LispString.concat(parts);
    }
    /** Join STRINGS, with SEPARATOR between them. */
    @Defun
    static LispString stringJoin(Object strings, @Opt Object separator) {
        Object[] items = Sequences.elements(strings);
        Object[] parts = new Object[Math.max(0, 2 * items.length - 1)];
        for (int i = 0; i < parts.length; i++) parts[i] = i % 2 == 0 ? items[i / 2] : separator;
        return concat(parts);
    }
    /** Return a string of CHARACTERS. */
    @Defun
    static LispString string(Object... characters) {
        return Sequences.string(characters);
    }
    /** Return a string of CHARACTER alone. */
    @Defun
    static LispString charToString(Object character) {
        return LispString.ofChar(toChar(character));
    }
    /** Return the first character of STRING, or 0 if it is empty. */
    @Defun
    static long stringToChar(LispString string) {
        return string.length() == 0 ? 0 : string.get(0);
    }
    /** Return a list of the characters of STRING. */
    @Defun
    static Object stringToList(Object string) {
        return ListFunctions.append(string, NIL);
    }
    /** Return a vector of the characters of STRING. */
    @Defun
    static Object stringToVector(Object string) {
        return ArrayFunctions.vconcat(string);
    }
    /** Return a string of LENGTH copies of the character INIT. It is multibyte if it must be, or if MULTIBYTE. */
    @Defun
    static LispString makeString(Object length, Object init, @Opt boolean multibyte) {
        int count = Numbers.natural(length);
        int c = toChar(init);
        if (c < 0x80 && !multibyte) {
            byte[] bytes = new byte[count];
            Arrays.fill(bytes, (byte) c);
            return LispString.ofBytes(bytes);
        }
        int[] chars = new int[count];
        Arrays.fill(chars, c);
        return LispString.ofChars(chars, true);
    }
    /** Return the part of STRING, or of a vector, from index FROM up to TO. A negative index counts from the end. */
    @Defun
    static Object substring(Object string, @Opt Object from, Object to) {
        if (!(string instanceof LispString || string instanceof LispVector))
            throw LispError.wrongType("arrayp", string);
        Sequences.Span span = Sequences.Span.of(string, from, to);
        if (string instanceof LispString text) return text.substring(span.from(), span.to());
        return new LispVector(Arrays.copyOfRange(((LispVector) string).items, span.from(), span.to()));
    }
    /** Return the part of STRING from index FROM up to TO, without text properties. */
    @Defun
    static LispString substringNoProperties(LispString string, @Opt Object from, Object to) {
        Sequences.Span span = Sequences.Span.of(string, from, to);
        return string.substringWithoutProperties(span.from(), span.to());
    }
    /** Overwrite STRING from INDEX on with TEXT, a string or a character, and return STRING. */
    @Feature("mule-util")
    @Defun
    static LispString storeSubstring(LispString string, long index, Object text) {
        Object[] characters = text instanceof Long ? new Object[] {text} : Sequences.elements(text);
        for (int i = 0; i < characters.length; i++) ArrayFunctions.aset(string, index + i, characters[i]);
        return string;
    }
    /** Overwrite STRING with zeros. */
    @Defun
    static void clearString(LispString string) {
        ArrayFunctions.fillarray(string, 0L);
    }
    /** Return a copy of STRING with the character FROM changed to TO. If IN-PLACE, change STRING itself. */
    @Defun
    static LispString substCharInString(Object from, Object to, LispString string, @Opt boolean inPlace) {
        LispString result = inPlace ? string : string.substring(0, string.length());
        for (int i = 0; i < result.length(); i++) if (result.get(i) == toChar(from)) result.set(i, toChar(to));
        return result;
    }
    /** Return the index of NEEDLE in HAYSTACK, looking from index START on, or nil. Case matters. */
    @Defun
    static @Nullable Integer stringSearch(LispString needle, LispString haystack, @Opt int start) {
        if (start < 0 || start > haystack.length()) throw LispError.argsOutOfRange(start);
        if (haystack.length() - start < needle.length()) return null;
        // A rolling hash spares comparing at each place, which could take quadratic time.
        long wanted = 0;
        long window = 0;
        long firstWeight = 1;
        for (int i = 0; i < needle.length(); i++) {
            wanted = wanted * HASH_BASE + needle.charAt(i);
            window = window * HASH_BASE + haystack.charAt((long) start + i);
            firstWeight *= HASH_BASE;
        }
        for (int at = start; at <= haystack.length() - needle.length(); at++) {
            if (at > start)
                window = window * HASH_BASE
                        + haystack.charAt(at - 1L + needle.length())
                        - firstWeight * haystack.charAt(at - 1L);
            if (window != wanted) continue;
            int matched = 0;
            while (matched < needle.length() && needle.charAt(matched) == haystack.charAt((long) at + matched))
                matched++;
            if (matched == needle.length()) return at;
        }
        return null;
    }
    /** Return STRING with each FROM replaced by TO. Case matters. */
    @Defun
    static LispString stringReplace(LispString from, Object to, LispString string) {
        if (from.length() == 0) throw LispError.signal("wrong-length-argument", 0);
        List<Object> parts = new ArrayList<>();
        int done = 0;
        for (Integer at = stringSearch(from, string, 0); at != null; at = stringSearch(from, string, done)) {
            parts.add(string.substring(done, at));
            done = at + from.length();
        }
        parts.add(string.substring(done, string.length()));
        return stringJoin(listOf(parts), to);
    }
    /** Return STRING filled out to LENGTH with spaces or PADDING: at its end, or at its start if AT-START. */
    @Defun
    static Object stringPad(Object string, Object length, @Opt(' ') long padding, boolean atStart) {
        if (!TypePredicates.natnump(length)) throw LispError.wrongType("natnump", length);
        LispString fill = makeString(Math.max(0, toLong(length) - Sequences.length(string)), padding, false);
        return atStart ? concat(fill, string) : concat(string, fill);
    }
}
