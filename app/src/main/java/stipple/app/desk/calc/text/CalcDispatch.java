package stipple.app.desk.calc.text;

import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.session.CalcEngine;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** The keys that follow C-x *. */
@Feature("calc")
final class CalcDispatch {
    /** The keymap of Calc's keys that work in any buffer. */
    @Defmap(prefix = "C-x *")
    static final String MAP = "calc-dispatch-map";

    /** The formulas that were typed for `quick-calc'. */
    @Defvar
    static final String HISTORY = "calc-quick-calc-history";

    private final Lisp lisp;
    private final Caret caret;
    private final CalcEngine engine;
    private final CalcSession session;
    private final CalcVariables variables;
    private List<Expr> last = List.of();

    CalcDispatch(Lisp lisp, Caret caret, CalcEngine engine, CalcSession session, CalcVariables variables) {
        this.lisp = lisp;
        this.caret = caret;
        this.engine = engine;
        this.session = session;
        this.variables = variables;
    }

    /** List the keys that follow C-x *. */
    @Command(keys = {MAP + ": ?", MAP + ": h"})
    void calcDispatchHelp() {
        lisp.message("""
                c Calc, b big or small, o show, x close, 0 reset, q quick, y yank the top entry
                Grab: g region, r rectangle, : sum of columns, _ sum of rows
                Embedded: e formula, w word, f new, d duplicate, u update, a update all, n next, p previous""");
    }

    /**
     * Ask for a formula, show its value and put that in the kill ring. $ is the last such value, and x := 1 stores in a variable.
     * With prefix argument INSERT, insert the value too.
     */
    @Command(value = "P", keys = MAP + ": q")
    void quickCalc(@Opt boolean insert) {
        String text = toText(readString(lisp, "Quick calc: ", NIL, lisp.intern(HISTORY)));
        CalcSession.explaining(() -> {
            Calc calc = engine.calc();
            List<Expr> read = new FormulaReader(text, calc.modes(), last).readAll();
            Expr given = read.size() == 1 ? read.get(0) : new Vec(read);
            Var stored = isCall(given, "assign", 2) && left(given) instanceof Var name ? name : null;
            Expr value = calc.evaluate(calc.withValues(stored == null ? given : right(given)));
            if (stored != null) session.run(() -> variables.store(stored.name(), value));
            last = List.of(value);
            String result = calc.format(value);
            killNew(lisp, result);
            if (insert) caret.insert(result);
            else lisp.message("Result: " + calc.format(given) + " =>  " + result + inOtherRadixes(calc, value));
        });
    }

    private static String inOtherRadixes(Calc calc, Expr value) {
        if (!(value instanceof Int whole)
                || whole.signum() <= 0
                || whole.value().bitLength() > Long.SIZE
                || calc.modes().get(Modes.RADIX) != 10) return "";
        List<String> forms = new ArrayList<>(Stream.of(16, 8, 2)
                .map(radix -> calc.with(Modes.RADIX, radix).format(value))
                .toList());
        int code = whole.value().bitLength() < Byte.SIZE ? whole.value().intValue() : 0;
        if (!Character.isISOControl(code)) forms.add("\"" + (char) code + "\"");
        return "  (" + String.join(", ", forms) + ")";
    }
}
