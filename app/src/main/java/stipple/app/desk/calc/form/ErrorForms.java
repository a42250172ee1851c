package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.isZero;

import java.math.BigDecimal;
import java.util.List;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Means with standard deviations. The errors of two operands count as independent. */
public final class ErrorForms {
    private static final List<String> SMOOTH = List.of(
            "sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "sec", "csc", "cot", "arcsin", "arccos", "arctan",
            "sinh", "cosh", "tanh", "arcsinh", "arccosh", "arctanh", "gamma", "erf");

    private ErrorForms() {}

    public static void define(FunctionTable table) {
        table.binary(
                "sdev",
                (calc, mean, deviation) ->
                        mean instanceof Vec || deviation instanceof Vec ? null : of(calc, mean, deviation));
        operator(table, "add", (calc, a, b) -> ONE, (calc, a, b) -> ONE);
        operator(table, "mul", (calc, a, b) -> b, (calc, a, b) -> a);
        operator(table, "div", (calc, a, b) -> calc.div(ONE, b), (calc, a, b) -> calc.div(a, calc.mul(b, b)));
        operator(
                table,
                "pow",
                (calc, a, b) -> calc.mul(b, calc.pow(a, calc.sub(b, ONE))),
                (calc, a, b) -> calc.mul(calc.pow(a, b), calc.apply("ln", a)));
        for (String name : List.of("neg", "abs")) {
            table.unary(
                    name,
                    (calc, x) ->
                            x instanceof Sdev form ? new Sdev(calc.apply(name, form.mean()), form.deviation()) : null);
        }
        for (String name : SMOOTH)
            table.unary(name, (calc, x) -> x instanceof Sdev form && isConstant(x) ? through(calc, name, form) : null);
    }

    /** The derivative of an operator by one of its operands. */
    private interface Slope {
        Expr at(Calc calc, Expr a, Expr b);
    }

    private static Expr of(Calc calc, Expr mean, Expr deviation) {
        return isZero(deviation)
                ? mean
                : new Sdev(mean, isNumber(deviation) ? calc.apply("abs", deviation) : deviation);
    }

    private static Expr mean(Expr x) {
        return x instanceof Sdev form ? form.mean() : x;
    }

    private static void operator(FunctionTable table, String name, Slope byFirst, Slope bySecond) {
        table.binary(name, (calc, a, b) -> {
            if (!(a instanceof Sdev || b instanceof Sdev) || !isScalar(a) || !isScalar(b)) return null;
            Calc wide = calc.wider(4);
            Expr first = a instanceof Sdev form ? wide.mul(form.deviation(), byFirst.at(wide, mean(a), mean(b))) : ZERO;
            Expr second =
                    b instanceof Sdev form ? wide.mul(form.deviation(), bySecond.at(wide, mean(a), mean(b))) : ZERO;
            Expr spread = isZero(first) ? second : isZero(second) ? first : wide.apply("hypot", first, second);
            return of(calc, calc.apply(name, mean(a), mean(b)), calc.rounded(spread));
        });
    }

    /** Scales the deviation by the function's slope, which a narrow difference gives to full precision. */
    private static Expr through(Calc calc, String name, Sdev form) {
        int precision = calc.modes().precision();
        Calc wide = calc.wider(2 * precision + 10).with(Modes.SYMBOLIC, false);
        int size = form.mean() instanceof Real real
                ? Math.min(0, Reals.exponent(calc.reals().decimal(real)))
                : 0;
        Expr step = new Flt(BigDecimal.ONE.scaleByPowerOfTen(size - precision));
        Expr rise =
                wide.sub(wide.apply(name, wide.add(form.mean(), step)), wide.apply(name, wide.sub(form.mean(), step)));
        return of(
                calc,
                calc.apply(name, form.mean()),
                calc.rounded(wide.mul(form.deviation(), wide.div(rise, wide.mul(TWO, step)))));
    }
}
