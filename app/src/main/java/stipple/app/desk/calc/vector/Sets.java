package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.form.Intervals;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Refusal;

/** Sets, written as vectors of values and intervals. */
public final class Sets {
    private Sets() {}

    public static void define(FunctionTable table) {
        one(table, "rdup", (calc, set) -> written(set));
        one(table, "vcompl", (calc, set) -> written(complement(set)));
        one(table, "vfloor", (calc, set) -> written(integers(calc, set)));
        one(
                table,
                "vspan",
                (calc, set) -> set.isEmpty()
                        ? Interval.of(2, ZERO, ZERO)
                        : new Interval(
                                set.get(0).closedLow(),
                                set.get(0).low(),
                                set.get(set.size() - 1).high(),
                                set.get(set.size() - 1).closedHigh()));
        one(table, "vcard", Sets::count);
        one(table, "venum", Sets::listed);
        one(
                table,
                "vpack",
                (calc, set) -> VectorArithmetic.total(
                        calc, listed(calc, set).map(bit -> calc.pow(TWO, integer(Arguments.count(bit))))));
        table.unary("vunpack", (calc, x) -> unpacked(calc, Arguments.whole(x)));
        two(table, "vunion", Sets::union);
        two(table, "vint", (a, b) -> difference(a, difference(a, b)));
        two(table, "vdiff", Sets::difference);
        two(table, "vxor", (a, b) -> union(difference(a, b), difference(b, a)));
        table.binary(
                "in",
                (calc, x, set) -> isKnown(x) && isKnown(set)
                        ? truth(difference(members(x), members(set)).isEmpty())
                        : null);
    }

    private static void one(FunctionTable table, String name, BiFunction<Calc, List<Interval>, Expr> function) {
        table.unary(name, (calc, x) -> Vectors.isOpen(x) ? null : function.apply(calc, members(x)));
    }

    private static void two(FunctionTable table, String name, BinaryOperator<List<Interval>> function) {
        table.binary(
                name,
                (calc, a, b) -> Vectors.isOpen(a) || Vectors.isOpen(b)
                        ? null
                        : written(function.apply(members(a), members(b))));
    }

    private static boolean isKnown(Expr x) {
        return !Vectors.isOpen(x) && (isInfinite(x) || partsOf(x).stream().allMatch(Sets::isKnown));
    }

    private static List<Interval> members(Expr x) {
        List<Expr> items = x instanceof Vec vector ? vector.items() : List.of(x);
        if (items.stream().anyMatch(item -> item instanceof Interval && !isKnown(item)))
            throw Refusal.expected("a constant interval");
        return merged(items.stream().map(Intervals::widened).toList());
    }

    private static boolean isEmpty(Interval range) {
        int order = Ordering.canonical(range.low(), range.high());
        return order > 0 || (order == 0 && range.ends() != 3);
    }

    /** Sorts the pieces and joins those that touch. */
    private static List<Interval> merged(List<Interval> pieces) {
        List<Interval> sorted = new ArrayList<>(pieces);
        sorted.removeIf(Sets::isEmpty);
        sorted.sort(
                Comparator.comparing(Interval::low, Ordering::canonical).thenComparing(range -> !range.closedLow()));
        List<Interval> set = new ArrayList<>();
        for (Interval next : sorted) {
            Interval last = set.isEmpty() ? null : set.get(set.size() - 1);
            if (last == null
                    || !isEmpty(new Interval(
                            !last.closedHigh(), /* low= */ last.high(), /* high= */ next.low(), !next.closedLow())))
                set.add(next);
            else if (!isEmpty(above(next, last)))
                set.set(set.size() - 1, new Interval(last.closedLow(), last.low(), next.high(), next.closedHigh()));
        }
        return set;
    }

    /** From the end of the second to the end of the first. */
    private static Interval above(Interval range, Interval cut) {
        return new Interval(!cut.closedHigh(), cut.high(), range.high(), range.closedHigh());
    }

    private static List<Interval> union(List<Interval> a, List<Interval> b) {
        List<Interval> all = new ArrayList<>(a);
        all.addAll(b);
        return merged(all);
    }

    private static List<Interval> difference(List<Interval> a, List<Interval> b) {
        List<Interval> kept = new ArrayList<>();
        int next = 0;
        for (Interval whole : a) {
            Interval rest = whole;
            for (; next < b.size(); next++) {
                Interval cut = b.get(next);
                if (isEmpty(new Interval(rest.closedLow(), rest.low(), cut.high(), cut.closedHigh()))) continue;
                if (isEmpty(new Interval(cut.closedLow(), cut.low(), rest.high(), rest.closedHigh()))) break;
                kept.add(new Interval(rest.closedLow(), rest.low(), cut.low(), !cut.closedLow()));
                rest = above(rest, cut);
                if (isEmpty(rest)) break;
            }
            kept.add(rest);
        }
        return merged(kept);
    }

    private static List<Interval> complement(List<Interval> set) {
        return difference(List.of(Interval.of(3, MINUS_INF, INF)), set);
    }

    private static Expr written(List<Interval> set) {
        List<Expr> items = set.stream()
                .map(range -> Ordering.canonical(range.low(), range.high()) == 0 ? range.low() : range)
                .toList();
        return items.size() == 1 && items.get(0) instanceof Interval ? items.get(0) : new Vec(items);
    }

    private static List<Interval> integers(Calc calc, List<Interval> set) {
        List<Interval> runs = new ArrayList<>();
        for (Interval range : set) {
            Expr low = range.closedLow()
                    ? calc.apply("ceil", range.low())
                    : calc.add(calc.apply("floor", range.low()), ONE);
            Expr end = range.closedHigh()
                    ? calc.add(calc.apply("floor", range.high()), ONE)
                    : calc.apply("ceil", range.high());
            runs.add(Interval.of(2, low, end));
        }
        return merged(runs).stream()
                .map(run -> Interval.of(isInfinite(run.high()) ? 2 : 3, run.low(), calc.sub(run.high(), ONE)))
                .toList();
    }

    private static Expr count(Calc calc, List<Interval> set) {
        return integers(calc, set).stream()
                .map(run -> calc.add(calc.sub(run.high(), run.low()), ONE))
                .reduce(ZERO, calc::add);
    }

    private static Vec listed(Calc calc, List<Interval> set) {
        Limits.checkElements(Arguments.whole(count(calc, set)).doubleValue());
        return new Vec(Vectors.flattened(integers(calc, set).stream()
                .map(run -> calc.apply("index", count(calc, List.of(run)), run.low()))
                .toList()));
    }

    private static Expr unpacked(Calc calc, BigInteger bits) {
        List<Interval> set = new ArrayList<>();
        for (int bit = 0; bit < bits.bitLength(); bit++) {
            if (bits.testBit(bit)) set.add(Intervals.widened(integer(bit)));
        }
        if (bits.signum() < 0) set.add(Interval.of(2, integer(bits.bitLength()), INF));
        return written(integers(calc, set));
    }
}
