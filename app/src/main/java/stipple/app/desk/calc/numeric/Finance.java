package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.partsOf;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Values of payments over time, and depreciation. A name ending in b pays at the beginning of each period, and in l once. */
public final class Finance {
    private static final int GUARD = 2;
    private static final int MOST_CANCELLED = 100;

    private Finance() {}

    public static void define(FunctionTable table) {
        for (boolean early : new boolean[] {false, true}) {
            String suffix = early ? "b" : "";
            byRate(table, "pv" + suffix, 3, 4, (c, x) -> presentValue(c, x, early));
            byRate(table, "fv" + suffix, 3, 4, (c, x) -> futureValue(c, x, early));
            byRate(
                    table,
                    "pmt" + suffix,
                    3,
                    4,
                    (c, x) -> c.div(
                            c.sub(x.get(2), c.div(lump(x), growth(c, x))),
                            presentValue(c, List.of(x.get(0), x.get(1), ONE), early)));
            byRate(table, "nper" + suffix, 3, 4, (c, x) -> periods(c, x, early));
            byRate(
                    table,
                    "npv" + suffix,
                    2,
                    FunctionTable.MANY,
                    (c, x) -> netValue(c, x.get(0), flows(c, x.subList(1, x.size())), early));
            table.define(
                    "rate" + suffix,
                    3,
                    4,
                    (calc, x) -> rateWhere(
                            calc,
                            (c, rate) -> c.sub(
                                    presentValue(c, List.of(rate, x.get(0), x.get(1), lump(x)), early), x.get(2))));
            table.define(
                    "irr" + suffix,
                    1,
                    FunctionTable.MANY,
                    (calc, x) -> rateWhere(calc, (c, rate) -> netValue(c, rate, flows(c, x), early)));
        }
        byRate(table, "pvl", 3, 3, (c, x) -> c.div(x.get(2), growth(c, x)));
        byRate(table, "fvl", 3, 3, (c, x) -> c.mul(x.get(2), growth(c, x)));
        byRate(table, "nperl", 3, 3, (c, x) -> c.apply("log", c.div(x.get(1), x.get(2)), c.add(ONE, x.get(0))));
        byRate(
                table,
                "ratel",
                3,
                3,
                (c, x) -> c.sub(
                        c.wider(Decimals.GUARD)
                                .apply("nroot", c.wider(Decimals.GUARD).div(x.get(1), x.get(2)), x.get(0)),
                        ONE));
        table.define(
                "sln",
                3,
                4,
                (c, x) -> x.size() == 4 && isOutsideLife(x) ? ZERO : c.div(c.sub(x.get(0), x.get(1)), x.get(2)));
        table.define(
                "syd",
                4,
                4,
                (c, x) -> isOutsideLife(x)
                        ? ZERO
                        : c.div(
                                c.mul(c.sub(x.get(0), x.get(1)), c.add(c.sub(x.get(2), x.get(3)), ONE)),
                                c.div(c.mul(x.get(2), c.add(x.get(2), ONE)), TWO)));
        table.define("ddb", 4, 4, (c, x) -> isOutsideLife(x) ? ZERO : c.rounded(decliningBalance(c.wider(GUARD), x)));
    }

    /** Defines a function whose first argument is a rate. A small rate cancels digits, so it gets as many more. */
    private static void byRate(
            FunctionTable table, String name, int fewest, int most, BiFunction<Calc, List<Expr>, Expr> steps) {
        table.define(name, fewest, most, (calc, args) -> {
            if (!(args.get(0) instanceof Real rate) || !args.stream().allMatch(Exprs::isConstant)) return null;
            int cancelled = Math.max(0, -Reals.exponent(calc.reals().decimal(rate)) - 2);
            if (cancelled > MOST_CANCELLED) throw Refusal.outOfRange();
            return calc.rounded(steps.apply(calc.wider(GUARD + cancelled), args));
        });
    }

