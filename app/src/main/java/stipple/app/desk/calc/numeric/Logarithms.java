package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isZero;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Exponentials, logarithms, the hyperbolic functions and the named constants. */
public final class Logarithms {
    private static final Int TEN = integer(10);
    private static final Var E = new Var("e");

    /** A function written in terms of others. */
    private interface Steps {
        Expr of(Calc wide, Expr x);
    }

    private Logarithms() {}

    public static void define(FunctionTable table) {
        table.unary("constantvalue", (calc, x) -> x instanceof Var name ? constant(calc, name.name()) : null);
        table.unary("exp", Logarithms::exponential);
        table.unary("ln", Logarithms::logarithm);
        table.unary("log", (calc, x) -> calc.apply("ln", x));
        table.binary("log", (calc, x, base) -> base.equals(E) ? calc.apply("ln", x) : toBase(calc, x, base));
        table.unary("log10", (calc, x) -> toBase(calc, x, TEN));
        table.unary("exp10", (calc, x) -> calc.pow(calc.reals().toFloat(TEN), x));
        table.binary("alog", (calc, x, base) -> calc.pow(base, x));
        table.binary(
                "ilog",
                (calc, x, base) ->
                        integer(wholeLogarithm(Arguments.whole(calc.apply("floor", x)), Arguments.whole(base))));
        odd(table, "expm1", (c, x) -> c.sub(c.apply("exp", x), ONE));
        odd(table, "lnp1", (c, x) -> c.apply("ln", c.add(x, ONE)));
        odd(table, "sinh", (c, x) -> c.div(c.sub(c.apply("exp", x), c.apply("exp", c.neg(x))), TWO));
        odd(
                table,
                "tanh",
                (c, x) -> x instanceof Real real
                                && Math.abs(Reals.approximate(real))
                                        > 2.0 * c.modes().precision()
                        ? integer(real.signum())
                        : c.div(c.apply("sinh", x), c.apply("cosh", x)));
        odd(
                table,
                "arcsinh",
                (c, x) -> isNegative(x)
                        ? c.neg(c.apply("arcsinh", c.neg(x)))
                        : c.apply("ln", c.add(x, c.sqrt(c.add(c.mul(x, x), ONE)))));
        odd(table, "arctanh", (c, x) -> c.div(c.sub(c.apply("ln", c.add(ONE, x)), c.apply("ln", c.sub(ONE, x))), TWO));
        table.unary(
                "cosh",
                (calc, z) -> z.equals(ZERO)
                        ? ONE
                        : stepwise(calc, z, (c, x) -> c.div(c.add(c.apply("exp", x), c.apply("exp", c.neg(x))), TWO)));
        table.unary("arccosh", (calc, z) -> z.equals(ONE) ? ZERO : stepwise(calc, z, Logarithms::areaCosine));
        Map.of("sech", "cosh", "csch", "sinh", "coth", "tanh")
                .forEach((name, inverse) ->
                        table.unary(name, (calc, z) -> stepwise(calc, z, (c, x) -> c.div(ONE, c.apply(inverse, x)))));
    }

    /** Defines a function whose value near zero is its argument. */
    private static void odd(FunctionTable table, String name, Steps steps) {
        table.unary(name, (calc, x) -> {
            if (isZero(x)) return x;
            return Decimals.isTiny(calc, x) && !Decimals.staysExact(calc, x)
                    ? calc.apply("float", x)
                    : stepwise(calc, x, steps);
        });
    }

    private static @Nullable Expr stepwise(Calc calc, Expr x, Steps steps) {
        if (!isNumber(x) || Decimals.staysExact(calc, x)) return null;
        int cancelled = x instanceof Real real
                ? Math.max(0, -Reals.exponent(calc.reals().decimal(real)))
                : calc.modes().precision();
        return Decimals.result(
                calc,
                steps.of(
                        Decimals.working(calc, Math.min(cancelled, calc.modes().precision() + 2) + Decimals.GUARD),
                        calc.apply("rect", x)));
    }

    private static Expr areaCosine(Calc c, Expr x) {
        if (x instanceof Real real && Reals.compare(Reals.abs(real), ONE) < 0)
            return Complexes.of(ZERO, c.apply("arccos", x));
        return c.apply("ln", c.add(x, c.mul(c.sqrt(c.add(x, ONE)), c.sqrt(c.sub(x, ONE)))));
    }

    private static @Nullable Expr constant(Calc calc, String name) {
        Calc wide = Decimals.working(calc);
        return switch (name) {
            case "pi" -> Decimals.pi(calc);
            case "e" -> calc.rounded(wide.apply("exp", ONE));
            case "i" -> Complexes.preferred(calc, new Complex(ZERO, ONE));
            case "phi" -> calc.rounded(wide.div(wide.add(ONE, wide.sqrt(integer(5))), TWO));
            case "gamma" -> calc.rounded(eulerConstant(wide));
            default -> null;
        };
    }

