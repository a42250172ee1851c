package stipple.app.desk.calc.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.UnaryOperator;

/** A number, a form made of numbers, or a formula. All are immutable, and equal when they have the same structure. */
public sealed interface Expr {
    /** An integer, a fraction or a float. */
    sealed interface Real extends Expr {
        int signum();
    }

    /** An integer. */
    record Int(BigInteger value) implements Real {
        @Override
        public int signum() {
            return value.signum();
        }
    }

    /** A fraction in lowest terms, whose denominator is above 1. */
    record Frac(BigInteger numerator, BigInteger denominator) implements Real {
        @Override
        public int signum() {
            return numerator.signum();
        }
    }

    /** A decimal float, kept without trailing zeros. */
    record Flt(BigDecimal value) implements Real {
        public Flt {
            value = value.stripTrailingZeros();
        }

        @Override
        public int signum() {
            return value.signum();
        }
    }

    /** A complex number by its parts. */
    record Complex(Real re, Real im) implements Expr {}

    /** A complex number by its magnitude and its angle, which is in the current angular unit. */
    record Polar(Real radius, Real angle) implements Expr {}

    /** Hours (or degrees), minutes and seconds, as a count of seconds. */
    record Hms(Real seconds) implements Expr {
        public Hms {
            if (seconds instanceof Flt real && Math.abs(real.value().scale()) > 2 * Limits.PRECISION)
                throw Refusal.outOfRange();
        }

        public static Hms of(Real hours, Real minutes, Real seconds) {
            Reals wide = new Reals(2 * Limits.PRECISION, true);
            Real sixty = Exprs.integer(60);
            return new Hms(wide.add(wide.multiply(wide.add(wide.multiply(hours, sixty), minutes), sixty), seconds));
        }

        /** The hours, minutes and seconds, each with the sign of the whole. */
        public List<Real> parts() {
            BigInteger sixty = BigInteger.valueOf(60);
            BigInteger minutes = Reals.toInteger(seconds, RoundingMode.DOWN).divide(sixty);
            Real rest = new Reals(2 * Limits.PRECISION, true).subtract(seconds, new Int(minutes.multiply(sixty)));
            return List.of(new Int(minutes.divide(sixty)), new Int(minutes.remainder(sixty)), rest);
        }
    }

    /** A day of the Gregorian calendar, where 1 is January 1 of the year 1. Unless it is an integer, it has a time. */
    record Date(Real days) implements Expr {}

    /** A number modulo another. */
    record Mod(Real value, Real modulus) implements Expr {}

    /** A mean with its standard deviation. */
    record Sdev(Expr mean, Expr deviation) implements Expr {}

    /** The values between two ends. */
    record Interval(boolean closedLow, Expr low, Expr high, boolean closedHigh) implements Expr {
        public static Interval of(int ends, Expr low, Expr high) {
            return new Interval(ends >= 2, low, high, ends % 2 == 1);
        }

        /** Which ends are closed: 2 for the low one, plus 1 for the high one. */
        public int ends() {
            return (closedLow ? 2 : 0) + (closedHigh ? 1 : 0);
        }
    }

    /** A vector. A matrix is a vector of rows of one length. */
    record Vec(List<Expr> items) implements Expr {
        public Vec {
            items = List.copyOf(items);
            Limits.checkElements((double) elements(items));
        }

        /** Counts at every depth, since vectors that share their parts can grow beyond what any walk could visit. */
        private static long elements(List<Expr> items) {
            long count = 0;
            for (int i = 0; i < items.size() && count <= Limits.ELEMENTS; i++) {
                count += items.get(i) instanceof Vec inner ? Math.max(1, elements(inner.items)) : 1;
            }
            return count;
        }

        public int size() {
            return items.size();
        }

        public Expr get(int index) {
            return items.get(index);
        }

        public Vec map(UnaryOperator<Expr> change) {
            return new Vec(items.stream().map(change).toList());
        }

        public boolean isMatrix() {
            return !items.isEmpty()
                    && items.get(0) instanceof Vec first
                    && first.size() > 0
                    && items.stream().allMatch(item -> item instanceof Vec row && row.size() == first.size());
        }

        /** A row of a matrix. */
        public Vec row(int index) {
            return (Vec) items.get(index);
        }
    }

    /** A variable. The constants pi, e, i, inf, uinf and nan are variables too. */
    record Var(String name) implements Expr {}

    /** A function with its arguments. Operators have names too: add, sub, mul, div, pow, neg, eq and so on. */
    record Call(String name, List<Expr> args) implements Expr {
        public Call {
            args = List.copyOf(args);
        }

        public Expr arg(int index) {
            return args.get(index);
        }

        public boolean is(String function, int count) {
            return args.size() == count && name.equals(function);
        }
    }
}
