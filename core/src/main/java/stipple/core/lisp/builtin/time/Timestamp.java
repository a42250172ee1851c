package stipple.core.lisp.builtin.time;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import stipple.core.lisp.builtin.Numbers;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** An exact time: so many ticks since the epoch, at so many ticks a second. */
record Timestamp(BigInteger ticks, BigInteger hertz) {
    static final BigInteger BILLION = BigInteger.TEN.pow(9);
    private static final BigInteger MILLION = BigInteger.TEN.pow(6);
    private static final BigInteger TRILLION = BigInteger.TEN.pow(12);
    private static final int LOW_BITS = 16;
    private static final int FRACTION_BITS = 52;

    public static Timestamp now() {
        return of(Instant.now());
    }

    public static Timestamp of(Instant instant) {
        return new Timestamp(
                BigInteger.valueOf(instant.getEpochSecond())
                        .multiply(BILLION)
                        .add(BigInteger.valueOf(instant.getNano())),
                BILLION);
    }
    /** From any Lisp time value; nil is now. */
    public static Timestamp from(Object time) {
        if (time == NIL) return now();
        if (time instanceof Double seconds) return ofFloat(seconds);
        if (!(time instanceof Cons pair)) return new Timestamp(integer(time), BigInteger.ONE);
        if (!(pair.cdr instanceof Cons low)) {
            if (integer(pair.cdr).signum() <= 0) throw invalid();
            return new Timestamp(integer(pair.car), integer(pair.cdr));
        }
        Timestamp result = new Timestamp(integer(pair.car).shiftLeft(LOW_BITS).add(integer(low.car)), BigInteger.ONE);
        for (Object rest = low.cdr; rest instanceof Cons finer && !result.hertz.equals(TRILLION); rest = finer.cdr)
            result = new Timestamp(
                    result.ticks.multiply(MILLION).add(integer(finer.car)), result.hertz.multiply(MILLION));
        return result;
    }

    private static Timestamp ofFloat(double seconds) {
        if (Double.isNaN(seconds)) throw invalid();
        if (Double.isInfinite(seconds)) throw unrepresentable();
        int scale = seconds == 0 ? 0 : Math.max(0, FRACTION_BITS - Math.getExponent(seconds));
        return new Timestamp(
                new BigDecimal(Math.scalb(seconds, scale)).toBigInteger(), BigInteger.ONE.shiftLeft(scale));
    }

    private static BigInteger integer(Object value) {
        if (value instanceof Long small) return BigInteger.valueOf(small);
        if (value instanceof BigInteger big) return big;
        throw invalid();
    }

    private static LispError invalid() {
        return LispError.error("Invalid time specification");
    }

    static LispError unrepresentable() {
        return LispError.error("Specified time is not representable");
    }
    /** The same time at another resolution, rounded down. */
    Timestamp at(BigInteger frequency) {
        BigInteger scaled = ticks.multiply(frequency);
        return new Timestamp(scaled.subtract(scaled.mod(hertz)).divide(hertz), frequency);
    }

    BigInteger seconds() {
        return at(BigInteger.ONE).ticks;
    }

    int nanoseconds() {
        return at(BILLION).ticks.mod(BILLION).intValue();
    }

    double toSeconds() {
        return new BigDecimal(ticks)
                .divide(new BigDecimal(hertz), new MathContext(40, RoundingMode.HALF_EVEN))
                .doubleValue();
    }

    Timestamp negated() {
        return new Timestamp(ticks.negate(), hertz);
    }
    /** The sum is in lowest terms, except that it is never coarser than both operands. */
    Timestamp plus(Timestamp other) {
        if (hertz.equals(other.hertz)) return new Timestamp(ticks.add(other.ticks), hertz);
        BigInteger sum = ticks.multiply(other.hertz).add(other.ticks.multiply(hertz));
        BigInteger product = hertz.multiply(other.hertz);
        BigInteger lowest = product.divide(sum.gcd(product));
        BigInteger factor =
                hertz.min(other.hertz).add(lowest).subtract(BigInteger.ONE).divide(lowest);
        return new Timestamp(sum, product).at(lowest.multiply(factor));
    }

    int order(Timestamp other) {
        return ticks.multiply(other.hertz).compareTo(other.ticks.multiply(hertz));
    }

    boolean isWholeSeconds() {
        return hertz.equals(BigInteger.ONE);
    }

    boolean fitsList() {
        return TRILLION.mod(hertz).signum() == 0;
    }

    Object toPair() {
        return cons(Numbers.normalize(ticks), Numbers.normalize(hertz));
    }
    /** An integer if it counts whole seconds, else (TICKS . HZ). */
    Object toIntegerOrPair() {
        return isWholeSeconds() ? Numbers.normalize(ticks) : toPair();
    }
    /** (HIGH LOW). */
    Object toShortList() {
        return list(Numbers.normalize(seconds().shiftRight(LOW_BITS)), seconds().intValue() & 0xFFFF);
    }
    /** (HIGH LOW MICROSECONDS PICOSECONDS). */
    public Object toLisp() {
        BigInteger[] fraction = at(TRILLION).ticks.mod(TRILLION).divideAndRemainder(MILLION);
        return listOf(toList(toShortList()), list(fraction[0].longValue(), fraction[1].longValue()));
    }
}
