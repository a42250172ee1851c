package stipple.tty.input;

import java.util.Arrays;

/** The parts of a CSI or SS3 sequence, gathered a byte at a time. */
final class ControlSequence {
    private static final int MAX_PARAMETERS = 16;
    private static final int MAX_VALUE = 10_000_000;

    private final int[] values = new int[MAX_PARAMETERS];
    private int count;
    private int length;
    private int leader;
    private int intermediate;
    private boolean negative;
    private boolean inSubParameter;
    private boolean keyRelease;

    void clear() {
        Arrays.fill(values, 0);
        count = 0;
        length = 0;
        leader = 0;
        intermediate = 0;
        negative = false;
        inSubParameter = false;
        keyRelease = false;
    }

    /** Takes a byte from 0x20 to 0x3F. */
    void add(int b) {
        if (length++ == 0 && b >= '<') {
            leader = b;
            return;
        }
        count = Math.max(count, 1);
        if (b >= '0' && b <= '9') {
            addDigit(b - '0');
        } else if (b == ';') {
            count = Math.min(count + 1, MAX_PARAMETERS);
            negative = false;
            inSubParameter = false;
        } else if (b == ':') {
            inSubParameter = true;
        } else if (b == '-') {
            negative = true;
        } else {
            intermediate = b;
        }
    }

    private void addDigit(int digit) {
        if (inSubParameter) {
            keyRelease |= count == 2 && digit == 3;
        } else if (Math.abs(values[count - 1]) < MAX_VALUE) {
            values[count - 1] = values[count - 1] * 10 + (negative ? -digit : digit);
        }
    }

    boolean isEmpty() {
        return length == 0;
    }

    int count() {
        return count;
    }

    /** The parameter, or 0 if it was left out. */
    int get(int index) {
        return values[index];
    }

    /** The private marker at the start, such as {@code ?}, or 0. */
    int leader() {
        return leader;
    }

    int intermediate() {
        return intermediate;
    }

    /** Whether the sequence is kitty's report that a key went up. */
    boolean isKeyRelease() {
        return keyRelease;
    }
}
