package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/**
 * Turns formulas into polynomials and back. Whatever is not arithmetic, such as x or sin(x), is an unknown. Floats are
 * taken at their exact values, and once one has been read the results are floats too.
 */
public final class Ring {
    private final Calc calc;
    private final List<Expr> unknowns = new ArrayList<>();
    private boolean inexact;

    /** The given unknowns get the first numbers, and lead in what is written. */
    public Ring(Calc calc, Expr... first) {
        this.calc = calc;
        unknowns.addAll(List.of(first));
    }

    public List<Expr> unknowns() {
        return List.copyOf(unknowns);
    }

    public Ratio read(Expr x) {
        if (x instanceof Real real) {
            inexact |= real instanceof Flt;
            return Ratio.of(new Poly(calc, Map.of(List.of(), Reals.exact(real))));
        }
        if (x instanceof Vec || isInfinite(x) || Terms.isRelation(x)) throw Refusal.expected("a polynomial");
        if (unknowns.contains(x)) return unknown(x);
        if (isCall(x, "add", 2)) return read(left(x)).plus(read(right(x)));
        if (isCall(x, "sub", 2)) return read(left(x)).minus(read(right(x)));
        if (isCall(x, "mul", 2)) return read(left(x)).times(read(right(x)));
        if (isCall(x, "div", 2)) return read(left(x)).over(read(right(x)));
        if (isCall(x, "neg", 1)) return read(ZERO).minus(read(left(x)));
        if (isCall(x, "pow", 2) && isWhole(right(x))) {
            int count = Arguments.within(right(x), -Poly.MOST_DEGREE, Poly.MOST_DEGREE);
            Ratio base = count < 0 ? read(ONE).over(read(left(x))) : read(left(x));
            return new Ratio(base.above().power(Math.abs(count)), base.below().power(Math.abs(count)));
        }
        unknowns.add(x);
        return unknown(x);
    }

    private Ratio unknown(Expr x) {
        return Ratio.of(new Poly(calc, Map.of(Poly.monomial(unknowns.indexOf(x), 1), ONE)));
    }

    public Poly polynomial(Expr x) {
        Ratio read = read(x);
        if (!read.below().isNumeric()) throw Refusal.expected("a polynomial");
        return read.above();
    }

    /** Whether the first unknown hides inside another, as x does in sin(x). */
    public boolean isTranscendental() {
        return unknowns.stream().skip(1).anyMatch(other -> occursIn(unknowns.get(0), other));
    }

    /** The coefficients of a polynomial in a variable, the constant one first; null if it is none. */
    public static @Nullable List<Expr> coefficients(Calc calc, Expr x, Expr variable) {
        Ring ring = new Ring(calc, variable);
        Ratio read = ring.read(x);
        if (ring.isTranscendental() || read.below().degree(0) > 0) return null;
        return IntStream.rangeClosed(0, read.above().degree(0))
                .mapToObj(power -> ring.write(Ratio.of(read.above().coefficient(0, power), read.below())))
                .toList();
    }

    /** The formula as one quotient in lowest terms. */
    public static Expr normalForm(Calc calc, Expr x) {
        Ring ring = new Ring(calc);
        return ring.write(ring.read(x));
    }

    public Expr write(Poly poly) {
        List<Expr> terms = new ArrayList<>();
        poly.terms().forEach((monomial, value) -> {
            List<Expr> factors = new ArrayList<>(List.of(
                    inexact && (value instanceof Frac || monomial.isEmpty())
                            ? calc.reals().toFloat(value)
                            : value));
            for (int i = 0; i < monomial.size(); i++) {
                if (monomial.get(i) > 0) factors.add(calc.pow(unknowns.get(i), integer(monomial.get(i))));
            }
            terms.add(Terms.product(calc, factors));
        });
        return Terms.sum(calc, terms);
    }

    public Expr write(Ratio quotient) {
        if (quotient.below().isNumeric()) return write(quotient.above());
        Real scale = inexact ? ONE : new Int(denominatorOf(quotient.above().content()));
        return calc.with(Modes.FRACTIONS, true)
                .div(
                        write(quotient.above().times(scale)),
                        write(quotient.below().times(scale)));
    }
}
