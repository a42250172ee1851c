package stipple.app.desk.calc.engine;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.partsOf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Mod;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Compares values by size, and sorts formulas of any kind. */
public final class Ordering {
    private Ordering() {}

    /** Negative, zero or positive as the first is less, equal or greater; null if that cannot be told. */
    public static @Nullable Integer bySize(Expr a, Expr b) {
        if (a instanceof Interval || b instanceof Interval) {
            if (isBelow(a, b)) return -1;
            return isBelow(b, a) ? Integer.valueOf(1) : null;
        }
        Real x = size(a);
        Real y = size(b);
        if (x != null && y != null) return Reals.compare(x, y);
        if ((x == null && infinity(a) == 0) || (y == null && infinity(b) == 0)) return null;
        return Integer.compare(infinity(a), infinity(b));
    }

    /** The same, for values that must be comparable. */
    public static int compare(Expr a, Expr b) {
        Integer order = bySize(a, b);
        if (order == null) throw Refusal.expected("a real number");
        return order;
    }

    private static boolean isBelow(Expr a, Expr b) {
        Integer order =
                bySize(a instanceof Interval range ? range.high() : a, b instanceof Interval range ? range.low() : b);
        boolean open = (a instanceof Interval first && !first.closedHigh())
                || (b instanceof Interval second && !second.closedLow());
        return order != null && (order < 0 || (order == 0 && open));
    }

    private static @Nullable Real size(Expr x) {
        if (x instanceof Hms time) return Reals.exactQuotient(time.seconds(), integer(3600));
        if (x instanceof Date date) return date.days();
        return x instanceof Real real ? real : null;
    }

    private static int infinity(Expr x) {
        return x.equals(INF) ? 1 : x.equals(MINUS_INF) ? -1 : 0;
    }

    /** A total order: real numbers by size, then other numbers, variables, calls and vectors. */
    public static int canonical(Expr a, Expr b) {
        int order = Integer.compare(rank(a), rank(b));
        if (order != 0) return order;
        if (rank(a) == 0) return compare(a, b);
        order = label(a).compareTo(label(b));
        List<Expr> first = keys(a);
        List<Expr> second = keys(b);
        for (int i = 0; order == 0 && i < Math.min(first.size(), second.size()); i++)
            order = canonical(first.get(i), second.get(i));
        return order != 0 ? order : Integer.compare(first.size(), second.size());
    }

    private static int rank(Expr x) {
        if (x instanceof Real || x instanceof Hms || x instanceof Date || infinity(x) != 0) return 0;
        return isScalar(x) ? 1 : x instanceof Var ? 2 : x instanceof Call ? 3 : 4;
    }

    private static String label(Expr x) {
        return x instanceof Var variable
                ? variable.name()
                : x instanceof Call call ? call.name() : x.getClass().getSimpleName();
    }

    private static List<Expr> keys(Expr x) {
        if (x instanceof Complex z) return List.of(z.re(), z.im());
        if (x instanceof Polar z) return List.of(z.radius(), z.angle());
        return x instanceof Mod form ? List.of(form.value(), form.modulus()) : partsOf(x);
    }
}
