package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isRational;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;
import static stipple.app.desk.calc.value.Exprs.right;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Powers and roots of numbers, exact where they can be. */
public final class Powers {
    private static final int QUICK_BITS = 100_000;

    private Powers() {}

    public static void define(FunctionTable table) {
        table.binary("pow", (calc, a, b) -> isNumber(a) && isNumber(b) ? raise(calc, a, b) : null);
        table.unary("sqrt", Powers::squareRoot);
        table.binary(
                "nroot",
                (calc, x, n) -> calc.pow(x, calc.with(Modes.FRACTIONS, true).div(ONE, n)));
        table.unary(
                "isqrt",
                (calc, x) -> x instanceof Real real && real.signum() >= 0
                        ? new Int(root(calc, Reals.toInteger(real, RoundingMode.FLOOR), 2))
                        : null);
        table.binary("hypot", (calc, a, b) -> {
            if (!isNumber(a) || !isNumber(b)) return null;
            Calc wide = calc.wider(Decimals.GUARD);
            return calc.sqrt(wide.add(wide.apply("abssqr", a), wide.apply("abssqr", b)));
        });
    }

    private static @Nullable Expr raise(Calc calc, Expr a, Expr b) {
        if (isZero(b)) return Decimals.like(calc, a instanceof Flt ? a : b, ONE);
        if (isZero(a)) return !(b instanceof Real) ? null : isNegative(b) ? calc.div(ONE, a) : a;
        if (b instanceof Int count) return wholePower(calc, a, count.value());
        if (a.equals(ONE)) return Decimals.like(calc, b, ONE);
        if (b.equals(HALF)) return squareRoot(calc, a);
        if (isWhole(b)) return wholePower(calc, calc.apply("float", a), Arguments.whole(b));
        if (isRational(a)
                && !isNegative(a)
                && b instanceof Frac part
                && part.denominator().bitLength() < 20) {
            Real root = exactRoot(calc, a, part.denominator().intValue());
            if (root != null) return wholePower(calc, root, part.numerator());
        }
        if (Decimals.staysExact(calc, a, b)) return null;
        if (isNegative(a) && b instanceof Real && isWhole(calc.mul(TWO, b)))
            return calc.rounded(
                    Decimals.working(calc).pow(Decimals.working(calc).sqrt(a), calc.mul(TWO, b)));
        return byLogarithm(calc, a, b);
    }

    private static Expr byLogarithm(Calc calc, Expr a, Expr b) {
        Calc wide = Decimals.working(calc, 2 * Decimals.GUARD);
        return Decimals.result(calc, wide.apply("exp", wide.mul(b, wide.apply("ln", calc.apply("rect", a)))));
    }

    private static Expr wholePower(Calc calc, Expr a, BigInteger count) {
        if (isOne(a) || isOne(calc.neg(a))) return count.testBit(0) ? a : calc.mul(a, a);
        if (a instanceof Flt real) {
            if (count.bitLength() > 29) {
                Expr size = byLogarithm(calc, Reals.abs(real), new Int(count));
                return real.signum() < 0 && count.testBit(0) ? calc.neg(size) : size;
            }
            int exponent = Reals.exponent(real.value());
            Limits.checkExponent(count.doubleValue()
                    * (exponent
                            + Math.log10(real.value()
                                    .abs()
                                    .scaleByPowerOfTen(-exponent)
                                    .doubleValue())));
            return Decimals.of(calc, real, (x, context) -> x.pow(count.intValue(), context));
        }
        if (count.signum() < 0) return calc.div(ONE, wholePower(calc.wider(Decimals.GUARD), a, count.negate()));
        if (a instanceof Int base) return new Int(power(calc, base.value(), count));
        if (a instanceof Frac part)
            return new Frac(power(calc, part.numerator(), count), power(calc, part.denominator(), count));
        return calc.rounded(bySquaring(calc.wider(Decimals.GUARD), a, count));
    }

