package stipple.app.desk.calc.basic;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.UINF;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.right;

import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Products, quotients and powers: numbers come first, and neighbouring powers of one base are joined. */
public final class Products {
    private record Power(Expr base, Expr exponent) {}

    private Products() {}

    public static void define(FunctionTable table) {
        table.binary("mul", Products::multiply);
        table.binary("div", Products::divide);
        table.binary("pow", Products::raise);
        table.unary("inv", (calc, x) -> calc.div(ONE, x));
        table.unary("sqr", (calc, x) -> calc.mul(x, x));
        table.unary("percent", (calc, x) -> isConstant(x) ? calc.div(x, integer(100)) : null);
    }

    private static @Nullable Expr multiply(Calc calc, Expr a, Expr b) {
        if (a instanceof Real x && b instanceof Real y) return calc.reals().multiply(x, y);
        if (isScalar(b) && !isScalar(a)) return calc.mul(b, a);
        if (isZero(a)) return isUndefined(b) ? null : a;
        if (isOne(a)) return b;
        if (a.equals(MINUS_ONE)) return calc.neg(b);
        if (isCall(a, "neg", 1)) return calc.neg(calc.mul(left(a), b));
        if (isCall(b, "neg", 1)) return calc.neg(calc.mul(a, left(b)));
        if (isProduct(a)) return calc.mul(left(a), calc.mul(right(a), b));
        if (isProduct(b) && isNumber(left(b))) {
            return isNumber(a)
                    ? calc.mul(calc.mul(a, left(b)), right(b))
                    : isScalar(a) ? null : calc.mul(left(b), calc.mul(a, right(b)));
        }
        if (isNumber(a) && hasNumberTerm(b))
            return calc.apply(((Call) b).name(), calc.mul(a, left(b)), calc.mul(a, right(b)));
        if (isNegativeSum(b)) return calc.neg(calc.mul(a, calc.neg(b)));
        if (isNegativeSum(a) && isCall(b, "sub", 2)) return calc.mul(calc.neg(a), calc.neg(b));
        if (isQuotient(a)) return calc.div(calc.mul(left(a), b), right(a));
        if (isQuotient(b)) return calc.div(calc.mul(a, left(b)), right(b));
        Expr joined = joined(calc, a, isProduct(b) ? left(b) : b, "add");
        if (joined != null) return isProduct(b) ? calc.mul(joined, right(b)) : joined;
        if (isReciprocal(b) && !isReciprocal(a)) return calc.div(a, inverted(calc, b));
        if (isReciprocal(a) && !isReciprocal(b)) return calc.div(b, inverted(calc, a));
        return null;
    }

    private static @Nullable Expr divide(Calc calc, Expr a, Expr b) {
        if (isZero(b) && calc.modes().get(Modes.INFINITE)) return isZero(a) ? NAN : UINF;
        if (isZero(b)) throw Refusal.divisionByZero();
        if (a instanceof Real x && b instanceof Real y) return calc.reals().divide(x, y);
        if (isUndefined(a) || isUndefined(b)) return null;
        if (isZero(a) || isOne(b)) return a;
        if (b.equals(MINUS_ONE)) return calc.neg(a);
        if (b instanceof Frac fraction) return calc.mul(Reals.exactQuotient(ONE, fraction), a);
        if (isCall(a, "neg", 1)) return calc.neg(calc.div(left(a), b));
        if (isCall(b, "neg", 1)) return calc.neg(calc.div(a, left(b)));
        if (isCall(b, "sub", 2) && looksNegative(a) && !looksNegative(calc.neg(a)))
            return calc.div(calc.neg(a), calc.neg(b));
        if (isQuotient(a)) return calc.div(left(a), calc.mul(right(a), b));
        if (isQuotient(b)) return calc.div(calc.mul(a, right(b)), left(b));
        if (isNumber(b) && hasNumberTerm(a))
            return calc.apply(((Call) a).name(), calc.div(left(a), b), calc.div(right(a), b));
        if (isReciprocal(b)) return calc.mul(a, inverted(calc, b));
        if (a.equals(ONE) && isCall(b, "pow", 2) && right(b) instanceof Real && !isScalar(left(b)))
            return inverted(calc, b);
        boolean scaled = isProduct(a) && isNumber(left(a));
        if (scaled && isNumber(b)) return calc.mul(calc.div(left(a), b), right(a));
        if ((scaled || isNumber(a)) && isProduct(b) && isNumber(left(b)))
            return calc.div(calc.div(a, left(b)), right(b));
        return cancelled(calc, a, b);
    }

