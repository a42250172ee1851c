package stipple.app.desk.calc.units;

import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** The known units: the standard ones, and the user's own from the variable Units, a vector of equations. */
public final class UnitTable {
    /** A unit, defined by a formula in other units. A base unit has an empty definition. */
    public record Unit(String name, String definition, String description) {}

    /** A unit with the power of ten of its prefix. */
    record Prefixed(Unit unit, int power) {}

    private static final String PREFIXES =
            "Q30 R27 Y24 Z21 E18 P15 T12 G9 M6 k3 K3 h2 H2 D1 d-1 c-2 m-3 u-6 μ-6 n-9 p-12 f-15 a-18 z-21 y-24 r-27 q-30";

    private final Map<String, Unit> own = new LinkedHashMap<>();

    private UnitTable() {}

    public static UnitTable of(Calc calc) {
        UnitTable table = new UnitTable();
        Expr stored = calc.variable("Units");
        Calc plain = calc.with(Modes.FLOAT_FORMAT, Modes.FLOAT_FORMAT.standard())
                .with(Modes.GROUP_DIGITS, 0)
                .with(Modes.POINT_CHAR, ".")
                .with(Modes.RADIX, 10);
        for (Expr entry : stored == null ? List.<Expr>of() : Terms.listed(stored)) {
            if (!(isCall(entry, "eq", 2) || isCall(entry, "assign", 2)) || !(left(entry) instanceof Var name))
                throw Refusal.expected("equations such as furlong = 220 yd in the variable Units");
            table.own.put(
                    name.name(),
                    new Unit(
                            name.name(), right(entry).equals(name) ? "" : plain.format(right(entry)), "Your own unit"));
        }
        return table;
    }

    public List<Unit> all() {
        Map<String, Unit> all = new LinkedHashMap<>(StandardUnits.BY_NAME);
        all.putAll(own);
        return List.copyOf(all.values());
    }

    /** The unit of just this name, without a prefix. */
    public @Nullable Unit find(String name) {
        return own.getOrDefault(name, StandardUnits.BY_NAME.get(name));
    }

    @Nullable
    Prefixed prefixed(String name) {
        Unit unit = find(name);
        if (unit != null) return new Prefixed(unit, 0);
        unit = name.startsWith("Meg") ? find(name.substring(3)) : null;
        if (unit != null) return new Prefixed(unit, 6);
        unit = name.isEmpty() ? null : find(name.substring(1));
        if (unit == null) return null;
        for (String prefix : PREFIXES.split(" ", -1)) {
            if (prefix.charAt(0) == name.charAt(0)) return new Prefixed(unit, Integer.parseInt(prefix.substring(1)));
        }
        return null;
    }

    /** The prefix for a power of ten, or nothing. */
    static String prefix(int power) {
        return Arrays.stream(PREFIXES.split(" ", -1))
                .filter(prefix -> prefix.substring(1).equals(Integer.toString(power)))
                .findFirst()
                .map(prefix -> prefix.substring(0, 1))
                .orElse("");
    }
}
