package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;

import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;

/** A factor seen as a base with an exponent. */
public record Power(Expr base, Expr exponent) {
    public static Power of(Expr x) {
        if (isCall(x, "sqrt", 1)) return new Power(left(x), HALF);
        return isCall(x, "pow", 2) ? new Power(left(x), right(x)) : new Power(x, ONE);
    }

    public Expr value(Calc calc) {
        return exponent.equals(HALF) ? calc.sqrt(base) : calc.pow(base, exponent);
    }
}
