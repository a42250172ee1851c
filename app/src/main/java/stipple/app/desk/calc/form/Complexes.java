package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;

import java.util.function.Function;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;

/** Complex numbers, by their parts and in polar form. */
public final class Complexes {
    private static final int GUARD = 4;

    private Complexes() {}

    public static void define(FunctionTable table) {
        table.binary("add", (calc, a, b) -> isPair(a, b) ? add(calc, a, b) : null);
        table.binary("mul", (calc, a, b) -> isPair(a, b) ? multiply(calc, a, b) : null);
        table.binary("div", (calc, a, b) -> isPair(a, b) && !isZero(b) ? divide(calc, a, b) : null);
        table.unary("neg", (calc, x) -> isPair(x, x) ? multiply(calc, x, MINUS_ONE) : null);
        table.binary(
                "makecomplex",
                (calc, a, b) ->
                        a instanceof Real && b instanceof Real ? of(a, b) : calc.add(a, calc.mul(b, new Var("i"))));
        table.binary(
                "makepolar",
                (calc, a, b) -> a instanceof Real && (b instanceof Real || b instanceof Hms)
                        ? polar(calc, a, b instanceof Hms ? calc.apply("deg", b) : b)
                        : null);
        table.unary("re", (calc, x) -> isNumber(x) ? parts(calc, x).re() : null);
        table.unary("im", (calc, x) -> isNumber(x) ? parts(calc, x).im() : null);
        table.unary(
                "conj",
                (calc, x) -> x instanceof Complex z
                        ? of(z.re(), calc.neg(z.im()))
                        : x instanceof Polar z
                                ? polar(calc, z.radius(), calc.neg(z.angle()))
                                : x instanceof Real ? x : null);
        table.unary("arg", (calc, x) -> isNumber(x) ? inPolar(calc, x).angle() : null);
        table.unary(
                "abs",
                (calc, x) -> x instanceof Polar z
                        ? z.radius()
                        : x instanceof Complex z ? calc.apply("hypot", z.re(), z.im()) : null);
        table.unary("abssqr", (calc, x) -> isNumber(x) ? squaredSize(calc, parts(calc, x)) : null);
        table.unary("polar", (calc, x) -> x instanceof Complex ? inPolar(calc, x) : isNumber(x) ? x : null);
        table.unary(
                "rect",
                (calc, x) ->
                        isNumber(x) ? of(parts(calc, x).re(), parts(calc, x).im()) : null);
    }

    /** The number with these real parts. */
    public static Expr of(Expr re, Expr im) {
        return isZero(im) ? re : new Complex(Arguments.real(re), Arguments.real(im));
    }

    /** The parts of any number, even a real one. */
    public static Complex parts(Calc calc, Expr x) {
        if (!(x instanceof Polar z)) return x instanceof Complex pair ? pair : new Complex(Arguments.real(x), ZERO);
        Calc wide = numeric(calc).wider(GUARD);
        Function<String, Real> part =
                name -> Arguments.real(calc.rounded(wide.mul(z.radius(), wide.apply(name, z.angle()))));
        return new Complex(part.apply("cos"), part.apply("sin"));
    }

    /** A complex result in the form that the modes prefer. */
    public static Expr preferred(Calc calc, Expr x) {
        return x instanceof Complex && calc.modes().get(Modes.POLAR) ? inPolar(calc, x) : x;
    }

    private static Calc numeric(Calc calc) {
        Calc inexact = calc.with(Modes.SYMBOLIC, false);
        return calc.modes().get(Modes.ANGLE) == Modes.Angle.HMS ? inexact.with(Modes.ANGLE, Modes.Angle.DEG) : inexact;
    }

    private static Polar inPolar(Calc calc, Expr x) {
        if (x instanceof Polar z) return z;
        Complex z = parts(calc, x);
        return new Polar(
                Arguments.real(numeric(calc).apply("abs", x)),
                Arguments.real(numeric(calc).apply("arctan2", z.im(), z.re())));
    }

    private static Expr polar(Calc calc, Expr radius, Expr angle) {
        Expr half = numeric(calc).apply("arccos", MINUS_ONE);
        if (isNegative(radius)) return polar(calc, calc.neg(radius), calc.add(angle, half));
        Expr turned = angle;
        if (Ordering.compare(calc.apply("abs", angle), half) > 0)
            turned = calc.sub(half, calc.apply("mod", calc.sub(half, angle), calc.mul(TWO, half)));
        if (isZero(radius) || isZero(turned)) return radius;
        return Ordering.compare(calc.apply("abs", turned), half) == 0
                ? calc.neg(radius)
                : new Polar((Real) radius, (Real) turned);
    }

    private static boolean isPair(Expr a, Expr b) {
        return isNumber(a) && isNumber(b) && !(a instanceof Real && b instanceof Real);
    }

    private static boolean staysPolar(Calc calc, Expr a, Expr b) {
        return (a instanceof Polar || b instanceof Polar)
                && (calc.modes().get(Modes.POLAR) || !(a instanceof Complex || b instanceof Complex));
    }

    private static Expr add(Calc calc, Expr a, Expr b) {
        if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
        Calc wide = a instanceof Polar || b instanceof Polar ? calc.wider(GUARD) : calc;
        Complex x = parts(wide, a);
        Complex y = parts(wide, b);
        Expr sum = of(wide.add(x.re(), y.re()), wide.add(x.im(), y.im()));
        return calc.rounded(staysPolar(calc, a, b) && sum instanceof Complex ? inPolar(wide, sum) : sum);
    }

    private static Expr multiply(Calc calc, Expr a, Expr b) {
        if (staysPolar(calc, a, b)) return inPolarForm(calc, inPolar(calc, a), inPolar(calc, b), "mul", "add");
        Complex x = parts(calc, a);
        Complex y = parts(calc, b);
        if (a instanceof Real) return of(calc.mul(a, y.re()), calc.mul(a, y.im()));
        if (b instanceof Real) return multiply(calc, b, a);
        Calc wide = calc.wider(calc.modes().precision());
        return calc.rounded(of(
                wide.sub(wide.mul(x.re(), y.re()), wide.mul(x.im(), y.im())),
                wide.add(wide.mul(x.re(), y.im()), wide.mul(x.im(), y.re()))));
    }

    private static Expr divide(Calc calc, Expr a, Expr b) {
        if (staysPolar(calc, a, b)) return inPolarForm(calc, inPolar(calc, a), inPolar(calc, b), "div", "sub");
        Calc wide = calc.wider(calc.modes().precision());
        Complex y = parts(calc, b);
        Complex above = parts(calc, b instanceof Real ? a : wide.mul(a, of(y.re(), calc.neg(y.im()))));
        Expr below = b instanceof Real ? b : squaredSize(wide, y);
        return of(calc.div(above.re(), below), calc.div(above.im(), below));
    }

    private static Expr inPolarForm(Calc calc, Polar a, Polar b, String onRadii, String onAngles) {
        return polar(calc, calc.apply(onRadii, a.radius(), b.radius()), calc.apply(onAngles, a.angle(), b.angle()));
    }

    private static Expr squaredSize(Calc calc, Complex z) {
        return calc.add(calc.mul(z.re(), z.re()), calc.mul(z.im(), z.im()));
    }
}
