package stipple.app.desk.calc.text;

import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.session.CalcEngine;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Refusal;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Computes the formulas with => in a buffer, from those with := there. */
@Feature("calc")
final class ActiveFormulas {
    private static final String KEY = CalcDispatch.MAP + ": ";

    private final Caret caret;
    private final CalcEngine engine;
    private final CalcVariables variables;

    ActiveFormulas(Caret caret, CalcEngine engine, CalcVariables variables) {
        this.caret = caret;
        this.engine = engine;
        this.variables = variables;
    }

    /** Compute the formula at point, and write it back. With prefix ARG, do so for all that have => in them. */
    @Command(value = "*P", keys = KEY + "u")
    void calcEmbeddedUpdateFormula(@Opt boolean arg) {
        if (arg) updateAll(caret.buffer(), -1);
        else update(caret.buffer(), List.of(FormulaPlaces.at(caret.buffer())), true);
    }

    /** Compute all the buffer's formulas that have => in them, with the values that its formulas with := give to variables. */
    @Command(value = "*", keys = KEY + "a")
    void calcEmbeddedActivate() {
        updateAll(caret.buffer(), -1);
    }

    /** Go to the next formula with => or :=, or COUNT of them on. */
    @Command(value = "p", keys = KEY + "n")
    void calcEmbeddedNext(long count) {
        move(count);
    }

    private void move(long count) {
        long point = caret.point();
        List<Long> starts = FormulaPlaces.all(caret.buffer()).stream()
                .filter(place -> place.isActive() && (count > 0 ? place.start() > point : place.end() < point))
                .map(FormulaPlaces.Place::start)
                .toList();
        if (count > starts.size() || count < -starts.size()) throw LispError.userError("No more formulas");
        if (count != 0) caret.goTo(starts.get((int) (count > 0 ? count - 1 : starts.size() + count)));
    }

    /** Go to the previous formula with => or :=, or COUNT of them back. */
    @Command(value = "p", keys = KEY + "p")
    void calcEmbeddedPrevious(long count) {
        move(-count);
    }

    /** Leaves out the formula that starts at a position. */
    void updateAll(Buffer buffer, long except) {
        update(
                buffer,
                FormulaPlaces.all(buffer).stream()
                        .filter(place -> place.text().contains("=>") && place.start() != except)
                        .toList(),
                false);
    }

    /** Unless it insists, text that is no formula is passed over. */
    private void update(Buffer buffer, List<FormulaPlaces.Place> places, boolean insists) {
        Calc calc = engine.calc();
        withAssignments(
                buffer,
                () -> CalcSession.explaining(() -> {
                    for (int i = places.size() - 1; i >= 0; i--) {
                        FormulaPlaces.Place place = places.get(i);
                        Expr read = insists ? calc.parse(place.text()) : readOrNull(calc, place.text());
                        if (read != null)
                            write(
                                    buffer,
                                    place.start(),
                                    place.end(),
                                    calc.printer().lines(calc.evaluate(read)));
                    }
                }));
    }

    /** Runs an action while the variables have the values that the buffer assigns to them. */
    void withAssignments(Buffer buffer, Runnable action) {
        Calc calc = engine.calc();
        Deque<Restore> bindings = new ArrayDeque<>();
        try {
            for (FormulaPlaces.Place place : FormulaPlaces.all(buffer)) {
                Expr read = place.text().contains(":=") ? readOrNull(calc, place.text()) : null;
                if (read instanceof Call call
                        && call.name().equals("evalto")
                        && !call.args().isEmpty()) read = call.arg(0);
                if (read != null && isCall(read, "assign", 2) && left(read) instanceof Var name)
                    bindings.push(variables.bind(name.name(), right(read)));
            }
            action.run();
        } finally {
            bindings.forEach(Restore::close);
        }
    }

    private static @Nullable Expr readOrNull(Calc calc, String text) {
        try {
            return calc.parse(text);
        } catch (SyntaxError | Refusal prose) {
            return null;
        }
    }

    /** Puts lines in place of a formula, each below the first, and returns where they end. */
    static long write(Buffer buffer, long start, long end, List<String> lines) {
        String text = String.join("\n" + " ".repeat((int) (start - buffer.lineStart(start))), lines);
        long point = buffer.point();
        long newEnd = start + text.codePointCount(0, text.length());
        if (!text.equals(buffer.text(start, end))) {
            buffer.replace(start, end, text);
            if (point >= start && point <= end) buffer.setPoint(Math.min(point, newEnd));
        }
        return newEnd;
    }
}
