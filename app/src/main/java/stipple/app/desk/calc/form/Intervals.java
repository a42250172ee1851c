package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isZero;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Arithmetic on intervals: the result holds every value that the operands allow. */
public final class Intervals {
    private record End(Expr value, boolean closed) {}

    private static final List<String> MONOTONIC = List.of(
            "sqrt", "exp", "ln", "log10", "arcsin", "arccos", "arctan", "sinh", "tanh", "arcsinh", "arccosh", "arctanh",
            "erf", "deg", "rad");

    private Intervals() {}

    public static void define(FunctionTable table) {
        table.define("intv", 3, 3, (calc, args) -> {
            Interval range = Interval.of(Arguments.within(args.get(0), 0, 3), args.get(1), args.get(2));
            Integer order = Ordering.bySize(range.low(), range.high());
            return order != null && order > 0 ? Interval.of(2, range.low(), range.low()) : range;
        });
        table.binary("add", (calc, a, b) -> applies(a, b) ? add(calc, widened(a), widened(b)) : null);
        table.binary("mul", (calc, a, b) -> applies(a, b) ? corners(calc, "mul", widened(a), widened(b)) : null);
        table.binary("div", (calc, a, b) -> applies(a, b) ? divide(calc, widened(a), widened(b)) : null);
        table.binary("pow", (calc, a, b) -> applies(a, b) ? raise(calc, widened(a), b) : null);
        table.unary(
                "neg",
                (calc, x) -> x instanceof Interval r
                        ? new Interval(
                                /* closedLow= */ r.closedHigh(),
                                calc.neg(r.high()),
                                calc.neg(r.low()),
                                /* closedHigh= */ r.closedLow())
                        : null);
        table.unary("abs", (calc, x) -> applies(x, x) ? absolute(calc, widened(x)) : null);
        table.unary(
                "cosh",
                (calc, x) -> applies(x, x) ? mapped(absolute(calc, widened(x)), end -> calc.apply("cosh", end)) : null);
        for (String name : MONOTONIC)
            table.unary(name, (calc, x) -> applies(x, x) ? mapped(widened(x), end -> calc.apply(name, end)) : null);
        for (String name : List.of("min", "max")) {
            table.binary(
                    name, (calc, a, b) -> applies(a, b) ? extreme(name.equals("max"), widened(a), widened(b)) : null);
        }
        table.unary("sin", (calc, x) -> applies(x, x) ? wave(calc, "sin", widened(x)) : null);
        table.unary("cos", (calc, x) -> applies(x, x) ? wave(calc, "cos", widened(x)) : null);
        for (String name : List.of("floor", "ceil", "round", "trunc")) {
            table.unary(
                    name,
                    (calc, x) -> x instanceof Interval r
                            ? Interval.of(3, calc.apply(name, r.low()), calc.apply(name, r.high()))
                            : null);
        }
    }

    private static boolean applies(Expr a, Expr b) {
        return (a instanceof Interval || b instanceof Interval) && isOrdered(a) && isOrdered(b);
    }

    private static boolean isOrdered(Expr x) {
        return Ordering.bySize(widened(x).low(), widened(x).high()) != null;
    }

    /** A single value as the interval that holds only it. */
    public static Interval widened(Expr x) {
        return x instanceof Interval range ? range : Interval.of(3, x, x);
    }

    private static List<End> ends(Interval range) {
        return List.of(new End(range.low(), range.closedLow()), new End(range.high(), range.closedHigh()));
    }

    private static Interval hull(List<End> ends) {
        Comparator<End> bySize = (a, b) -> Ordering.compare(a.value, b.value);
        End low = Collections.min(ends, bySize.thenComparing(end -> !end.closed));
        End high = Collections.max(ends, bySize.thenComparing(End::closed));
        return new Interval(low.closed, low.value, high.value, high.closed);
    }

    private static Interval mapped(Interval range, UnaryOperator<Expr> function) {
        return hull(ends(range).stream()
                .map(end -> new End(function.apply(end.value), end.closed))
                .toList());
    }