    /** By the method of Brent and McMillan. */
    private static Expr eulerConstant(Calc c) {
        long n = c.modes().precision() * 6L / 10 + 1;
        Expr a = c.neg(c.apply("ln", integer(n)));
        Expr b = c.reals().toFloat(ONE);
        Expr above = a;
        Expr below = b;
        for (long k = 1; k < 4 * n; k++) {
            b = c.div(c.mul(b, integer(n * n)), integer(k * k));
            a = c.div(c.add(c.div(c.mul(a, integer(n * n)), integer(k)), b), integer(k));
            above = c.add(above, a);
            below = c.add(below, b);
        }
        return c.div(above, below);
    }

    private static @Nullable Expr exponential(Calc calc, Expr x) {
        if (isZero(x)) return Decimals.like(calc, x, ONE);
        if (!isNumber(x) || Decimals.staysExact(calc, x)) return null;
        if (x instanceof Real real) {
            Limits.checkExponent(Reals.approximate(real) / Math.log(10));
            return Decimals.isTiny(calc, x)
                    ? calc.reals().toFloat(ONE)
                    : Decimals.of(calc, real, Logarithms::exponential);
        }
        Calc wide = Decimals.working(calc);
        Complex z = Complexes.parts(calc, x);
        return Decimals.result(
                calc,
                wide.mul(
                        wide.apply("exp", z.re()), Complexes.of(wide.apply("cos", z.im()), wide.apply("sin", z.im()))));
    }

    private static BigDecimal exponential(BigDecimal x, MathContext context) {
        int whole = x.intValue();
        BigDecimal rest = BigDecimalMath.exp(x.subtract(BigDecimal.valueOf(whole)), context);
        return whole == 0 ? rest : rest.multiply(BigDecimalMath.e(context).pow(whole, context), context);
    }

    private static @Nullable Expr logarithm(Calc calc, Expr x) {
        if (x.equals(E)) return ONE;
        if (isOne(x)) return Decimals.like(calc, x, ZERO);
        if (isZero(x) && calc.modes().get(Modes.INFINITE)) return MINUS_INF;
        if (isZero(x)) throw new Refusal("Logarithm of zero");
        if (!isNumber(x) || Decimals.staysExact(calc, x)) return null;
        if (x instanceof Real real && real.signum() > 0) return Decimals.of(calc, real, Logarithms::logarithm);
        Calc wide = Decimals.working(calc);
        Expr z = calc.apply("rect", x);
        return Decimals.result(calc, Complexes.of(wide.apply("ln", wide.apply("abs", z)), wide.apply("arg", z)));
    }

    /** Takes a large exponent out first, which the library is slow to do. */
    private static BigDecimal logarithm(BigDecimal x, MathContext context) {
        int exponent = Math.abs(Reals.exponent(x)) > 2 ? Reals.exponent(x) : 0;
        BigDecimal rest = BigDecimalMath.log(x.scaleByPowerOfTen(-exponent).round(context), context);
        return exponent == 0
                ? rest
                : rest.add(BigDecimalMath.log(BigDecimal.TEN, context).multiply(BigDecimal.valueOf(exponent)), context);
    }

    private static @Nullable Expr toBase(Calc calc, Expr x, Expr base) {
        if (x.equals(base) && !isNumber(x) && !isInfinite(x)) return ONE;
        if (!isNumber(x) || !isNumber(base)) return null;
        if (x instanceof Frac part
                && part.numerator().equals(BigInteger.ONE)
                && toBase(calc, new Int(part.denominator()), base) instanceof Int power) return calc.neg(power);
        if (x instanceof Int n && base instanceof Int b && n.signum() > 0 && Reals.compare(b, ONE) > 0) {
            int power = wholeLogarithm(n.value(), b.value());
            if (b.value().pow(power).equals(n.value())) return integer(power);
        }
        if (Decimals.staysExact(calc, x, base)) return null;
        Calc wide = Decimals.working(calc);
        return Decimals.result(calc, wide.div(wide.apply("ln", x), wide.apply("ln", base)));
    }

    private static int wholeLogarithm(BigInteger n, BigInteger base) {
        if (n.signum() <= 0 || base.compareTo(BigInteger.TWO) < 0) throw Refusal.outOfRange();
        int power = (int) Math.round(Powers.log2(n) / Powers.log2(base));
        return base.pow(power).compareTo(n) > 0 ? power - 1 : power;
    }
}
