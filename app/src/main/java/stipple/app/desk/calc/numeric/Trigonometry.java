package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** The circular functions and their inverses, in the current unit of angles. */
public final class Trigonometry {
    private static final Int RIGHT_ANGLE = integer(90);
    private static final Int STRAIGHT_ANGLE = integer(180);
    private static final Complex I = new Complex(ZERO, ONE);

    private Trigonometry() {}

    public static void define(FunctionTable table) {
        table.unary("sin", (calc, x) -> applies(calc, x) ? wave(calc, x, 0) : null);
        table.unary("cos", (calc, x) -> applies(calc, x) ? wave(calc, x, 1) : null);
        quotient(table, "tan", 0, 1);
        quotient(table, "cot", 1, 0);
        quotient(table, "sec", null, 1);
        quotient(table, "csc", null, 0);
        table.unary("sincos", (calc, x) -> vectorOf(calc.apply("cos", x), calc.apply("sin", x)));
        table.unary(
                "arcsin",
                (calc, x) -> isNumber(x)
                        ? angle(
                                calc,
                                x,
                                isUnitOrZero(x) ? 90 * ((Real) x).signum() : null,
                                wide -> arcSine(wide, calc.apply("rect", x)))
                        : null);
        table.unary(
                "arccos",
                (calc, x) -> isNumber(x)
                        ? angle(
                                calc,
                                x,
                                isUnitOrZero(x) ? 90 - 90 * ((Real) x).signum() : null,
                                wide -> arcCosine(wide, calc.apply("rect", x)))
                        : null);
        table.unary(
                "arctan",
                (calc, x) -> isNumber(x)
                        ? angle(
                                calc,
                                x,
                                isUnitOrZero(x) ? 45 * ((Real) x).signum() : null,
                                wide -> arcTangent(wide, calc.apply("rect", x)))
                        : null);
        table.binary(
                "arctan2",
                (calc, y, x) -> y instanceof Real up && x instanceof Real across ? direction(calc, up, across) : null);
        table.unary("deg", (calc, x) -> isNumber(x) ? calc.rounded(toDegrees(Decimals.working(calc), x)) : null);
        table.unary("rad", (calc, x) -> isNumber(x) ? calc.rounded(toRadians(Decimals.working(calc), x)) : null);
    }

    private static boolean inRadians(Calc calc) {
        return calc.modes().get(Modes.ANGLE) == Modes.Angle.RAD;
    }

    private static boolean isUnitOrZero(Expr x) {
        return x instanceof Real real && (isZero(x) || isOne(Reals.abs(real)));
    }

    private static boolean applies(Calc calc, Expr x) {
        if (!isNumber(x) && !(x instanceof Hms)) return false;
        return !Decimals.staysExact(calc, x)
                || isZero(x)
                || (!inRadians(calc) && x instanceof Int && isZero(calc.apply("mod", x, RIGHT_ANGLE)));
    }

    private static Expr toRadians(Calc wide, Expr x) {
        return wide.div(wide.mul(x, Decimals.pi(wide)), STRAIGHT_ANGLE);
    }

    private static Expr toDegrees(Calc wide, Expr x) {
        return wide.div(wide.mul(x, STRAIGHT_ANGLE), Decimals.pi(wide));
    }

    /** The sine of an angle plus so many right angles. */
    private static Expr wave(Calc calc, Expr x, int quarters) {
        Calc wide = Decimals.working(calc);
        if (x instanceof Hms time) return inDegrees(calc, Reals.exactQuotient(time.seconds(), integer(3600)), quarters);
        if (x instanceof Real real) {
            if (isZero(x)) return Decimals.like(calc, x, integer(quarters));
            if (inRadians(calc)) return ofRadians(calc, real, quarters);
            Expr value = inDegrees(calc, Reals.exact(real), quarters);
            return Decimals.like(calc, x, (Real) value);
        }
        Complex z = Complexes.parts(wide, inRadians(calc) ? x : toRadians(wide, calc.apply("rect", x)));
        Expr across = wide.mul(ofRadians(wide, z.re(), 1 - quarters), wide.apply("sinh", z.im()));
        return Decimals.result(
                calc,
                Complexes.of(
                        wide.mul(ofRadians(wide, z.re(), quarters), wide.apply("cosh", z.im())),
                        quarters == 0 ? across : wide.neg(across)));
    }

