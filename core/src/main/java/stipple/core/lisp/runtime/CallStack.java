package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;

/**
 * The function calls that are running, numbered from the outermost, and the handlers that wait around them. A call
 * keeps the array that its callee got, so recording it allocates nothing.
 */
public final class CallStack {
    static final String INTERACTIVE_CALL = "funcall-interactively";

    /** For each call its function and then its arguments. */
    private Object[] slots = new Object[256];

    private int used;
    private @Nullable Handlers handlers;

    /** The conditions that one condition-case handles, a list for each clause. */
    record Handlers(List<Object[]> clauses, @Nullable Handlers outer) {}

    CallStack() {}

    /**
     * Records a call, and returns the mark for {@link #popTo}. The array may be a closure's frame, which starts with
     * the enclosing frame.
     */
    int push(Object function, Object[] arguments) {
        int mark = used;
        if (mark + 1 >= slots.length) slots = Arrays.copyOf(slots, 2 * mark);
        Object[] room = slots;
        room[mark] = function;
        room[mark + 1] = arguments;
        used = mark + 2;
        return mark;
    }

    /** The slots are cleared, or they would keep entries of weak tables alive. */
    void popTo(int mark) {
        slots[mark] = null;
        slots[mark + 1] = null;
        used = mark;
    }

    @Nullable
    Handlers handlers() {
        return handlers;
    }

    void setHandlers(@Nullable Handlers innermost) {
        handlers = innermost;
    }

    public int size() {
        return used / 2;
    }

    /** The function as its caller named it. */
    public Object function(int index) {
        return slots[2 * index];
    }

    /** The call as a list of its function and its arguments. */
    public Cons call(int index) {
        Object[] values = (Object[]) slots[2 * index + 1];
        boolean isFrame = values.length > 0 && values[0] instanceof Object[];
        return new Cons(function(index), list(Conversions.rest(values, isFrame ? 1 : 0)));
    }

    /** The calls from the innermost one of the base function outward; all of them if that is nil. */
    public List<Object> callsFrom(Object base) {
        int index = size() - 1;
        Object definition = Evaluator.indirect(base);
        while (base != NIL && index >= 0 && Evaluator.indirect(function(index)) != definition) index--;
        List<Object> calls = new ArrayList<>();
        for (; index >= 0; index--) calls.add(call(index));
        return calls;
    }

    boolean isInnermost(String function) {
        return used > 0 && isSymbol(function(size() - 1), function);
    }

    /** Whether the function that asks was called as a command, or is advice on one, or lies within that advice. */
    public boolean isCalledInteractively() {
        int index = size() - (isInnermost("called-interactively-p") ? 2 : 1);
        while (index > 0) {
            if (isSymbol(function(index - 1), INTERACTIVE_CALL)) return true;
            index = isMacroBody(index) ? index - 2 : adviceOf(index);
        }
        return false;
    }

    /** A macro may hand its body, as a closure, to an internal built-in. That is still the same function to its author. */
    private boolean isMacroBody(int index) {
        return function(index) instanceof Closure
                && Evaluator.indirect(function(index - 1)) instanceof Builtin helper
                && helper.name().contains("--");
    }

    /** The call of the advice that this call is a part of, or -1. */
    private int adviceOf(int index) {
        for (int outer = index - 1; outer >= 0; outer--) {
            if (Evaluator.indirect(function(outer)) instanceof Advice advice
                    && (advice.inner == function(index) || (outer == index - 1 && advice.function == function(index))))
                return outer;
        }
        return -1;
    }
}