    private static Expr lump(List<Expr> x) {
        return Arguments.optional(x, 3, ZERO);
    }

    private static Expr growth(Calc c, List<Expr> x) {
        return c.pow(c.add(ONE, x.get(0)), x.get(1));
    }

    private static Expr payment(Calc c, Expr rate, Expr amount, boolean early) {
        return early ? c.mul(amount, c.add(ONE, rate)) : amount;
    }

    private static Expr presentValue(Calc c, List<Expr> x, boolean early) {
        Expr rate = x.get(0);
        Expr each = isZero(rate) ? x.get(1) : c.div(c.sub(ONE, c.div(ONE, growth(c, x))), rate);
        return c.add(c.mul(payment(c, rate, x.get(2), early), each), c.div(lump(x), growth(c, x)));
    }

    private static Expr futureValue(Calc c, List<Expr> x, boolean early) {
        Expr rate = x.get(0);
        Expr each = isZero(rate) ? x.get(1) : c.div(c.sub(growth(c, x), ONE), rate);
        return c.add(c.mul(payment(c, rate, x.get(2), early), each), c.mul(lump(x), growth(c, x)));
    }

    private static Expr periods(Calc c, List<Expr> x, boolean early) {
        Expr rate = x.get(0);
        if (isZero(rate)) return c.div(c.sub(x.get(2), lump(x)), x.get(1));
        Expr paid = payment(c, rate, x.get(1), early);
        Expr growth = c.div(c.sub(paid, c.mul(lump(x), rate)), c.sub(paid, c.mul(x.get(2), rate)));
        if (isNegative(growth)) throw new Refusal("Payment too small to cover interest rate");
        return c.apply("log", growth, c.add(ONE, rate));
    }

    private static List<Expr> flows(Calc c, List<Expr> args) {
        return partsOf(c.apply("vflat", args));
    }

    private static Expr netValue(Calc c, Expr rate, List<Expr> flows, boolean early) {
        Expr factor = c.add(ONE, rate);
        Expr discount = early ? ONE : factor;
        Expr sum = ZERO;
        for (Expr flow : flows) {
            sum = c.add(sum, c.div(flow, discount));
            discount = c.mul(discount, factor);
        }
        return sum;
    }

    /** Finds by bisection the rate at which a balance is zero, preferring a positive one. */
    private static Expr rateWhere(Calc calc, BiFunction<Calc, Expr, Expr> balance) {
        Calc c = Decimals.working(calc, 2 * Decimals.GUARD);
        int atZero = Arguments.real(balance.apply(c, ZERO)).signum();
        if (atZero == 0) return ZERO;
        for (String bound : List.of("0.1", "0.25", "0.5", "1", "10", "1000", "-0.1", "-0.5", "-0.9", "-0.9999")) {
            Expr near = ZERO;
            Expr far = new Flt(new BigDecimal(bound));
            if (Arguments.real(balance.apply(c, far)).signum() == atZero) continue;
            for (int step = 0; step < 4 * c.modes().precision(); step++) {
                Expr middle = c.div(c.add(near, far), TWO);
                if (Arguments.real(balance.apply(c, middle)).signum() == atZero) near = middle;
                else far = middle;
            }
            return calc.rounded(far);
        }
        throw new Refusal("No rate of return was found");
    }

    private static boolean isOutsideLife(List<Expr> x) {
        return Ordering.compare(x.get(3), ONE) < 0 || Ordering.compare(x.get(3), x.get(2)) > 0;
    }

    private static Expr decliningBalance(Calc c, List<Expr> x) {
        Expr book = x.get(0);
        Expr loss = ZERO;
        for (int period = Arguments.count(x.get(3)); period > 0; period--) {
            loss = c.apply("min", c.div(c.mul(book, TWO), x.get(2)), c.sub(book, x.get(1)));
            book = c.sub(book, loss);
        }
        return loss;
    }
}
