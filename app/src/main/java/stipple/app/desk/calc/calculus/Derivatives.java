package stipple.app.desk.calc.calculus;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.app.desk.calc.algebra.Expansion;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Differentiates formulas, and develops them into Taylor series. */
public final class Derivatives {
    private static final Var U = new Var("u");
    /** The derivative of each function at u, with angles in radians. */
    private static final Map<String, String> RULES = Map.ofEntries(
            Map.entry("sin", "cos(u)"),
            Map.entry("cos", "-sin(u)"),
            Map.entry("tan", "sec(u)^2"),
            Map.entry("cot", "-csc(u)^2"),
            Map.entry("sec", "sec(u) tan(u)"),
            Map.entry("csc", "-csc(u) cot(u)"),
            Map.entry("arcsin", "1 / sqrt(1 - u^2)"),
            Map.entry("arccos", "-1 / sqrt(1 - u^2)"),
            Map.entry("arctan", "1 / (1 + u^2)"),
            Map.entry("sinh", "cosh(u)"),
            Map.entry("cosh", "sinh(u)"),
            Map.entry("tanh", "sech(u)^2"),
            Map.entry("coth", "-csch(u)^2"),
            Map.entry("sech", "-sech(u) tanh(u)"),
            Map.entry("csch", "-csch(u) coth(u)"),
            Map.entry("arcsinh", "1 / sqrt(u^2 + 1)"),
            Map.entry("arccosh", "1 / (sqrt(u - 1) sqrt(u + 1))"),
            Map.entry("arctanh", "1 / (1 - u^2)"),
            Map.entry("exp", "exp(u)"),
            Map.entry("expm1", "exp(u)"),
            Map.entry("exp10", "ln(10) exp10(u)"),
            Map.entry("lnp1", "1 / (u + 1)"),
            Map.entry("log10", "1 / (ln(10) u)"),
            Map.entry("sqrt", "1 / (2 sqrt(u))"),
            Map.entry("abs", "sign(u)"),
            Map.entry("erf", "2 exp(-u^2) / sqrt(pi)"),
            Map.entry("erfc", "-2 exp(-u^2) / sqrt(pi)"));

    private static final Set<String> OF_ANGLES = Set.of("sin", "cos", "tan", "cot", "sec", "csc");
    private static final Set<String> TO_ANGLES = Set.of("arcsin", "arccos", "arctan");
    private static final Set<String> BINDERS =
            Set.of("integ", "ninteg", "sum", "prod", "deriv", "tderiv", "lambda", "solve", "roots", "taylor");

    private final Calc calc;
    private final Expr x;
    private final boolean total;

    private Derivatives(Calc calc, Expr x, boolean total) {
        this.calc = calc;
        this.x = x;
        this.total = total;
    }

    public static void define(FunctionTable table) {
        for (String name : List.of("deriv", "tderiv")) {
            table.define(name, 2, 3, (calc, args) -> {
                if (isConstant(args.get(1))) throw Refusal.expected("a variable");
                Expr slope = new Derivatives(calc, args.get(1), name.equals("tderiv")).of(args.get(0));
                if (args.size() == 2) return slope;
                return Terms.contains(slope, part -> isCall(part, name, 2))
                                || hasCorner(calc, slope, args.get(1), args.get(2))
                        ? null
                        : Terms.at(calc, slope, args.get(1), args.get(2));
            });
        }
        table.define("taylor", 3, 3, Derivatives::taylor);
    }

    static Expr of(Calc calc, Expr f, Expr x) {
        return new Derivatives(calc, x, false).of(f);
    }

    /** The radians in one unit of angle. */
    static Expr radians(Calc calc) {
        return calc.modes().get(Modes.ANGLE) == Modes.Angle.RAD ? ONE : formula("div", new Var("pi"), integer(180));
    }

    private boolean varies(Expr f) {
        return occursIn(x, f)
                || (total && Terms.contains(f, part -> part instanceof Var && !Terms.isNamedConstant(part)));
    }

