package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;

import java.util.List;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/** A call of a small built-in with one argument, done in place while it cannot fail. */
final class UnaryOperation extends Node {
    private static final List<String> OPERATORS = List.of("car", "cdr", "1+", "1-", "not", "null");

    private final int operator;
    private final Symbol name;
    private final Object builtin;
    private final Node operand;
    private final int slot;
    private final CallNode general;

    private UnaryOperation(Symbol name, Node operand, CallNode general) {
        operator = OPERATORS.indexOf(name.name());
        this.name = name;
        builtin = name.function();
        this.operand = operand;
        slot = operand.ownSlot();
        this.general = general;
    }

    /** The faster node for this call if there is one, else the general one. */
    static Node specialize(Symbol name, Node operand, CallNode general) {
        boolean applies = name.function instanceof Builtin builtin
                && builtin.name().equals(name.name())
                && OPERATORS.contains(name.name());
        return applies ? new UnaryOperation(name, operand, general) : general;
    }

    @Override
    Object eval(Object[] frame) {
        Object value = slot > 0 ? frame[slot] : operand.eval(frame);
        if (name.function == builtin) {
            if (operator >= 4) return bool(value == NIL);
            if (operator < 2 && value instanceof Cons cell) return operator == 0 ? cell.car : cell.cdr;
            if (operator >= 2 && value instanceof Long x && IntegerOperation.isSmall(x))
                return operator == 2 ? x + 1 : x - 1;
        }
        return general.call(new Object[] {value});
    }
}
