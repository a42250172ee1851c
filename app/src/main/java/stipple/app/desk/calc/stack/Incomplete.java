package stipple.app.desk.calc.stack;

import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.partsOf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;

/** A vector, complex number or interval whose closing bracket has not been typed yet. */
public record Incomplete(String bracket, String separator, List<Expr> items) {
    /** No formula can be read with this name. */
    private static final String NAME = "incomplete object";

    public static @Nullable Incomplete in(Expr entry) {
        return entry instanceof Call call && call.name().equals(NAME)
                ? new Incomplete(((Var) call.arg(0)).name(), ((Var) call.arg(1)).name(), partsOf(call.arg(2)))
                : null;
    }

    /** The value that stands for it on the stack. */
    public Expr entry() {
        return formula(NAME, new Var(bracket), new Var(separator), new Vec(items));
    }

    String text(Calc calc) {
        String mark = separator.equals("..") ? " .." : separator;
        return bracket
                + String.join(mark + " ", items.stream().map(calc::format).toList()) + (items.isEmpty() ? "" : mark)
                + " ...";
    }
}
