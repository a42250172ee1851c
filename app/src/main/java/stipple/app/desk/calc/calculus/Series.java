package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.occursIn;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.algebra.Expansion;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Ratio;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.solving.Numerically;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Sums, products and tables over a range of an index. */
public final class Series {
    /** Past this many terms a closed form is looked for first. */
    private static final int FEW = 1000;

    private static final int MOST_DEGREE = 100;

    private final Calc calc;
    private final Expr term;
    private final Var index;
    private final Expr low;
    private final Expr step;
    private final Expr count;

    private Series(Calc calc, List<Expr> args) {
        this.calc = calc;
        term = args.get(0);
        index = Terms.variable(args.get(1));
        List<Expr> range = args.stream().skip(2).map(calc::normalize).toList();
        step = Arguments.optional(range, 2, ONE);
        Expr high;
        if (range.size() == 1 && range.get(0) instanceof Interval ends) {
            low = ends.closedLow() ? calc.apply("ceil", ends.low()) : calc.add(calc.apply("floor", ends.low()), ONE);
            high = ends.closedHigh() ? ends.high() : calc.sub(calc.apply("ceil", ends.high()), ONE);
        } else {
            low = range.size() == 1 ? ONE : range.get(0);
            high = range.get(range.size() == 1 ? 0 : 1);
        }
        if (isInfinite(low) || low instanceof Vec || high instanceof Vec) throw Refusal.outOfRange();
        Expr steps = Terms.exact(calc).div(calc.sub(high, low), step);
        if (steps instanceof Real real)
            count = new Int(Reals.toInteger(real, RoundingMode.FLOOR)
                    .add(BigInteger.ONE)
                    .max(BigInteger.ZERO));
        else
            count = calc.add(
                    isInfinite(steps) || isOne(step) || step.equals(MINUS_ONE) ? steps : calc.apply("floor", steps),
                    ONE);
    }

    public static void define(FunctionTable table) {
        for (String name : List.of("sum", "prod", "table")) {
            table.special(name, 3, 5, (calc, args) -> {
                Series series = new Series(calc, args);
                return name.equals("table") ? series.table() : series.total(name.equals("sum"));
            });
        }
    }

    private Expr at(Calc working, long position) {
        return Terms.at(working, term, index, working.add(low, working.mul(integer(position), step)));
    }

    private Expr table() {
        return new Vec(IntStream.range(0, Arguments.count(count))
                .mapToObj(i -> at(calc, i))
                .toList());
    }

    private @Nullable Expr total(boolean adding) {
        if (!(count instanceof Int whole) || whole.value().compareTo(BigInteger.valueOf(FEW)) > 0) {
            Calc exact = calc.with(Modes.FRACTIONS, true);
            // From here on the index counts from zero.
            Expr f = Terms.at(exact, term, index, calc.add(low, calc.mul(step, index)));
            Expr closed = occursIn(index, low)
                            || occursIn(index, count)
                            || Terms.contains(term, part -> part instanceof Vec || isCall(part, "random", 1))
                    ? null
                    : adding ? closedSum(exact, f) : closedProduct(exact, f);
            if (closed instanceof Frac fraction
                    && !calc.modes().get(Modes.FRACTIONS)
                    && !Terms.contains(term, Frac.class::isInstance))
                return calc.reals().toFloat(fraction);
            if (closed != null || !(count instanceof Int)) return closed;
        }
        Calc wide = calc.wider(8);
        Expr total = adding ? ZERO : ONE;
        int symbolic = 0;
        for (int i = 0, terms = Arguments.small(count); i < terms; i++) {
            Expr next = at(wide, i);
            if (!isConstant(next)) Terms.checkCount(++symbolic);
            total = adding ? wide.add(total, next) : wide.mul(total, next);
        }
        return calc.rounded(total);
    }

    private @Nullable Expr closedSum(Calc exact, Expr f) {
        List<Expr> c = Ring.coefficients(exact, f, index);
        if (c != null) return isInfinite(count) || c.size() > MOST_DEGREE ? null : polynomialSum(exact, f, c.size());
        Expr sum = ZERO;
        for (Expr part : Terms.of(exact, Expansion.expand(exact, f))) {
            Expr closed =
                    Ring.coefficients(exact, part, index) != null ? closedSum(exact, part) : geometricSum(exact, part);
            if (closed == null) return null;
            sum = exact.add(sum, closed);
        }
        return sum;
    }

    /** By Newton's forward differences. */
    private Expr polynomialSum(Calc exact, Expr f, int size) {
        List<Expr> differences = new ArrayList<>(IntStream.range(0, size)
                .mapToObj(i -> Terms.at(exact, f, index, integer(i)))
                .toList());
        Ring ring = new Ring(exact);
        Ratio sum = ring.read(ZERO);
        Ratio choices = ring.read(ONE);
        List<Ratio> row = new ArrayList<>(differences.stream().map(ring::read).toList());
        for (int n = 0; n < size; n++) {
            choices = choices.times(ring.read(exact.sub(count, integer(n)))).over(ring.read(integer(n + 1)));
            sum = sum.plus(choices.times(row.get(0)));
            for (int i = 0; i + n + 1 < size; i++) row.set(i, row.get(i + 1).minus(row.get(i)));
        }
        return ring.write(sum);
    }

    private @Nullable Expr geometricSum(Calc exact, Expr f) {
        Expr growth = ONE;
        for (Power given : Terms.powers(exact, f)) {
            Power power = isCall(given.base(), "exp", 1)
                    ? new Power(exact.apply("exp", ONE), exact.mul(left(given.base()), given.exponent()))
                    : given;
            List<Expr> line = Ring.coefficients(exact, power.exponent(), index);
            if (occursIn(index, power.base()) || line == null || line.size() > 2) return null;
            if (line.size() == 2) growth = exact.mul(growth, exact.pow(power.base(), line.get(1)));
        }
        Expr first = Terms.at(exact, f, index, ZERO);
        if (count.equals(INF)) {
            Expr number = Numerically.value(calc, growth);
            return isNumber(number) && Numerically.size(calc, number) < 1
                    ? exact.div(first, exact.sub(ONE, growth))
                    : null;
        }
        if (isInfinite(count)) return null;
        return isOne(growth)
                ? exact.mul(first, count)
                : exact.div(exact.sub(Terms.at(exact, f, index, count), first), exact.sub(growth, ONE));
    }

    private @Nullable Expr closedProduct(Calc exact, Expr f) {
        if (isInfinite(count) || count instanceof Int) return null;
        List<Expr> factors = new ArrayList<>();
        for (Power power : Terms.powers(exact, f)) {
            if (!occursIn(index, power.base())) {
                Expr exponent = closedSum(exact, power.exponent());
                if (exponent == null) return null;
                factors.add(exact.pow(power.base(), exponent));
                continue;
            }
            List<Expr> line = Ring.coefficients(exact, power.base(), index);
            if (line == null || line.size() != 2 || !(power.exponent() instanceof Int)) return null;
            Expr before = exact.sub(exact.div(line.get(0), line.get(1)), ONE);
            if (isWhole(before) && isNegative(before)) return null;
            Expr rising = exact.div(
                    exact.apply("fact", Simplifier.simplify(exact, exact.add(before, count))),
                    exact.apply("fact", before));
            factors.add(exact.pow(exact.mul(exact.pow(line.get(1), count), rising), power.exponent()));
        }
        return Terms.product(exact, factors);
    }
}
