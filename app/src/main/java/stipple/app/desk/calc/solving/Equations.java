package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;

import java.util.List;
import java.util.stream.IntStream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Refusal;

/** Calc's functions that solve equations, inequalities and systems. What they cannot solve stays as it is. */
public final class Equations {
    private Equations() {}

    public static void define(FunctionTable table) {
        table.binary("solve", (calc, problem, x) -> solve(calc, problem, x, Solver.Wanted.ONE));
        table.binary("fsolve", (calc, problem, x) -> solve(calc, problem, x, Solver.Wanted.GENERAL));
        table.binary("finv", (calc, f, x) -> inverse(calc, f, x, Solver.Wanted.ONE));
        table.binary("ffinv", (calc, f, x) -> inverse(calc, f, x, Solver.Wanted.GENERAL));
        table.binary("roots", (calc, problem, x) -> new Vec(solutions(calc, problem, x, Solver.Wanted.ALL)));
    }

    private static List<Expr> solutions(Calc calc, Expr problem, Expr x, Solver.Wanted wanted) {
        if (Terms.listed(x).stream().anyMatch(Exprs::isConstant)) throw Refusal.expected("a variable");
        List<Expr> found = x instanceof Vec variables
                ? new Systems(calc, wanted, problem)
                        .solve(
                                Terms.listed(problem).stream()
                                        .map(each -> Terms.residual(calc, each))
                                        .toList(),
                                variables.items())
                : new Solver(calc, wanted, problem).zeros(Terms.residual(calc, problem), x);
        if (found == null) throw unsolved();
        return found;
    }

    static Refusal unsolved() {
        return new Refusal("Unable to find a symbolic solution");
    }

    private static Expr solve(Calc calc, Expr problem, Expr x, Solver.Wanted wanted) {
        if (Terms.isRelation(problem) && !isCall(problem, "eq", 2))
            return Inequalities.solve(calc, (Call) problem, Terms.variable(x));
        List<Expr> found = solutions(calc, problem, x, wanted);
        if (found.isEmpty()) throw unsolved();
        return (wanted == Solver.Wanted.ONE ? found.subList(0, 1) : found)
                .stream()
                        .distinct()
                        .map(value -> stated(x, value))
                        .reduce((a, b) -> formula("lor", a, b))
                        .orElseThrow();
    }

    private static Expr stated(Expr x, Expr value) {
        if (!(x instanceof Vec names)) return formula("eq", x, value);
        return new Vec(IntStream.range(0, names.size())
                .mapToObj(i -> stated(names.get(i), ((Vec) value).get(i)))
                .toList());
    }

    private static Expr inverse(Calc calc, Expr f, Expr x, Solver.Wanted wanted) {
        Var y = new Var("#y");
        List<Expr> found = solutions(calc, calc.sub(f, y), Terms.variable(x), wanted);
        if (found.isEmpty() || (wanted == Solver.Wanted.GENERAL && found.size() > 1)) throw unsolved();
        return Terms.at(calc, found.get(0), y, x);
    }
}