    private Expr of(Expr f) {
        if (f.equals(x)) return ONE;
        if (f instanceof Vec || isCall(f, "eq", 2)) return mapParts(f, this::of);
        if (!varies(f)) return ZERO;
        if (!(f instanceof Call call) || Terms.isRelation(f)) return unknown(f);
        if (isSum(f)) return calc.apply(call.name(), of(left(f)), of(right(f)));
        if (call.is("neg", 1)) return calc.neg(of(left(f)));
        if (call.is("mul", 2)) return calc.add(calc.mul(of(left(f)), right(f)), calc.mul(left(f), of(right(f))));
        if (call.is("div", 2))
            return calc.sub(
                    calc.div(of(left(f)), right(f)),
                    calc.div(calc.mul(left(f), of(right(f))), calc.pow(right(f), TWO)));
        if (call.is("pow", 2)) return power(left(f), right(f));
        if (call.is("ln", 1)) return calc.div(of(left(f)), left(f));
        if (call.is("log", 2)) return of(formula("div", formula("ln", left(f)), formula("ln", right(f))));
        if (call.is("if", 3)) return formula("if", call.arg(0), of(call.arg(1)), of(call.arg(2)));
        if (call.is("integ", 2) && right(f).equals(x) && !total) return left(f);
        String rule = call.args().size() == 1 ? RULES.get(call.name()) : null;
        if (rule == null)
            return BINDERS.contains(call.name()) || calc.table().has(call.name()) ? unknown(f) : primed(call);
        Expr outer = Terms.at(calc, calc.parse(rule), U, left(f));
        if (OF_ANGLES.contains(call.name())) outer = calc.mul(radians(calc), outer);
        if (TO_ANGLES.contains(call.name())) outer = calc.div(outer, radians(calc));
        return calc.mul(of(left(f)), outer);
    }

    private Expr unknown(Expr f) {
        return formula(total ? "tderiv" : "deriv", f, x);
    }

    /** The derivatives of f by its arguments are named f', f'2 and so on. */
    private Expr primed(Call call) {
        Expr sum = ZERO;
        for (int i = 0; i < call.args().size(); i++)
            sum = calc.add(
                    sum, calc.mul(of(call.arg(i)), calc.call(call.name() + "'" + (i == 0 ? "" : i + 1), call.args())));
        return sum;
    }

    private Expr power(Expr base, Expr exponent) {
        Expr byBase =
                varies(base) ? calc.mul(calc.mul(exponent, calc.pow(base, calc.sub(exponent, ONE))), of(base)) : ZERO;
        if (!varies(exponent)) return byBase;
        Expr logarithm = base.equals(new Var("e")) ? ONE : calc.apply("ln", base);
        return calc.add(byBase, calc.mul(calc.mul(logarithm, of(exponent)), calc.pow(base, exponent)));
    }

    private static Expr taylor(Calc calc, List<Expr> args) {
        Expr about = args.get(1);
        boolean shifted = isCall(about, "eq", 2) || isCall(about, "sub", 2);
        Var x = Terms.variable(shifted ? left(about) : about);
        Expr center = shifted ? right(about) : ZERO;
        int order = Arguments.within(args.get(2), 0, Terms.MOST);
        Expr slope = args.get(0);
        Expr series = ZERO;
        Expr factorial = ONE;
        for (int n = 0; n <= order && !isZero(slope); n++) {
            if (n > 0) {
                slope = Simplifier.simplify(calc, Expansion.expand(calc, of(calc, slope, x)));
                factorial = calc.mul(factorial, integer(n));
            }
            Expr value = Terms.at(calc, slope, x, center);
            if (Terms.contains(value, part -> isSingular(part) || isCall(part, "deriv", 2))
                    || (n > 0 && hasCorner(calc, slope, x, center)))
                throw new Refusal("No Taylor series was found at this point");
            series = calc.add(series, calc.div(calc.mul(value, calc.pow(calc.sub(x, center), integer(n))), factorial));
        }
        return series;
    }

    private static boolean hasCorner(Calc calc, Expr slope, Expr x, Expr center) {
        return Terms.contains(slope, part -> isCall(part, "sign", 1) && isZero(Terms.at(calc, left(part), x, center)));
    }

    /** Whether it is infinite, or a call on numbers that has no value. */
    static boolean isSingular(Expr x) {
        return isInfinite(x)
                || (isCall(x, "div", 2) && isZero(right(x)))
                || ((isCall(x, "ln", 1) || isCall(x, "pow", 2)) && isZero(left(x)));
    }
}
