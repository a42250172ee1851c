package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.bool;

import java.util.List;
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
    private final Node right;
    private final CallNode general;

    private IntegerOperation(Symbol name, Node[] operands, CallNode general) {
        operator = OPERATORS.indexOf(name.name());
        this.name = name;
        builtin = name.function();
        left = operands[0];
        right = operands[1];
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
        Object a = left.eval(frame);
        Object b = right.eval(frame);
        if (a instanceof Long x && b instanceof Long y && name.function == builtin && isSmall(x) && isSmall(y))
            return compute(x, y);
        return general.call(new Object[] {a, b});
    }

    static boolean isSmall(long number) {
        return number > -SMALL && number < SMALL;
    }

    private Object compute(long x, long y) {
        return switch (operator) {
            case 0 -> x + y;
            case 1 -> x - y;
            case 2 -> bool(x < y);
            case 3 -> bool(x > y);
            case 4 -> bool(x <= y);
            case 5 -> bool(x >= y);
            default -> bool(x == y);
        };
    }
}
