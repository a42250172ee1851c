package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.UINF;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;

import java.util.List;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;

/** What inf, -inf, uinf (infinite in no known direction) and nan give. */
public final class Infinities {
    private Infinities() {}

    public static void define(FunctionTable table) {
        table.binary("add", (calc, a, b) -> applies(a, b) ? sum(a, b) : null);
        table.binary("mul", (calc, a, b) -> applies(a, b) ? product(a, b) : null);
        table.binary("div", (calc, a, b) -> applies(a, b) ? quotient(a, b) : null);
        table.binary("pow", (calc, a, b) -> applies(a, b) ? power(calc, a, b) : null);
        table.unary("neg", (calc, x) -> x.equals(NAN) || x.equals(UINF) ? x : null);
        table.unary("abs", (calc, x) -> x.equals(NAN) ? x : isInfinite(x) ? INF : null);
        for (String name : List.of("sqrt", "ln", "log10", "cosh", "arccosh", "fact", "gamma")) {
            table.unary(name, (calc, x) -> x.equals(INF) || x.equals(NAN) ? x : null);
        }
        for (String name : List.of("floor", "ceil", "round", "trunc", "float", "sinh", "arcsinh"))
            table.unary(name, (calc, x) -> isInfinite(x) ? x : null);
        for (String name : List.of("sin", "cos", "tan")) table.unary(name, (calc, x) -> isInfinite(x) ? NAN : null);
        for (String name : List.of("tanh", "erf", "sign"))
            table.unary(name, (calc, x) -> direction(x) != 0 && isInfinite(x) ? integer(direction(x)) : null);
        table.unary(
                "arctan",
                (calc, x) -> direction(x) != 0 && isInfinite(x) ? calc.apply("arcsin", integer(direction(x))) : null);
        table.unary("exp", (calc, x) -> isInfinite(x) ? power(calc, TWO, x) : null);
    }

    private static boolean applies(Expr a, Expr b) {
        return (isInfinite(a) && (isInfinite(b) || isNumber(b))) || (isInfinite(b) && isNumber(a));
    }

    private static int direction(Expr x) {
        return x instanceof Real real ? real.signum() : x.equals(INF) ? 1 : x.equals(MINUS_INF) ? -1 : 0;
    }

    private static Expr sum(Expr a, Expr b) {
        if (!isInfinite(a)) return b;
        return !isInfinite(b) || (a.equals(b) && !a.equals(UINF)) ? a : NAN;
    }

    private static Expr quotient(Expr a, Expr b) {
        if (!isInfinite(b)) return product(a, isZero(b) ? UINF : b);
        return isInfinite(a) || b.equals(NAN) ? NAN : ZERO;
    }

    private static Expr product(Expr a, Expr b) {
        if (a.equals(NAN) || b.equals(NAN) || isZero(a) || isZero(b)) return NAN;
        int direction = direction(a) * direction(b);
        return direction == 0 ? UINF : direction > 0 ? INF : MINUS_INF;
    }

    private static Expr power(Calc calc, Expr a, Expr b) {
        if (a.equals(NAN) || direction(b) == 0) return NAN;
        int size = Ordering.compare(calc.with(Modes.SYMBOLIC, false).apply("abs", a), ONE) * direction(b);
        if (size <= 0) return size == 0 ? NAN : ZERO;
        if (direction(a) > 0) return INF;
        return direction(a) < 0 && b instanceof Int count ? (count.value().testBit(0) ? MINUS_INF : INF) : UINF;
    }
}
