package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;

import stipple.app.desk.calc.value.Refusal;

/** A quotient of polynomials. {@link #of} puts it in lowest terms, with a primitive denominator. */
public record Ratio(Poly above, Poly below) {
    public static Ratio of(Poly whole) {
        return new Ratio(whole, whole.constant(ONE));
    }

    public static Ratio of(Poly above, Poly below) {
        if (below.vanishes()) throw Refusal.divisionByZero();
        Poly common = above.gcd(below).times(below.content());
        return new Ratio(above.over(common), below.over(common));
    }

    public Ratio plus(Ratio other) {
        if (below.isNumeric() && other.below.isNumeric()) return of(above.plus(other.above));
        return of(above.times(other.below).plus(other.above.times(below)), below.times(other.below));
    }

    public Ratio minus(Ratio other) {
        return plus(new Ratio(other.above.times(MINUS_ONE), other.below));
    }

    public Ratio times(Ratio other) {
        return of(above.times(other.above), below.times(other.below));
    }

    public Ratio over(Ratio other) {
        return of(above.times(other.below), below.times(other.above));
    }

    /** The polynomial part in one unknown; the others may stand in the denominators of its coefficients. */
    public Ratio wholePart(int unknown) {
        int least = below.degree(unknown);
        Poly lead = below.coefficient(unknown, least);
        Poly quotient = above.constant(ZERO);
        Poly scale = above.constant(ONE);
        Poly rest = above;
        for (int top = rest.degree(unknown); top >= least; top = rest.degree(unknown)) {
            Poly term = rest.coefficient(unknown, top).shifted(unknown, top - least);
            quotient = quotient.times(lead).plus(term);
            rest = rest.times(lead).minus(below.times(term));
            scale = scale.times(lead);
        }
        return of(quotient, scale);
    }

    /** The remainder of this polynomial by another, in one unknown. */
    public Ratio modulo(Ratio divisor, int unknown) {
        return minus(over(divisor).wholePart(unknown).times(divisor));
    }
}
