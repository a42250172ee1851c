package stipple.app.desk.calc.value;

import java.util.HashMap;
import java.util.Map;

/** The settings under which formulas are computed and shown. Immutable: {@link #with} makes a changed copy. */
public final class Modes {
    /** One mode, with the Lisp variable that holds it and the value that it starts with. */
    public record Setting<V>(String variable, V standard) {}

    /** The unit of angles. */
    public enum Angle {
        DEG,
        RAD,
        HMS
    }

    /** How much is simplified without being asked. */
    public enum Simplify {
        NONE,
        NUM,
        BASIC,
        BINARY,
        ALG,
        EXT,
        UNITS
    }

    /** The ways to write a float. */
    public enum Style {
        FLOAT,
        FIX,
        SCI,
        ENG
    }

    /** A style with its count of figures: 0 is all of them, and a negative count is that many fewer. */
    public record FloatFormat(Style style, int digits) {}

    /** The one or two characters between the parts of a fraction, and the denominator to prefer, or 0. */
    public record FractionFormat(String separator, int denominator) {}

    public static final Setting<Integer> PRECISION = new Setting<>("calc-internal-prec", 12);
    public static final Setting<Angle> ANGLE = new Setting<>("calc-angle-mode", Angle.DEG);
    public static final Setting<Simplify> SIMPLIFY = new Setting<>("calc-simplify-mode", Simplify.ALG);
    public static final Setting<Boolean> FRACTIONS = new Setting<>("calc-prefer-frac", false);
    public static final Setting<Boolean> SYMBOLIC = new Setting<>("calc-symbolic-mode", false);
    public static final Setting<Boolean> INFINITE = new Setting<>("calc-infinite-mode", false);
    public static final Setting<Boolean> POLAR = new Setting<>("calc-complex-mode", false);
    public static final Setting<Integer> WORD_SIZE = new Setting<>("calc-word-size", 32);
    public static final Setting<Integer> RADIX = new Setting<>("calc-number-radix", 10);
    public static final Setting<Boolean> LEADING_ZEROS = new Setting<>("calc-leading-zeros", false);
    public static final Setting<Boolean> TWOS_COMPLEMENT = new Setting<>("calc-twos-complement-mode", false);
    public static final Setting<FloatFormat> FLOAT_FORMAT =
            new Setting<>("calc-float-format", new FloatFormat(Style.FLOAT, 0));
    public static final Setting<FractionFormat> FRACTION_FORMAT =
            new Setting<>("calc-frac-format", new FractionFormat(":", 0));

    /** Digits in a group: 0 for no groups, 1 for the radix's usual count, negative to group after the point too. */
    public static final Setting<Integer> GROUP_DIGITS = new Setting<>("calc-group-digits", 0);

    public static final Setting<String> GROUP_CHAR = new Setting<>("calc-group-char", ",");
    public static final Setting<String> POINT_CHAR = new Setting<>("calc-point-char", ".");

    /** The name of the imaginary unit, or nothing to write a pair. */
    public static final Setting<String> COMPLEX_FORMAT = new Setting<>("calc-complex-format", "");

    public static final Setting<String> HMS_FORMAT = new Setting<>("calc-hms-format", "%s@ %s' %s\"");

    /** Codes such as YYYY. What stands in angle brackets is for dates with a time, and a backslash quotes. */
    public static final Setting<String> DATE_FORMAT = new Setting<>("calc-date-format", "<H:mmCSSpp >Www Mmm D, YYYY");

    public static final Setting<String> VECTOR_BRACKETS = new Setting<>("calc-vector-brackets", "[]");
    public static final Setting<String> VECTOR_COMMAS = new Setting<>("calc-vector-commas", ",");

    public static final Modes STANDARD = new Modes(Map.of());

    private final Map<String, Object> changed;

    private Modes(Map<String, Object> changed) {
        this.changed = changed;
    }

    @SuppressWarnings("unchecked") // Only with() stores values, each of its setting's type.
    public <V> V get(Setting<V> setting) {
        return (V) changed.getOrDefault(setting.variable(), setting.standard());
    }

    public <V> Modes with(Setting<V> setting, V value) {
        Map<String, Object> copy = new HashMap<>(changed);
        copy.put(setting.variable(), value);
        return new Modes(copy);
    }

    public int precision() {
        return get(PRECISION);
    }
}
