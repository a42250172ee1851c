package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.algebra.Expansion;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.solving.Numerically;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Calc's indefinite and definite integrals. */
public final class Integrals {
    private static final int CHECKED_DIGITS = 6;
    private static final List<String> SAMPLES = List.of("0.7", "-1.3", "11.3");

    private Integrals() {}

    public static void define(FunctionTable table) {
        table.define("integ", 2, 4, (calc, args) -> {
            Expr found = of(calc, args.get(0), Terms.variable(args.get(1)), args.subList(2, args.size()));
            if (found == null) throw new Refusal("No integral was found");
            return found;
        });
        table.define("ninteg", 4, 4, (calc, args) -> {
            Expr found = Quadrature.of(calc, args.get(0), Terms.variable(args.get(1)), args.get(2), args.get(3));
            if (found == null) throw new Refusal("The integral does not converge");
            return found;
        });
    }

    /** Term by term, with constant factors taken out. */
    private static @Nullable Expr of(Calc calc, Expr f, Var x, List<Expr> limits) {
        if (f instanceof Vec || isCall(f, "eq", 2))
            return mapParts(
                    f,
                    part -> calc.apply(
                            "integ",
                            Stream.concat(Stream.of(part, x), limits.stream()).toList()));
        if (Terms.isRelation(f) || limits.stream().anyMatch(Vec.class::isInstance)) return null;
        if (isSum(f)) {
            List<Expr> parts = termwise(calc, f, x, limits);
            if (parts == null) return null;
            Expr sum = Terms.sum(calc, parts);
            if (!Terms.cancels(sum, parts)) return sum;
            parts = termwise(careful(calc), f, x, limits);
            return parts == null ? null : calc.rounded(Terms.sum(careful(calc), parts));
        }
        if (isCall(f, "neg", 1)) return times(calc, MINUS_ONE, of(calc, left(f), x, limits));
        if (isCall(f, "mul", 2) && !occursIn(x, left(f))) return times(calc, left(f), of(calc, right(f), x, limits));
        if (isCall(f, "div", 2) && !occursIn(x, left(f)) && !isOne(left(f)) && occursIn(x, right(f)))
            return times(calc, left(f), of(calc, formula("div", ONE, right(f)), x, limits));
        Expr found = new Antiderivatives(calc).of(f, x);
        if (found == null) return null;
        if (limits.isEmpty()) return calc.normalize(Simplifier.simplify(Terms.exact(calc), found));
        return definite(calc, f, found, x, limits.get(0), limits.size() > 1 ? limits.get(1) : x);
    }

    private static Calc careful(Calc calc) {
        return calc.wider(2 * calc.modes().precision());
    }

    private static @Nullable List<Expr> termwise(Calc calc, Expr f, Var x, List<Expr> limits) {
        List<Expr> parts = new ArrayList<>();
        for (Expr term : Terms.of(calc, f)) {
            Expr part = of(calc, term, x, limits);
            if (part == null) return null;
            parts.add(part);
        }
        return parts;
    }

    private static @Nullable Expr times(Calc calc, Expr factor, @Nullable Expr integral) {
        return integral == null ? null : calc.mul(factor, integral);
    }

    /** An antiderivative may jump at a pole or a branch cut, so its difference must agree with a numerical integral. */
    private static @Nullable Expr definite(Calc calc, Expr f, Expr antiderivative, Var x, Expr low, Expr high) {
        boolean polynomial = Ring.coefficients(calc, f, x) != null;
        Calc working = polynomial ? calc : careful(calc);
        Expr top = limit(working, antiderivative, x, high);
        Expr value = working.sub(top, limit(working, antiderivative, x, low));
        if (Terms.cancels(value, List.of(top)))
            value = careful(calc)
                    .sub(limit(careful(calc), antiderivative, x, high), limit(careful(calc), antiderivative, x, low));
        if (polynomial) return calc.rounded(value);
        if (Terms.contains(value, Derivatives::isSingular)) return null;
        Set<Expr> parameters = new LinkedHashSet<>();
        gatherParameters(vectorOf(f, low, high), parameters);
        if (!occursIn(x, vectorOf(low, high))) parameters.remove(x);
        if (parameters.isEmpty()) {
            Expr check = confirmed(working, f, x, vectorOf(low, high, value));
            return check == null
                    ? null
                    : calc.rounded(value instanceof Complex z && check instanceof Real ? z.re() : value);
        }
        if (isInfinite(low) || isInfinite(high)) return null;
        // With parameters, the formula must at least hold for some values of them.
        for (String sample : SAMPLES) {
            Map<Expr, Expr> values = new HashMap<>();
            for (Expr parameter : parameters)
                values.put(
                        parameter,
                        new Flt(new BigDecimal(sample).multiply(BigDecimal.valueOf(10L + values.size(), 1))));
            Vec claim = (Vec) substituted(vectorOf(low, high, value), values);
            values.remove(x);
            if (confirmed(working, substituted(f, values), x, claim) != null) return calc.rounded(value);
        }
        return null;
    }

    private static void gatherParameters(Expr f, Set<Expr> parameters) {
        if (f instanceof Var && !Terms.isNamedConstant(f) && !isInfinite(f)) parameters.add(f);
        partsOf(f).forEach(part -> gatherParameters(part, parameters));
    }

    /** The numerical integral, if it bears out a claim of two limits and a value; otherwise null. */
    private static @Nullable Expr confirmed(Calc calc, Expr f, Var x, Vec claim) {
        Calc rough = Numerically.working(calc.with(Modes.PRECISION, CHECKED_DIGITS), 0);
        Expr number = Numerically.value(calc, claim.get(2));
        Expr check = isNumber(number) ? Quadrature.of(rough, f, x, claim.get(0), claim.get(1)) : null;
        return check != null
                        && Numerically.size(rough, rough.sub(number, check))
                                <= 1e-4 * Numerically.size(rough, check) + 1e-9
                ? check
                : null;
    }

    /** The value at an end. Where there is none, terms that die away on approaching it are dropped; the caller checks that. */
    private static Expr limit(Calc calc, Expr f, Var x, Expr end) {
        List<Expr> values = new ArrayList<>();
        Expr whole = Simplifier.simplify(calc, Terms.at(calc, f, x, end));
        if (!Terms.contains(whole, Derivatives::isSingular)) return whole;
        Expr near = isInfinite(end)
                ? calc.mul(integer(end.equals(INF) ? 1 : -1), new Flt(BigDecimal.valueOf(1e4)))
                : calc.add(end, new Flt(BigDecimal.valueOf(1e-30)));
        for (Expr term : Terms.of(calc, Expansion.expand(calc, f))) {
            Expr value = Terms.at(calc, term, x, end);
            Expr nearby = Numerically.value(calc, substituted(term, Map.of(x, near)));
            values.add(
                    Terms.contains(value, Derivatives::isSingular)
                                    && isNumber(nearby)
                                    && Numerically.size(calc, nearby) < 1e-12
                            ? ZERO
                            : value);
        }
        return Terms.sum(calc, values);
    }
}
