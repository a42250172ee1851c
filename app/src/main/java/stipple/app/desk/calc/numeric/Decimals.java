package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.isZero;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.BiFunction;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Calls the library of decimal mathematics with guard digits, within bounds that keep it accurate and stoppable. */
final class Decimals {
    static final int GUARD = 10;

    private static final int QUICK_DIGITS = 150;

    private Decimals() {}

    /** The function's value, rounded to the calculation's precision. */
    static Flt of(Calc calc, Real x, BiFunction<BigDecimal, MathContext, BigDecimal> function) {
        int precision = calc.modes().precision();
        Reals wide = new Reals(precision + Math.min(precision, 50) + GUARD, false);
        BigDecimal value = wide.decimal(x);
        boolean slow = precision > QUICK_DIGITS || Math.abs(Reals.exponent(value)) > QUICK_DIGITS;
        return calc.reals().rounded(calc.unpolled(slow, () -> function.apply(value, wide.context())));
    }

    static Flt pi(Calc calc) {
        return of(calc, ONE, (unused, context) -> BigDecimalMath.pi(context));
    }

    /** Whether symbolic mode forbids turning these exact numbers into a float. */
    static boolean staysExact(Calc calc, Expr... args) {
        return calc.modes().get(Modes.SYMBOLIC) && Arrays.stream(args).noneMatch(x -> x instanceof Flt);
    }

    /** A calculation for the steps of a formula: in radians and floats, with digits to spare. */
    static Calc working(Calc calc, int extra) {
        return calc.wider(extra)
                .with(Modes.SYMBOLIC, false)
                .with(Modes.POLAR, false)
                .with(Modes.ANGLE, Modes.Angle.RAD);
    }

    static Calc working(Calc calc) {
        return working(calc, GUARD);
    }

    /** The result of such steps as a float, or a complex number of floats. */
    static Expr result(Calc calc, Expr x) {
        return Complexes.preferred(calc, calc.rounded(calc.apply("float", x)));
    }

    /** Whether a number is too small to change 1 at this precision. */
    static boolean isTiny(Calc calc, Expr x) {
        return x instanceof Real real
                && (isZero(x)
                        || Reals.exponent(calc.reals().decimal(real))
                                < -calc.modes().precision() - 2);
    }

    /** An exact value for an exact argument, and the same as a float for a float. */
    static Expr like(Calc calc, Expr argument, Real value) {
        return argument instanceof Flt ? calc.reals().toFloat(value) : value;
    }
}
