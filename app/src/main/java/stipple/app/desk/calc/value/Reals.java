package stipple.app.desk.calc.value;

import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.isRational;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;

/** Arithmetic on real numbers: exact on integers and fractions, and rounded to a precision once a float takes part. */
public final class Reals {
    private final MathContext context;
    private final boolean preferFractions;

    public Reals(int precision, boolean preferFractions) {
        this.context = new MathContext(precision, RoundingMode.HALF_UP);
        this.preferFractions = preferFractions;
    }

    public MathContext context() {
        return context;
    }

    /** The nearest float. */
    public Flt rounded(BigDecimal value) {
        if (value.signum() != 0) Limits.checkExponent(exponent(value));
        return new Flt(value.round(context));
    }

    /** The value as a decimal: only a fraction is rounded. */
    public BigDecimal decimal(Real x) {
        if (x instanceof Flt real) return real.value();
        BigDecimal above = new BigDecimal(numeratorOf(x));
        return x instanceof Int ? above : above.divide(new BigDecimal(denominatorOf(x)), context);
    }

    public Flt toFloat(Real x) {
        return rounded(decimal(x));
    }

    public Real add(Real a, Real b) {
        if (a instanceof Int x && b instanceof Int y) return new Int(x.value().add(y.value()));
        if (a instanceof Flt || b instanceof Flt) return rounded(operand(a).add(operand(b), context));
        return ratio(
                product(numeratorOf(a), denominatorOf(b)).add(product(numeratorOf(b), denominatorOf(a))),
                product(denominatorOf(a), denominatorOf(b)));
    }

    public Real subtract(Real a, Real b) {
        return add(a, negate(b));
    }

    public Real multiply(Real a, Real b) {
        if (a instanceof Int x && b instanceof Int y) return new Int(product(x.value(), y.value()));
        if (a instanceof Flt || b instanceof Flt) return rounded(operand(a).multiply(operand(b)));
        return ratio(product(numeratorOf(a), numeratorOf(b)), product(denominatorOf(a), denominatorOf(b)));
    }

    public Real divide(Real a, Real b) {
        if (b.signum() == 0) throw Refusal.divisionByZero();
        if (a instanceof Int x && b instanceof Int y && !preferFractions) {
            BigInteger[] division = x.value().divideAndRemainder(y.value());
            if (division[1].signum() == 0) return new Int(division[0]);
        } else if (isRational(a) && isRational(b)) {
            return exactQuotient(a, b);
        }
        return rounded(decimal(a).divide(decimal(b), context));
    }

    /** The quotient, rounded down. */
    public static BigInteger floorQuotient(Real a, Real b) {
        return toInteger(exactQuotient(a, b), RoundingMode.FLOOR);
    }

    /** The remainder that has the sign of the divisor. */
    public Real modulo(Real a, Real b) {
        Real rest = subtract(exact(a), multiply(exact(b), new Int(floorQuotient(a, b))));
        return a instanceof Flt || b instanceof Flt ? toFloat(rest) : rest;
    }

    public static Real exactQuotient(Real a, Real b) {
        Real x = exact(a);
        Real y = exact(b);
        return ratio(product(numeratorOf(x), denominatorOf(y)), product(denominatorOf(x), numeratorOf(y)));
    }

    /** The integer or fraction that has just this value. */
    public static Real exact(Real x) {
        if (!(x instanceof Flt real)) return x;
        BigDecimal value = real.value();
        Limits.checkBits(Math.abs(value.scale()) / Math.log10(2));
        return value.scale() <= 0
                ? new Int(value.toBigInteger())
                : ratio(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
    }

    public static Real negate(Real x) {
        if (x instanceof Flt real) return new Flt(real.value().negate());
        return x instanceof Frac part
                ? new Frac(part.numerator().negate(), part.denominator())
                : new Int(numeratorOf(x).negate());
    }

    public static Real abs(Real x) {
        return x.signum() < 0 ? negate(x) : x;
    }

    public static int compare(Real a, Real b) {
        return scaled(a, denominatorOf(b)).compareTo(scaled(b, denominatorOf(a)));
    }

    public static BigInteger toInteger(Real x, RoundingMode rounding) {
        if (x instanceof Int whole) return whole.value();
        Real exact = exact(x);
        return new BigDecimal(numeratorOf(exact))
                .divide(new BigDecimal(denominatorOf(exact)), 0, rounding)
                .toBigInteger();
    }

    public static double approximate(Real x) {
        return new Reals(17, false).decimal(x).round(MathContext.DECIMAL64).doubleValue();
    }

    /** The power of ten of the first digit. */
    public static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static BigDecimal scaled(Real x, BigInteger factor) {
        return (x instanceof Flt real ? real.value() : new BigDecimal(numeratorOf(x))).multiply(new BigDecimal(factor));
    }

    private BigDecimal operand(Real x) {
        return x instanceof Flt real ? real.value() : decimal(x).round(context);
    }

    private static BigInteger product(BigInteger a, BigInteger b) {
        Limits.checkBits((double) a.bitLength() + b.bitLength() - 1);
        return a.multiply(b);
    }
}
