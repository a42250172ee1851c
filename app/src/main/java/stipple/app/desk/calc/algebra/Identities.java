package stipple.app.desk.calc.algebra;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isWhole;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.looksNegative;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;

/** What is known of powers and of the elementary functions. The extended rules hold only on principal branches. */
public final class Identities {
    private static final Set<String> ODD = Set.of(
            "sin", "tan", "cot", "csc", "sinh", "tanh", "coth", "csch", "arcsin", "arctan", "arcsinh", "arctanh", "erf",
            "sign");
    private static final Set<String> EVEN = Set.of("cos", "sec", "cosh", "sech", "abs");
    private static final Map<String, String> INVERSES = Map.of(
            "sin", "arcsin", "cos", "arccos", "tan", "arctan", "sinh", "arcsinh", "cosh", "arccosh", "tanh", "arctanh",
            "exp", "ln", "exp10", "log10");
    private static final Map<String, String> QUOTIENTS = Map.of(
            "sin/cos",
            "tan",
            "cos/sin",
            "cot",
            "sinh/cosh",
            "tanh",
            "cosh/sinh",
            "coth",
            "sin/tan",
            "cos",
            "tan/sin",
            "sec");
    private static final Var PI = new Var("pi");
    private static final Var I = new Var("i");
    private static final Var E = new Var("e");

    private Identities() {}

    public static @Nullable String inverseOf(String function) {
        return INVERSES.entrySet().stream()
                .filter(pair -> pair.getValue().equals(function))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(INVERSES.get(function));
    }

    static Expr apply(Calc calc, Call call, boolean extended) {
        if (call.is("pow", 2)) return power(calc, call, extended);
        if (call.args().size() != 1) return call;
        String name = call.name();
        Expr x = call.arg(0);
        if (x instanceof Call inner
                && inner.args().size() == 1
                && inner.name().equals(extended ? inverseOf(name) : INVERSES.get(name))) return inner.arg(0);
        if (looksNegative(x) && !looksNegative(calc.neg(x))) {
            if (ODD.contains(name)) return calc.neg(calc.apply(name, calc.neg(x)));
            if (EVEN.contains(name)) return calc.apply(name, calc.neg(x));
        }
        return switch (name) {
            case "sin", "cos", "tan" ->
                calc.modes().get(Modes.ANGLE) == Modes.Angle.RAD ? quarterTurns(calc, call) : call;
            case "abs" -> isCall(x, "abs", 1) ? x : call;
            case "ln" ->
                x.equals(E)
                        ? ONE
                        : extended && isCall(x, "pow", 2) ? calc.mul(right(x), calc.apply("ln", left(x))) : call;
            case "sqrt" ->
                extended && isCall(x, "pow", 2)
                        ? calc.pow(left(x), Terms.exact(calc).div(right(x), TWO))
                        : root(calc, call, extended);
            default -> call;
        };
    }

    private static Expr root(Calc calc, Call call, boolean extended) {
        Expr x = call.arg(0);
        if (isCall(x, "mul", 2) && (extended || (left(x) instanceof Real real && real.signum() > 0)))
            return calc.mul(calc.sqrt(left(x)), calc.sqrt(right(x)));
        if (!isSum(x)) return call;
        List<Expr> terms = Terms.of(calc, x);
        BigInteger common = terms.stream()
                .map(term -> Terms.factors(term).get(0) instanceof Int n ? n.value() : BigInteger.ONE)
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        Int whole = new Int(common);
        if (whole.equals(ONE) || !(Terms.exact(calc).sqrt(whole) instanceof Int root)) return call;
        return calc.mul(
                root,
                calc.sqrt(Terms.sum(
                        calc, terms.stream().map(term -> calc.div(term, whole)).toList())));
    }

    /** Takes multiples of pi/2 out of an angle in radians. */
    private static Expr quarterTurns(Calc calc, Call call) {
        Calc exact = Terms.exact(calc);
        for (Expr term : Terms.of(calc, call.arg(0))) {
            if (!occursIn(PI, term)) continue;
            Expr count = exact.mul(TWO, Simplifier.simplify(exact, exact.div(term, PI)));
            if (!isWhole(count)) continue;
            int quarters = Arguments.whole(count).intValue() + (call.name().equals("cos") ? 1 : 0);
            List<Expr> others = Terms.of(calc, call.arg(0));
            others.remove(term);
            Expr rest = Terms.sum(calc, others);
            boolean odd = (quarters & 1) != 0;
            if (call.name().equals("tan"))
                return !odd ? calc.apply("tan", rest) : isZero(rest) ? call : calc.neg(calc.apply("cot", rest));
            Expr value = calc.apply(odd ? "cos" : "sin", rest);
            return (quarters & 2) == 0 ? value : calc.neg(value);
        }
        return call;
    }

    private static Expr power(Calc calc, Call call, boolean extended) {
        Expr base = call.arg(0);
        Expr exponent = call.arg(1);
        if (base.equals(I) && exponent instanceof Int count)
            return List.of(ONE, I, MINUS_ONE, calc.neg(I)).get(count.value().intValue() & 3);
        if (base.equals(E) && isCall(exponent, "ln", 1)) return left(exponent);
        if (exponent.equals(HALF)) return calc.sqrt(base);
        if (!extended && !(exponent instanceof Int)) return call;
        if (isCall(base, "exp", 1)) return calc.apply("exp", calc.mul(exponent, left(base)));
        if (isCall(base, "mul", 2)) return calc.mul(calc.pow(left(base), exponent), calc.pow(right(base), exponent));
        Power inner = Power.of(base);
        return inner.base().equals(base) ? call : calc.pow(inner.base(), calc.mul(inner.exponent(), exponent));
    }

    /** The quotient of two functions as one, or null. */
    static @Nullable Expr quotientOf(Calc calc, Expr a, Expr b) {
        if (isCall(a, "exp", 1) && isCall(b, "exp", 1)) return calc.apply("exp", calc.sub(left(a), left(b)));
        if (!(a instanceof Call above && b instanceof Call below && above.args().equals(below.args()))) return null;
        String name = QUOTIENTS.get(above.name() + "/" + below.name());
        return name == null ? null : calc.apply(name, above.args());
    }
}
