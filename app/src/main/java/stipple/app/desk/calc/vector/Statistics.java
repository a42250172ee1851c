package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Sums, means and spreads of all the values in the arguments. */
public final class Statistics {
    private static final int GUARD = 8;

    private Statistics() {}

    public static void define(FunctionTable table) {
        over(table, "vflat", (calc, data) -> data);
        over(table, "vcount", (calc, data) -> size(data));
        over(table, "vsum", VectorArithmetic::total);
        over(table, "vprod", (calc, data) -> data.items().stream().reduce(ONE, calc::mul));
        over(
                table,
                "vmax",
                (calc, data) -> data.size() == 0
                        ? MINUS_INF
                        : calc.apply(
                                "max",
                                data.map(x -> x instanceof Interval range ? range.high() : x)
                                        .items()));
        over(
                table,
                "vmin",
                (calc, data) -> data.size() == 0
                        ? INF
                        : calc.apply(
                                "min",
                                data.map(x -> x instanceof Interval range ? range.low() : x)
                                        .items()));
        over(table, "vmedian", Statistics::median);
        precise(table, "vmean", Statistics::mean);
        precise(
                table,
                "vmeane",
                (c, data) -> c.apply(
                        "sdev",
                        mean(c, data),
                        c.sqrt(
                                hasErrors(data)
                                        ? c.div(ONE, VectorArithmetic.total(c, weights(c, data)))
                                        : c.div(variance(c, data, 1), size(data)))));
        precise(
                table,
                "vhmean",
                (c, data) -> c.div(size(data), VectorArithmetic.total(c, data.map(x -> c.div(ONE, x)))));
        precise(table, "vgmean", (c, data) -> c.apply("nroot", c.apply("vprod", data), size(data)));
        precise(table, "rms", (c, data) -> c.sqrt(c.div(c.apply("abssqr", data), size(data))));
        precise(table, "vvar", (c, data) -> variance(c, data, 1));
        precise(table, "vpvar", (c, data) -> variance(c, data, 0));
        precise(table, "vsdev", (c, data) -> c.sqrt(variance(c, data, 1)));
        precise(table, "vpsdev", (c, data) -> c.sqrt(variance(c, data, 0)));
        paired(table, "vcov", (c, x, y) -> covariance(c, x, y, 1));
        paired(table, "vpcov", (c, x, y) -> covariance(c, x, y, 0));
        paired(
                table,
                "vcorr",
                (c, x, y) ->
                        c.div(covariance(c, x, y, 0), c.sqrt(c.mul(covariance(c, x, x, 0), covariance(c, y, y, 0)))));
        table.binary("agmean", Statistics::arithmeticGeometric);
        Vectors.on(table, "histogram", 2, 3, Statistics::histogram);
    }

    private interface OfPairs {
        Expr apply(Calc calc, Vec x, Vec y);
    }

    private static void over(FunctionTable table, String name, BiFunction<Calc, Vec, Expr> function) {
        table.define(
                name,
                1,
                FunctionTable.MANY,
                (calc, args) -> args.stream().anyMatch(Vectors::isOpen)
                        ? null
                        : function.apply(calc, new Vec(Vectors.flattened(args))));
    }

    private static void precise(FunctionTable table, String name, BiFunction<Calc, Vec, Expr> function) {
        over(
                table,
                name,
                (calc, data) -> calc.rounded(function.apply(calc.wider(GUARD).with(Modes.INFINITE, false), data)));
    }

    private static void paired(FunctionTable table, String name, OfPairs function) {
        table.define(name, 1, 2, (calc, args) -> {
            Vec both = args.size() == 1 ? Matrices.transposed(Arguments.matrix(args.get(0))) : new Vec(args);
            if (both.size() != 2 || !both.isMatrix()) throw Refusal.dimensions();
            return calc.rounded(function.apply(calc.wider(GUARD), both.row(0), both.row(1)));
        });
    }

    private static Int size(Vec data) {
        return integer(data.size());
    }

    private static boolean hasErrors(Vec data) {
        return data.size() > 0 && data.items().stream().allMatch(Sdev.class::isInstance);
    }

