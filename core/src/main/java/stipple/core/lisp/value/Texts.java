package stipple.core.lisp.value;

/** Small helpers for text and its wording. */
public final class Texts {
    public static final String BLANKS = " \t";
    public static final String WHITESPACE = " \t\n";

    private Texts() {}

    public static boolean isOneOf(int c, String characters) {
        return c >= 0 && characters.indexOf(c) >= 0;
    }

    /** The text so many times over; nothing for a count below 1. */
    public static String repeat(String text, long count) {
        return text.repeat(LispString.checkLength(Math.max(0, count)));
    }

    /** Such as "1 line" and "2 lines". */
    public static String plural(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
