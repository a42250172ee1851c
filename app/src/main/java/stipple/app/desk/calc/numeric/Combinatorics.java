package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.ratio;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Factorials, counts of selections and partitions, and chance. */
public final class Combinatorics {
    private static final int LARGEST_TABLE = 2000;

    private Combinatorics() {}

    public static void define(FunctionTable table) {
        table.unary(
                "fact",
                (calc, x) -> x instanceof Int n
                        ? falling(calc, n.value(), Arguments.within(n, 0, Integer.MAX_VALUE), 1)
                        : isNumber(x) && !Decimals.staysExact(calc, x)
                                ? calc.rounded(calc.wider(Decimals.GUARD)
                                        .apply(
                                                "gamma",
                                                calc.wider(Decimals.GUARD).add(x, ONE)))
                                : null);
        table.unary(
                "dfact",
                (calc, x) -> Decimals.like(
                        calc,
                        x,
                        falling(calc, Arguments.whole(x), (Arguments.within(x, -1, Integer.MAX_VALUE) + 1) / 2, 2)));
        table.binary("perm", (calc, n, k) -> n instanceof Real && k instanceof Real ? arrangements(calc, n, k) : null);
        table.binary("choose", (calc, n, k) -> n instanceof Real && k instanceof Real ? choose(calc, n, k) : null);
        table.binary("stir1", (calc, n, k) -> stirling(calc, n, k, true));
        table.binary("stir2", (calc, n, k) -> stirling(calc, n, k, false));
        table.unary("bern", (calc, n) -> bernoulli(calc, Arguments.within(n, 0, LARGEST_TABLE)));
        table.unary("euler", (calc, x) -> {
            int n = Arguments.within(x, 0, LARGEST_TABLE);
            return n % 2 == 1
                    ? ZERO
                    : new Int(n % 4 == 0 ? zigzag(calc, n) : zigzag(calc, n).negate());
        });
        Random chance = new Random();
        table.unary("random", (calc, x) -> random(calc, chance, x));
        table.define("shuffle", 1, 2, (calc, args) -> shuffle(calc, chance, args));
    }

    /** The product of so many integers, from one downwards in steps. */
    private static Int falling(Calc calc, BigInteger top, int count, int step) {
        if (count > 1) Limits.checkBits(count * (Powers.log2(top.abs().max(BigInteger.valueOf(count))) - 1.45));
        return new Int(product(calc, top, count, step));
    }

    private static BigInteger product(Calc calc, BigInteger top, int count, int step) {
        if (count <= 1) return count == 1 ? top : BigInteger.ONE;
        calc.poll();
        int half = count / 2;
        return product(calc, top, half, step)
                .multiply(product(calc, top.subtract(BigInteger.valueOf((long) half * step)), count - half, step));
    }

    private static Expr arrangements(Calc calc, Expr n, Expr k) {
        if (n instanceof Int top && k instanceof Int)
            return falling(calc, top.value(), Arguments.within(k, 0, Integer.MAX_VALUE), 1);
        Calc wide = Decimals.working(calc);
        if (!isWhole(k)) return calc.div(wide.apply("fact", n), wide.apply("fact", wide.sub(n, k)));
        Expr product = ONE;
        for (int i = Arguments.count(k) - 1; i >= 0; i--) product = wide.mul(product, wide.sub(n, integer(i)));
        return calc.rounded(product);
    }

    private static Expr choose(Calc calc, Expr n, Expr k) {
        if (!(n instanceof Int top && k instanceof Int count)) {
            Calc wide = Decimals.working(calc);
            return calc.div(arrangements(wide, n, k), wide.apply("fact", k));
        }
        BigInteger others = top.value().subtract(count.value());
        if (count.signum() < 0)
            return top.signum() < 0 && others.signum() >= 0 ? choose(calc, n, new Int(others)) : ZERO;
        if (top.signum() >= 0 && others.compareTo(count.value()) < 0) return choose(calc, n, new Int(others));
        return calc.div(arrangements(calc, n, k), calc.apply("fact", k));
    }

