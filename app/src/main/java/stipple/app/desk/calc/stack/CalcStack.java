package stipple.app.desk.calc.stack;

import java.util.ArrayList;
import java.util.List;
import stipple.app.desk.calc.value.Expr;
import stipple.core.lisp.value.LispError;

/** The values on the stack. Level 1 is the top. */
public final class CalcStack {
    private final List<Expr> values = new ArrayList<>();

    public int size() {
        return values.size();
    }

    /** All the values, with the top one last. */
    public List<Expr> all() {
        return List.copyOf(values);
    }

    public Expr at(int level) {
        require(level);
        return values.get(values.size() - level);
    }

    /** So many values, with the top one last. */
    public List<Expr> top(int count) {
        require(count);
        return List.copyOf(values.subList(values.size() - count, values.size()));
    }

    public void push(Expr value) {
        values.add(value);
    }

    /** Puts other values in place of the top ones. */
    public void replace(int count, List<Expr> others) {
        replace(count, 1, others);
    }

    /** Puts other values in place of so many, of which the one nearest the top is at the level. */
    public void replace(int count, int level, List<Expr> others) {
        require(count + level - 1);
        int end = values.size() - level + 1;
        values.subList(end - count, end).clear();
        values.addAll(end - count, others);
    }

    private void require(int count) {
        if (count < 0 || count > values.size()) throw LispError.userError("Too few elements on stack");
    }
}
