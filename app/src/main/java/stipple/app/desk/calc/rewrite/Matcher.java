package stipple.app.desk.calc.rewrite;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Reals;

/**
 * Matches formulas against a pattern, whose variables stand for anything. Sums and products match in any order. Each way
 * of matching is offered to a continuation, until one accepts.
 */
final class Matcher {

    /** What is tried with the variables that a match has bound. */
    interface Next extends Predicate<Map<Expr, Expr>> {}

    private final Calc calc;

    Matcher(Calc calc) {
        this.calc = calc;
    }

    boolean match(Expr pattern, Expr x, Map<Expr, Expr> bound, Next next) {
        calc.poll();
        if (pattern instanceof Var name && !Terms.isNamedConstant(name) && !isInfinite(name)) {
            Expr known = bound.get(name);
            if (known != null) return same(known, x) && next.test(bound);
            Map<Expr, Expr> more = new HashMap<>(bound);
            more.put(name, x);
            return next.test(more);
        }
        if (pattern instanceof Vec items)
            return x instanceof Vec vector && inOrder(items.items(), vector.items(), bound, next);
        if (!(pattern instanceof Call call)) return same(pattern, x) && next.test(bound);
        if (call.is("quote", 1)) return same(calc.normalize(call.arg(0)), x) && next.test(bound);
        if (call.is("plain", 1) && call.arg(0) instanceof Call inner) return literally(inner, x, bound, next);
        if (isOptional(call)) return match(call.arg(0), x, bound, next);
        if (call.is("condition", 2)) return match(call.arg(0), x, bound, more -> holds(call.arg(1), more, next));
        if (call.is("pand", 2)) return match(call.arg(0), x, bound, more -> match(call.arg(1), x, more, next));
        if (call.is("por", 2)) return match(call.arg(0), x, bound, next) || match(call.arg(1), x, bound, next);
        if (call.is("pnot", 1)) return !match(call.arg(0), x, bound, more -> true) && next.test(bound);
        if (call.is("cons", 2) || call.is("rcons", 2))
            return x instanceof Vec vector
                    && vector.size() > 0
                    && inOrder(call.args(), split(vector, call.name().equals("cons")), bound, next);
        if (call.is("apply", 2))
            return x instanceof Call other
                    && inOrder(call.args(), List.of(new Var(other.name()), new Vec(other.args())), bound, next);
        if (call.is("neg", 1))
            return (looksNegative(x) || !(call.arg(0) instanceof Var) || bound.containsKey(call.arg(0)))
                    && match(call.arg(0), calc.neg(x), bound, next);
        if (isSum(call) || call.is("mul", 2)) return among(call, x, bound, false, (more, rest) -> next.test(more));
        if (literally(call, x, bound, next)) return true;
        if (call.is("pow", 2) && isCall(x, "sqrt", 1) && inOrder(call.args(), List.of(left(x), HALF), bound, next))
            return true;
        return (call.is("pow", 2) || call.is("div", 2))
                && isOptional(call.arg(1))
                && inOrder(call.args(), List.of(x, fallback(call.arg(1), ONE)), bound, next);
    }

    private static List<Expr> split(Vec vector, boolean head) {
        int size = vector.size();
        return head
                ? List.of(vector.get(0), new Vec(vector.items().subList(1, size)))
                : List.of(new Vec(vector.items().subList(0, size - 1)), vector.get(size - 1));
    }

    private static boolean isOptional(Expr pattern) {
        return isCall(pattern, "opt", 1) || isCall(pattern, "opt", 2);
    }

    private static Expr fallback(Expr optional, Expr neutral) {
        return isCall(optional, "opt", 2) ? right(optional) : neutral;
    }

    private static boolean same(Expr a, Expr b) {
        return a instanceof Real x && b instanceof Real y ? Reals.compare(x, y) == 0 : a.equals(b);
    }

    private boolean literally(Call pattern, Expr x, Map<Expr, Expr> bound, Next next) {
        if (!(x instanceof Call call) || !call.name().equals(pattern.name())) return false;
        if (inOrder(pattern.args(), call.args(), bound, next)) return true;
        return (call.is("eq", 2) || call.is("neq", 2))
                && inOrder(pattern.args(), List.of(call.arg(1), call.arg(0)), bound, next);
    }

