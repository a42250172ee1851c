package stipple.app.desk.calc.algebra;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Ratio;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Reals;

/** Multiplies formulas out, and collects them again by powers. */
public final class Expansion {
    /** With more terms than this before like ones are joined, the work is done on polynomials. */
    private static final int FEW_TERMS = 64;

    private Expansion() {}

    public static void define(FunctionTable table) {
        table.unary("expand", Expansion::expand);
        table.binary("expand", (calc, x, steps) -> repeated(calc, x, Arguments.within(steps, 0, Terms.MOST)));
        table.binary("expandpow", (calc, x, n) -> expand(calc, calc.pow(x, n)));
        table.binary("collect", Expansion::collect);
    }

    public static Expr expand(Calc calc, Expr x) {
        if (x instanceof Vec || Terms.isRelation(x)) return mapParts(x, part -> expand(calc, part));
        if (size(x) <= FEW_TERMS) return repeated(calc, x, Terms.MOST);
        Ring ring = new Ring(calc);
        List<Expr> terms = new ArrayList<>();
        for (Expr term : Terms.of(calc, x)) {
            Ratio read = ring.read(term);
            Expr below = ring.write(read.below());
            for (Expr above : Terms.of(calc, ring.write(read.above())))
                terms.add(repeated(calc, calc.div(above, below), Terms.MOST));
        }
        return Simplifier.simplify(calc, Terms.sum(calc, terms));
    }

    private static double size(Expr x) {
        if (isSum(x)) return size(left(x)) + size(right(x));
        if (isCall(x, "mul", 2)) return size(left(x)) * size(right(x));
        if (isCall(x, "pow", 2) && right(x) instanceof Int count && count.signum() > 0)
            return Math.pow(size(left(x)), count.value().doubleValue());
        return isCall(x, "neg", 1) || isCall(x, "div", 2) ? size(left(x)) : 1;
    }

    private static Expr repeated(Calc calc, Expr x, int steps) {
        Expr now = x;
        for (int i = 0; i < steps; i++) {
            Expr next = step(calc, now);
            if (next.equals(now)) break;
            now = next;
        }
        return now;
    }

    /** Applies the distributive law at the outermost places where it can be. */
    private static Expr step(Calc calc, Expr x) {
        if (!(x instanceof Call call)) return mapParts(x, part -> step(calc, part));
        if ((call.is("mul", 2) || (call.is("div", 2) && !isZero(right(x))))
                && left(x) instanceof Call sum
                && isSum(sum)) {
            return calc.apply(
                    sum.name(),
                    calc.apply(call.name(), sum.arg(0), right(x)),
                    calc.apply(call.name(), sum.arg(1), right(x)));
        }
        if (call.is("mul", 2) && right(x) instanceof Call sum && isSum(sum))
            return calc.apply(sum.name(), calc.mul(left(x), sum.arg(0)), calc.mul(left(x), sum.arg(1)));
        if (call.is("pow", 2) && isSum(left(x)) && right(x) instanceof Int count && !count.equals(MINUS_ONE)) {
            Expr power = multinomial(calc, Terms.of(calc, left(x)), Arguments.within(Reals.abs(count), 0, Terms.MOST));
            return count.signum() < 0 ? calc.div(ONE, power) : power;
        }
        List<Expr> args = call.args().stream().map(part -> step(calc, part)).toList();
        return args.equals(call.args()) ? x : calc.call(call.name(), args);
    }

    private static Expr multinomial(Calc calc, List<Expr> terms, int count) {
        if (terms.size() == 1 || count == 0) return calc.pow(terms.get(0), integer(count));
        List<Expr> result = new ArrayList<>();
        for (int k = 0; k <= count; k++) {
            Expr first = calc.mul(
                    calc.apply("choose", integer(count), integer(k)), calc.pow(terms.get(0), integer(count - k)));
            for (Expr rest : Terms.of(calc, multinomial(calc, terms.subList(1, terms.size()), k)))
                result.add(calc.mul(first, rest));
            Terms.checkCount(result.size());
        }
        return Terms.sum(calc, result);
    }

    private static Expr collect(Calc calc, Expr x, Expr base) {
        if (x instanceof Vec || Terms.isRelation(x)) return mapParts(x, part -> collect(calc, part, base));
        Map<Real, Expr> byPower = new TreeMap<>((a, b) -> Reals.compare(b, a));
        for (Expr term : Terms.of(calc, expand(calc, x))) {
            Real exponent = ZERO;
            List<Power> others = new ArrayList<>();
            for (Power power : Terms.powers(calc, term)) {
                if (power.base().equals(base) && power.exponent() instanceof Real real)
                    exponent = calc.reals().add(exponent, real);
                else others.add(power);
            }
            byPower.merge(exponent, Terms.quotient(calc, others), calc::add);
        }
        List<Expr> terms = new ArrayList<>();
        byPower.forEach((exponent, coefficient) -> terms.add(calc.mul(coefficient, calc.pow(base, exponent))));
        return Terms.sum(calc, terms);
    }
}
