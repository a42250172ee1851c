package stipple.app.desk.calc.session;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The Lisp variables that hold Calc's modes. */
@Feature("calc")
public final class ModeVariables {
    /** How many significant digits Calc's floats have, from 3 to 10000. */
    @Defvar("12")
    static final String PRECISION = "calc-internal-prec";
    /** The unit of angles in Calc: deg, rad or hms. */
    @Defvar("deg")
    static final String ANGLE = "calc-angle-mode";
    /** How far Calc simplifies unasked: none, num, nil (the basic rules), binary, alg, ext or units. */
    @Defvar("alg")
    static final String SIMPLIFY = "calc-simplify-mode";
    /** Whether dividing integers in Calc gives a fraction instead of a float. */
    @Defvar
    static final String FRACTIONS = "calc-prefer-frac";
    /** Whether Calc leaves a call such as sqrt(2) alone instead of giving a float. */
    @Defvar
    static final String SYMBOLIC = "calc-symbolic-mode";
    /** Whether dividing by zero in Calc gives an infinity. */
    @Defvar
    static final String INFINITE = "calc-infinite-mode";
    /** The form that Calc prefers for complex results: cplx or polar. */
    @Defvar("cplx")
    static final String COMPLEX_MODE = "calc-complex-mode";
    /** How many bits Calc's binary operations work on. If negative, words have a sign. */
    @Defvar("32")
    static final String WORD_SIZE = "calc-word-size";
    /** The radix in which Calc shows numbers, from 2 to 36. */
    @Defvar("10")
    static final String RADIX = "calc-number-radix";
    /** Whether Calc pads integers with zeros to the word size. */
    @Defvar
    static final String LEADING_ZEROS = "calc-leading-zeros";
    /** Whether Calc shows integers that fit a word in two's complement. */
    @Defvar
    static final String TWOS_COMPLEMENT = "calc-twos-complement-mode";
    /** How Calc shows floats: a list of float, fix, sci or eng, and a count of digits. */
    @Defvar("(float 0)")
    static final String FLOAT_FORMAT = "calc-float-format";
    /** How Calc shows fractions: a list of one or two separators in a string, and a denominator to prefer or nil. */
    @Defvar("(\":\" nil)")
    static final String FRACTION_FORMAT = "calc-frac-format";
    /** Whether Calc groups digits. A number is the size of a group; if negative, digits after the point are grouped too. */
    @Defvar
    static final String GROUP_DIGITS = "calc-group-digits";
    /** What Calc puts between groups of digits. */
    @Defvar("\",\"")
    static final String GROUP_CHAR = "calc-group-char";
    /** What Calc shows as the decimal point. */
    @Defvar("\".\"")
    static final String POINT_CHAR = "calc-point-char";
    /** How Calc shows complex numbers: nil for a pair, or i or j for a sum. */
    @Defvar
    static final String COMPLEX_FORMAT = "calc-complex-format";
    /** How Calc shows hours, minutes and seconds, with %s for each. */
    @Defvar("\"%s@ %s' %s\\\"\"")
    static final String HMS_FORMAT = "calc-hms-format";
    /** How Calc shows dates: a list of strings, codes such as YYYY, and lists that apply to dates with a time. */
    @Defvar("((H \":\" mm C SS pp \" \") Www \" \" Mmm \" \" D \", \" YYYY)")
    static final String DATE_FORMAT = "calc-date-format";
    /** The two characters that Calc puts around a vector, or nil. */
    @Defvar("\"[]\"")
    static final String VECTOR_BRACKETS = "calc-vector-brackets";
    /** What Calc puts between the elements of a vector, or nil. */
    @Defvar("\",\"")
    static final String VECTOR_COMMAS = "calc-vector-commas";

    /** The names of them all. */
    public static final List<String> NAMES = List.of(
            PRECISION,
            ANGLE,
            SIMPLIFY,
            FRACTIONS,
            SYMBOLIC,
            INFINITE,
            COMPLEX_MODE,
            WORD_SIZE,
            RADIX,
            LEADING_ZEROS,
            TWOS_COMPLEMENT,
            FLOAT_FORMAT,
            FRACTION_FORMAT,
            GROUP_DIGITS,
            GROUP_CHAR,
            POINT_CHAR,
            COMPLEX_FORMAT,
            HMS_FORMAT,
            DATE_FORMAT,
            VECTOR_BRACKETS,
            VECTOR_COMMAS);

    private final Lisp lisp;