    private boolean inOrder(List<Expr> patterns, List<Expr> items, Map<Expr, Expr> bound, Next next) {
        if (patterns.isEmpty()) return items.isEmpty() && next.test(bound);
        List<Expr> later = patterns.subList(1, patterns.size());
        if (items.isEmpty())
            return isOptional(patterns.get(0))
                    && match(
                            patterns.get(0),
                            fallback(patterns.get(0), ZERO),
                            bound,
                            more -> inOrder(later, items, more, next));
        return match(
                patterns.get(0),
                items.get(0),
                bound,
                more -> inOrder(later, items.subList(1, items.size()), more, next));
    }

    /** Hears the bindings, and the terms or factors that the pattern did not need. */
    interface WithRest {
        boolean test(Map<Expr, Expr> bound, List<Expr> rest);
    }

    /** Matches a sum or a product. If it may be partial, the formula can have further terms or factors. */
    boolean among(Call pattern, Expr x, Map<Expr, Expr> bound, boolean partial, WithRest next) {
        boolean adding = isSum(pattern);
        List<Expr> patterns = new ArrayList<>(adding ? signedTerms(pattern) : Terms.factors(pattern));
        // Bare variables come last, so that the final one can take all that is left.
        patterns.sort(Comparator.comparingInt(each -> isOptional(each) ? 2 : each instanceof Var ? 1 : 0));
        return new Dealing(adding, partial, next).deal(patterns, adding ? Terms.of(calc, x) : Terms.factors(x), bound);
    }

    private static List<Expr> signedTerms(Expr pattern) {
        if (!isSum(pattern)) return List.of(pattern);
        return Stream.concat(
                        signedTerms(left(pattern)).stream(),
                        signedTerms(right(pattern)).stream()
                                .map(term -> isCall(pattern, "sub", 2) ? formula("neg", term) : term))
                .toList();
    }

    private final class Dealing {
        private final boolean adding;
        private final boolean partial;
        private final WithRest next;

        Dealing(boolean adding, boolean partial, WithRest next) {
            this.adding = adding;
            this.partial = partial;
            this.next = next;
        }

        boolean deal(List<Expr> patterns, List<Expr> items, Map<Expr, Expr> bound) {
            if (patterns.isEmpty()) return (partial || items.isEmpty()) && next.test(bound, items);
            Expr pattern = patterns.get(0);
            List<Expr> later = patterns.subList(1, patterns.size());
            if (later.isEmpty() && items.size() > 1 && !isSum(pattern) && (adding || !isCall(pattern, "mul", 2))) {
                Expr all = adding ? Terms.sum(calc, items) : Terms.product(calc, items);
                if (match(pattern, all, bound, more -> next.test(more, List.of()))) return true;
            }
            for (int i = 0; i < items.size(); i++) {
                List<Expr> others = new ArrayList<>(items);
                Expr item = others.remove(i);
                if (match(pattern, item, bound, more -> deal(later, others, more))) return true;
            }
            return isOptional(pattern)
                    && match(pattern, fallback(pattern, adding ? ZERO : ONE), bound, more -> deal(later, items, more));
        }
    }

    /** A condition holds if it simplifies to a number other than zero. let(v := formula) binds more variables. */
    boolean holds(Expr condition, Map<Expr, Expr> bound, Next next) {
        if (isCall(condition, "land", 2) || isCall(condition, "condition", 2))
            return holds(left(condition), bound, more -> holds(right(condition), more, next));
        if (isCall(condition, "let", 1) && isCall(left(condition), "assign", 2))
            return match(left(left(condition)), value(right(left(condition)), bound), bound, next);
        if (isCall(condition, "matches", 2)) return match(right(condition), value(left(condition), bound), bound, next);
        Expr truth = value(condition, bound);
        return isNumber(truth) && !isZero(truth) && next.test(bound);
    }

    private Expr value(Expr x, Map<Expr, Expr> bound) {
        return Simplifier.simplify(calc, calc.normalize(substituted(x, bound)));
    }
}
