package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.algebra.Expansion;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Refusal;

/** Searches for an antiderivative with exact arithmetic: by table, partial fractions, substitution and parts. */
final class Antiderivatives {
    private static final int DEPTH = 40;
    private static final int TRIES = 600;
    /** Cancelling common factors is worth trying only in a formula with at most this many parts. */
    private static final int SMALL = 60;

    private static final Var U = new Var("u");
    /** An antiderivative of each function at u, with angles in radians. */
    private static final Map<String, String> OF_ANGLES = Map.of(
            "sin",
            "-cos(u)",
            "cos",
            "sin(u)",
            "tan",
            "-ln(cos(u))",
            "cot",
            "ln(sin(u))",
            "sec",
            "ln(sec(u) + tan(u))",
            "csc",
            "-ln(csc(u) + cot(u))");

    private static final Map<String, String> PLAIN = Map.of(
            "exp",
            "exp(u)",
            "sinh",
            "cosh(u)",
            "cosh",
            "sinh(u)",
            "tanh",
            "ln(cosh(u))",
            "coth",
            "ln(sinh(u))",
            "sech",
            "2 arctan(exp(u)) r",
            "abs",
            "u abs(u) / 2",
            "exp10",
            "exp10(u) / ln(10)");
    private static final Set<String> SIMPLER_DERIVED =
            Set.of("ln", "log", "log10", "arcsin", "arccos", "arctan", "arcsinh", "arccosh", "arctanh", "erf");

    private final Calc calc;
    private final Set<Expr> open = new HashSet<>();
    private int tries;

    Antiderivatives(Calc calc) {
        this.calc = Terms.exact(calc);
    }

    @Nullable
    Expr of(Expr given, Expr x) {
        if (!occursIn(x, given)) return calc.mul(given, x);
        Expr f = Simplifier.simplify(calc, given);
        if (open.size() > DEPTH || ++tries > TRIES || !open.add(f)) return null;
        try {
            return isSum(f) ? sum(f, x) : product(f, x);
        } catch (Refusal refusal) {
            return null;
        } finally {
            open.remove(f);
        }
    }

    private @Nullable Expr sum(Expr f, Expr x) {
        Expr sum = ZERO;
        for (Expr term : Terms.of(calc, f)) {
            Expr part = of(term, x);
            if (part == null) return null;
            sum = calc.add(sum, part);
        }
        return sum;
    }

    private @Nullable Expr product(Expr whole, Expr x) {
        Map<Boolean, List<Power>> split = Terms.powers(calc, whole).stream()
                .collect(
                        Collectors.partitioningBy(power -> occursIn(x, power.base()) || occursIn(x, power.exponent())));
        List<Power> powers = Objects.requireNonNull(split.get(true));
        Expr f = Terms.quotient(calc, powers);
        List<Supplier<@Nullable Expr>> methods = List.of(
                () -> powers.size() == 1 ? single(powers.get(0), x) : null,
                () -> RationalIntegrals.of(calc, f, x),
                () -> growingWave(powers, x),
                () -> substitution(f, x, false),
                () -> waves(powers, x),
                () -> parts(powers, x),
                () -> of(Expansion.expand(calc, f), x, f),
                () -> substitution(f, x, true));
        for (Supplier<@Nullable Expr> method : methods) {
            Expr found = method.get();
            if (found != null) return calc.mul(Terms.quotient(calc, Objects.requireNonNull(split.get(false))), found);
        }
        return null;
    }

    /** Tries another form of an integrand, if it is another. */
    private @Nullable Expr of(Expr form, Expr x, Expr original) {
        return form.equals(original) ? null : of(form, x);
    }

    private @Nullable Expr slope(Expr u, Expr x) {
        Expr slope = Derivatives.of(calc, u, x);
        return occursIn(x, slope) || isZero(slope) ? null : slope;
    }

    private Expr rule(String text, Expr u) {
        return calc.normalize(substituted(calc.parse(text), Map.of(U, u, new Var("r"), Derivatives.radians(calc))));
    }

