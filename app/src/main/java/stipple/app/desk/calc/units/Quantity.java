package stipple.app.desk.calc.units;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Reals;

/** An amount, which may be a formula, times powers of units. */
record Quantity(Expr amount, Map<String, Real> units) {
    static Quantity plain(Expr amount) {
        return new Quantity(amount, Map.of());
    }

    static Quantity unit(String name) {
        return new Quantity(ONE, Map.of(name, ONE));
    }

    Quantity withAmount(Expr other) {
        return new Quantity(other, units);
    }

    Quantity times(Calc calc, Quantity other, Real power) {
        Map<String, Real> product = new LinkedHashMap<>(units);
        other.units.forEach((name, exponent) -> {
            Real sum = Reals.exact(calc.reals()
                    .add(product.getOrDefault(name, ZERO), calc.reals().multiply(exponent, power)));
            if (sum.signum() == 0) product.remove(name);
            else product.put(name, sum);
        });
        Expr factor = calc.pow(other.amount, Reals.abs(power));
        return new Quantity(power.signum() < 0 ? calc.div(amount, factor) : calc.mul(amount, factor), product);
    }

    Expr write(Calc calc) {
        List<Power> powers = new ArrayList<>();
        new TreeMap<>(units).forEach((name, exponent) -> powers.add(new Power(new Var(name), exponent)));
        Expr written = Terms.quotient(calc, powers);
        return calc.mul(calc.rounded(amount), written);
    }
}