    private static Vec weights(Calc c, Vec data) {
        return data.map(x -> c.pow(((Sdev) x).deviation(), integer(-2)));
    }

    private static Vec means(Vec data) {
        return data.map(x -> x instanceof Sdev form ? form.mean() : x instanceof Date date ? date.days() : x);
    }

    private static Expr mean(Calc c, Vec data) {
        if (data.size() == 1 && data.get(0) instanceof Interval range)
            return c.div(c.add(range.low(), range.high()), TWO);
        if (hasErrors(data))
            return c.div(c.mul(means(data), weights(c, data)), VectorArithmetic.total(c, weights(c, data)));
        return c.div(VectorArithmetic.total(c, means(data)), size(data));
    }

    private static Expr median(Calc calc, Vec data) {
        if (data.size() == 0) throw new Refusal("Vector is empty");
        if (!isConstant(data)) throw Refusal.expected("a real number");
        Vec sorted = (Vec) calc.apply("sort", means(data));
        Expr upper = sorted.get(data.size() / 2);
        return data.size() % 2 == 1 ? upper : calc.div(calc.add(sorted.get(data.size() / 2 - 1), upper), TWO);
    }

    private static Expr variance(Calc c, Vec data, int estimated) {
        if (hasErrors(data)) return c.div(size(data), VectorArithmetic.total(c, weights(c, data)));
        if (data.size() == 1 && data.get(0) instanceof Interval range) {
            if (range.low() instanceof Int && range.high() instanceof Int)
                return variance(c, Arguments.vector(c.apply("venum", range)), estimated);
            return c.div(c.apply("sqr", c.sub(range.high(), range.low())), integer(12));
        }
        return covariance(c, data, data, estimated);
    }

    private static Expr covariance(Calc c, Vec x, Vec y, int estimated) {
        if (x.size() <= estimated) throw new Refusal("Too few values");
        Expr meanX = mean(c, x);
        Expr meanY = mean(c, y);
        return c.div(
                c.mul(
                        means(x).map(value -> c.sub(value, meanX)),
                        means(y).map(value -> conjugate(c, c.sub(value, meanY)))),
                integer((long) x.size() - estimated));
    }

    private static Expr conjugate(Calc c, Expr x) {
        return isNumber(x) ? c.apply("conj", x) : x;
    }

    private static @Nullable Expr arithmeticGeometric(Calc calc, Expr first, Expr second) {
        if (!(first instanceof Real x && second instanceof Real y) || x.signum() < 0 || y.signum() < 0) return null;
        if (isZero(x) || isZero(y)) return ZERO;
        Calc c = calc.wider(GUARD).with(Modes.SYMBOLIC, false);
        Expr a = x;
        Expr b = y;
        // The exponents meet within 23 steps, and then the right digits double with each.
        for (int step = 0; step < 40 && !a.equals(b); step++) {
            Expr next = c.div(c.add(a, b), TWO);
            b = c.sqrt(c.mul(a, b));
            a = next;
        }
        return calc.rounded(a);
    }

    /** Bins are counted from 0, or given by their centres. */
    private static Expr histogram(Calc calc, Vec data, List<Expr> args) {
        Expr bins = args.get(args.size() - 1);
        Expr weights = args.size() == 3 ? args.get(1) : ONE;
        if (weights instanceof Vec each && each.size() != data.size()) throw Refusal.dimensions();
        List<Expr> counts = new ArrayList<>(
                Collections.nCopies(bins instanceof Vec centres ? centres.size() : Arguments.count(bins), ZERO));
        for (int i = 0; i < data.size(); i++) {
            int bin = bins instanceof Vec centres
                    ? nearest(calc, centres, data.get(i))
                    : Arguments.small(calc.apply("floor", data.get(i)));
            if (bin >= 0 && bin < counts.size())
                counts.set(bin, calc.add(counts.get(bin), weights instanceof Vec each ? each.get(i) : weights));
        }
        return new Vec(counts);
    }

    private static int nearest(Calc calc, Vec centres, Expr x) {
        int bin = 0;
        while (bin + 1 < centres.size()
                && Ordering.compare(calc.mul(TWO, x), calc.add(centres.get(bin), centres.get(bin + 1))) > 0) bin++;
        return bin;
    }
}
