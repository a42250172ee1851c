package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.ratio;
import static stipple.app.desk.calc.value.Exprs.right;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Rounding, remainders, signs, and conversion between integers, fractions and floats. */
public final class Rounding {
    private Rounding() {}

    public static void define(FunctionTable table) {
        rounder(table, "floor", x -> RoundingMode.FLOOR);
        rounder(table, "ceil", x -> RoundingMode.CEILING);
        rounder(table, "trunc", x -> RoundingMode.DOWN);
        rounder(table, "round", x -> RoundingMode.HALF_UP);
        rounder(table, "rounde", x -> RoundingMode.HALF_EVEN);
        rounder(table, "roundu", x -> x.signum() < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP);
        table.binary(
                "mod",
                (calc, a, b) -> a instanceof Real x && b instanceof Real y
                        ? calc.reals().modulo(x, y)
                        : null);
        table.binary(
                "idiv",
                (calc, a, b) -> a instanceof Real x && b instanceof Real y
                        ? new Int(Reals.floorQuotient(x, y))
                        : a instanceof Hms && b instanceof Hms ? calc.apply("floor", calc.div(a, b)) : null);
        table.binary("fdiv", (calc, a, b) -> calc.with(Modes.FRACTIONS, true).div(a, b));
        table.unary(
                "abs",
                (calc, x) -> x instanceof Real real
                        ? Reals.abs(real)
                        : isCall(x, "abs", 1) ? x : isCall(x, "neg", 1) ? calc.apply("abs", left(x)) : null);
        table.unary("sign", (calc, x) -> x instanceof Real real ? integer(real.signum()) : null);
        table.unary("float", (calc, x) -> isConstant(x) ? everyReal(x, calc.reals()::toFloat) : null);
        table.unary("pfloat", (calc, x) -> calc.normalize(everyReal(x, calc.reals()::toFloat)));
        table.define("frac", 1, 2, (calc, args) -> isConstant(args.get(0)) ? fractions(calc, args) : null);
        table.define("pfrac", 1, 2, (calc, args) -> calc.normalize(fractions(calc, args)));
        table.unary(
                "mant",
                (calc, x) -> x instanceof Flt real
                        ? new Flt(real.value().scaleByPowerOfTen(-Reals.exponent(real.value())))
                        : x instanceof Real ? x : null);
        table.unary(
                "xpon",
                (calc, x) -> x instanceof Flt real
                        ? integer(Reals.exponent(real.value()))
                        : x instanceof Real ? ZERO : null);
        table.binary(
                "scf",
                (calc, x, n) -> x instanceof Flt real
                        ? calc.reals().rounded(real.value().scaleByPowerOfTen(Arguments.small(n)))
                        : isConstant(x) ? calc.mul(x, calc.pow(integer(10), new Int(Arguments.whole(n)))) : null);
        table.define("incr", 1, 2, (calc, args) -> stepped(calc, args.get(0), Arguments.optional(args, 1, ONE)));
        table.define(
                "decr", 1, 2, (calc, args) -> stepped(calc, args.get(0), calc.neg(Arguments.optional(args, 1, ONE))));
        table.binary("relch", (calc, a, b) -> calc.div(calc.sub(b, a), a));
        for (String name : List.of("clean", "pclean")) {
            table.define(name, 1, 2, (calc, args) -> {
                int precision = calc.modes().precision();
                int digits = Arguments.within(Arguments.optional(args, 1, ZERO), 3 - precision, Limits.PRECISION);
                Expr rounded = calc.with(Modes.PRECISION, digits > 0 ? digits : precision + digits)
                        .rounded(args.get(0));
                return calc.normalize(everyReal(
                        rounded,
                        x -> x instanceof Flt real && isWhole(x) && Reals.exponent(real.value()) < precision
                                ? Reals.exact(x)
                                : x));
            });
        }
    }

