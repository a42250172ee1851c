package stipple.core.lisp.syntax;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.Environment;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The variables that steer the printer, as they are at one moment. */
final class PrintSettings {
    /** How many elements of a list or vector are printed, or nil for all. */
    @Defvar
    static final String PRINT_LENGTH = "print-length";
    /** How many levels of nested lists are printed, or nil for all. */
    @Defvar
    static final String PRINT_LEVEL = "print-level";
    /** Non-nil prints shared and circular structure with #N= and #N# labels. */
    @Defvar
    static final String PRINT_CIRCLE = "print-circle";
    /** Non-nil prints quote, function and backquote forms in their short syntax. */
    @Defvar("t")
    static final String PRINT_QUOTED = "print-quoted";
    /** Non-nil prints #: before an uninterned symbol. */
    @Defvar
    static final String PRINT_GENSYM = "print-gensym";
    /** Non-nil prints newlines and form feeds in strings as escapes. */
    @Defvar
    static final String ESCAPE_NEWLINES = "print-escape-newlines";
    /** Non-nil prints control characters in strings as octal escapes. */
    @Defvar
    static final String ESCAPE_CONTROLS = "print-escape-control-characters";
    /** Accepted for compatibility; `prin1' always prints raw bytes as octal escapes. */
    @Defvar
    static final String ESCAPE_NONASCII = "print-escape-nonascii";
    /** Non-nil prints the characters past ASCII in multibyte strings as hexadecimal escapes. */
    @Defvar
    static final String ESCAPE_MULTIBYTE = "print-escape-multibyte";
    /** Non-nil prints the integers that are codes of visible characters in character syntax. */
    @Defvar
    static final String INTEGERS_AS_CHARACTERS = "print-integers-as-characters";
    /** A `format' specification such as "%.3f" for printing floats, or nil for the shortest exact form. */
    @Defvar
    static final String FLOAT_FORMAT = "float-output-format";

    private static final int MAX_UNWATCHED_LENGTH = 1 << 24;

    private final @Nullable Environment lisp;
    /** Without a Lisp, each has its first value. */
    PrintSettings(@Nullable Environment lisp) {
        this.lisp = lisp;
    }

    /** Lets the user stop the printing. With no Lisp to ask, it stops at a length that no message could need. */
    void pollQuit(int printed) {
        if (lisp != null) lisp.pollQuit();
        else if (printed > MAX_UNWATCHED_LENGTH) throw LispError.error("The value is too large to print");
    }

    boolean isOn(String variable) {
        return lisp == null ? variable.equals(PRINT_QUOTED) : lisp.isTrue(variable);
    }

    long limit(String variable) {
        return lisp != null && lisp.value(variable) instanceof Long limit && limit >= 0 ? limit : Long.MAX_VALUE;
    }

    String floatText(double value) {
        if (lisp == null
                || !Double.isFinite(value)
                || !(lisp.value(FLOAT_FORMAT) instanceof LispString format)
                || !format.toString().matches("%\\.[0-9]{1,3}[efg]")) return NumberSyntax.print(value);
        String specification = format.toString();
        int places = Integer.parseInt(specification.substring(2, specification.length() - 1));
        double size = Math.abs(value);
        String digits = switch (specification.charAt(specification.length() - 1)) {
            case 'f' -> NumberSyntax.fixed(size, places);
            case 'e' -> NumberSyntax.scientific(size, places);
            default -> NumberSyntax.general(size, Math.max(1, places), false);
        };
        String text = NumberSyntax.isNegative(value) ? "-" + digits : digits;
        return text.contains(".") || text.contains("e") || specification.equals("%.0f") ? text : text + ".0";
    }
}