    /** Reduces the angle exactly, so that right angles give exact values. */
    private static Expr inDegrees(Calc calc, Real degrees, int quarters) {
        Reals reals = calc.reals();
        BigInteger nearest = Reals.floorQuotient(reals.add(degrees, integer(45)), RIGHT_ANGLE);
        Real rest = reals.subtract(degrees, reals.multiply(new Int(nearest), RIGHT_ANGLE));
        int phase = (nearest.intValue() + quarters) & 3;
        Expr value = isZero(rest)
                ? integer(phase % 2)
                : ofRadians(calc, (Real) toRadians(Decimals.working(calc), rest), phase % 2);
        return phase >= 2 ? calc.neg(value) : value;
    }

    private static Expr ofRadians(Calc calc, Real x, int quarters) {
        if (Decimals.isTiny(calc, x)) return calc.reals().toFloat(quarters == 0 ? x : ONE);
        int size = Math.max(0, Reals.exponent(calc.reals().decimal(x)));
        if (size > Limits.PRECISION) throw Refusal.outOfRange();
        return Decimals.of(calc, x, (value, context) -> {
            BigDecimal turn = BigDecimalMath.pi(new MathContext(context.getPrecision() + size + 1))
                    .multiply(BigDecimal.valueOf(2));
            BigDecimal rest = value.subtract(turn.multiply(value.divide(turn, 0, RoundingMode.HALF_UP)), context);
            return quarters == 0 ? BigDecimalMath.sin(rest, context) : BigDecimalMath.cos(rest, context);
        });
    }

    private static void quotient(FunctionTable table, String name, @Nullable Integer above, int below) {
        table.unary(name, (calc, x) -> {
            if (!applies(calc, x)) return null;
            Calc wide = calc.wider(Decimals.GUARD).with(Modes.INFINITE, true);
            return calc.rounded(wide.div(above == null ? ONE : wave(wide, x, above), wave(wide, x, below)));
        });
    }

    /** An angle in the current unit, given exactly in degrees where that is known, or else by a formula for radians. */
    private static @Nullable Expr angle(
            Calc calc, Expr argument, @Nullable Integer degrees, Function<Calc, Expr> radians) {
        Expr value;
        if (degrees != null && (degrees == 0 || !inRadians(calc))) {
            value = Decimals.like(calc, argument, integer(degrees));
        } else if (Decimals.staysExact(calc, argument)) {
            return degrees == null
                    ? null
                    : calc.div(
                            calc.mul(integer(Integer.signum(degrees)), new Var("pi")),
                            integer(180 / Math.abs(degrees)));
        } else {
            Calc wide = Decimals.working(calc, Math.min(calc.modes().precision(), 50) + Decimals.GUARD);
            value = Decimals.result(calc, inRadians(calc) ? radians.apply(wide) : toDegrees(wide, radians.apply(wide)));
        }
        return calc.modes().get(Modes.ANGLE) == Modes.Angle.HMS && value instanceof Real
                ? calc.apply("hms", value)
                : value;
    }

    private static Expr arcSine(Calc wide, Expr x) {
        Expr cosine = wide.sqrt(wide.sub(ONE, wide.mul(x, x)));
        if (x instanceof Real sine && cosine instanceof Real across) return radiansTo(wide, sine, across);
        return wide.div(wide.apply("ln", wide.add(wide.mul(I, x), cosine)), I);
    }

    private static Expr arcCosine(Calc wide, Expr x) {
        if (x instanceof Real real && Reals.compare(real, ONE) > 0) return wide.mul(I, wide.apply("arccosh", x));
        return wide.sub(wide.div(Decimals.pi(wide), TWO), arcSine(wide, x));
    }

    private static Expr arcTangent(Calc wide, Expr x) {
        return x instanceof Real slope
                ? radiansTo(wide, slope, ONE)
                : wide.div(wide.apply("arctanh", wide.mul(I, x)), I);
    }

    private static @Nullable Expr direction(Calc calc, Real y, Real x) {
        Integer degrees = null;
        if (isZero(y)) degrees = isNegative(x) ? 180 : 0;
        else if (isZero(x)) degrees = 90 * y.signum();
        return angle(calc, y instanceof Flt ? y : x, degrees, wide -> radiansTo(wide, y, x));
    }

    private static Expr radiansTo(Calc wide, Real y, Real x) {
        if (isNegative(y)) return wide.neg(radiansTo(wide, Reals.negate(y), x));
        if (isNegative(x)) return wide.sub(Decimals.pi(wide), radiansTo(wide, y, Reals.negate(x)));
        if (Reals.compare(y, x) > 0) return wide.sub(wide.div(Decimals.pi(wide), TWO), radiansTo(wide, x, y));
        Real slope = wide.reals().divide(y, x);
        return Decimals.isTiny(wide, slope) ? slope : Decimals.of(wide, slope, BigDecimalMath::atan);
    }
}
