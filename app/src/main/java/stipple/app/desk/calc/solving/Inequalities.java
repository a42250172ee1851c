package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isOne;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Ratio;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Solves inequalities that are linear, or rational with numbers for coefficients, over the real numbers. */
final class Inequalities {
    private Inequalities() {}

    static Expr solve(Calc calc, Call relation, Var x) {
        Expr f = calc.sub(relation.arg(0), relation.arg(1));
        List<Expr> line = Ring.coefficients(calc, f, x);
        if (line != null && line.size() == 2) {
            Expr bound = calc.div(calc.neg(line.get(0)), line.get(1));
            if (relation.name().equals("neq")) return formula("neq", x, bound);
            if (!(Numerically.value(calc, line.get(1)) instanceof Real slope))
                throw new Refusal("The sign of " + calc.format(line.get(1)) + " is unknown");
            return slope.signum() > 0 ? formula(relation.name(), x, bound) : formula(relation.name(), bound, x);
        }
        return bySigns(calc, relation.name(), f, x);
    }

    /** The sign can change only at a zero or a pole, so one test between each two of them decides. */
    private static Expr bySigns(Calc calc, String relation, Expr f, Var x) {
        Ring ring = new Ring(calc, x);
        Ratio read = ring.read(f);
        if (ring.unknowns().size() > 1) throw Equations.unsolved();
        NavigableMap<Real, Expr> points = new TreeMap<>(Reals::compare);
        Set<Expr> included = new HashSet<>();
        for (boolean pole : List.of(false, true)) {
            List<Expr> roots =
                    new Solver(calc, Solver.Wanted.ALL, f).zeros(ring.write(pole ? read.below() : read.above()), x);
            if (roots == null) throw Equations.unsolved();
            for (Expr root : roots) {
                if (Numerically.value(calc, root) instanceof Real place) points.put(place, root);
                if (!pole && relation.endsWith("eq") && !relation.equals("neq")) included.add(root);
            }
        }
        List<Real> places = new ArrayList<>(points.keySet());
        List<Expr> ends = new ArrayList<>(points.values());
        List<Expr> ranges = new ArrayList<>();
        Expr from = ONE;
        boolean inside = false;
        for (int i = 0; i <= places.size(); i++) {
            boolean holds = isOne(calc.call(
                    relation, Terms.at(Terms.exact(calc), ring.write(read), x, between(calc, places, i)), ZERO));
            if (i > 0) {
                Expr end = ends.get(i - 1);
                boolean closed = included.contains(end);
                if (inside && holds && closed) continue;
                if (inside) ranges.add(calc.call("land", from, formula(closed ? "leq" : "lt", x, end)));
                else if (closed && !holds) ranges.add(formula("eq", x, end));
                from = formula(closed ? "geq" : "gt", x, end);
            }
            inside = holds;
        }
        if (inside) ranges.add(from);
        return ranges.stream().reduce((a, b) -> formula("lor", a, b)).orElse(ZERO);
    }

    private static Expr between(Calc calc, List<Real> places, int gap) {
        Calc exact = Terms.exact(calc);
        if (places.isEmpty()) return ZERO;
        if (gap > 0 && gap < places.size())
            return exact.div(exact.add(Reals.exact(places.get(gap - 1)), Reals.exact(places.get(gap))), TWO);
        Real end = Reals.exact(places.get(Math.max(0, gap - 1)));
        return exact.apply(gap == 0 ? "sub" : "add", end, exact.add(Reals.abs(end), ONE));
    }
}
