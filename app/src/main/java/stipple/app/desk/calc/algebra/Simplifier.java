package stipple.app.desk.calc.algebra;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.right;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Refusal;

/** The algebraic simplifications: like terms and factors are joined wherever they stand, and products are sorted. */
public final class Simplifier {
    private static final int PASSES = 12;
    private static final Set<String> AS_WRITTEN = Set.of(
            "quote",
            "lambda",
            "evalto",
            "condition",
            "assign",
            "rewrite",
            "match",
            "matchnot",
            "matches",
            "sum",
            "prod",
            "table");
    private static final Map<String, String> SIGNS = Map.of("mul", "*", "add", "+", "sub", "-", "div", "/", "pow", "^");
    private static final Map<String, String> MIRRORED = Map.of("lt", "gt", "gt", "lt", "leq", "geq", "geq", "leq");

    private final Calc calc;
    private final boolean extended;

    private Simplifier(Calc calc, boolean extended) {
        this.calc = calc;
        this.extended = extended;
    }

    public static void define(FunctionTable table) {
        table.unary("simplify", Simplifier::simplify);
        table.unary("esimplify", (calc, x) -> new Simplifier(calc, true).settled(x));
        table.define("subst", 3, 3, (calc, args) -> Terms.at(calc, args.get(0), args.get(1), args.get(2)));
    }

    public static Expr simplify(Calc calc, Expr x) {
        return new Simplifier(calc, false).settled(x);
    }

    /** The relation that holds when the sides are swapped, or both negated. */
    public static String mirrored(String relation) {
        return MIRRORED.getOrDefault(relation, relation);
    }

    private Expr settled(Expr x) {
        Expr now = x;
        for (int pass = 0; pass < PASSES; pass++) {
            Expr next = pass(now);
            if (next.equals(now)) break;
            now = next;
        }
        return now;
    }

    private Expr pass(Expr x) {
        if (!(x instanceof Call call)) return mapParts(x, this::pass);
        if (AS_WRITTEN.contains(call.name())) return x;
        try {
            if (isSum(x))
                return sum(Terms.of(calc, x).stream()
                        .flatMap(term -> Terms.of(calc, pass(term)).stream())
                        .toList());
            List<Expr> args = call.args().stream().map(this::pass).toList();
            Expr y = args.equals(call.args()) ? x : calc.call(call.name(), args);
            if (Terms.contains(y, part -> isInfinite(part) || part instanceof Vec)) return y;
            if (isCall(y, "mul", 2)) return product(Terms.factors(y));
            if (isCall(y, "div", 2)) return isZero(right(y)) ? y : quotient(left(y), right(y));
            if (Terms.isRelation(y)) return relation((Call) y);
            return y instanceof Call function ? Identities.apply(calc, function, extended) : y;
        } catch (Refusal refusal) {
            return x;
        }
    }

    /** A term as a number times the rest. */
    private record Scaled(Expr number, Expr rest) {}

    private Scaled scaled(Expr term) {
        if (isNumber(term)) return new Scaled(term, ONE);
        if (isCall(term, "neg", 1)) {
            Scaled inner = scaled(left(term));
            return new Scaled(calc.neg(inner.number), inner.rest);
        }
        if (isCall(term, "mul", 2) && isNumber(left(term))) return new Scaled(left(term), right(term));
        if (!isCall(term, "div", 2) || isZero(right(term))) return new Scaled(ONE, term);
        Scaled above = scaled(left(term));
        Scaled below = scaled(right(term));
        return new Scaled(
                Terms.exact(calc).div(above.number, below.number),
                below.rest.equals(ONE) ? above.rest : formula("div", above.rest, below.rest));
    }

    private Expr sum(List<Expr> terms) {
        List<Expr> kept = new ArrayList<>();
        Map<Expr, Expr> byRest = new HashMap<>();
        for (Expr next : terms) {
            Expr term = next;
            Scaled parts = scaled(term);
            Expr like = Terms.contains(term, Simplifier::isIndefinite) ? null : byRest.remove(parts.rest);
            if (like != null) {
                kept.remove(like);
                term = calc.mul(calc.add(scaled(like).number, parts.number), calc.normalize(parts.rest));
                if (isZero(term)) continue;
            }
            if (scaled(term).rest.equals(parts.rest)) byRest.put(parts.rest, term);
            int last = kept.size() - 1;
            kept.add(term);
            if (last == 0 && looksNegative(kept.get(0)) && !looksNegative(term)) Collections.swap(kept, 0, 1);
            // A number goes last, unless it leads a difference such as 1 - x.
            if (last >= 0 && isNumber(kept.get(last)) && (last > 0 || !looksNegative(kept.get(1))))
                Collections.swap(kept, last, last + 1);
        }
        for (Expr term : kept) {
            Expr joined = pythagorean(term, byRest);
            if (joined == null) continue;
            List<Expr> rest = new ArrayList<>(kept);
            rest.remove(term);
            rest.set(rest.indexOf(joined), scaled(joined).number);
            return sum(rest);
        }
        return Terms.sum(calc, kept);
    }

    private static boolean isIndefinite(Expr x) {
        return isInfinite(x) || (isCall(x, "div", 2) && isZero(right(x)));
    }