    private @Nullable Expr single(Power power, Expr x) {
        Expr base = power.base();
        Expr n = power.exponent();
        if (occursIn(x, n)) {
            Expr rate = occursIn(x, base) ? null : slope(n, x);
            return rate == null
                    ? null
                    : calc.div(power.value(calc), calc.mul(rate, Simplifier.simplify(calc, calc.apply("ln", base))));
        }
        Expr rate = slope(base, x);
        Expr next = calc.add(n, ONE);
        if (rate != null)
            return calc.div(isZero(next) ? calc.apply("ln", base) : calc.div(calc.pow(base, next), next), rate);
        if (n instanceof Frac half && half.denominator().equals(BigInteger.TWO))
            return RationalIntegrals.ofRoot(calc, base, half, x);
        if (!(base instanceof Call call) || call.args().size() != 1) return null;
        Expr u = call.arg(0);
        if (call.name().equals("exp") && !n.equals(ONE)) return of(calc.apply("exp", calc.mul(n, u)), x, base);
        rate = slope(u, x);
        if (rate == null) return call.name().equals("exp") ? gaussian(u, x) : null;
        if (n.equals(ONE) && PLAIN.containsKey(call.name())) return calc.div(rule(PLAIN.get(call.name()), u), rate);
        String text = n.equals(ONE)
                ? OF_ANGLES.get(call.name())
                : switch (call.name() + "^" + calc.format(n)) {
                    case "sec^2", "cos^-2" -> "tan(u)";
                    case "csc^2", "sin^-2" -> "-cot(u)";
                    case "cos^-1" -> OF_ANGLES.get("sec");
                    case "sin^-1" -> OF_ANGLES.get("csc");
                    case "tan^-1" -> OF_ANGLES.get("cot");
                    case "tan^2" -> "tan(u) - r u";
                    case "cot^2" -> "-cot(u) - r u";
                    case "sin^2" -> "r u / 2 - cos(u) sin(u) / 2";
                    case "cos^2" -> "r u / 2 + cos(u) sin(u) / 2";
                    case "sinh^2" -> "r * (cosh(u) sinh(u) - u) / 2";
                    case "cosh^2" -> "r * (cosh(u) sinh(u) + u) / 2";
                    case "sech^2", "cosh^-2" -> "r tanh(u)";
                    default -> null;
                };
        return text == null ? null : calc.div(rule(text, u), calc.mul(rate, Derivatives.radians(calc)));
    }

    private @Nullable Expr gaussian(Expr u, Expr x) {
        List<Expr> c = Ring.coefficients(calc, u, x);
        if (c == null || c.size() != 3 || !looksNegative(c.get(2))) return null;
        Expr root = calc.sqrt(calc.neg(c.get(2)));
        Expr shift = calc.div(c.get(1), calc.mul(TWO, root));
        Expr height = calc.apply("exp", calc.add(c.get(0), calc.pow(shift, TWO)));
        return calc.div(
                calc.mul(height, rule("sqrt(pi) erf(u)", calc.sub(calc.mul(root, x), shift))), calc.mul(TWO, root));
    }

    private static boolean isSimplerDerived(Expr x) {
        return x instanceof Call call && SIMPLER_DERIVED.contains(call.name());
    }

    private static int size(Expr x) {
        return 1 + partsOf(x).stream().mapToInt(Antiderivatives::size).sum();
    }

    private static boolean isWave(Expr x) {
        return isCall(x, "sin", 1) || isCall(x, "cos", 1);
    }

    /** An exponential times a sine or cosine. Both are multiples of their own second derivatives. */
    private @Nullable Expr growingWave(List<Power> powers, Expr x) {
        if (powers.size() != 2) return null;
        int index = isWave(powers.get(0).base()) ? 0 : 1;
        Expr wave = powers.get(index).value(calc);
        Expr growth = powers.get(1 - index).value(calc);
        Expr pace = isWave(wave) ? slope(left(wave), x) : null;
        if (pace == null) return null;
        Expr rate = Ring.normalForm(calc, calc.div(Derivatives.of(calc, growth, x), growth));
        if (occursIn(x, rate)) return null;
        Expr below = calc.add(calc.pow(rate, TWO), calc.pow(calc.mul(pace, Derivatives.radians(calc)), TWO));
        return calc.div(calc.mul(growth, calc.sub(calc.mul(rate, wave), Derivatives.of(calc, wave, x))), below);
    }

