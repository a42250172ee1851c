package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Factoring;
import stipple.app.desk.calc.polynomial.Poly;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** The roots of a polynomial in one unknown: by formula where its factors allow, and otherwise numerically. */
record PolynomialRoots(Calc calc, Ring ring, int unknown, Solver.Wanted wanted, Function<String, Expr> fresh) {
    private static final int MOST_DEGREE = 200;

    /** Each root as often as it occurs; null if some cannot be found. */
    @Nullable
    List<Expr> of(Poly poly) {
        if (poly.degree(unknown) > MOST_DEGREE) return null;
        boolean whole = poly.degree(unknown) == 1
                || (poly.degree(unknown) == 2
                        && (wanted == Solver.Wanted.GENERAL
                                || (poly.coefficient(unknown, 0).isNumeric()
                                        && !poly.coefficient(unknown, 0).vanishes())));
        if (whole || (wanted == Solver.Wanted.GENERAL && isBinomial(poly))) return ofFactor(poly);
        List<Expr> roots = new ArrayList<>();
        for (Factoring.Factor factor : Factoring.of(calc, poly)) {
            if (factor.poly().degree(unknown) == 0) continue;
            List<Expr> found = ofFactor(factor.poly());
            if (found == null && wanted != Solver.Wanted.ONE) return null;
            for (int i = 0; found != null && i < factor.count(); i++) roots.addAll(found);
        }
        roots.sort(Comparator.<Expr>comparingInt(root -> isZero(root) ? 2 : root instanceof Real ? 0 : 1)
                .thenComparing((a, b) -> a instanceof Real x && b instanceof Real y ? Reals.compare(y, x) : 0));
        return roots.isEmpty() ? null : roots;
    }

    private boolean isBinomial(Poly poly) {
        return IntStream.range(1, poly.degree(unknown))
                .allMatch(power -> poly.coefficient(unknown, power).vanishes());
    }

    private @Nullable List<Expr> ofFactor(Poly given) {
        int degree = given.degree(unknown);
        Poly poly = given.coefficient(unknown, degree).leading().signum() < 0 ? given.times(MINUS_ONE) : given;
        List<Poly> c = IntStream.rangeClosed(0, degree)
                .mapToObj(power -> poly.coefficient(unknown, power))
                .toList();
        if (isBinomial(poly))
            return radicals(calc.div(ring.write(c.get(0).times(MINUS_ONE)), ring.write(c.get(degree))), degree);
        if (degree == 2) return quadratic(c.get(2), c.get(1), c.get(0));
        boolean numeric = c.stream().allMatch(Poly::isNumeric) && !calc.modes().get(Modes.SYMBOLIC);
        if (numeric)
            return Numerically.polynomialRoots(
                    calc, c.stream().map(Poly::leading).toList());
        int half = degree / 2;
        if (degree % 2 != 0
                || IntStream.range(1, degree)
                        .anyMatch(power -> power != half && !c.get(power).vanishes())) return null;
        return quadratic(c.get(degree), c.get(half), c.get(0)).stream()
                .flatMap(value -> radicals(value, half).stream())
                .toList();
    }

    private List<Expr> quadratic(Poly a, Poly b, Poly c) {
        // Doubled precision, since the root and b may nearly cancel.
        Calc wide = calc.wider(calc.modes().precision()
                + (c.isNumeric() && !c.vanishes()
                        ? Math.min(1000, 2 * numeratorOf(b.leading()).bitLength())
                        : 0));
        boolean halved = a.isNumeric()
                && b.isNumeric()
                && c.isNumeric()
                && wanted == Solver.Wanted.ALL
                && !calc.modes().get(Modes.SYMBOLIC);
        Expr middle = ring.write(b.times(MINUS_ONE));
        Expr below = ring.write(a.times(TWO));
        Poly square = b.times(b).minus(a.times(c).times(integer(4)));
        Expr root = wide.sqrt(ring.write(square));
        if (halved) {
            middle = wide.div(middle, TWO);
            root = wide.div(root, TWO);
            below = ring.write(a);
        }
        List<Expr> roots = new ArrayList<>();
        for (Expr sign : wanted == Solver.Wanted.GENERAL ? List.of(fresh.apply("s")) : List.<Expr>of(ONE, MINUS_ONE))
            roots.add(calc.rounded(wide.div(wide.add(wide.mul(sign, root), middle), below)));
        return roots;
    }

    /** The values whose power is the given one. A real one comes first. */
    private List<Expr> radicals(Expr value, int degree) {
        if (degree == 1) return List.of(value);
        Calc wide = calc.wider(6);
        boolean flipped = degree % 2 == 1 && isNegative(value);
        Expr size = degree == 2
                ? wide.sqrt(value)
                : wide.pow(flipped ? wide.neg(value) : value, ratio(BigInteger.ONE, BigInteger.valueOf(degree)));
        Expr first = flipped ? wide.neg(size) : size;
        if (wanted == Solver.Wanted.GENERAL)
            return List.of(
                    calc.mul(calc.rounded(first), degree == 2 ? fresh.apply("s") : turn(fresh.apply("n"), degree)));
        List<Expr> roots = new ArrayList<>();
        for (int k = 0; k < degree; k++) {
            Expr unit = 4 * k % degree == 0
                    ? wide.pow(new Complex(ZERO, ONE), integer(4 * k / degree))
                    : calc.modes().get(Modes.SYMBOLIC)
                            ? turn(integer(k), degree)
                            : wide.withValues(turn(integer(k), degree));
            roots.add(calc.rounded(wide.mul(unit, first)));
        }
        return roots;
    }

    private Expr turn(Expr count, int parts) {
        Calc exact = Terms.exact(calc);
        return formula(
                "exp",
                exact.div(Terms.product(exact, List.of(TWO, count, new Var("pi"), new Var("i"))), integer(parts)));
    }
}
