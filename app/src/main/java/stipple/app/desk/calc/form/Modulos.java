package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.ONE;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Mod;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Refusal;

/** Numbers modulo another. */
public final class Modulos {
    private static final int QUICK_BITS = 4000;

    private Modulos() {}

    public static void define(FunctionTable table) {
        table.binary("makemod", (calc, a, m) -> {
            if (!(m instanceof Real modulus)) return null;
            if (modulus.signum() <= 0) throw Refusal.outOfRange();
            if (a instanceof Vec vector) return vector.map(item -> calc.apply("makemod", item, m));
            return a instanceof Real ? reduced(calc, a, modulus) : calc.mul(new Mod(ONE, modulus), a);
        });
        for (String name : List.of("add", "mul")) {
            table.binary(name, (calc, a, b) -> {
                Real modulus = shared(a, b);
                return modulus == null ? null : reduced(calc, calc.apply(name, value(a), value(b)), modulus);
            });
        }
        table.binary("div", Modulos::divide);
        table.binary("pow", Modulos::raise);
        table.unary(
                "neg",
                (calc, x) -> x instanceof Mod form ? reduced(calc, calc.neg(form.value()), form.modulus()) : null);
    }

    private static Mod reduced(Calc calc, Expr value, Real modulus) {
        return new Mod(calc.reals().modulo(Arguments.real(value), modulus), modulus);
    }

    private static Expr value(Expr x) {
        return x instanceof Mod form ? form.value() : x;
    }

    private static @Nullable Real shared(Expr a, Expr b) {
        if (a instanceof Mod x)
            return b instanceof Real || (b instanceof Mod y && x.modulus().equals(y.modulus())) ? x.modulus() : null;
        return b instanceof Mod y && a instanceof Real ? y.modulus() : null;
    }

    private static @Nullable Expr divide(Calc calc, Expr a, Expr b) {
        Real modulus = shared(a, b);
        if (modulus == null) return null;
        BigInteger above = Arguments.whole(value(a));
        BigInteger below = Arguments.whole(value(b));
        BigInteger m = Arguments.whole(modulus);
        BigInteger common = below.gcd(m);
        if (below.mod(m).signum() == 0 || above.mod(common).signum() != 0) throw Refusal.divisionByZero();
        BigInteger part = m.divide(common);
        BigInteger inverse = calc.unpolled(
                m.bitLength() > QUICK_BITS, () -> below.divide(common).modInverse(part));
        return new Mod(new Int(above.divide(common).multiply(inverse).mod(part)), modulus);
    }

    private static @Nullable Expr raise(Calc calc, Expr a, Expr b) {
        if (!(a instanceof Mod form) || !(value(b) instanceof Int count)) return null;
        if (count.signum() < 0) return calc.pow(calc.div(ONE, a), calc.neg(count));
        if (!(form.value() instanceof Int base && form.modulus() instanceof Int m))
            return reduced(calc, calc.pow(form.value(), count), form.modulus());
        boolean slow = m.value().bitLength() + count.value().bitLength() > QUICK_BITS;
        return new Mod(new Int(calc.unpolled(slow, () -> base.value().modPow(count.value(), m.value()))), m);
    }
}
