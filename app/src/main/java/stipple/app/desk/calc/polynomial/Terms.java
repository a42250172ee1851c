package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Takes sums and products apart, and puts them together again. */
public final class Terms {
    /** A sum is nested as deeply as it is long. */
    public static final int MOST = 2000;

    private Terms() {}

    /** The terms of a sum, each with its sign. */
    public static List<Expr> of(Calc calc, Expr x) {
        List<Expr> terms = new ArrayList<>();
        Expr rest = x;
        for (; isSum(rest); rest = left(rest)) {
            List<Expr> last = of(calc, right(rest));
            for (int i = last.size() - 1; i >= 0; i--)
                terms.add(isCall(rest, "sub", 2) ? calc.neg(last.get(i)) : last.get(i));
        }
        terms.add(rest);
        Collections.reverse(terms);
        return terms;
    }

    public static Expr sum(Calc calc, List<Expr> terms) {
        Expr sum = ZERO;
        int symbolic = 0;
        for (Expr term : terms) {
            if (!isConstant(term)) checkCount(++symbolic);
            sum = calc.add(sum, term);
        }
        return sum;
    }

    public static void checkCount(double terms) {
        if (terms > MOST) throw new Refusal("Formula too large: over 2,000 terms");
    }

    /** The factors of a product. A minus sign is the factor -1. */
    public static List<Expr> factors(Expr x) {
        List<Expr> factors = new ArrayList<>();
        if (isCall(x, "neg", 1)) factors.add(MINUS_ONE);
        if (isCall(x, "neg", 1) || isCall(x, "mul", 2)) partsOf(x).forEach(part -> factors.addAll(factors(part)));
        else factors.add(x);
        return factors;
    }

    /** The factors of a product or quotient, with those of the divisor as negative powers. */
    public static List<Power> powers(Calc calc, Expr x) {
        List<Power> powers = new ArrayList<>();
        for (Expr factor : factors(x)) {
            if (isCall(factor, "div", 2)) {
                powers.addAll(powers(calc, left(factor)));
                for (Power below : powers(calc, right(factor)))
                    powers.add(new Power(below.base(), calc.neg(below.exponent())));
            } else powers.add(Power.of(factor));
        }
        return powers;
    }

    public static Expr product(Calc calc, List<Expr> factors) {
        Expr product = ONE;
        for (int i = factors.size() - 1; i >= 0; i--) product = calc.mul(factors.get(i), product);
        return product;
    }

    /** The inverse of {@link #powers}. */
    public static Expr quotient(Calc calc, List<Power> powers) {
        List<Expr> above = new ArrayList<>();
        List<Expr> below = new ArrayList<>();
        for (Power power : powers) {
            if (isNegative(power.exponent()))
                below.add(new Power(power.base(), calc.neg(power.exponent())).value(calc));
            else above.add(power.value(calc));
        }
        return calc.div(product(calc, above), product(calc, below));
    }

    /** The same modes, but nothing exact becomes a float. */
    public static Calc exact(Calc calc) {
        return calc.with(Modes.FRACTIONS, true).with(Modes.SYMBOLIC, true);
    }

    public static Expr at(Calc calc, Expr x, Expr variable, Expr value) {
        return calc.normalize(substituted(x, Map.of(variable, value)));
    }

    public static boolean contains(Expr x, Predicate<Expr> test) {
        return test.test(x) || partsOf(x).stream().anyMatch(part -> contains(part, test));
    }

    /** Whether a sum of floats is so much smaller than one of its terms that more than two of its digits are noise. */
    public static boolean cancels(Expr sum, List<Expr> terms) {
        return sum instanceof Flt total
                && terms.stream()
                        .anyMatch(term -> term instanceof Real real
                                && Math.abs(Reals.approximate(real)) > 100 * Math.abs(Reals.approximate(total)));
    }

    /** Whether it is pi, e, i, phi or gamma. */
    public static boolean isNamedConstant(Expr x) {
        return x instanceof Var name && Set.of("pi", "e", "i", "phi", "gamma").contains(name.name());
    }

    /** With each float replaced by the fraction of the same value. */
    public static Expr exactly(Expr x) {
        return x instanceof Real real ? Reals.exact(real) : mapParts(x, Terms::exactly);
    }

    /** Changes each item of a vector and each side of a relation, or else the formula itself. */
    public static Expr eachSide(Expr x, UnaryOperator<Expr> change) {
        return x instanceof Vec || isRelation(x) ? mapParts(x, part -> eachSide(part, change)) : change.apply(x);
    }

    public static Var variable(Expr x) {
        if (x instanceof Var variable) return variable;
        throw Refusal.expected("a variable");
    }

    /** The items of a vector, or else the value alone. */
    public static List<Expr> listed(Expr x) {
        return x instanceof Vec vector ? vector.items() : List.of(x);
    }

    public static boolean isRelation(Expr x) {
        return x instanceof Call call
                && call.args().size() == 2
                && Set.of("eq", "neq", "lt", "leq", "gt", "geq").contains(call.name());
    }

    /** What is zero when an equation holds. A formula that is no equation is taken to equal zero. */
    public static Expr residual(Calc calc, Expr equation) {
        return isCall(equation, "eq", 2) ? calc.sub(left(equation), right(equation)) : equation;
    }
}
