package stipple.app.desk.calc.stack;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import stipple.app.desk.calc.value.Expr;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Undo and redo, of the stack and of variables. */
@Feature("calc")
public final class CalcHistory {
    /** How many steps Calc can undo. */
    @Defvar("100")
    static final String LENGTH = "calc-undo-length";

    /** The stack and the changed variables, as they were on the other side of a step. */
    record State(List<Expr> values, Map<String, Object> variables) {}

    private final Lisp lisp;
    private final CalcStack stack;
    private final CalcVariables variables;
    private final Deque<State> past = new ArrayDeque<>();
    private final Deque<State> future = new ArrayDeque<>();
    private boolean travelled;

    CalcHistory(Lisp lisp, CalcStack stack, CalcVariables variables) {
        this.lisp = lisp;
        this.stack = stack;
        this.variables = variables;
    }

    /** Ends a command, which is a step if it has changed anything. */
    void endCommand(State before) {
        if (!travelled && !(before.variables().isEmpty() && before.values().equals(stack.all()))) {
            past.push(before);
            future.clear();
            while (lisp.value(LENGTH) instanceof Long most && past.size() > Math.max(0, most)) past.removeLast();
        }
        travelled = false;
    }

    /** Undoes so many steps, or redoes them if the count is negative. */
    public void undo(int count) {
        Deque<State> from = count > 0 ? past : future;
        if (count != 0 && from.isEmpty())
            throw LispError.userError(count > 0 ? "No further undo information available" : "Unable to redo");
        for (int i = 0; i < Math.abs(count) && !from.isEmpty(); i++)
            (count > 0 ? future : past).push(restore(from.pop()));
        travelled = true;
    }

    State restore(State state) {
        State left = new State(stack.all(), variables.exchange(state.variables()));
        stack.replace(stack.size(), state.values());
        return left;
    }
}
