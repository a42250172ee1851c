package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.algebra.Identities;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Factoring;
import stipple.app.desk.calc.polynomial.Poly;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;

/** Solves one equation for one variable, by treating it as a polynomial in some function and then undoing the function. */
final class Solver {
    /** Which solutions are wanted. */
    enum Wanted {
        /** One, on the principal branch. */
        ONE,
        /** All, as a list. Periodic functions give those of one period. */
        ALL,
        /** All, as one formula in signs s1, s2... and integers n1, n2... */
        GENERAL
    }

    private static final int DEPTH = 30;

    private final Calc calc;
    private final Wanted wanted;
    private final Set<Expr> taken = new HashSet<>();
    private final Expr problem;

    Solver(Calc calc, Wanted wanted, Expr problem) {
        this.calc = calc;
        this.wanted = wanted;
        this.problem = problem;
    }

    /** The values that make a formula zero. The list is empty if there are none, and null if they cannot be found. */
    @Nullable
    List<Expr> zeros(Expr f, Expr x) {
        List<Expr> found = zeros(f, x, 0);
        if (found == null) return null;
        boolean polynomial = Ring.coefficients(calc, f, x) != null
                && !Terms.contains(f, part -> isCall(part, "div", 2) && occursIn(x, right(part)));
        return found.stream()
                .filter(value -> polynomial || satisfies(f, x, value))
                .toList();
    }

    /** Undoing a function may bring in false solutions. One with parameters cannot be tested, and is kept. */
    private boolean satisfies(Expr f, Expr x, Expr value) {
        Calc numeric = calc.with(Modes.SYMBOLIC, false).wider(4);
        Expr rest = Numerically.value(numeric, substituted(f, Map.of(x, value)));
        if (Terms.contains(rest, part -> part instanceof Var && !isInfinite(part))) return true;
        if (!isNumber(rest)) return false;
        double scale = 1;
        for (Expr term : Terms.of(calc, f))
            scale += Numerically.size(numeric, Numerically.value(numeric, substituted(term, Map.of(x, value))));
        return Numerically.size(numeric, rest)
                <= scale * Math.pow(10, -Math.min(100, calc.modes().precision() / 2));
    }

    private @Nullable List<Expr> zeros(Expr f, Expr x, int depth) {
        Ring ring = new Ring(calc, x);
        Poly poly = ring.read(f).above();
        List<Expr> unknowns = ring.unknowns();
        List<Integer> involved = IntStream.range(0, unknowns.size())
                .filter(i -> poly.degree(i) > 0 && occursIn(x, unknowns.get(i)))
                .boxed()
                .toList();
        if (involved.isEmpty()) return poly.isNumeric() && !poly.vanishes() ? List.of() : null;
        if (depth > DEPTH) return null;
        if (involved.size() > 1) return tangled(ring, poly, involved, x, depth + 1);
        List<Expr> values = new PolynomialRoots(calc, ring, involved.get(0), wanted, this::fresh).of(poly);
        Expr inner = unknowns.get(involved.get(0));
        return values == null || inner.equals(x)
                ? values
                : gathered(values, value -> undone(inner, value, x, depth + 1));
    }

    private <V> @Nullable List<Expr> gathered(List<V> cases, Function<V, @Nullable List<Expr>> solve) {
        List<Expr> all = new ArrayList<>();
        for (V each : cases) {
            List<Expr> found = solve.apply(each);
            if (found == null && wanted != Wanted.ONE) return null;
            if (found != null) all.addAll(found);
        }
        return all;
    }

    /** The variable stands in several functions. */
    private @Nullable List<Expr> tangled(Ring ring, Poly poly, List<Integer> involved, Expr x, int depth) {
        List<Factoring.Factor> factors = Factoring.of(calc, poly).stream()
                .filter(factor -> involved.stream().anyMatch(i -> factor.poly().degree(i) > 0))
                .toList();
        if (factors.size() > 1) return gathered(factors, factor -> zeros(ring.write(factor.poly()), x, depth));
        Expr whole = ring.write(poly);
        for (int i : involved) {
            Expr function = ring.unknowns().get(i);
            if (isCall(function, "sqrt", 1) && poly.degree(i) == 1 && wanted != Wanted.GENERAL) {
                Expr squared = calc.sub(
                        ring.write(poly.coefficient(i, 0).power(2)),
                        calc.mul(ring.write(poly.coefficient(i, 1).power(2)), left(function)));
                List<Expr> found = new Solver(calc, Wanted.ALL, problem).zeros(squared, x, depth);
                // Squaring brings in false solutions, which only numbers can be tested for.
                return found != null && found.stream().allMatch(value -> isNumber(Numerically.value(calc, value)))
                        ? found
                        : null;
            }
            for (int j : involved) {
                Expr related = i == j
                        ? null
                        : related(
                                function,
                                ring.unknowns().get(j),
                                poly.coefficient(i, 0).coefficient(j, 0).vanishes() && poly.totalDegree() == 1);
                if (related != null) return zeros(Terms.at(calc, whole, function, related), x, depth);
            }
        }
        return logarithms(ring, poly, involved, x, depth);
    }

