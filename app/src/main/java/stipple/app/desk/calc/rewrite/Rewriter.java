package stipple.app.desk.calc.rewrite;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Refusal;

/** Applies rules of the form {@code old := new :: condition} to a formula, from the outside in, until none fits. */
public final class Rewriter {
    private static final int USUAL_LIMIT = 100;
    private static final int MOST_PARTS = 100_000;

    private record Rule(Expr pattern, Expr result, Expr condition) {}

    private final Calc calc;
    private final Matcher matcher;
    private final List<Rule> rules = new ArrayList<>();
    private final Set<Expr> imported = new HashSet<>();
    private long remaining = USUAL_LIMIT;

    private Rewriter(Calc calc) {
        this.calc = calc;
        matcher = new Matcher(calc);
    }

    /** Rules and patterns are taken as they are written, since simplifying them would change what they match. */
    public static void define(FunctionTable table) {
        table.special("rewrite", 2, 3, (calc, args) -> new Rewriter(calc).rewrite(args));
        table.special("match", 2, 2, (calc, args) -> chosen(calc, args, true));
        table.special("matchnot", 2, 2, (calc, args) -> chosen(calc, args, false));
        table.special("matches", 2, 2, (calc, args) -> truth(fits(calc, args.get(1), calc.normalize(args.get(0)))));
        table.special("condition", 2, 2, (calc, args) -> new Call("condition", args));
    }

    private static Expr chosen(Calc calc, List<Expr> args, boolean wanted) {
        Expr stored = args.get(0) instanceof Var name ? calc.variable(name.name()) : null;
        List<Expr> patterns = Terms.listed(stored != null ? stored : args.get(0));
        return new Vec(Arguments.vector(calc.normalize(args.get(1))).items().stream()
                .filter(item -> patterns.stream().anyMatch(pattern -> fits(calc, pattern, item)) == wanted)
                .toList());
    }

    private static boolean fits(Calc calc, Expr pattern, Expr x) {
        return new Matcher(calc).match(pattern, x, Map.of(), bound -> true);
    }

    private void read(Expr source, Expr condition) {
        if (source instanceof Vec all) {
            all.items().forEach(each -> read(each, condition));
        } else if (source instanceof Var name) {
            Expr stored = calc.variable(name.name());
            if (stored == null) throw new Refusal("No rules are stored in " + name.name());
            if (imported.add(name)) read(stored, condition);
        } else if (isCall(source, "import", 1)) {
            read(left(source), condition);
        } else if (isCall(source, "iterations", 1)) {
            limit(left(source));
        } else if (isCall(source, "condition", 2)) {
            read(left(source), formula("land", right(source), condition));
        } else if (isCall(source, "assign", 2)) {
            rules.add(new Rule(left(source), right(source), condition));
        } else {
            throw Refusal.expected("rules such as f(x) := x^2");
        }
    }

    private void limit(Expr count) {
        remaining = count.equals(INF) || isZero(count) ? Long.MAX_VALUE : Arguments.count(count);
    }

    private Expr rewrite(List<Expr> args) {
        read(args.get(1), ONE);
        if (args.size() > 2) limit(calc.normalize(args.get(2)));
        Expr x = calc.normalize(args.get(0));
        while (remaining > 0) {
            Expr next = pass(x);
            if (next.equals(x)) break;
            weigh(next, 0, 0);
            x = calc.normalize(next);
        }
        return x;
    }

    /** Counts the parts, to stop rules that make a formula grow without end. */
    private static int weigh(Expr x, int before, int depth) {
        if (before > MOST_PARTS || depth > Terms.MOST) throw new Refusal("The rules make the formula too large");
        int count = before + 1;
        for (Expr part : partsOf(x)) count = weigh(part, count, depth + 1);
        return count;
    }

    private Expr pass(Expr x) {
        if (remaining == 0) return x;
        for (Rule rule : rules) {
            Expr result = applied(rule, x);
            if (result == null) continue;
            remaining--;
            return result;
        }
        return mapParts(x, this::pass);
    }

    /** What the rule makes of a formula, or null if it changes nothing. */
    private @Nullable Expr applied(Rule rule, Expr x) {
        List<Expr> results = new ArrayList<>();
        Matcher.WithRest finish = (matched, rest) -> matcher.holds(rule.condition, matched, bound -> {
            Expr result = built(rule.result, bound);
            for (Expr other : rest) result = formula(isSum(rule.pattern) ? "add" : "mul", result, other);
            weigh(result, 0, 0);
            result = calc.normalize(result);
            return !result.equals(x) && results.add(result);
        });
        if (rule.pattern instanceof Call call && (isSum(call) || call.is("mul", 2)))
            matcher.among(call, x, Map.of(), true, finish);
        else matcher.match(rule.pattern, x, Map.of(), bound -> finish.test(bound, List.of()));
        return results.isEmpty() ? null : results.get(0);
    }

    private Expr built(Expr template, Map<Expr, Expr> bound) {
        if (isCall(template, "plain", 1) || isCall(template, "eval", 1) || isCall(template, "quote", 1))
            return built(left(template), bound);
        if (isCall(template, "evalsimp", 1))
            return Simplifier.simplify(calc, calc.normalize(built(left(template), bound)));
        return template instanceof Var
                ? bound.getOrDefault(template, template)
                : mapParts(template, part -> built(part, bound));
    }
}
