package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.solving.Numerically;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Refusal;

/** Numerical integration by the tanh-sinh rule, which bears singular ends. A range that does not settle is halved. */
final class Quadrature {
    private static final int LEVELS = 5;
    private static final int MOST_RANGES = 300;

    private record Node(Expr gap, Expr weight) {}

    private record Estimate(Expr from, Expr to, Expr value, Expr size, Expr error) {}

    private final Calc wide;
    private final int digits;
    private final Expr f;
    private final Var x;
    private final List<List<Node>> levels = new ArrayList<>();

    private Quadrature(Calc calc, Expr f, Var x) {
        digits = calc.modes().precision();
        wide = Numerically.working(calc, 2 * digits + 8);
        this.f = wide.withValues(substituted(f, Map.of(x, new Var("#x"))));
        this.x = new Var("#x");
    }

    /** The integral, or null if it does not converge. */
    static @Nullable Expr of(Calc calc, Expr f, Var x, Expr low, Expr high) {
        if (Terms.contains(f, Derivatives::isSingular)) return null;
        if (low.equals(INF) || high.equals(MINUS_INF))
            return low.equals(high) ? null : of(calc, calc.neg(f), x, high, low);
        if (low.equals(MINUS_INF)) {
            Expr mirrored = substituted(f, Map.of(x, formula("neg", x)));
            if (!high.equals(INF)) return of(calc, mirrored, x, calc.neg(high), INF);
            Expr first = of(calc, mirrored, x, ZERO, INF);
            Expr second = of(calc, f, x, ZERO, INF);
            return first == null || second == null ? null : calc.add(first, second);
        }
        if (high.equals(INF)) {
            Expr stretched = formula("add", low, formula("div", formula("sub", ONE, x), x));
            return of(calc, formula("div", substituted(f, Map.of(x, stretched)), formula("pow", x, TWO)), x, ZERO, ONE);
        }
        Quadrature rule = new Quadrature(calc, f, x);
        Expr value = rule.adaptive(rule.end(low), rule.end(high));
        return value == null ? null : calc.rounded(value);
    }

    private Expr end(Expr limit) {
        return wide.reals().toFloat(Arguments.real(wide.withValues(limit)));
    }

    private @Nullable Expr adaptive(Expr from, Expr to) {
        List<Estimate> ranges = new ArrayList<>();
        // An uneven first cut, so that the poles of an odd function cannot cancel.
        Expr cut = wide.add(from, wide.mul(wide.sub(to, from), new Flt(new BigDecimal("0.4142"))));
        ranges.add(estimate(from, cut));
        ranges.add(estimate(cut, to));
        while (ranges.size() < MOST_RANGES) {
            Expr value = Terms.sum(wide, ranges.stream().map(Estimate::value).toList());
            Expr size = Terms.sum(wide, ranges.stream().map(Estimate::size).toList());
            Expr error = Terms.sum(wide, ranges.stream().map(Estimate::error).toList());
            if (Numerically.isNegligible(wide, error, size, digits + 1))
                return Numerically.isNegligible(wide, value, size, digits + 1) ? new Flt(BigDecimal.ZERO) : value;
            Estimate worst = Collections.max(ranges, (a, b) -> Ordering.compare(a.error, b.error));
            if (Numerically.isNegligible(wide, wide.sub(worst.to, worst.from), wide.sub(to, from), digits + 1))
                return null;
            ranges.remove(worst);
            Expr middle = wide.div(wide.add(worst.from, worst.to), TWO);
            ranges.add(estimate(worst.from, middle));
            ranges.add(estimate(middle, worst.to));
        }
        return null;
    }

    private Estimate estimate(Expr from, Expr to) {
        Expr width = wide.sub(to, from);
        Expr value = ZERO;
        Expr size = ZERO;
        Expr error = ZERO;
        Expr tail = ZERO;
        for (int level = 0; level <= LEVELS + digits / 30; level++) {
            Expr before = value;
            value = wide.div(value, TWO);
            size = wide.div(size, TWO);
            for (Node node : nodes(level)) {
                Expr gap = wide.mul(node.gap, width);
                Expr first = at(wide.add(from, gap));
                Expr second = at(wide.sub(to, gap));
                Expr weight = wide.mul(node.weight, width);
                value = wide.add(value, wide.mul(weight, wide.add(first, second)));
                tail = wide.mul(
                        wide.apply("abs", weight), wide.add(wide.apply("abs", first), wide.apply("abs", second)));
                size = wide.add(size, tail);
            }
            // The last node's share stands for what lies beyond it, which is large if the integral diverges.
            error = wide.add(wide.apply("abs", wide.sub(value, before)), tail);
            if (level > 2 && Numerically.isNegligible(wide, error, size, digits + 1)) break;
        }
        return new Estimate(from, to, value, size, error);
    }

    /** A single point without a value, as in sin(x)/x, or with one too small to hold, counts as zero. */
    private Expr at(Expr point) {
        Expr value = Terms.at(wide, f, x, point);
        if (isNumber(value)) return value;
        if (Terms.contains(
                value, part -> Derivatives.isSingular(part) || (isCall(part, "exp", 1) && isNegative(left(part)))))
            return ZERO;
        throw Refusal.expected("a formula with a numerical value");
    }

    /** The nodes that a level adds, each as its distance from the ends of a range of width 1. */
    private List<Node> nodes(int level) {
        if (level < levels.size()) return levels.get(level);
        List<Node> nodes = new ArrayList<>();
        Expr step = wide.div(ONE, integer(1L << level));
        for (int k = Math.min(level, 1); ; k += level == 0 ? 1 : 2) {
            Expr growth = wide.apply("exp", wide.mul(integer(k), step));
            Expr decay = wide.div(ONE, growth);
            Expr far = wide.apply("exp", wide.sub(growth, decay));
            Expr gap = wide.div(ONE, wide.add(far, ONE));
            if (Numerically.isNegligible(wide, gap, ONE, 3 * digits + 4)) break;
            Expr weight = Terms.product(wide, List.of(step, wide.add(growth, decay), far, gap, gap));
            nodes.add(new Node(gap, k == 0 ? wide.div(weight, TWO) : weight));
        }
        levels.add(nodes);
        return nodes;
    }
}
