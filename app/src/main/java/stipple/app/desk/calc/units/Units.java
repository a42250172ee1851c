package stipple.app.desk.calc.units;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.isSum;
import static stipple.app.desk.calc.value.Exprs.mapParts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Calc's functions on quantities with units. */
public final class Units {
    private static final Set<String> CIRCULAR = Set.of("sin", "cos", "tan", "sec", "csc", "cot");
    private static final Set<String> KEEP_UNITS = Set.of("abs", "floor", "ceil", "round", "trunc", "float", "frac");
    private static final Map<String, Map<String, String>> SYSTEMS =
            Map.of("base", Map.of(), "si", Map.of("g", "kg"), "mks", Map.of("g", "kg"), "cgs", Map.of("m", "cm"));

    private final Calc calc;
    private final Calc wide;
    private final Measures measures;

    private Units(Calc calc) {
        this.calc = calc;
        measures = new Measures(calc);
        wide = measures.wide();
    }

    public static void define(FunctionTable table) {
        table.unary("usimplify", (calc, x) -> Simplifier.simplify(calc, new Units(calc).simplified(x)));
        each(table, "ubase", (units, x) -> units.inSystem(x, Map.of()));
        each(table, "uremove", Units::removed);
        each(
                table,
                "uextract",
                (units, x) -> units.measures.read(x).withAmount(ONE).write(units.calc));
        each(table, "uautorange", Units::ranged);
        each(table, "udefinition", Units::definition);
        table.binary(
                "uconvert", (calc, x, to) -> Terms.eachSide(x, part -> new Units(calc).converted(part, to, false)));
        table.binary(
                "uconvertexact", (calc, x, to) -> Terms.eachSide(x, part -> new Units(calc).converted(part, to, true)));
        table.binary("utemperature", (calc, x, to) -> Terms.eachSide(x, part -> new Units(calc).temperature(part, to)));
    }

    private static void each(FunctionTable table, String name, BiFunction<Units, Expr, Expr> function) {
        table.unary(name, (calc, x) -> Terms.eachSide(x, part -> function.apply(new Units(calc), part)));
    }

    /** The units of a quantity in words. */
    public static String explain(Calc calc, Expr x) {
        Measures measures = new Measures(calc);
        List<String> above = new ArrayList<>();
        List<String> below = new ArrayList<>();
        measures.read(x).units().forEach((name, exponent) -> {
            UnitTable.Prefixed found = measures.prefixed(name);
            String words = found.unit().description() + (found.power() == 0 ? "" : " (times 10^" + found.power() + ")");
            (exponent.signum() > 0 ? above : below)
                    .add(isOne(Reals.abs(exponent)) ? words : words + "^" + calc.format(Reals.abs(exponent)));
        });
        if (above.isEmpty() && below.isEmpty()) return "No units";
        return (String.join(" ", above) + (below.isEmpty() ? "" : " per " + String.join(" ", below))).strip();
    }

    private Expr simplified(Expr x) {
        if (!measures.hasUnits(x)) return x;
        if (!(x instanceof Call call)) return mapParts(x, this::simplified);
        if (isSum(x) || Set.of("mul", "div", "neg", "pow", "sqrt").contains(call.name())) {
            return Terms.sum(
                    calc,
                    measures.terms(functionsSimplified(x)).stream()
                            .map(term -> measures.reduced(term).write(calc))
                            .toList());
        }
        List<Expr> args = call.args().stream().map(this::simplified).toList();
        if (args.size() == 1) {
            Quantity argument = measures.read(args.get(0));
            if (KEEP_UNITS.contains(call.name()))
                return argument.withAmount(calc.call(call.name(), argument.amount()))
                        .write(calc);
            Quantity angle = measures.base(argument);
            if (CIRCULAR.contains(call.name())
                    && angle.units().equals(Map.of("rad", ONE))
                    && isNumber(angle.amount())) {
                Expr degrees = measures.measured(argument, Quantity.unit("deg")).amount();
                return calc.with(Modes.ANGLE, Modes.Angle.DEG)
                        .call(call.name(), calc.wider(4).rounded(degrees));
            }
        }
        if (Terms.isRelation(x)) {
            Quantity first = measures.base(measures.read(args.get(0)));
            Quantity second = measures.base(measures.read(args.get(1)));
            if (first.units().equals(second.units())
                    && first.amount() instanceof Real
                    && second.amount() instanceof Real)
                return calc.call(call.name(), calc.rounded(first.amount()), calc.rounded(second.amount()));
        }
        return calc.call(call.name(), args);
    }

    private Expr functionsSimplified(Expr x) {
        boolean arithmetic = isSum(x)
                || (x instanceof Call call
                        && Set.of("mul", "div", "neg", "pow", "sqrt").contains(call.name()));
        return arithmetic ? mapParts(x, this::functionsSimplified) : simplified(x);
    }

    private Expr removed(Expr x) {
        if (x instanceof Var && measures.hasUnits(x)) return ONE;
        return x instanceof Call call
                ? calc.call(call.name(), call.args().stream().map(this::removed).toList())
                : x;
    }

