package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.occursIn;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.PartialFractions;
import stipple.app.desk.calc.polynomial.Poly;
import stipple.app.desk.calc.polynomial.Ratio;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Reals;

/** Integrates quotients of polynomials whose denominators split into lines and quadratics, and roots of quadratics. */
final class RationalIntegrals {
    private static final Set<String> ARITHMETIC = Set.of("add", "sub", "mul", "div", "neg", "pow");

    private RationalIntegrals() {}

    static @Nullable Expr of(Calc calc, Expr f, Expr x) {
        if (Terms.contains(
                f, part -> part instanceof Call call && !ARITHMETIC.contains(call.name()) && occursIn(x, part)))
            return null;
        Ring ring = new Ring(calc, x);
        Ratio read = ring.read(f);
        if (ring.isTranscendental()) return null;
        PartialFractions fractions = PartialFractions.of(calc, read);
        List<Expr> terms = new ArrayList<>();
        for (int n = fractions.whole().above().degree(0); n >= 0; n--) {
            terms.add(calc.mul(
                    coefficient(ring, fractions.whole(), n), calc.div(calc.pow(x, integer(n + 1)), integer(n + 1))));
        }
        for (PartialFractions.Part part : fractions.parts()) {
            Poly factor = part.factor();
            Expr q = ring.write(factor);
            // The multiple of the factor's derivative gives a logarithm or a power; a constant must remain.
            Ratio slope = Ratio.of(factor.derivative(0));
            Ratio times = part.above().over(slope).wholePart(0);
            Ratio rest = part.above().minus(times.times(slope));
            Expr next = integer(1 - part.power());
            terms.add(calc.mul(
                    ring.write(times), part.power() == 1 ? calc.apply("ln", q) : calc.div(calc.pow(q, next), next)));
            if (rest.above().vanishes()) continue;
            if (factor.degree(0) > 2) return null;
            terms.add(calc.mul(ring.write(rest), overQuadratic(calc, ring, factor, part.power())));
        }
        return Terms.sum(calc, terms);
    }

    private static Expr coefficient(Ring ring, Ratio polynomial, int power) {
        return ring.write(Ratio.of(polynomial.above().coefficient(0, power), polynomial.below()));
    }

    private static Expr overQuadratic(Calc calc, Ring ring, Poly q, int power) {
        Poly a = q.coefficient(0, 2);
        Expr gap = ring.write(a.times(q.coefficient(0, 0))
                .times(integer(4))
                .minus(q.coefficient(0, 1).power(2)));
        Expr slope = ring.write(q.derivative(0));
        if (power > 1) {
            Expr lower =
                    calc.mul(ring.write(a.times(integer(4L * power - 6))), overQuadratic(calc, ring, q, power - 1));
            return calc.div(
                    calc.add(calc.div(slope, calc.pow(ring.write(q), integer(power - 1))), lower),
                    calc.mul(integer(power - 1), gap));
        }
        // Either sign of the root gives the same result, so sqrt(a^2) may be taken as a.
        Expr root = calc.call("esimplify", calc.sqrt(looksNegative(gap) ? calc.neg(gap) : gap));
        if (looksNegative(gap))
            return calc.div(calc.apply("ln", calc.div(calc.sub(slope, root), calc.add(slope, root))), root);
        return calc.div(
                calc.mul(calc.mul(TWO, Derivatives.radians(calc)), calc.apply("arctan", calc.div(slope, root))), root);
    }

    /** A quadratic to the power 1/2, -1/2 or -3/2. */
    static @Nullable Expr ofRoot(Calc calc, Expr q, Frac power, Expr x) {
        List<Expr> c = Ring.coefficients(calc, q, x);
        if (c == null || c.size() != 3) return null;
        Expr a = c.get(2);
        Expr slope = Derivatives.of(calc, q, x);
        Expr square =
                Ring.normalForm(calc, calc.sub(calc.pow(c.get(1), TWO), calc.mul(integer(4), calc.mul(a, c.get(0)))));
        if (isZero(square) || (looksNegative(a) && looksNegative(square))) return null;
        if (power.numerator().equals(BigInteger.valueOf(-3)))
            return calc.div(calc.mul(integer(-2), slope), calc.mul(square, calc.sqrt(q)));
        Expr root = calc.sqrt(looksNegative(a) ? calc.neg(a) : a);
        Expr inverse = looksNegative(a)
                ? calc.mul(
                        Derivatives.radians(calc), calc.apply("arcsin", calc.div(calc.neg(slope), calc.sqrt(square))))
                : calc.apply("ln", calc.add(calc.div(slope, calc.mul(TWO, root)), calc.sqrt(q)));
        if (power.equals(Reals.negate(HALF))) return calc.div(inverse, root);
        if (!power.equals(HALF)) return null;
        return calc.sub(
                calc.div(calc.mul(slope, calc.sqrt(q)), calc.mul(integer(4), a)),
                calc.div(calc.mul(square, inverse), calc.mul(integer(8), calc.mul(a, root))));
    }
}
