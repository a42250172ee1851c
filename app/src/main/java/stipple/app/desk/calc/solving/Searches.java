package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.substituted;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Refusal;

/** Numerical searches for a root, a minimum or a maximum, from a guess or within an interval. */
public final class Searches {
    private static final int STEPS = 200;

    private final Calc calc;
    private final Calc wide;
    private final int digits;
    private final Expr f;
    private final List<Expr> variables;

    private Searches(Calc calc, Expr f, Expr variables) {
        this.calc = calc;
        digits = calc.modes().precision();
        // Near an extreme or a double root, a function shows only half the digits of its argument.
        wide = Numerically.working(calc, digits + 10);
        this.f = f;
        this.variables = Terms.listed(variables);
        this.variables.forEach(Terms::variable);
    }

    public static void define(FunctionTable table) {
        for (String prefix : List.of("", "w")) {
            boolean widen = !prefix.isEmpty();
            table.define(
                    prefix + "root",
                    3,
                    3,
                    (calc, args) -> new Searches(
                                    calc,
                                    args.get(0) instanceof Vec all
                                            ? all.map(each -> Terms.residual(calc, each))
                                            : Terms.residual(calc, args.get(0)),
                                    args.get(1))
                            .root(args.get(2), widen));
            table.define(
                    prefix + "minimize",
                    3,
                    3,
                    (calc, args) -> new Searches(calc, args.get(0), args.get(1)).minimum(args.get(2), widen));
            table.define(prefix + "maximize", 3, 3, (calc, args) -> {
                Vec found = new Searches(calc, calc.neg(args.get(0)), args.get(1)).minimum(args.get(2), widen);
                return vectorOf(found.get(0), calc.neg(found.get(1)));
            });
        }
    }

    private Expr at(Expr point) {
        List<Expr> values = Terms.listed(point);
        if (values.size() != variables.size()) throw Refusal.dimensions();
        Map<Expr, Expr> bindings = new HashMap<>();
        for (int i = 0; i < values.size(); i++) bindings.put(variables.get(i), values.get(i));
        Expr value = wide.withValues(substituted(f, bindings));
        if (!Terms.listed(value).stream().allMatch(Exprs::isNumber))
            throw Refusal.expected("a formula with a numerical value");
        return value;
    }

    private Expr start(Expr guess) {
        if (guess instanceof Vec all) return all.map(this::start);
        Expr value = wide.withValues(guess instanceof Interval range ? middle(range.low(), range.high()) : guess);
        if (!isNumber(value)) throw Refusal.expected("a number or an interval as a guess");
        return wide.apply("float", value);
    }

    private Expr middle(Expr a, Expr b) {
        return wide.div(wide.add(a, b), TWO);
    }

    private boolean isClose(Expr a, Expr b) {
        Expr gap = wide.sub(a, b);
        return Numerically.isNegligible(wide, gap, a, digits + 3)
                || Numerically.isNegligible(wide, gap, ONE, 2 * digits + 6);
    }

    private boolean isSmaller(Expr a, Expr b) {
        return Ordering.compare(wide.apply("abs", a), wide.apply("abs", b)) < 0;
    }

    private Vec root(Expr guess, boolean widen) {
        Expr found = guess instanceof Interval range ? bracketed(start(range.low()), start(range.high())) : null;
        if (found == null) found = newton(start(guess));
        boolean outside = found != null
                && !widen
                && guess instanceof Interval range
                && (Ordering.compare(found, start(range.low())) < 0
                        || Ordering.compare(found, start(range.high())) > 0);
        if (found == null || outside) throw new Refusal("No root was found");
        return vectorOf(calc.rounded(found), calc.rounded(at(calc.rounded(found))));
    }

    private @Nullable Expr bracketed(Expr from, Expr to) {
        Expr low = from;
        Expr high = to;
        int sign = Arguments.real(at(low)).signum();
        if (sign == 0 || isZero(at(high))) return sign == 0 ? low : high;
        if (sign == Arguments.real(at(high)).signum()) return null;
        while (!isClose(low, high)) {
            Expr middle = middle(low, high);
            int here = Arguments.real(at(middle)).signum();
            if (here == 0) return middle;
            if (here == sign) low = middle;
            else high = middle;
        }
        // The sign also changes at a pole or a jump.
        return Numerically.isNegligible(wide, at(low), wide.sub(at(from), at(to)), digits / 4) ? low : null;
    }

