package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** The gamma, beta, error and Bessel functions, and the distributions that follow from them. */
public final class SpecialFunctions {
    private static final int MOST_TERMS = 100_000;
    private static final int LARGEST_BESSEL_ARGUMENT = 2000;

    /** A function of real numbers, computed with spare digits. */
    private interface Steps {
        Expr of(Calc wide, List<Expr> args);
    }

    private SpecialFunctions() {}

    public static void define(FunctionTable table) {
        table.unary("gamma", SpecialFunctions::gamma);
        real(
                table,
                "beta",
                2,
                (c, x) -> c.div(
                        c.mul(c.apply("gamma", x.get(0)), c.apply("gamma", x.get(1))),
                        c.apply("gamma", c.add(x.get(0), x.get(1)))));
        real(table, "gammaP", 2, (c, x) -> gammaTail(c, x.get(0), x.get(1), false));
        real(table, "gammaQ", 2, (c, x) -> gammaTail(c, x.get(0), x.get(1), true));
        real(table, "gammag", 2, (c, x) -> c.mul(c.apply("gammaP", x), c.apply("gamma", x.get(0))));
        real(table, "gammaG", 2, (c, x) -> c.mul(c.apply("gammaQ", x), c.apply("gamma", x.get(0))));
        real(table, "betaI", 3, (c, x) -> betaTail(c, x.get(0), x.get(1), x.get(2)));
        real(table, "betaB", 3, (c, x) -> c.mul(c.apply("betaI", x), c.apply("beta", x.get(1), x.get(2))));
        real(table, "erf", 1, (c, x) -> c.mul(c.apply("sign", x), gammaTail(c, HALF, c.apply("sqr", x), false)));
        real(
                table,
                "erfc",
                1,
                (c, x) -> isNegative(x.get(0))
                        ? c.sub(ONE, c.apply("erf", x))
                        : gammaTail(c, HALF, c.apply("sqr", x), true));
        real(table, "besJ", 2, (c, x) -> besselJ(c, x.get(0), x.get(1)));
        real(table, "besY", 2, (c, x) -> besselY(c, x.get(0), x.get(1)));
        real(
                table,
                "utpn",
                3,
                (c, x) -> c.div(c.apply("erfc", c.div(c.sub(x.get(0), x.get(1)), c.mul(x.get(2), c.sqrt(TWO)))), TWO));
        real(table, "ltpn", 3, (c, x) -> c.apply("utpn", x.get(1), x.get(0), x.get(2)));
        tails(
                table,
                "b",
                3,
                (c, x) -> Ordering.compare(x.get(0), ZERO) <= 0
                        ? ONE
                        : Ordering.compare(x.get(0), x.get(1)) > 0
                                ? ZERO
                                : betaTail(c, x.get(2), x.get(0), c.add(c.sub(x.get(1), x.get(0)), ONE)));
        tails(table, "c", 2, (c, x) -> gammaTail(c, c.div(x.get(1), TWO), c.div(x.get(0), TWO), true));
        tails(
                table,
                "f",
                3,
                (c, x) -> betaTail(
                        c,
                        c.div(x.get(2), c.add(x.get(2), c.mul(x.get(1), x.get(0)))),
                        c.div(x.get(2), TWO),
                        c.div(x.get(1), TWO)));
        tails(table, "p", 2, (c, x) -> gammaTail(c, x.get(1), x.get(0), false));
        tails(
                table,
                "t",
                2,
                (c, x) -> betaTail(
                        c, c.div(x.get(1), c.add(x.get(1), c.mul(x.get(0), x.get(0)))), c.div(x.get(1), TWO), HALF));
    }

    private static void real(FunctionTable table, String name, int count, Steps steps) {
        table.define(name, count, count, (calc, args) -> {
            if (!args.stream().allMatch(Real.class::isInstance) || Decimals.staysExact(calc, args.toArray(Expr[]::new)))
                return null;
            return calc.rounded(
                    steps.of(Decimals.working(calc).with(Modes.FRACTIONS, false).with(Modes.INFINITE, false), args));
        });
    }

    private static void tails(FunctionTable table, String letter, int count, Steps upper) {
        real(table, "utp" + letter, count, upper);
        real(
                table,
                "ltp" + letter,
                count,
                (c, x) -> c.sub(ONE, upper.of(c.wider(c.modes().precision()), x)));
    }

    private static @Nullable Expr gamma(Calc calc, Expr x) {
        if (x instanceof Int) return calc.apply("fact", calc.sub(x, ONE));
        if (!isNumber(x) || Decimals.staysExact(calc, x)) return null;
        if (isWhole(x) && Ordering.compare(x, ZERO) <= 0) throw Refusal.outOfRange();
        Calc c = Decimals.working(calc, 2 * Decimals.GUARD);
        Complex z = Complexes.parts(c, x);
        if (isNegative(z.re())) {
            Expr pi = Decimals.pi(c);
            return Decimals.result(
                    calc, c.div(pi, c.mul(c.apply("sin", c.mul(pi, x)), c.apply("gamma", c.sub(ONE, x)))));
        }
        return Decimals.result(calc, byIntegral(c, c.apply("float", Complexes.of(z.re(), z.im()))));
    }

    /** Euler's integral in two parts, split where both converge. */
    private static Expr byIntegral(Calc c, Expr a) {
        double size = Reals.approximate(Arguments.real(c.apply("abs", a)));
        Limits.checkExponent(size * Math.log10(size + 1) / 2);
        int lost = (int) Math.min(
                Limits.PRECISION + 1,
                Math.abs(Reals.approximate(Complexes.parts(c, a).im())));
        if (lost > Limits.PRECISION) throw Refusal.outOfRange();
        Calc wide = c.wider(lost);
        Expr x = wide.reals().toFloat(integer((long) size + wide.modes().precision()));
        return wide.mul(weight(wide, a, x), wide.add(lowerSeries(wide, a, x), upperFraction(wide, a, x)));
    }

