package stipple.app.desk.calc.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;

/** Makes and inspects formulas, without computing anything. */
public final class Exprs {
    public static final Int ZERO = integer(0);
    public static final Int ONE = integer(1);
    public static final Int TWO = integer(2);
    public static final Int MINUS_ONE = integer(-1);
    public static final Frac HALF = new Frac(BigInteger.ONE, BigInteger.TWO);
    public static final Var INF = new Var("inf");
    public static final Call MINUS_INF = formula("neg", INF);
    public static final Var UINF = new Var("uinf");
    public static final Var NAN = new Var("nan");

    private Exprs() {}

    public static Int integer(long value) {
        return new Int(BigInteger.valueOf(value));
    }

    public static Int truth(boolean value) {
        return value ? ONE : ZERO;
    }

    /** The exact quotient: an integer or a fraction in lowest terms. */
    public static Real ratio(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) throw Refusal.divisionByZero();
        Limits.checkFraction(Math.min(numerator.bitLength(), denominator.bitLength()));
        BigInteger common = numerator.gcd(denominator);
        if (denominator.signum() < 0) common = common.negate();
        BigInteger below = denominator.divide(common);
        return below.equals(BigInteger.ONE)
                ? new Int(numerator.divide(common))
                : new Frac(numerator.divide(common), below);
    }

    /** A call as it is written. */
    public static Call formula(String name, Expr... args) {
        return new Call(name, List.of(args));
    }

    public static Vec vectorOf(Expr... items) {
        return new Vec(List.of(items));
    }

    public static boolean isCall(Expr x, String name, int count) {
        return x instanceof Call call && call.is(name, count);
    }

    public static boolean isSum(Expr x) {
        return isCall(x, "add", 2) || isCall(x, "sub", 2);
    }

    /** The first argument of a call. */
    public static Expr left(Expr call) {
        return ((Call) call).arg(0);
    }

    /** The second argument of a call. */
    public static Expr right(Expr call) {
        return ((Call) call).arg(1);
    }

    public static boolean isZero(Expr x) {
        return x instanceof Real real && real.signum() == 0;
    }

    public static boolean isOne(Expr x) {
        return x.equals(ONE) || (x instanceof Flt real && real.value().compareTo(BigDecimal.ONE) == 0);
    }

    public static boolean isNegative(Expr x) {
        return x instanceof Real real && real.signum() < 0;
    }

    /** Whether it is an integer or a fraction. */
    public static boolean isRational(Expr x) {
        return x instanceof Int || x instanceof Frac;
    }

    /** Whether it is an integer, or a float with nothing after its point. */
    public static boolean isWhole(Expr x) {
        return x instanceof Int || (x instanceof Flt real && real.value().scale() <= 0);
    }

    /** Whether it is a real or complex number. */
    public static boolean isNumber(Expr x) {
        return x instanceof Real || x instanceof Complex || x instanceof Polar;
    }

    /** Whether it is a number or a form of numbers: anything but a vector, a variable or a call. */
    public static boolean isScalar(Expr x) {
        return !(x instanceof Vec || x instanceof Var || x instanceof Call);
    }

    /** Whether it holds no variable and no call. */
    public static boolean isConstant(Expr x) {
        return !(x instanceof Var || x instanceof Call) && partsOf(x).stream().allMatch(Exprs::isConstant);
    }

    /** Whether it is inf, -inf, uinf or nan. */
    public static boolean isInfinite(Expr x) {
        return x.equals(INF) || x.equals(MINUS_INF) || x.equals(UINF) || x.equals(NAN);
    }

    /** Whether it is written with a minus sign that negation would remove. */
    public static boolean looksNegative(Expr x) {
        if (isCall(x, "mul", 2) || isCall(x, "div", 2)) return looksNegative(left(x)) || looksNegative(right(x));
        return isNegative(x) || isCall(x, "neg", 1) || (isCall(x, "sub", 2) && looksNegative(left(x)));
    }

    /** The numerator of an integer or fraction. */
    public static BigInteger numeratorOf(Expr rational) {
        return rational instanceof Frac fraction ? fraction.numerator() : ((Int) rational).value();
    }

    public static BigInteger denominatorOf(Expr rational) {
        return rational instanceof Frac fraction ? fraction.denominator() : BigInteger.ONE;
    }

    /** The formulas directly inside one. */
    public static List<Expr> partsOf(Expr x) {
        if (x instanceof Call call) return call.args();
        if (x instanceof Vec vector) return vector.items();
        if (x instanceof Sdev form) return List.of(form.mean(), form.deviation());
        if (x instanceof Interval range) return List.of(range.low(), range.high());
        return List.of();
    }

    /** The same formula with each of its direct parts changed. */
    public static Expr mapParts(Expr x, UnaryOperator<Expr> change) {
        if (x instanceof Call call)
            return new Call(call.name(), call.args().stream().map(change).toList());
        if (x instanceof Vec vector) return vector.map(change);
        if (x instanceof Sdev form) return new Sdev(change.apply(form.mean()), change.apply(form.deviation()));
        if (x instanceof Interval range) {
            return new Interval(
                    range.closedLow(), change.apply(range.low()), change.apply(range.high()), range.closedHigh());
        }
        return x;
    }

    public static boolean occursIn(Expr part, Expr whole) {
        return whole.equals(part) || partsOf(whole).stream().anyMatch(inner -> occursIn(part, inner));
    }

    /** Replaces all at once, and simplifies nothing. */
    public static Expr substituted(Expr x, Map<? extends Expr, ? extends Expr> replacements) {
        Expr replacement = replacements.get(x);
        return replacement != null ? replacement : mapParts(x, part -> substituted(part, replacements));
    }
}
