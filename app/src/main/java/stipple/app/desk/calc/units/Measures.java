package stipple.app.desk.calc.units;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Reads formulas as quantities and converts them, with guard digits so that a result is rounded only once. */
final class Measures {
    private static final int GUARD = 8;

    private final Calc wide;
    private final UnitTable table;
    private final Map<String, Quantity> inBase = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    Measures(Calc calc) {
        wide = calc.wider(GUARD);
        table = UnitTable.of(calc);
    }

    Calc wide() {
        return wide;
    }

    UnitTable table() {
        return table;
    }

    boolean hasUnits(Expr x) {
        return Terms.contains(x, part -> part instanceof Var name && table.prefixed(name.name()) != null);
    }

    /** A sum of like quantities is given in the units of its first term; any other stays within the amount. */
    Quantity read(Expr x) {
        if (!hasUnits(x)) return Quantity.plain(x);
        if (x instanceof Var name) return Quantity.unit(name.name());
        if (isCall(x, "neg", 1)) return Quantity.plain(MINUS_ONE).times(wide, read(left(x)), ONE);
        if (isCall(x, "mul", 2)) return read(left(x)).times(wide, read(right(x)), ONE);
        if (isCall(x, "div", 2)) return read(left(x)).times(wide, read(right(x)), MINUS_ONE);
        Power power = Power.of(x);
        if (!power.base().equals(x) && power.exponent() instanceof Real exponent)
            return Quantity.plain(ONE).times(wide, read(power.base()), exponent);
        List<Quantity> terms = isSum(x) ? terms(x) : List.of();
        return terms.size() == 1 ? terms.get(0) : Quantity.plain(x);
    }

    /** The terms of a sum, with those of one dimension added up. */
    List<Quantity> terms(Expr x) {
        Map<Map<String, Real>, Quantity> sums = new LinkedHashMap<>();
        for (Expr term : Terms.of(wide, x)) {
            Quantity next = read(term);
            sums.merge(
                    base(next).units(),
                    next,
                    (sum, more) -> sum.withAmount(wide.add(
                            sum.amount(), measured(more, sum.withAmount(ONE)).amount())));
        }
        return List.copyOf(sums.values());
    }

    /** How many of a unit a quantity is, with whatever base units are left over. */
    Quantity measured(Quantity quantity, Quantity unit) {
        Quantity factor = base(quantity.withAmount(ONE).times(wide, unit, MINUS_ONE));
        return factor.withAmount(wide.mul(quantity.amount(), factor.amount()));
    }

    Quantity base(Quantity quantity) {
        Quantity above = Quantity.plain(quantity.amount());
        Quantity below = Quantity.plain(ONE);
        for (Map.Entry<String, Real> unit : quantity.units().entrySet()) {
            if (unit.getValue().signum() > 0) above = above.times(wide, base(unit.getKey()), unit.getValue());
            else below = below.times(wide, base(unit.getKey()), Reals.abs(unit.getValue()));
        }
        return above.times(wide, below, MINUS_ONE);
    }

    private Quantity base(String name) {
        Quantity known = inBase.get(name);
        if (known != null) return known;
        if (!open.add(name)) throw new Refusal("The unit " + name + " is defined by itself");
        UnitTable.Prefixed found = prefixed(name);
        Quantity value = Quantity.unit(found.unit().name());
        if (!found.unit().definition().isEmpty()) value = base(read(definition(found.unit())));
        Expr amount = wide.modes().get(Modes.SYMBOLIC)
                ? value.amount()
                : Terms.at(wide, value.amount(), new Var("pi"), wide.withValues(new Var("pi")));
        value = value.withAmount(wide.mul(amount, wide.pow(integer(10), integer(found.power()))));
        open.remove(name);
        inBase.put(name, value);
        return value;
    }

    UnitTable.Prefixed prefixed(String name) {
        UnitTable.Prefixed found = table.prefixed(name);
        if (found == null) throw new Refusal("Unknown unit: " + name);
        return found;
    }

    /** In fraction mode the decimals of a definition are exact. */
    Expr definition(UnitTable.Unit unit) {
        Expr written = wide.parse(unit.definition());
        return wide.modes().get(Modes.FRACTIONS) ? Terms.exactly(written) : written;
    }

    /** Joins units that differ only in prefix, and cancels those of one dimension across the fraction bar. */
    Quantity reduced(Quantity quantity) {
        for (Map.Entry<String, Real> first : quantity.units().entrySet()) {
            for (Map.Entry<String, Real> second : quantity.units().entrySet()) {
                String from = first.getKey();
                String to = second.getKey();
                boolean opposed = first.getValue().signum() != second.getValue().signum();
                boolean alike = prefixed(from).unit().equals(prefixed(to).unit());
                boolean joins = alike || (opposed && base(from).units().equals(base(to).units()));
                if (from.equals(to) || !joins) continue;
                Expr factor = alike
                        ? wide.pow(
                                integer(10),
                                integer(prefixed(from).power() - prefixed(to).power()))
                        : measured(Quantity.unit(from), Quantity.unit(to)).amount();
                Quantity change = new Quantity(factor, Map.of(from, MINUS_ONE, to, ONE));
                return reduced(quantity.times(wide, change, first.getValue()));
            }
        }
        Quantity base = base(quantity);
        return base.units().isEmpty() && quantity.units().size() > 1 ? base : quantity;
    }
}