    /** A positive power of anything that can be multiplied. */
    public static Expr bySquaring(Calc calc, Expr base, BigInteger count) {
        Expr result = base;
        for (int bit = count.bitLength() - 2; bit >= 0; bit--) {
            result = calc.mul(result, result);
            if (count.testBit(bit)) result = calc.mul(result, base);
        }
        return result;
    }

    private static BigInteger power(Calc calc, BigInteger base, BigInteger count) {
        if (base.abs().equals(BigInteger.ONE)) return count.testBit(0) ? base : BigInteger.ONE;
        double bits = log2(base.abs()) * count.doubleValue();
        Limits.checkBits(bits);
        return calc.unpolled(bits > QUICK_BITS, () -> base.pow(count.intValue()));
    }

    static double log2(BigInteger n) {
        int dropped = Math.max(0, n.bitLength() - 60);
        return dropped + Math.log(n.shiftRight(dropped).doubleValue()) / Math.log(2);
    }

    private static @Nullable Expr squareRoot(Calc calc, Expr x) {
        if (isCall(x, "mul", 2) && left(x) instanceof Real factor && factor.signum() > 0)
            return calc.mul(calc.sqrt(factor), calc.sqrt(right(x)));
        if (!isNumber(x)) return null;
        if (isZero(x)) return x;
        if (x instanceof Polar z) return calc.apply("makepolar", calc.sqrt(z.radius()), calc.div(z.angle(), TWO));
        if (x instanceof Complex z) return Decimals.staysExact(calc, z.re(), z.im()) ? null : complexRoot(calc, z);
        if (isNegative(x)) {
            Expr root = calc.sqrt(calc.neg(x));
            return Complexes.preferred(
                    calc,
                    calc.apply(
                            "makecomplex",
                            root instanceof Expr.Flt ? calc.reals().toFloat(ZERO) : ZERO,
                            root));
        }
        Real exact = isRational(x) ? exactRoot(calc, x, 2) : null;
        if (exact != null || Decimals.staysExact(calc, x)) return exact;
        return Decimals.of(calc, (Real) x, (value, context) -> {
            int half = Reals.exponent(value) / 2;
            return BigDecimalMath.sqrt(value.scaleByPowerOfTen(-2 * half).round(context), context)
                    .scaleByPowerOfTen(half);
        });
    }

    private static Expr complexRoot(Calc calc, Complex z) {
        Calc wide = Decimals.working(calc);
        Expr larger = wide.sqrt(wide.div(wide.add(wide.apply("abs", z), Reals.abs(z.re())), TWO));
        Expr smaller = wide.div(Reals.abs(z.im()), wide.mul(TWO, larger));
        Expr im = isNegative(z.re()) ? larger : smaller;
        return Decimals.result(
                calc, Complexes.of(isNegative(z.re()) ? smaller : larger, isNegative(z.im()) ? wide.neg(im) : im));
    }

    private static @Nullable Real exactRoot(Calc calc, Expr rational, int degree) {
        BigInteger above = root(calc, numeratorOf(rational), degree);
        BigInteger below = root(calc, denominatorOf(rational), degree);
        return above.pow(degree).equals(numeratorOf(rational))
                        && below.pow(degree).equals(denominatorOf(rational))
                ? ratio(above, below)
                : null;
    }

    /** The root rounded down, by Newton's method from a guess just above it. */
    private static BigInteger root(Calc calc, BigInteger n, int degree) {
        if (n.bitLength() <= degree) return BigInteger.valueOf(n.signum());
        double bits = log2(n) / degree;
        int shift = Math.max(0, (int) bits - 40);
        BigInteger guess = BigInteger.valueOf((long) (Math.pow(2, bits - shift) * 1.000001) + 1)
                .shiftLeft(shift);
        while (true) {
            calc.poll();
            BigInteger next = guess.multiply(BigInteger.valueOf(degree - 1L))
                    .add(n.divide(guess.pow(degree - 1)))
                    .divide(BigInteger.valueOf(degree));
            if (next.compareTo(guess) >= 0) return guess;
            guess = next;
        }
    }
}