    private static Expr stirling(Calc calc, Expr size, Expr parts, boolean cycles) {
        int n = Arguments.within(size, 0, LARGEST_TABLE);
        BigInteger[] row = new BigInteger[Arguments.within(parts, 0, LARGEST_TABLE) + 1];
        Arrays.fill(row, BigInteger.ZERO);
        row[0] = BigInteger.ONE;
        for (int i = 0; i < n; i++) {
            calc.poll();
            for (int k = row.length - 1; k > 0; k--)
                row[k] = row[k - 1].add(row[k].multiply(BigInteger.valueOf(cycles ? -i : k)));
            row[0] = BigInteger.ZERO;
        }
        return new Int(row[row.length - 1]);
    }

    /** The count of alternating permutations, by Seidel's triangle. */
    private static BigInteger zigzag(Calc calc, int n) {
        BigInteger[] row = {BigInteger.ONE};
        for (int size = 1; size <= n; size++) {
            calc.poll();
            BigInteger[] next = new BigInteger[size + 1];
            next[0] = BigInteger.ZERO;
            for (int k = 1; k <= size; k++) next[k] = next[k - 1].add(row[size - k]);
            row = next;
        }
        return row[n];
    }

    private static Expr bernoulli(Calc calc, int n) {
        if (n < 2 || n % 2 == 1) return n == 0 ? ONE : n == 1 ? Reals.negate(HALF) : ZERO;
        BigInteger power = BigInteger.ONE.shiftLeft(n);
        return ratio(
                zigzag(calc, n - 1).multiply(BigInteger.valueOf(n % 4 == 0 ? -n : n)),
                power.multiply(power.subtract(BigInteger.ONE)));
    }

    private static BigInteger below(Random chance, BigInteger limit) {
        if (limit.signum() <= 0) throw Refusal.outOfRange();
        return new BigInteger(limit.bitLength() + 64, chance).mod(limit);
    }

    private static @Nullable Expr random(Calc calc, Random chance, Expr x) {
        if (isZero(x)) return calc.reals().rounded(BigDecimal.valueOf(chance.nextGaussian()));
        if (x instanceof Int n) return new Int(below(chance, n.value().abs()).multiply(BigInteger.valueOf(n.signum())));
        if (x instanceof Real) {
            int digits = calc.modes().precision();
            return calc.mul(x, new Flt(new BigDecimal(below(chance, BigInteger.TEN.pow(digits)), digits)));
        }
        if (x instanceof Vec vector)
            return vector.get(below(chance, BigInteger.valueOf(vector.size())).intValue());
        if (x instanceof Sdev form)
            return calc.add(form.mean(), calc.mul(form.deviation(), calc.apply("random", ZERO)));
        if (!(x instanceof Interval range) || !isConstant(x)) return null;
        if (range.low() instanceof Int low && range.high() instanceof Int high) {
            BigInteger first = range.closedLow() ? low.value() : low.value().add(BigInteger.ONE);
            return new Int(first.add(
                    below(chance, high.value().subtract(first).add(BigInteger.valueOf(range.closedHigh() ? 1 : 0)))));
        }
        return calc.add(
                range.low(),
                calc.mul(calc.sub(range.high(), range.low()), calc.apply("random", new Flt(BigDecimal.ONE))));
    }

    private static Expr shuffle(Calc calc, Random chance, List<Expr> args) {
        Expr source = args.get(args.size() - 1);
        Expr all = source instanceof Int
                ? calc.apply("index", source, ZERO)
                : source instanceof Interval ? calc.apply("venum", source) : source;
        List<Expr> items = new ArrayList<>(Arguments.vector(all).items());
        Collections.shuffle(items, chance);
        return new Vec(args.size() == 1 ? items : items.subList(0, Arguments.within(args.get(0), 0, items.size())));
    }
}