    private static Expr weight(Calc c, Expr a, Expr x) {
        return c.apply("exp", c.sub(c.mul(a, c.apply("ln", x)), x));
    }

    private static Expr lowerSeries(Calc c, Expr a, Expr x) {
        return series(c, c.div(ONE, a), k -> c.div(x, c.add(a, integer(k))));
    }

    private static Expr upperFraction(Calc c, Expr a, Expr x) {
        return c.div(
                ONE,
                continued(
                        c, k -> c.mul(integer(k), c.sub(a, integer(k))), k -> c.add(c.sub(x, a), integer(2L * k + 1))));
    }

    private static Expr gammaTail(Calc c, Expr a, Expr limit, boolean upper) {
        if (Ordering.compare(a, ZERO) <= 0 || isNegative(limit)) throw Refusal.outOfRange();
        if (isZero(limit)) return truth(upper);
        Expr x = c.apply("float", limit);
        boolean far = Ordering.compare(x, c.add(a, integer(4))) > 0;
        if (far
                && !upper
                && Ordering.compare(
                                x, c.mul(integer(4), c.add(a, integer(c.modes().precision()))))
                        > 0) return c.apply("float", ONE);
        Expr tail = c.div(
                c.mul(weight(c, a, x), far ? upperFraction(c, a, x) : lowerSeries(c, a, x)),
                c.apply("gamma", c.apply("float", a)));
        return far == upper ? tail : c.sub(ONE, tail);
    }

    private static Expr betaTail(Calc c, Expr limit, Expr a, Expr b) {
        if (isNegative(limit)
                || Ordering.compare(limit, ONE) > 0
                || Ordering.compare(a, ZERO) <= 0
                || Ordering.compare(b, ZERO) <= 0) throw Refusal.outOfRange();
        if (isZero(limit) || isOne(limit)) return limit;
        Expr x = c.apply("float", limit);
        return Ordering.compare(c.mul(x, c.add(c.add(a, b), TWO)), c.add(a, ONE)) > 0
                ? c.sub(ONE, betaFraction(c, c.sub(ONE, x), b, a))
                : betaFraction(c, x, a, b);
    }

    private static Expr betaFraction(Calc c, Expr x, Expr a, Expr b) {
        Expr fraction = continued(
                c,
                k -> {
                    Expr m = integer(k / 2);
                    Expr above = k % 2 == 0 ? c.mul(m, c.sub(b, m)) : c.neg(c.mul(c.add(a, m), c.add(c.add(a, b), m)));
                    return c.div(c.mul(above, x), c.mul(c.add(a, integer(k - 1L)), c.add(a, integer(k))));
                },
                k -> ONE);
        return c.div(
                c.mul(c.pow(x, a), c.pow(c.sub(ONE, x), b)),
                c.mul(c.mul(a, c.apply("beta", c.apply("float", a), c.apply("float", b))), fraction));
    }

    private static Expr besselJ(Calc calc, Expr order, Expr x) {
        if (isWhole(order) && isNegative(order))
            return calc.mul(calc.pow(MINUS_ONE, order), besselJ(calc, calc.neg(order), x));
        Calc c = calc.wider(Arguments.within(calc.apply("ceil", calc.apply("abs", x)), 0, LARGEST_BESSEL_ARGUMENT));
        Expr half = c.div(c.apply("float", x), TWO);
        Expr first = c.div(c.pow(half, order), c.apply("fact", order));
        return series(c, first, k -> c.div(c.mul(half, half), c.mul(integer(-k), c.add(order, integer(k)))));
    }

    /** For a whole order the formula is a limit, which an order very near it gives to full precision. */
    private static Expr besselY(Calc calc, Expr order, Expr x) {
        int precision = calc.modes().precision();
        Calc c = calc.wider(2 * precision);
        Expr near = isWhole(order) ? c.add(order, new Flt(BigDecimal.ONE.scaleByPowerOfTen(-precision))) : order;
        Expr angle = c.mul(near, Decimals.pi(c));
        return c.div(
                c.sub(c.mul(besselJ(c, near, x), c.apply("cos", angle)), besselJ(c, c.neg(near), x)),
                c.apply("sin", angle));
    }

    /** Sums terms, each the one before times a ratio, until they no longer count. */
    private static Expr series(Calc c, Expr first, IntFunction<Expr> ratio) {
        Expr term = first;
        Expr sum = first;
        for (int k = 1; k < MOST_TERMS; k++) {
            term = c.mul(term, ratio.apply(k));
            Expr next = c.add(sum, term);
            if (next.equals(sum)) return sum;
            sum = next;
        }
        throw new Refusal("The series does not converge");
    }

    /** The continued fraction b0 + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method. */
    private static Expr continued(Calc c, IntFunction<Expr> above, IntFunction<Expr> below) {
        Expr value = below.apply(0);
        Expr up = value;
        Expr down = ZERO;
        Calc coarse = c.wider(-5);
        for (int k = 1; k < MOST_TERMS; k++) {
            down = c.div(ONE, c.add(below.apply(k), c.mul(above.apply(k), down)));
            up = c.add(below.apply(k), c.div(above.apply(k), up));
            Expr change = c.mul(up, down);
            value = c.mul(value, change);
            if (Decimals.isTiny(coarse, c.apply("abs", c.sub(change, ONE)))) return value;
        }
        throw new Refusal("The series does not converge");
    }
}