    ModeVariables(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The modes that the variables hold now. */
    public Modes current() {
        Modes modes = Modes.STANDARD;
        for (String name : NAMES) modes = changed(modes, name, lisp.value(name));
        return modes;
    }

    /** The modes with one variable's value put in. A value that the mode cannot have is an error. */
    public static Modes changed(Modes modes, String variable, Object value) {
        boolean on = value != NIL;
        return switch (variable) {
            case PRECISION -> modes.with(Modes.PRECISION, within(variable, value, 3, Limits.PRECISION));
            case ANGLE -> modes.with(Modes.ANGLE, on ? choice(variable, value, Modes.Angle.values()) : Modes.Angle.DEG);
            case SIMPLIFY ->
                modes.with(
                        Modes.SIMPLIFY, on ? choice(variable, value, Modes.Simplify.values()) : Modes.Simplify.BASIC);
            case FRACTIONS -> modes.with(Modes.FRACTIONS, on);
            case SYMBOLIC -> modes.with(Modes.SYMBOLIC, on);
            case INFINITE -> modes.with(Modes.INFINITE, on);
            case COMPLEX_MODE -> modes.with(Modes.POLAR, isSymbol(value, "polar"));
            case WORD_SIZE -> modes.with(Modes.WORD_SIZE, within(variable, value, -Limits.WORD_SIZE, Limits.WORD_SIZE));
            case RADIX -> modes.with(Modes.RADIX, within(variable, value, 2, 36));
            case LEADING_ZEROS -> modes.with(Modes.LEADING_ZEROS, on);
            case TWOS_COMPLEMENT -> modes.with(Modes.TWOS_COMPLEMENT, on);
            case FLOAT_FORMAT ->
                modes.with(
                        Modes.FLOAT_FORMAT,
                        new Modes.FloatFormat(
                                choice(variable, car(value), Modes.Style.values()),
                                within(variable, cadr(value), -Limits.PRECISION, Limits.PRECISION)));
            case FRACTION_FORMAT -> modes.with(Modes.FRACTION_FORMAT, fractionFormat(value));
            case GROUP_DIGITS ->
                modes.with(
                        Modes.GROUP_DIGITS, value instanceof Long ? within(variable, value, -1000, 1000) : on ? 1 : 0);
            case GROUP_CHAR -> modes.with(Modes.GROUP_CHAR, toText(value));
            case POINT_CHAR -> modes.with(Modes.POINT_CHAR, toText(value));
            case COMPLEX_FORMAT -> modes.with(Modes.COMPLEX_FORMAT, on ? symbolName(value) : "");
            case HMS_FORMAT -> modes.with(Modes.HMS_FORMAT, toText(value));
            case DATE_FORMAT -> modes.with(Modes.DATE_FORMAT, on ? datePattern(value, true) : "N");
            case VECTOR_BRACKETS -> modes.with(Modes.VECTOR_BRACKETS, on ? toText(value) : "");
            case VECTOR_COMMAS -> modes.with(Modes.VECTOR_COMMAS, on ? toText(value) : "");
            default -> throw LispError.error("Not a mode of Calc: " + variable);
        };
    }

    private static Modes.FractionFormat fractionFormat(Object value) {
        String marks = toText(car(value));
        if (marks.isEmpty() || marks.length() > 2)
            throw LispError.error(FRACTION_FORMAT + " needs one or two separators");
        return new Modes.FractionFormat(
                marks, cadr(value) == NIL ? 0 : within(FRACTION_FORMAT, cadr(value), 1, Integer.MAX_VALUE));
    }

    private static String datePattern(Object parts, boolean outermost) {
        StringBuilder pattern = new StringBuilder();
        for (Object part : toList(parts)) {
            if (part instanceof Cons && outermost)
                pattern.append('<').append(datePattern(part, false)).append('>');
            else
                pattern.append(
                        part instanceof Symbol code ? code.name() : toText(part).replaceAll("[A-Za-z<\\\\]", "\\\\$0"));
        }
        return pattern.toString();
    }

    private static int within(String variable, Object value, int least, int most) {
        if (value instanceof Long n && n >= least && n <= most) return n.intValue();
        throw LispError.error(variable + " needs an integer from " + least + " to " + most);
    }

    private static <E extends Enum<E>> E choice(String variable, Object value, E[] choices) {
        for (E choice : choices) {
            if (isSymbol(value, choice.name().toLowerCase(Locale.ROOT))) return choice;
        }
        throw LispError.error(
                variable + " needs one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT));
    }
}