    private static Expr extreme(boolean largest, Interval a, Interval b) {
        Interval lows = hull(List.of(ends(a).get(0), ends(b).get(0)));
        Interval highs = hull(List.of(ends(a).get(1), ends(b).get(1)));
        Interval result =
                hull(List.of(ends(lows).get(largest ? 1 : 0), ends(highs).get(largest ? 1 : 0)));
        return result.low().equals(result.high()) ? result.low() : result;
    }

    private static Expr add(Calc calc, Interval a, Interval b) {
        return Interval.of(a.ends() & b.ends(), calc.add(a.low(), b.low()), calc.add(a.high(), b.high()));
    }

    private static Expr corners(Calc calc, String name, Interval a, Interval b) {
        List<End> corners = new ArrayList<>();
        for (End x : ends(a)) {
            for (End y : ends(b)) {
                Expr value = calc.apply(name, x.value, y.value);
                boolean zeroReached = isZero(value) && ((isZero(x.value) && x.closed) || (isZero(y.value) && y.closed));
                if (!value.equals(NAN)) corners.add(new End(value, (x.closed && y.closed) || zeroReached));
            }
        }
        return corners.isEmpty() ? NAN : hull(corners);
    }

    private static Expr divide(Calc calc, Interval a, Interval b) {
        int low = Ordering.compare(b.low(), ZERO);
        int high = Ordering.compare(b.high(), ZERO);
        if (low * high > 0) return corners(calc, "div", a, b);
        boolean holdsZero = low * high < 0 || (low == 0 && b.closedLow()) || (high == 0 && b.closedHigh());
        if (holdsZero && !calc.modes().get(Modes.INFINITE)) throw Refusal.divisionByZero();
        if (low * high < 0) return Interval.of(3, MINUS_INF, INF);
        return corners(
                calc, "mul", a, mapped(b, end -> !isZero(end) ? calc.div(ONE, end) : low == 0 ? INF : MINUS_INF));
    }

    private static @Nullable Expr raise(Calc calc, Interval a, Expr b) {
        if (isZero(b)) return ONE;
        if (isNegative(b)) return calc.div(ONE, calc.pow(a, calc.neg(b)));
        if (b instanceof Int count)
            return mapped(count.value().testBit(0) ? a : absolute(calc, a), end -> calc.pow(end, b));
        return Ordering.compare(a.low(), ZERO) < 0 ? null : corners(calc, "pow", a, widened(b));
    }

    private static Interval absolute(Calc calc, Interval range) {
        Interval sizes = mapped(range, end -> calc.apply("abs", end));
        boolean straddles = Ordering.compare(range.low(), ZERO) * Ordering.compare(range.high(), ZERO) < 0;
        return straddles ? new Interval(true, ZERO, sizes.high(), sizes.closedHigh()) : sizes;
    }

    private static Expr wave(Calc calc, String name, Interval range) {
        if (!(range.low() instanceof Real && range.high() instanceof Real)) return Interval.of(3, MINUS_ONE, ONE);
        List<End> reached = new ArrayList<>(ends(mapped(range, end -> calc.apply(name, end))));
        Calc wide = calc.wider(10).with(Modes.SYMBOLIC, false);
        Expr quarter = wide.apply("arcsin", ONE);
        BigInteger first = Arguments.whole(wide.apply("floor", wide.div(range.low(), quarter)));
        BigInteger last = Arguments.whole(wide.apply("ceil", wide.div(range.high(), quarter)));
        for (int step = 1; step <= 4 && first.add(BigInteger.valueOf(step)).compareTo(last) < 0; step++) {
            int phase = (first.intValue() + step + (name.equals("cos") ? 1 : 0)) & 3;
            if (phase % 2 == 1) reached.add(new End(phase == 1 ? ONE : MINUS_ONE, true));
        }
        return hull(reached);
    }
}