    private static @Nullable Expr cancelled(Calc calc, Expr a, Expr b) {
        Expr joined = joined(calc, a, b, "sub");
        if (joined != null) return joined;
        if (isProduct(a)) {
            joined = joined(calc, left(a), b, "sub");
            if (joined != null) return calc.mul(joined, right(a));
            joined = joined(calc, right(a), b, "sub");
            if (joined != null) return calc.mul(left(a), joined);
        }
        joined = isProduct(b) ? joined(calc, a, left(b), "sub") : null;
        return joined == null ? null : calc.div(joined, right(b));
    }

    private static @Nullable Expr raise(Calc calc, Expr a, Expr b) {
        if (isUndefined(a) || isUndefined(b)) return null;
        if (isZero(b)) return b instanceof Flt ? calc.reals().toFloat(ONE) : ONE;
        if (isOne(b) || isOne(a)) return a;
        if (!(b instanceof Int count)) return null;
        boolean even = !count.value().testBit(0);
        if (isNegativeSum(a) && !isNegative(b))
            return even ? calc.pow(calc.neg(a), b) : calc.neg(calc.pow(calc.neg(a), b));
        if (isCall(a, "neg", 1)) return even ? calc.pow(left(a), b) : calc.neg(calc.pow(left(a), b));
        if (isProduct(a) || isQuotient(a))
            return calc.apply(((Call) a).name(), calc.pow(left(a), b), calc.pow(right(a), b));
        if (isCall(a, "pow", 2)) return calc.pow(left(a), calc.mul(right(a), b));
        return isCall(a, "sqrt", 1) && even ? calc.pow(left(a), calc.div(b, TWO)) : null;
    }

    private static @Nullable Expr joined(Calc calc, Expr a, Expr b, String operation) {
        if (isScalar(a) || isScalar(b) || a instanceof Vec) return null;
        Power first = power(a);
        Power second = power(b);
        if (!first.base.equals(second.base)) return null;
        Expr exponent = calc.apply(operation, first.exponent, second.exponent);
        return exponent.equals(HALF) ? calc.sqrt(first.base) : calc.pow(first.base, exponent);
    }

    private static Power power(Expr x) {
        if (isCall(x, "sqrt", 1)) return new Power(left(x), HALF);
        return isCall(x, "pow", 2) && isNumber(right(x)) ? new Power(left(x), right(x)) : new Power(x, ONE);
    }

    /** Whether it is a division by zero, which must not be simplified away. */
    private static boolean isUndefined(Expr x) {
        return isCall(x, "div", 2) && isZero(right(x));
    }

    /** Whether it is a difference such as -x - 1, whose negation is a plain sum. */
    private static boolean isNegativeSum(Expr x) {
        return isCall(x, "sub", 2) && !isSum(left(x)) && looksNegative(left(x)) && !looksNegative(right(x));
    }

    private static boolean isProduct(Expr x) {
        return isCall(x, "mul", 2);
    }

    private static boolean isQuotient(Expr x) {
        return isCall(x, "div", 2) && !isZero(right(x));
    }

    private static boolean isReciprocal(Expr x) {
        return isCall(x, "pow", 2) && isNegative(right(x)) && !isScalar(left(x));
    }

    private static Expr inverted(Calc calc, Expr power) {
        return calc.pow(left(power), calc.neg(right(power)));
    }

    private static boolean hasNumberTerm(Expr x) {
        return isSum(x) && (isNumber(left(x)) || isNumber(right(x)));
    }
}
