package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.units.UnitTable;
import stipple.app.desk.calc.units.Units;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The keys that convert and define units. */
final class UnitKeys {
    private static final String OWN_UNITS = "Units";

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final Questions questions;
    private final VariableKeys variables;
    private final CalcHelp help;

    UnitKeys(
            Lisp lisp,
            KeyTable table,
            CalcSession session,
            Questions questions,
            VariableKeys variables,
            CalcHelp help) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.questions = questions;
        this.variables = variables;
        this.help = help;
    }

    void install() {
        table.add("u c", "convert-units", "Convert units", prefix -> convert("uconvert", "units"));
        table.add(
                "u n",
                "convert-exact-units",
                "Convert units of the same kind",
                prefix -> convert("uconvertexact", "units"));
        table.add(
                "u t",
                "convert-temperature",
                "Convert a temperature",
                prefix -> convert("utemperature", "temperature units"));
        table.add(
                "u g",
                "get-unit-definition",
                "Definition of a unit",
                prefix -> session.enter(
                        0,
                        "gun",
                        session.calc().apply("udefinition", questions.expression("Get definition for unit"))));
        table.add(
                "u e",
                "explain-units",
                "Name the units in words",
                prefix -> lisp.message(Units.explain(session.calc(), session.top())));
        table.add("u d", "define-unit", "Define a unit as the top entry", prefix -> define(session.top()));
        table.add("u u", "undefine-unit", "Forget a unit", prefix -> define(null));
        table.add("u p", "permanent-units", "Save your units for later sessions", prefix -> variables.save(OWN_UNITS));
        table.add(
                "u v  u V",
                "view-units-table",
                "List the units",
                prefix -> help.show(UnitTable.of(session.calc()).all().stream()
                        .map(unit -> "%-10s %-36s %s".formatted(unit.name(), unit.definition(), unit.description()))
                        .toList()));
    }

    /** A plain number is given the units that are asked for, and comes back without the new ones. */
    private void convert(String function, String what) {
        Calc calc = session.calc();
        Expr value = session.top();
        boolean bare = calc.call("uextract", value).equals(ONE);
        if (bare) value = calc.mul(value, questions.expression("Old " + what));
        Expr result = calc.apply(function, value, questions.expression("New " + what));
        session.enter(1, "cvun", bare ? calc.apply("uremove", result) : result);
    }

    private void define(@Nullable Expr definition) {
        Expr name = new Var(questions.checkedName(questions.text("Unit name")));
        Expr stored = session.calc().variable(OWN_UNITS);
        List<Expr> units = new ArrayList<>(stored instanceof Vec vector ? vector.items() : List.of());
        boolean known =
                units.removeIf(unit -> isCall(unit, "eq", 2) && left(unit).equals(name));
        if (definition != null) units.add(formula("eq", name, definition));
        else if (!known) throw LispError.userError("You have defined no such unit");
        variables.store(OWN_UNITS, new Vec(units));
    }
}