    /** Turns a product of two sines or cosines into a sum. */
    private @Nullable Expr waves(List<Power> powers, Expr x) {
        List<Expr> pair = new ArrayList<>();
        List<Power> rest = new ArrayList<>();
        for (Power power : powers) {
            Expr n = power.exponent();
            for (;
                    pair.size() < 2 && isWave(power.base()) && n instanceof Int count && count.signum() > 0;
                    n = calc.sub(n, ONE)) pair.add(power.base());
            rest.add(new Power(power.base(), n));
        }
        if (pair.size() < 2) return null;
        pair.sort(Simplifier::order);
        boolean mixed = isCall(pair.get(0), "sin", 1) != isCall(pair.get(1), "sin", 1);
        String name = mixed ? "sin" : "cos";
        Expr sum = calc.apply(name, Ring.normalForm(calc, calc.add(left(pair.get(1)), left(pair.get(0)))));
        Expr difference = calc.apply(name, Ring.normalForm(calc, calc.sub(left(pair.get(1)), left(pair.get(0)))));
        Expr twice = isCall(pair.get(0), "sin", 1) ? calc.sub(difference, sum) : calc.add(difference, sum);
        return of(Expansion.expand(calc, calc.mul(calc.div(twice, TWO), Terms.quotient(calc, rest))), x);
    }

    /** Derives a logarithm or an inverse function if there is one, and else a power of the variable. */
    private @Nullable Expr parts(List<Power> powers, Expr x) {
        List<Power> natural = powers.stream()
                .filter(power -> power.exponent() instanceof Int count && count.signum() > 0)
                .toList();
        Power chosen = natural.stream()
                .filter(power -> isSimplerDerived(power.base()))
                .findFirst()
                .or(() -> natural.stream()
                        .filter(power -> powers.size() > 1 && Ring.coefficients(calc, power.base(), x) != null)
                        .findFirst())
                .orElse(null);
        if (chosen == null) return null;
        List<Power> others = new ArrayList<>(powers);
        others.remove(chosen);
        if (others.stream().anyMatch(power -> size(power.base()) > SMALL)) return null;
        Expr v = of(Terms.quotient(calc, others), x);
        // A new logarithm would only be traded back again.
        if (v != null && Terms.contains(v, Antiderivatives::isSimplerDerived)) return null;
        Expr u = chosen.value(calc);
        Expr rest = v == null ? null : of(calc.mul(v, Derivatives.of(calc, u, x)), x);
        return v == null || rest == null ? null : calc.sub(calc.mul(u, v), rest);
    }

    /** Takes a part of the integrand as the new variable. If it is solved for, that is only a line or the root of one. */
    private @Nullable Expr substitution(Expr f, Expr x, boolean solving) {
        Set<Expr> candidates = new LinkedHashSet<>();
        gather(f, x, candidates);
        if (!solving) candidates.add(calc.pow(x, TWO));
        Var t = new Var("#" + open.size());
        for (Expr u : candidates) {
            if (u.equals(x) || u.equals(f)) continue;
            Expr g = solving ? solvedFor(f, x, u, t) : divided(f, x, u, t);
            Expr found = g == null || occursIn(x, g) ? null : of(g, t);
            if (found != null) return Terms.at(calc, found, t, u);
        }
        return null;
    }

    private @Nullable Expr divided(Expr f, Expr x, Expr u, Var t) {
        Expr slope = Derivatives.of(calc, u, x);
        if (isZero(slope)) return null;
        Expr g = Simplifier.simplify(calc, calc.div(substituted(f, Map.of(u, t)), substituted(slope, Map.of(u, t))));
        return occursIn(x, g) && size(g) <= SMALL ? Terms.at(calc, Ring.normalForm(calc, g), u, t) : g;
    }

    private @Nullable Expr solvedFor(Expr f, Expr x, Expr u, Var t) {
        boolean root = isCall(u, "sqrt", 1);
        List<Expr> line = Ring.coefficients(calc, root ? left(u) : u, x);
        if (line == null
                || line.size() != 2
                || (!root
                        && (isZero(line.get(0))
                                || (x instanceof Var name && name.name().startsWith("#"))))) return null;
        Expr old = calc.div(calc.sub(root ? calc.pow(t, TWO) : t, line.get(0)), line.get(1));
        return calc.mul(calc.normalize(substituted(f, Map.of(u, t, x, old))), Derivatives.of(calc, old, t));
    }

    private static void gather(Expr f, Expr x, Set<Expr> parts) {
        if (!occursIn(x, f)) return;
        parts.add(f);
        partsOf(f).forEach(part -> gather(part, x, parts));
    }
}