    /** For a multiple of sin(u)^2 or sinh(u)^2, the term with cos or cosh that makes a number of it. */
    private @Nullable Expr pythagorean(Expr term, Map<Expr, Expr> byRest) {
        Scaled parts = scaled(term);
        Power square = Power.of(parts.rest);
        boolean circular = isCall(square.base(), "sin", 1);
        if (!square.exponent().equals(TWO) || !(circular || isCall(square.base(), "sinh", 1))) return null;
        Expr other = byRest.get(formula("pow", formula(circular ? "cos" : "cosh", left(square.base())), TWO));
        return other != null && scaled(other).number.equals(circular ? parts.number : calc.neg(parts.number))
                ? other
                : null;
    }

    private Expr product(List<Expr> factors) {
        Expr number = ONE;
        Map<Expr, Expr> exponents = new LinkedHashMap<>();
        Expr growth = ZERO;
        for (Expr factor : factors) {
            if (isScalar(factor)) number = calc.mul(number, factor);
            else if (isCall(factor, "exp", 1)) growth = calc.add(growth, left(factor));
            else exponents.merge(Power.of(factor).base(), Power.of(factor).exponent(), Terms.exact(calc)::add);
        }
        List<Expr> sorted = new ArrayList<>();
        exponents.forEach((base, exponent) -> sorted.add(new Power(base, exponent).value(calc)));
        if (!isZero(growth)) sorted.add(calc.apply("exp", growth));
        sorted.sort(Simplifier::order);
        Expr rest = Terms.product(calc, sorted);
        if (number instanceof Frac part && part.numerator().abs().equals(BigInteger.ONE) && !isScalar(rest))
            return calc.div(rest, new Int(part.denominator().multiply(part.numerator())));
        return calc.mul(number, rest);
    }

    /** Numbers, then variables, then operators, then functions. */
    public static int order(Expr a, Expr b) {
        if (!(a instanceof Call first && b instanceof Call second)) return Ordering.canonical(a, b);
        int order = SIGNS.getOrDefault(first.name(), "f" + first.name())
                .compareTo(SIGNS.getOrDefault(second.name(), "f" + second.name()));
        for (int i = 0;
                order == 0 && i < Math.min(first.args().size(), second.args().size());
                i++) order = order(first.arg(i), second.arg(i));
        return order != 0
                ? order
                : Integer.compare(first.args().size(), second.args().size());
    }

    private Expr quotient(Expr dividend, Expr divisor) {
        List<Expr> above = Terms.factors(dividend);
        List<Expr> below = Terms.factors(divisor);
        boolean changed = false;
        for (int i = 0; i < above.size(); i++) {
            for (int j = 0; j < below.size(); j++) changed |= cancel(above, i, below, j);
        }
        return changed
                ? calc.div(Terms.product(calc, above), Terms.product(calc, below))
                : formula("div", dividend, divisor);
    }

    private boolean cancel(List<Expr> above, int i, List<Expr> below, int j) {
        Expr a = above.get(i);
        Expr b = below.get(j);
        if (isSum(a) && b instanceof Int whole) {
            List<Scaled> terms = Terms.of(calc, a).stream().map(this::scaled).toList();
            BigInteger common = terms.stream()
                    .map(term -> term.number instanceof Int n ? n.value() : BigInteger.ONE)
                    .reduce(whole.value(), BigInteger::gcd);
            if (common.equals(BigInteger.ONE)) return false;
            above.set(
                    i,
                    Terms.sum(
                            calc,
                            terms.stream()
                                    .map(term -> calc.mul(calc.div(term.number, new Int(common)), term.rest))
                                    .toList()));
            below.set(j, calc.div(b, new Int(common)));
            return true;
        }
        if (isScalar(a) || isScalar(b)) return false;
        Power first = Power.of(a);
        Power second = Power.of(b);
        Expr joined = Identities.quotientOf(calc, a, b);
        if (first.base().equals(second.base()))
            joined = new Power(first.base(), Terms.exact(calc).sub(first.exponent(), second.exponent())).value(calc);
        else if (isSum(a) && isSum(b) && isZero(sum(Terms.of(calc, formula("add", a, b))))) joined = MINUS_ONE;
        if (joined == null) return false;
        Power result = Power.of(joined);
        boolean sinks = isNegative(result.exponent());
        above.set(i, sinks ? ONE : joined);
        below.set(j, sinks ? new Power(result.base(), calc.neg(result.exponent())).value(calc) : ONE);
        return true;
    }

    /** Terms that both sides have are joined on one, and a multiple that is compared with a number loses its factor. */
    private Expr relation(Call relation) {
        List<Expr> first = Terms.of(calc, relation.arg(0));
        List<Expr> second = Terms.of(calc, relation.arg(1));
        for (int i = 0; i < first.size(); i++) {
            for (int j = 0; j < second.size(); j++) {
                Scaled term = scaled(first.get(i));
                if (!term.rest.equals(scaled(second.get(j)).rest)) continue;
                boolean number = term.rest.equals(ONE) && first.size() > 1;
                Expr difference = calc.sub(first.get(i), second.get(j));
                first.set(i, number ? ZERO : difference);
                second.set(j, number ? calc.neg(difference) : ZERO);
            }
        }
        Expr a = Terms.sum(calc, first);
        Expr b = Terms.sum(calc, second);
        Scaled side = scaled(a);
        if (b instanceof Real && !isNumber(a) && side.number instanceof Real factor && factor.signum() != 0) {
            return calc.call(
                    factor.signum() < 0 ? mirrored(relation.name()) : relation.name(), side.rest, calc.div(b, factor));
        }
        return calc.call(relation.name(), a, b);
    }
}
