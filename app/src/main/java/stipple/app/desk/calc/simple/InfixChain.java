package stipple.app.desk.calc.simple;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** Operators and operands as they are typed, computed as soon as their precedence allows. */
final class InfixChain {
    /** The binary operators, each with its precedence as a digit after it. */
    private static final String BINARY = "|2#2&3+4-4*5/5\\5%5L6^7";

    private static final int PREFIX = 9;

    /** An operator that waits for its right operand. A bracket has no precedence and no left operand. */
    private record Pending(double left, char operator, int precedence) {}

    private final Deque<Pending> pending = new ArrayDeque<>();
    private @Nullable Double operand;

    static boolean isBinary(char key) {
        return !Character.isDigit(key) && BINARY.indexOf(key) >= 0;
    }

    @Nullable
    Double operand() {
        return operand;
    }

    void setOperand(@Nullable Double value) {
        operand = value;
    }

    boolean isEmpty() {
        return pending.isEmpty() && operand == null;
    }

    void clear() {
        pending.clear();
        operand = null;
    }

    /** Without an operand, + and - are signs, and another operator replaces the one before it. */
    void binary(char operator) {
        int precedence = BINARY.charAt(BINARY.indexOf(operator) + 1) - '0';
        if (operand == null && (operator == '+' || operator == '-')) {
            pending.push(new Pending(0, operator, PREFIX));
            return;
        }
        if (operand == null && !pending.isEmpty() && pending.peek().operator() != '(')
            operand = pending.pop().left();
        pending.push(new Pending(reduced(precedence), operator, precedence));
        operand = null;
    }

    void open() {
        pending.push(new Pending(0, '(', 0));
        operand = null;
    }

    void close() {
        operand = reduced(1);
        pending.poll();
    }

    double finish() {
        double value = reduced(0);
        operand = value;
        return value;
    }

    private double reduced(int precedence) {
        if (operand == null) throw LispError.userError("A number is missing");
        double value = operand;
        while (!pending.isEmpty() && pending.peek().precedence() >= precedence) value = applied(pending.pop(), value);
        return value;
    }

    private static double applied(Pending operation, double b) {
        double a = operation.left();
        return switch (operation.operator()) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            case '\\' -> (double) (long) (a / b);
            case '%' -> (double) (long) a % (long) b;
            case '^' -> Math.pow(a, b);
            case 'L' -> Math.log(a) / Math.log(b);
            case '|' -> (double) ((long) a | (long) b);
            case '#' -> (double) ((long) a ^ (long) b);
            case '&' -> (double) ((long) a & (long) b);
            default -> b;
        };
    }

    /** What waits for an operand, from left to right. */
    String text(DoubleFunction<String> format) {
        StringBuilder text = new StringBuilder();
        pending.descendingIterator()
                .forEachRemaining(
                        part -> text.append(part.precedence() % PREFIX == 0 ? "" : format.apply(part.left()) + " ")
                                .append(part.operator())
                                .append(' '));
        return text.toString();
    }
}
