package stipple.app.desk.calc.value;

/** The sizes past which a calculation is refused before it starts. */
public final class Limits {
    public static final int PRECISION = 10_000;
    public static final int INTEGER_DIGITS = 1_000_000;
    public static final int FRACTION_DIGITS = 30_000;
    public static final int EXPONENT = 4_000_000;
    public static final int ELEMENTS = 1_000_000;
    public static final int WORD_SIZE = 100_000;
    public static final int NESTING = 500;

    private Limits() {}

    /** Refuses an integer that would have about this many bits. */
    public static void checkBits(double bits) {
        if (bits * Math.log10(2) > INTEGER_DIGITS) throw new Refusal("Number too large: over a million digits");
    }

    /** Refuses a fraction whose smaller part has this many bits, since reducing it takes quadratic time. */
    public static void checkFraction(int bits) {
        if (bits * Math.log10(2) > FRACTION_DIGITS) throw new Refusal("Fraction too large: over 30,000 digits");
    }

    public static void checkElements(double count) {
        if (count > ELEMENTS) throw new Refusal("Vector too large: over a million elements");
    }

    /** Refuses a float whose power of ten would be about this. */
    public static void checkExponent(double exponent) {
        if (exponent >= EXPONENT) throw new Refusal("Floating-point overflow occurred");
        if (exponent <= -EXPONENT) throw new Refusal("Floating-point underflow occurred");
    }
}
