package stipple.app.desk.calc.basic;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isNumber;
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
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Reals;

/** Sums, differences and negation: numbers are added, and neighbouring terms that are alike are joined. */
public final class Sums {
    private record Term(Expr coefficient, Expr rest) {}

    private Sums() {}

    public static void define(FunctionTable table) {
        table.binary("add", Sums::add);
        table.binary("sub", (calc, a, b) -> calc.add(a, calc.neg(b)));
        table.unary("neg", Sums::negate);
    }

    private static Expr add(Calc calc, Expr a, Expr b) {
        if (a instanceof Real x && b instanceof Real y) return calc.reals().add(x, y);
        if (isZero(b)) return a;
        if (isZero(a)) return b;
        if (isSum(b)) return calc.add(calc.add(a, left(b)), lastTerm(calc, b));
        Expr joined = joined(calc, isSum(a) ? lastTerm(calc, a) : a, b);
        if (joined != null) return isSum(a) ? calc.add(left(a), joined) : joined;
        if (looksNegative(b)) return formula("sub", a, calc.neg(b));
        return looksNegative(a) && !isSum(a) ? formula("sub", b, calc.neg(a)) : formula("add", a, b);
    }

    private static Expr lastTerm(Calc calc, Expr sum) {
        return isCall(sum, "sub", 2) ? calc.neg(right(sum)) : right(sum);
    }

    private static @Nullable Expr joined(Calc calc, Expr a, Expr b) {
        if (isNumber(a) && isNumber(b)) return calc.add(a, b);
        if (isScalar(a) || isScalar(b) || (isCall(a, "div", 2) && isZero(right(a)))) return null;
        Term first = term(calc, a);
        Term second = term(calc, b);
        return first.rest.equals(second.rest)
                ? calc.mul(calc.add(first.coefficient, second.coefficient), first.rest)
                : null;
    }

    private static Term term(Calc calc, Expr x) {
        if (isCall(x, "neg", 1)) {
            Term inner = term(calc, left(x));
            return new Term(calc.neg(inner.coefficient), inner.rest);
        }
        if (isCall(x, "mul", 2) && isNumber(left(x))) return new Term(left(x), right(x));
        if (isCall(x, "div", 2) && right(x) instanceof Real below && below.signum() != 0) {
            return new Term(below instanceof Flt ? calc.div(ONE, below) : Reals.exactQuotient(ONE, below), left(x));
        }
        return new Term(ONE, x);
    }

    private static Expr negate(Calc calc, Expr x) {
        if (x instanceof Real real) return Reals.negate(real);
        if (isCall(x, "neg", 1)) return left(x);
        if (isCall(x, "add", 2)) return calc.sub(calc.neg(left(x)), right(x));
        if (isCall(x, "sub", 2)) return calc.sub(right(x), left(x));
        if (x instanceof Call call && (call.is("mul", 2) || call.is("div", 2))) {
            boolean rightHasSign = looksNegative(right(x));
            if (looksNegative(left(x)) || (takesSign(left(x)) && !rightHasSign))
                return formula(call.name(), calc.neg(left(x)), right(x));
            if (rightHasSign || takesSign(right(x))) return formula(call.name(), left(x), calc.neg(right(x)));
        }
        return formula("neg", x);
    }

    private static boolean takesSign(Expr x) {
        return (isNumber(x) && !isZero(x)) || isCall(x, "sub", 2) || (isCall(x, "mul", 2) && takesSign(left(x)));
    }
}