    private @Nullable Expr newton(Expr guess) {
        Expr x = guess;
        for (int i = 0; i < STEPS + 8 * digits; i++) {
            Expr value = at(x);
            if (Terms.listed(value).stream().allMatch(Exprs::isZero)) return x;
            Expr step = step(x, value);
            if (isClose(x, wide.sub(x, step))) return wide.sub(x, step);
            for (int halved = 0; halved < STEPS && !isSmaller(at(wide.sub(x, step)), value); halved++)
                step = wide.div(step, TWO);
            if (!isSmaller(at(wide.sub(x, step)), value)) return null;
            x = wide.sub(x, step);
        }
        return null;
    }

    private Expr step(Expr x, Expr value) {
        Expr size = wide.apply("abs", x);
        Expr nudge = wide.mul(isZero(size) ? ONE : size, new Flt(BigDecimal.ONE.scaleByPowerOfTen(-digits - 5)));
        if (!(x instanceof Vec point)) return wide.div(wide.mul(value, nudge), wide.sub(at(wide.add(x, nudge)), value));
        Expr columns = axes(point.size())
                .map(axis -> wide.div(wide.sub(at(wide.add(x, wide.mul(nudge, axis))), value), nudge));
        return Arguments.vector(wide.div(value, wide.apply("trn", columns)));
    }

    private Vec axes(int count) {
        return Arguments.matrix(wide.apply("idn", ONE, integer(count)));
    }

    private Vec minimum(Expr guess, boolean widen) {
        Expr x = start(guess);
        if (guess instanceof Interval range && !widen) x = golden(this::at, start(range.low()), start(range.high()));
        else if (x instanceof Vec point) x = powell(point);
        // The first search is only as fine as its distance from the guess allows.
        else x = along(along(x, ONE), ONE);
        // The search cannot tell zero from what is below its resolution.
        Expr plain = x instanceof Vec point ? point.map(this::snapped) : snapped(x);
        Expr rise = wide.sub(at(plain), at(x));
        boolean harmless = Numerically.isNegligible(wide, rise, at(x), digits)
                || Numerically.isNegligible(wide, rise, ONE, 2 * digits);
        Expr found = calc.rounded(harmless ? plain : x);
        return vectorOf(found, calc.rounded(at(found)));
    }

    private Expr snapped(Expr x) {
        return Numerically.isNegligible(wide, x, ONE, digits + 2) ? new Flt(BigDecimal.ZERO) : x;
    }

    private static boolean isLower(Expr a, Expr b) {
        return Ordering.compare(a, b) < 0;
    }

    /** Powell's method: each round's total move becomes a direction for the next rounds. */
    private Expr powell(Vec guess) {
        List<Expr> directions = new ArrayList<>();
        Expr x = guess;
        for (int round = 0; round < STEPS; round++) {
            boolean afresh = round % (guess.size() + 1) == 0;
            if (afresh) directions = new ArrayList<>(axes(guess.size()).items());
            Expr before = x;
            for (Expr direction : directions) x = along(x, direction);
            Expr move = wide.sub(x, before);
            if (Numerically.isNegligible(wide, move, wide.add(wide.apply("abs", x), ONE), digits + 1)) {
                if (afresh) return x;
                continue;
            }
            directions.remove(0);
            directions.add(wide.div(move, wide.apply("abs", move)));
            x = along(x, move);
        }
        throw new Refusal("No extreme was found");
    }

    /** Walks downhill in growing steps until the function rises again. */
    private Expr along(Expr from, Expr direction) {
        UnaryOperator<Expr> line = t -> at(wide.add(from, wide.mul(t, direction)));
        Expr step = new Flt(new BigDecimal("0.01"));
        if (!isLower(line.apply(step), line.apply(ZERO))) step = wide.neg(step);
        Expr behind = wide.neg(step);
        Expr here = ZERO;
        for (int i = 0; i < STEPS; i++) {
            Expr ahead = wide.add(here, step);
            Expr height = line.apply(ahead);
            if (!isLower(height, line.apply(here)))
                return wide.add(from, wide.mul(golden(line, behind, ahead), direction));
            behind = here;
            here = ahead;
            step = wide.mul(step, TWO);
        }
        throw new Refusal("No extreme was found");
    }

    private Expr golden(UnaryOperator<Expr> line, Expr from, Expr to) {
        Expr part = wide.div(wide.sub(integer(3), wide.sqrt(integer(5))), TWO);
        Expr near = from;
        Expr far = to;
        Expr best = wide.add(near, wide.mul(part, wide.sub(far, near)));
        Expr least = line.apply(best);
        while (!isClose(near, far)) {
            Expr trial = wide.add(best, wide.mul(part, wide.sub(far, best)));
            Expr value = line.apply(trial);
            if (isLower(value, least)) {
                near = best;
                best = trial;
                least = value;
            } else {
                far = near;
                near = trial;
            }
        }
        return best;
    }
}
