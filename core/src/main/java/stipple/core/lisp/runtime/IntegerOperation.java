package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.bool;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Symbol;

/** A call of an arithmetic built-in with two arguments, done in place while both are small integers. */
final class IntegerOperation extends Node {
    private static final List<String> OPERATORS = List.of("+", "-", "<", ">", "<=", ">=", "=");
    /** Sums of numbers within this bound are still fixnums. */
    private static final long SMALL = 1L << 59;

    private final int operator;
    private final Symbol name;
    private final Object builtin;
    private final Node left;
    private final int leftSlot;
    private final Node right;
    private final @Nullable Object rightConstant;
    private final CallNode general;

    private IntegerOperation(Symbol name, Node[] operands, CallNode general) {
        operator = OPERATORS.indexOf(name.name());
        this.name = name;
        builtin = name.function();
        left = operands[0];
        leftSlot = left.ownSlot();
        right = operands[1];
        rightConstant = right instanceof Nodes.Constant constant ? constant.value() : null;
        this.general = general;
    }

    /** The faster node for this call if there is one, else the general one. */
    static Node specialize(Symbol name, Node[] operands, CallNode general) {
        boolean applies = operands.length == 2
                && name.function instanceof Builtin builtin
                && builtin.name().equals(name.name())
                && OPERATORS.contains(name.name());
        return applies ? new IntegerOperation(name, operands, general) : general;
    }

    @Override
    Object eval(Object[] frame) {
        Object a = leftSlot > 0 ? frame[leftSlot] : left.eval(frame);
        Object b = rightConstant != null ? rightConstant : right.eval(frame);
        if (a instanceof Long x && b instanceof Long y && name.function == builtin) {
            if (operator > 1) return bool(holds(x, y));
            long result = operator == 0 ? x + y : x - y;
            if (isSmall(x) && isSmall(y)) return result;
        }
        return general.call(new Object[] {a, b});
    }

    static boolean isSmall(long number) {
        return number > -SMALL && number < SMALL;
    }

    private boolean holds(long x, long y) {
        return switch (operator) {
            case 2 -> x < y;
            case 3 -> x > y;
            case 4 -> x <= y;
            case 5 -> x >= y;
            default -> x == y;
        };
    }
}