    /** Defines a way of rounding, to an integer or to some places, and its twin that gives a float. */
    private static void rounder(FunctionTable table, String name, Function<Real, RoundingMode> mode) {
        table.unary(
                name, (calc, x) -> x instanceof Real real ? new Int(Reals.toInteger(real, mode.apply(real))) : null);
        table.binary(name, (calc, x, places) -> {
            if (x instanceof Vec vector) return vector.map(item -> calc.apply(name, item, places));
            if (!(x instanceof Real real)) return null;
            int count = Arguments.within(places, -Limits.PRECISION, Limits.PRECISION);
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(-count);
            BigDecimal value =
                    new BigDecimal(Reals.toInteger(Reals.exactQuotient(real, new Flt(unit)), mode.apply(real)), count);
            return count <= 0 || x instanceof Int
                    ? new Int(value.toBigInteger())
                    : calc.reals().rounded(value);
        });
        table.define(
                "f" + name,
                1,
                2,
                (calc, args) -> isConstant(args.get(0)) ? calc.apply("float", calc.apply(name, args)) : null);
    }

    private static Expr everyReal(Expr x, UnaryOperator<Real> change) {
        if (x instanceof Real real) return change.apply(real);
        if (x instanceof Complex z) return new Complex(change.apply(z.re()), change.apply(z.im()));
        if (x instanceof Polar z) return new Polar(change.apply(z.radius()), change.apply(z.angle()));
        if (x instanceof Hms time) return new Hms(change.apply(time.seconds()));
        if (isCall(x, "pow", 2) && right(x) instanceof Int) return formula("pow", everyReal(left(x), change), right(x));
        return mapParts(x, part -> everyReal(part, change));
    }

    private static Expr fractions(Calc calc, List<Expr> args) {
        Expr tolerance = Arguments.optional(args, 1, ZERO);
        return everyReal(
                args.get(0),
                x -> x instanceof Flt real ? nearFraction(calc, real, tolerance(calc, real, tolerance)) : x);
    }

    /** An integer counts significant figures, or if not positive those fewer than the precision; a float is the error itself. */
    private static Real tolerance(Calc calc, Flt x, Expr given) {
        if (given instanceof Flt error) return Reals.abs(error);
        int figures = Arguments.within(given, -Limits.PRECISION, Limits.PRECISION);
        if (figures <= 0) figures += calc.modes().precision();
        return new Flt(BigDecimal.valueOf(5).scaleByPowerOfTen(Reals.exponent(x.value()) - figures));
    }

    /** The first convergent of the continued fraction that is close enough. */
    private static Real nearFraction(Calc calc, Flt x, Real tolerance) {
        if (x.signum() < 0)
            return Reals.negate(nearFraction(calc, new Flt(x.value().negate()), tolerance));
        Real exact = Reals.exact(x);
        Real rest = exact;
        BigInteger[] above = {BigInteger.ZERO, BigInteger.ONE};
        BigInteger[] below = {BigInteger.ONE, BigInteger.ZERO};
        while (true) {
            calc.poll();
            BigInteger term = Reals.toInteger(rest, RoundingMode.FLOOR);
            above = new BigInteger[] {above[1], term.multiply(above[1]).add(above[0])};
            below = new BigInteger[] {below[1], term.multiply(below[1]).add(below[0])};
            Real guess = ratio(above[1], below[1]);
            if (Reals.compare(Reals.abs(calc.reals().subtract(guess, exact)), tolerance) <= 0) return guess;
            rest = Reals.exactQuotient(ONE, calc.reals().subtract(rest, new Int(term)));
        }
    }

    private static @Nullable Expr stepped(Calc calc, Expr x, Expr steps) {
        if (x instanceof Int || x instanceof Date) return calc.add(x, steps);
        if (!(x instanceof Flt real)) return null;
        return calc.add(
                x,
                new Flt(new BigDecimal(
                        Arguments.whole(steps), calc.modes().precision() - 1 - Reals.exponent(real.value()))));
    }
}
