package stipple.app.desk.calc.basic;

import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;

/** Comparisons, truth values, tests of type, and the functions that control evaluation. */
public final class Logic {
    private Logic() {}

    public static void define(FunctionTable table) {
        table.binary("eq", (calc, a, b) -> equality(a, b, true));
        table.binary("neq", (calc, a, b) -> equality(a, b, false));
        relation(table, "lt", order -> order < 0);
        relation(table, "leq", order -> order <= 0);
        relation(table, "gt", order -> order > 0);
        relation(table, "geq", order -> order >= 0);
        table.binary("land", (calc, a, b) -> isZero(a) ? a : isZero(b) || isNumber(a) ? b : isNumber(b) ? a : null);
        table.binary("lor", (calc, a, b) -> isZero(a) ? b : isZero(b) || isNumber(a) ? a : isNumber(b) ? b : null);
        table.unary("lnot", (calc, x) -> isNumber(x) ? truth(isZero(x)) : null);
        table.special("if", 3, 3, Logic::choose);
        table.special("quote", 1, 1, (calc, args) -> args.get(0));
        table.special("lambda", 1, FunctionTable.MANY, (calc, args) -> new Call("lambda", args));
        table.special("evalto", 1, 2, (calc, args) -> formula("evalto", args.get(0), calc.withValues(args.get(0))));
        table.unary("evalv", Calc::withValues);
        table.define(
                "evalvn",
                1,
                2,
                (calc, args) -> calc.with(Modes.SYMBOLIC, false)
                        .with(
                                Modes.PRECISION,
                                args.size() == 1
                                        ? calc.modes().precision()
                                        : Arguments.within(args.get(1), 3, Limits.PRECISION))
                        .withValues(args.get(0)));
        extreme(table, "max", 1);
        extreme(table, "min", -1);
        kind(table, "integer", x -> x instanceof Int);
        kind(table, "real", x -> x instanceof Real);
        kind(table, "constant", Exprs::isConstant);
        table.unary("variable", (calc, x) -> x instanceof Call ? null : truth(x instanceof Var));
        table.unary("nonvar", (calc, x) -> truth(!(x instanceof Var)));
        table.unary("istrue", (calc, x) -> truth(isNumber(x) && !isZero(x)));
        table.unary("negative", (calc, x) -> truth(looksNegative(x)));
        table.binary("refers", (calc, whole, part) -> truth(occursIn(part, whole)));
    }

    private static void kind(FunctionTable table, String name, Predicate<Expr> test) {
        table.unary(name, (calc, x) -> isConstant(x) ? truth(test.test(x)) : null);
    }

    private static void relation(FunctionTable table, String name, IntPredicate holds) {
        table.binary(name, (calc, a, b) -> {
            Integer order = Ordering.bySize(a, b);
            return order == null ? null : truth(holds.test(order));
        });
    }

    private static @Nullable Expr equality(Expr a, Expr b, boolean wanted) {
        Integer order = Ordering.bySize(a, b);
        if (order != null) return truth((order == 0) == wanted);
        if (a.equals(b) && !a.equals(NAN)) return truth(wanted);
        boolean comparable = a.getClass() == b.getClass()
                || a instanceof Vec
                || b instanceof Vec
                || a instanceof Complex != b instanceof Complex;
        boolean mixedPolar = a instanceof Polar != b instanceof Polar;
        return isConstant(a) && isConstant(b) && comparable && !mixedPolar
                ? truth((Ordering.canonical(a, b) == 0) == wanted)
                : null;
    }

    private static Expr choose(Calc calc, List<Expr> args) {
        Expr test = calc.normalize(args.get(0));
        if (isNumber(test)) return calc.normalize(args.get(isZero(test) ? 2 : 1));
        if (test instanceof Vec && isConstant(test)) {
            return calc.apply("map", new Var("if"), test, calc.normalize(args.get(1)), calc.normalize(args.get(2)));
        }
        return formula("if", test, args.get(1), args.get(2));
    }

    private static void extreme(FunctionTable table, String name, int direction) {
        table.define(name, 1, FunctionTable.MANY, (calc, args) -> {
            Expr best = args.get(0);
            for (Expr x : args.subList(1, args.size())) {
                Integer order = Ordering.bySize(x, best);
                if (order == null) return null;
                if (order * direction > 0) best = x;
            }
            return best;
        });
    }
}