    private Expr definition(Expr x) {
        UnitTable.Prefixed found = measures.prefixed(Terms.variable(x).name());
        if (found.power() != 0)
            return calc.mul(
                    calc.pow(integer(10), integer(found.power())),
                    new Var(found.unit().name()));
        return found.unit().definition().isEmpty() ? x : calc.normalize(measures.definition(found.unit()));
    }

    private Expr inSystem(Expr x, Map<String, String> replaced) {
        List<Expr> terms = new ArrayList<>();
        for (Quantity term : measures.terms(x)) {
            Map<String, Real> units = new HashMap<>();
            measures.base(term)
                    .units()
                    .forEach((name, exponent) -> units.put(replaced.getOrDefault(name, name), exponent));
            terms.add(new Quantity(
                            measures.measured(term, new Quantity(ONE, units)).amount(), units)
                    .write(calc));
        }
        return Terms.sum(calc, terms);
    }

    private Expr converted(Expr x, Expr to, boolean strictly) {
        if (to instanceof Var name) {
            Map<String, String> system = SYSTEMS.get(name.name());
            if (system != null) return inSystem(x, system);
            UnitTable.Unit unit = measures.table().find(name.name());
            if (unit != null && !unit.definition().isEmpty() && isSum(measures.definition(unit)))
                return mixed(x, measures.definition(unit));
        }
        if (isSum(to)) return mixed(x, to);
        Quantity unit = measures.read(to);
        if (!isNumber(unit.amount())) throw Refusal.expected("units");
        List<Expr> terms = new ArrayList<>();
        for (Quantity term : measures.terms(x)) {
            Quantity count = measures.measured(term, unit.withAmount(ONE));
            if (strictly && !count.units().isEmpty()) throw inconsistent();
            terms.add(count.times(wide, unit.withAmount(ONE), ONE).write(calc));
        }
        return Terms.sum(calc, terms);
    }

    private static Refusal inconsistent() {
        return new Refusal("The units are of different dimensions");
    }

    private Real count(Quantity quantity, Quantity unit) {
        Quantity count = measures.measured(quantity, unit);
        if (!count.units().isEmpty()) throw inconsistent();
        return Arguments.real(count.amount());
    }

    /** Whole numbers of each unit from the largest down, and the rest in the smallest. */
    private Expr mixed(Expr x, Expr sum) {
        Quantity quantity = measures.read(x);
        List<Quantity> units =
                new ArrayList<>(Terms.of(calc, sum).stream().map(measures::read).toList());
        Quantity first = units.get(0);
        units.sort((a, b) -> Reals.compare(count(b, first), count(a, first)));
        Quantity smallest = units.remove(units.size() - 1);
        Real total = (Real) calc.rounded(count(quantity, smallest));
        Real rest = Reals.abs(total);
        List<Expr> terms = new ArrayList<>();
        for (Quantity unit : units) {
            Real size = (Real) calc.rounded(count(unit, smallest));
            Int whole = new Int(Reals.floorQuotient(rest, size));
            rest = wide.reals().subtract(rest, wide.reals().multiply(whole, size));
            terms.add(calc.mul(whole, unit.write(calc)));
        }
        terms.add(calc.mul(calc.rounded(rest), smallest.write(calc)));
        return Terms.sum(
                calc,
                terms.stream()
                        .map(term -> total.signum() < 0 ? calc.neg(term) : term)
                        .toList());
    }

    private Expr temperature(Expr x, Expr to) {
        Quantity from = measures.read(x);
        Quantity unit = measures.read(to).withAmount(ONE);
        Expr absolute = wide.add(from.amount(), zeroOf(from));
        Expr value = measures.measured(from.withAmount(absolute), unit).amount();
        // Rounding first lets 32 degF be just 0 degC.
        return unit.withAmount(wide.sub(calc.wider(4).rounded(value), zeroOf(unit)))
                .write(calc);
    }

    /** How many degrees the zero of a scale is above absolute zero. */
    private Expr zeroOf(Quantity temperature) {
        if (temperature.units().size() != 1
                || !measures.base(temperature).units().equals(Map.of("K", ONE)))
            throw Refusal.expected("a temperature");
        return switch (temperature.units().keySet().iterator().next()) {
            case "degC", "dC" -> new Flt(new BigDecimal("273.15"));
            case "degF", "dF" -> new Flt(new BigDecimal("459.67"));
            default -> ZERO;
        };
    }

    /** Chooses the prefix that brings the amount between 1 and 1000. */
    private Expr ranged(Expr x) {
        Quantity quantity = measures.read(x);
        String name = quantity.units().keySet().stream()
                .filter(key -> ONE.equals(quantity.units().get(key)))
                .findFirst()
                .orElse(null);
        if (name == null || !(quantity.amount() instanceof Real amount) || amount.signum() == 0) return x;
        UnitTable.Prefixed found = measures.prefixed(name);
        int power = Math.max(
                -24, Math.min(24, 3 * Math.floorDiv(Reals.exponent(wide.reals().decimal(amount)) + found.power(), 3)));
        String better = UnitTable.prefix(power) + found.unit().name();
        if (better.equals(name) || !measures.prefixed(better).unit().equals(found.unit())) return x;
        Quantity change = new Quantity(
                wide.pow(integer(10), integer(found.power() - power)), Map.of(name, MINUS_ONE, better, ONE));
        return quantity.times(wide, change, ONE).write(calc);
    }
}
