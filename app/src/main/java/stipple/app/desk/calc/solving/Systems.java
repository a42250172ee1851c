package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Poly;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Modes;

/** Solves a system by exact elimination, one variable after another, and then substitutes back. */
final class Systems {
    private final Calc calc;
    private final Calc exact;
    private final Solver solver;
    private final boolean inexact;
    private final boolean oneWillDo;

    Systems(Calc calc, Solver.Wanted wanted, Expr problem) {
        this.calc = calc;
        oneWillDo = wanted == Solver.Wanted.ONE;
        exact = calc.with(Modes.FRACTIONS, true);
        solver = new Solver(exact, wanted == Solver.Wanted.ONE ? Solver.Wanted.ALL : wanted, problem);
        inexact = Terms.contains(problem, Flt.class::isInstance)
                || (!calc.modes().get(Modes.FRACTIONS) && !Terms.contains(problem, Frac.class::isInstance));
    }

    /** Each solution as a vector; null if they cannot be found, or are not finitely many. */
    @Nullable
    List<Expr> solve(List<Expr> equations, List<Expr> variables) {
        List<Map<Expr, Expr>> chains =
                eliminate(equations.stream().map(Terms::exactly).toList(), variables);
        if (chains == null) return null;
        List<Expr> solutions = new ArrayList<>();
        for (Map<Expr, Expr> chain : chains) {
            Map<Expr, Expr> values = substitute(calc, chain, true);
            if (values == null) values = substitute(calc.wider(calc.modes().precision()), chain, false);
            if (values != null
                    && values.values().stream()
                            .noneMatch(value ->
                                    Terms.contains(value, part -> isCall(part, "div", 2) && isZero(right(part)))))
                solutions.add(
                        calc.rounded(new Vec(variables.stream().map(values::get).toList())));
        }
        return solutions.stream().distinct().toList();
    }

    /** Null if it is to give up when digits cancel, and they do. */
    private @Nullable Map<Expr, Expr> substitute(Calc working, Map<Expr, Expr> chain, boolean wary) {
        Map<Expr, Expr> values = new HashMap<>();
        Map<Expr, Expr> exactValues = new HashMap<>();
        for (Map.Entry<Expr, Expr> link : chain.entrySet()) {
            Expr value = exact.normalize(substituted(link.getValue(), exactValues));
            if (!isConstant(value)) value = Ring.normalForm(exact, value);
            exactValues.put(link.getKey(), value);
            if (value instanceof Frac fraction && inexact) {
                List<Expr> terms = Terms.of(exact, link.getValue()).stream()
                        .map(term -> working.normalize(substituted(term, values)))
                        .toList();
                Expr sum = Terms.sum(working, terms);
                if (wary && Terms.cancels(sum, terms)) return null;
                value = sum instanceof Flt ? sum : working.reals().toFloat(fraction);
            }
            values.put(link.getKey(), value);
        }
        return values;
    }

    /** For each solution, the variables in an order in which each is given by those before it. */
    private @Nullable List<Map<Expr, Expr>> eliminate(List<Expr> given, List<Expr> variables) {
        List<Expr> equations = given.stream()
                .map(each -> Ring.normalForm(exact, each))
                .filter(each -> !isZero(each))
                .toList();
        if (equations.stream().anyMatch(Exprs::isRational)) return List.of();
        if (variables.isEmpty()) return equations.isEmpty() ? List.of(Map.of()) : null;
        for (int effort = 0; effort < 3; effort++) {
            for (Expr x : variables) {
                for (Expr equation : equations) {
                    if (!occursIn(x, equation) || effort(equation, x, variables) != effort) continue;
                    List<Map<Expr, Expr>> found = through(equation, x, equations, variables);
                    if (found != null) return found;
                }
            }
        }
        return null;
    }

    /** Least for a linear equation whose solving divides by no variable, since that would lose solutions. */
    private int effort(Expr equation, Expr x, List<Expr> variables) {
        List<Expr> c = Ring.coefficients(exact, equation, x);
        if (c == null || variables.stream().anyMatch(other -> occursIn(other, c.get(c.size() - 1)))) return 2;
        return c.size() == 2 ? 0 : 1;
    }

    private @Nullable List<Map<Expr, Expr>> through(Expr equation, Expr x, List<Expr> equations, List<Expr> variables) {
        List<Expr> values = solver.zeros(equation, x);
        if (values == null) return null;
        List<Expr> others = variables.stream().filter(other -> !other.equals(x)).toList();
        List<Map<Expr, Expr>> chains = new ArrayList<>();
        for (Expr value : values) {
            List<Map<Expr, Expr>> rest = eliminate(
                    equations.stream()
                            .filter(each -> !each.equals(equation))
                            .map(each -> Terms.at(exact, each, x, value))
                            .toList(),
                    others);
            if (rest == null) return null;
            for (Map<Expr, Expr> chain : rest) {
                Map<Expr, Expr> longer = new LinkedHashMap<>(chain);
                longer.put(x, value);
                chains.add(longer);
            }
        }
        List<Map<Expr, Expr>> lost = degenerate(equation, x, equations, variables);
        if (lost == null) return oneWillDo && !chains.isEmpty() ? chains : null;
        chains.addAll(lost);
        return chains;
    }

    /** The solutions in which the leading coefficient, by which solving has divided, is zero. */
    private @Nullable List<Map<Expr, Expr>> degenerate(
            Expr equation, Expr x, List<Expr> equations, List<Expr> variables) {
        Ring ring = new Ring(exact, x);
        Poly poly = ring.read(equation).above();
        if (ring.isTranscendental())
            return variables.stream().filter(other -> occursIn(other, equation)).count() == 1 ? List.of() : null;
        Poly lead = poly.coefficient(0, poly.degree(0));
        Expr condition = ring.write(lead);
        if (variables.stream().noneMatch(other -> occursIn(other, condition))) return List.of();
        List<Expr> reduced = new ArrayList<>(equations);
        reduced.set(reduced.indexOf(equation), ring.write(poly.minus(lead.shifted(0, poly.degree(0)))));
        reduced.add(0, condition);
        return eliminate(reduced, variables);
    }
}