    /** One function in terms of another, or null. */
    private @Nullable Expr related(Expr function, Expr other, boolean homogeneous) {
        if (homogeneous && isCall(function, "sin", 1) && other.equals(formula("cos", left(function))))
            return calc.mul(formula("tan", left(function)), other);
        boolean powers = isCall(function, "pow", 2)
                && isCall(other, "pow", 2)
                && left(function).equals(left(other));
        if (!powers && !(isCall(function, "exp", 1) && isCall(other, "exp", 1))) return null;
        Expr times = Ring.normalForm(
                calc,
                powers ? formula("div", right(function), right(other)) : formula("div", left(function), left(other)));
        return times instanceof Int ? formula("pow", other, times) : null;
    }

    /** A sum of whole multiples of logarithms is the logarithm of a product. */
    private @Nullable List<Expr> logarithms(Ring ring, Poly poly, List<Integer> involved, Expr x, int depth) {
        Expr product = ONE;
        Poly rest = poly;
        for (int i : involved) {
            Expr function = ring.unknowns().get(i);
            Poly times = poly.coefficient(i, 1);
            if (!isCall(function, "ln", 1)
                    || poly.degree(i) > 1
                    || !times.isNumeric()
                    || !(times.leading() instanceof Int)) return null;
            product = calc.mul(product, calc.pow(left(function), times.leading()));
            rest = rest.coefficient(i, 0);
        }
        return zeros(calc.sub(product, calc.apply("exp", calc.neg(ring.write(rest)))), x, depth);
    }

    private @Nullable List<Expr> undone(Expr function, Expr value, Expr x, int depth) {
        if (!(function instanceof Call call)
                || call.args().stream().filter(arg -> occursIn(x, arg)).count() != 1) return null;
        Expr inner =
                call.args().stream().filter(arg -> occursIn(x, arg)).findFirst().orElseThrow();
        boolean exponential = call.is("exp", 1) || (call.is("pow", 2) && inner.equals(right(call)));
        if (exponential && isZero(value)) return List.of();
        List<Expr> values = inverse(call, inner, value);
        return values == null
                ? null
                : gathered(values, each -> inner.equals(x) ? List.of(each) : zeros(calc.sub(inner, each), x, depth));
    }

    private @Nullable List<Expr> inverse(Call call, Expr inner, Expr y) {
        if (call.is("pow", 2) && inner.equals(left(call)))
            return List.of(calc.pow(y, Terms.exact(calc).div(ONE, right(call))));
        if (call.is("pow", 2))
            return List.of(
                    wanted == Wanted.GENERAL
                            ? calc.div(logarithm(y), calc.apply("ln", left(call)))
                            : calc.apply("log", y, left(call)));
        if (call.is("log", 2))
            return List.of(
                    inner.equals(left(call)) ? calc.pow(right(call), y) : calc.pow(left(call), calc.div(ONE, y)));
        if (call.args().size() != 1) return null;
        String opposite = Identities.inverseOf(call.name());
        Expr value = opposite == null ? y : calc.apply(opposite, y);
        return switch (call.name()) {
            case "sqrt" -> List.of(calc.pow(y, TWO));
            case "exp" -> List.of(logarithm(y));
            case "abs" -> isNegative(y) ? List.of() : signed(y);
            case "cos" ->
                signed(value).stream()
                        .map(angle -> repeating(angle, calc.mul(TWO, halfTurn())))
                        .toList();
            case "tan" -> List.of(repeating(value, halfTurn()));
            case "sin" -> sines(value, halfTurn());
            case "cosh" ->
                signed(value).stream()
                        .map(each -> repeating(each, calc.mul(TWO, imaginaryPi())))
                        .toList();
            case "tanh" -> List.of(repeating(value, imaginaryPi()));
            case "sinh" -> wanted == Wanted.GENERAL ? sines(value, imaginaryPi()) : List.of(value);
            default -> opposite == null ? null : List.of(value);
        };
    }

    private List<Expr> sines(Expr value, Expr half) {
        if (wanted != Wanted.GENERAL)
            return Stream.of(value, calc.sub(half, value)).distinct().toList();
        Expr count = fresh("n");
        return List.of(calc.add(calc.mul(value, calc.pow(MINUS_ONE, count)), calc.mul(half, count)));
    }

    private Expr logarithm(Expr y) {
        return repeating(calc.apply("ln", y), calc.mul(TWO, imaginaryPi()));
    }

    private Expr imaginaryPi() {
        return calc.mul(new Var("pi"), new Var("i"));
    }

    private Expr halfTurn() {
        return calc.modes().get(Modes.ANGLE) == Modes.Angle.RAD ? new Var("pi") : integer(180);
    }

    private Expr repeating(Expr value, Expr period) {
        return wanted == Wanted.GENERAL ? calc.add(value, calc.mul(period, fresh("n"))) : value;
    }

    private List<Expr> signed(Expr value) {
        if (isZero(value)) return List.of(value);
        return wanted == Wanted.GENERAL ? List.of(calc.mul(fresh("s"), value)) : List.of(value, calc.neg(value));
    }

    private Expr fresh(String letter) {
        for (int i = 1; ; i++) {
            Var name = new Var(letter + i);
            if (!occursIn(name, problem) && taken.add(name)) return name;
        }
    }
}
