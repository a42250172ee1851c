package stipple.app.desk.calc.session;

import static stipple.app.desk.calc.value.Exprs.INF;
import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Mod;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Converts values to and from the Lisp data by which Calc's programs know them, such as (frac 1 2). */
public final class LispForms {
    private static final String FUNCTION_PREFIX = "calcFunc-";
    private static final Map<String, String> SIGNS = Map.of(
            "add", "+", "sub", "-", "mul", "*", "div", "/", "pow", "^", "mod", "%", "vconcat", "|", "neg", "neg");

    private final Lisp lisp;

    LispForms(Lisp lisp) {
        this.lisp = lisp;
    }

    public Object toLisp(Expr x) {
        if (x instanceof Int n) return whole(n.value());
        if (x instanceof Frac n) return tagged("frac", new Int(n.numerator()), new Int(n.denominator()));
        if (x instanceof Flt n)
            return tagged(
                    "float",
                    new Int(n.value().unscaledValue()),
                    integer(-n.value().scale()));
        if (x instanceof Complex z) return tagged("cplx", z.re(), z.im());
        if (x instanceof Polar z) return tagged("polar", z.radius(), z.angle());
        if (x instanceof Date date) return tagged("date", date.days());
        if (x instanceof Mod form) return tagged("mod", form.value(), form.modulus());
        if (x instanceof Sdev form) return tagged("sdev", form.mean(), form.deviation());
        if (x instanceof Hms time) return tagged("hms", time.parts().toArray(Expr[]::new));
        if (x instanceof Interval range) return tagged("intv", integer(range.ends()), range.low(), range.high());
        if (x instanceof Var name)
            return list(lisp.intern("var"), lisp.intern(name.name()), lisp.intern("var-" + name.name()));
        String tag = x instanceof Call call ? SIGNS.getOrDefault(call.name(), FUNCTION_PREFIX + call.name()) : "vec";
        return tagged(tag, partsOf(x).toArray(Expr[]::new));
    }

    private static Object whole(BigInteger n) {
        return n.bitLength() < 62 ? (Object) n.longValue() : n;
    }

    private Object tagged(String tag, Expr... parts) {
        return cons(
                lisp.intern(tag), listOf(Arrays.stream(parts).map(this::toLisp).toList()));
    }

    /** Takes Calc's data, a Lisp number, or a formula in a string. */
    public Expr fromLisp(Object data, Modes modes) {
        try {
            return data instanceof LispString ? FormulaReader.read(toText(data), modes) : read(data, 0);
        } catch (SyntaxError e) {
            throw LispError.error("Bad format: " + e.reason());
        } catch (Refusal e) {
            throw LispError.wrongType("math-objectp", data);
        }
    }

    private static Expr read(Object data, int depth) {
        if (data instanceof Long n) return integer(n);
        if (data instanceof BigInteger n) return new Int(n);
        if (data instanceof Double n)
            return n.isNaN() ? NAN : n.isInfinite() ? (n > 0 ? INF : MINUS_INF) : new Flt(BigDecimal.valueOf(n));
        if (!(data instanceof Cons) || !(car(data) instanceof Symbol tag) || depth > Limits.NESTING)
            throw Refusal.outOfRange();
        if (tag.name().equals("var")) return new Var(symbolName(cadr(data)));
        List<Expr> parts =
                toList(cdr(data)).stream().map(part -> read(part, depth + 1)).toList();
        if (tag.name().equals("vec")) return new Vec(parts);
        if (tag.name().startsWith(FUNCTION_PREFIX))
            return new Call(tag.name().substring(FUNCTION_PREFIX.length()), parts);
        for (Map.Entry<String, String> sign : SIGNS.entrySet()) {
            if (sign.getValue().equals(tag.name())) return new Call(sign.getKey(), parts);
        }
        return form(tag.name(), parts);
    }

    private static Expr form(String tag, List<Expr> parts) {
        IntFunction<Real> real = index -> Arguments.real(parts.get(index));
        return switch (tag + "/" + parts.size()) {
            case "frac/2" -> Reals.exactQuotient(real.apply(0), real.apply(1));
            case "float/2" ->
                new Flt(new BigDecimal(
                        Arguments.whole(parts.get(0)),
                        -Arguments.within(parts.get(1), -Limits.EXPONENT, Limits.EXPONENT)));
            case "cplx/2" -> new Complex(real.apply(0), real.apply(1));
            case "polar/2" -> new Polar(real.apply(0), real.apply(1));
            case "date/1" -> new Date(real.apply(0));
            case "mod/2" -> new Mod(real.apply(0), real.apply(1));
            case "sdev/2" -> new Sdev(parts.get(0), parts.get(1));
            case "hms/3" -> Hms.of(real.apply(0), real.apply(1), real.apply(2));
            case "intv/3" -> Interval.of(Arguments.within(parts.get(0), 0, 3), parts.get(1), parts.get(2));
            default -> throw Refusal.outOfRange();
        };
    }
}
