package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;

import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.SyntaxClass;
import stipple.core.text.Chars;

/** The number in a syntax table's entry: a {@link SyntaxClass} in the low bits, and flags above. */
public final class SyntaxCode {
    /** The style of a comment or string between generic fences. Other styles are 0 to 3. */
    static final int FENCED = 4;

    private static final String FLAG_LETTERS = "1234pbnc";
    private static final int STARTS_FIRST = 1 << 16;
    private static final int STARTS_SECOND = 1 << 17;
    private static final int ENDS_FIRST = 1 << 18;
    private static final int ENDS_SECOND = 1 << 19;
    private static final int PREFIX = 1 << 20;
    private static final int STYLE_B = 1 << 21;
    private static final int NESTS = 1 << 22;
    private static final int STYLE_C = 1 << 23;

    private SyntaxCode() {}

    /** The entry that a descriptor such as "()" or ". 124b" stands for; nil means to inherit. */
    public static Object parse(String descriptor) {
        LispString text = LispString.of(descriptor);
        int[] chars = new int[text.length()];
        for (int i = 0; i < chars.length; i++) chars[i] = text.get(i);
        int code = chars.length == 0 ? -1 : SyntaxClass.ofLetter(chars[0]);
        if (code < 0)
            throw LispError.error("Invalid syntax description letter: "
                    + (chars.length == 0 ? "" : Character.toString(Chars.toJava(chars[0]))));
        if (code == SyntaxClass.INHERIT) return NIL;
        for (int i = 2; i < chars.length; i++)
            if (FLAG_LETTERS.indexOf(chars[i]) >= 0) code |= STARTS_FIRST << FLAG_LETTERS.indexOf(chars[i]);
        return cons(code, chars.length > 1 && chars[1] != ' ' ? (Object) chars[1] : NIL);
    }

    public static int of(Object entry) {
        return entry instanceof Cons pair && pair.car instanceof Long code ? code.intValue() : SyntaxClass.WHITESPACE;
    }

    public static int classOf(int code) {
        return code & 0xFF;
    }

    public static boolean isPrefix(int code) {
        return (code & PREFIX) != 0;
    }

    static boolean startsComment(int first, int second) {
        return (first & STARTS_FIRST) != 0 && (second & STARTS_SECOND) != 0;
    }

    static boolean endsComment(int first, int second) {
        return (first & ENDS_FIRST) != 0 && (second & ENDS_SECOND) != 0;
    }

    static boolean mattersInComment(int code, boolean nesting) {
        return nesting ? mayBeginPair(code) : (code & ENDS_FIRST) != 0;
    }

    static boolean mayBeginPair(int code) {
        return (code & (STARTS_FIRST | ENDS_FIRST)) != 0;
    }

    /** Of two characters, the main one is the second of a starter and the first of an ender. */
    static int style(int main, int other) {
        return ((main & STYLE_B) != 0 ? 1 : 0) | (((main | other) & STYLE_C) != 0 ? 2 : 0);
    }

    static boolean nests(int code) {
        return (code & NESTS) != 0;
    }
}
