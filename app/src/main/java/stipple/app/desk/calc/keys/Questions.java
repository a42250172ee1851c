package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.Comparator;
import java.util.List;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Asks for formulas, names and numbers. */
final class Questions {
    private final Lisp lisp;
    private final CalcSession session;
    private final CalcVariables variables;

    Questions(Lisp lisp, CalcSession session, CalcVariables variables) {
        this.lisp = lisp;
        this.session = session;
        this.variables = variables;
    }

    String text(String prompt) {
        return toText(readString(lisp, prompt + ": "));
    }

    Expr expression(String prompt) {
        return session.calc().parse(text(prompt));
    }

    /** The prefix argument, or else the answer. */
    int number(String prompt, Prefix prefix) {
        return prefix.isGiven() ? prefix.or(0) : Arguments.small(session.calc().normalize(expression(prompt)));
    }

    String variable(String prompt) {
        return checkedName(toText(completingRead(lisp, prompt + ": ", variables.names())));
    }

    String checkedName(String answer) {
        String name = answer.strip().replaceFirst("^var-", "").replaceFirst("^\\d$", "q$0");
        if (!name.matches("\\p{L}[\\p{L}\\d']*")) throw LispError.userError("Not the name of a variable: " + answer);
        return name;
    }

    char key(String prompt) {
        if (readEvent(lisp, prompt + ": ") instanceof Long code && code >= ' ' && code < 127)
            return (char) code.intValue();
        throw LispError.quit();
    }

    /** The variables of a formula that are no constants, in the order of their names. */
    static List<Expr> variablesIn(Expr x) {
        if (x instanceof Var variable) return CalcVariables.isBuiltIn(variable.name()) ? List.of() : List.of(x);
        return partsOf(x).stream()
                .flatMap(part -> variablesIn(part).stream())
                .distinct()
                .sorted(Comparator.comparing(found -> ((Var) found).name()))
                .toList();
    }
}
