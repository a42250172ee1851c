package stipple.app.desk.calc.engine;

import static stipple.app.desk.calc.value.Exprs.isWhole;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Takes arguments as the types that a function needs, and refuses others. */
public final class Arguments {
    private Arguments() {}

    public static Real real(Expr x) {
        if (x instanceof Real real) return real;
        throw Refusal.expected("a real number");
    }

    /** An integer, or a float that is whole. */
    public static BigInteger whole(Expr x) {
        if (!isWhole(x)) throw Refusal.expected("an integer");
        return Reals.toInteger((Real) x, RoundingMode.DOWN);
    }

    /** An integer small enough that sums of a few do not overflow. */
    public static int small(Expr x) {
        BigInteger value = whole(x);
        if (value.bitLength() > 28) throw Refusal.outOfRange();
        return value.intValue();
    }

    public static int within(Expr x, int least, int most) {
        int value = small(x);
        if (value < least || value > most) throw Refusal.outOfRange();
        return value;
    }

    /** How many elements to make. */
    public static int count(Expr x) {
        int value = within(x, 0, Integer.MAX_VALUE);
        Limits.checkElements(value);
        return value;
    }

    public static Vec vector(Expr x) {
        if (x instanceof Vec vector) return vector;
        throw Refusal.expected("a vector");
    }

    public static Vec matrix(Expr x) {
        if (x instanceof Vec matrix && matrix.isMatrix()) return matrix;
        throw Refusal.expected("a matrix");
    }

    public static Expr optional(List<Expr> args, int index, Expr otherwise) {
        return index < args.size() ? args.get(index) : otherwise;
    }
}
