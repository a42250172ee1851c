package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Hours, minutes and seconds. Beside one, a plain number counts hours or degrees. */
public final class Times {
    private static final Int HOUR = integer(3600);

    private Times() {}

    public static void define(FunctionTable table) {
        table.unary(
                "hms",
                (calc, x) -> x instanceof Real ? of(calc, calc.wider(4).mul(x, HOUR)) : x instanceof Hms ? x : null);
        table.define(
                "hms",
                2,
                3,
                (calc, args) -> Hms.of(
                        Arguments.real(args.get(0)),
                        Arguments.real(args.get(1)),
                        Arguments.real(Arguments.optional(args, 2, ZERO))));
        for (String name : List.of("add", "mod")) {
            table.binary(
                    name,
                    (calc, a, b) -> applies(a, b)
                            ? of(calc, calc.wider(4).apply(name, seconds(calc, a), seconds(calc, b)))
                            : null);
        }
        table.binary(
                "mul",
                (calc, a, b) -> a instanceof Hms time && b instanceof Real
                        ? scaled(calc, "mul", time, b)
                        : b instanceof Hms && a instanceof Real ? calc.mul(b, a) : null);
        table.binary("div", (calc, a, b) -> a instanceof Hms time ? quotient(calc, time, b) : null);
        for (String name : List.of("neg", "abs"))
            table.unary(name, (calc, x) -> x instanceof Hms time ? of(calc, calc.apply(name, time.seconds())) : null);
        table.unary(
                "deg",
                (calc, x) -> x instanceof Hms time ? calc.div(calc.reals().toFloat(time.seconds()), HOUR) : null);
        for (String name : List.of("floor", "ceil", "round", "trunc")) {
            table.unary(
                    name,
                    (calc, x) -> x instanceof Hms time
                            ? calc.apply("hms", calc.apply(name, Reals.exactQuotient(time.seconds(), HOUR)))
                            : null);
        }
        table.unary(
                "rad",
                (calc, x) -> x instanceof Hms
                        ? calc.rounded(calc.wider(4).apply("rad", calc.wider(4).apply("deg", x)))
                        : null);
    }

    private static boolean applies(Expr a, Expr b) {
        return (a instanceof Hms && (b instanceof Hms || b instanceof Real)) || (a instanceof Real && b instanceof Hms);
    }

    private static Expr seconds(Calc calc, Expr x) {
        return x instanceof Hms time ? time.seconds() : calc.wider(4).mul(x, HOUR);
    }

    private static @Nullable Expr quotient(Calc calc, Hms time, Expr by) {
        if (by instanceof Hms other) return calc.apply("float", calc.div(time.seconds(), other.seconds()));
        return by instanceof Real ? scaled(calc, "div", time, by) : null;
    }

    private static Hms scaled(Calc calc, String operation, Hms time, Expr by) {
        Calc wide = calc.wider(4);
        return of(calc, wide.apply(operation, wide.reals().toFloat(time.seconds()), by));
    }

    /** Four of the precision's digits go to the hours and minutes. */
    private static Hms of(Calc calc, Expr seconds) {
        List<Real> parts = new Hms(Arguments.real(calc.rounded(seconds))).parts();
        Calc narrow = calc.with(Modes.PRECISION, Math.max(3, calc.modes().precision() - 4));
        return Hms.of(parts.get(0), parts.get(1), (Real) narrow.rounded(parts.get(2)));
    }
}
