package stipple.tty.escape;

/** A CSI sequence: a private marker, parameters with their sub-parameters, intermediates and a final character. */
public final class ControlSequence {
    /** A sequence with more parameters and sub-parameters than this, taken together, is dropped. */
    public static final int MOST_VALUES = 64;

    /** A greater number is read as this. */
    public static final int GREATEST_VALUE = 65_535;

    private static final int OMITTED = -1;

    private final int[] values = new int[MOST_VALUES];

    /** For each parameter, the index of its first value. */
    private final int[] starts = new int[MOST_VALUES];

    private int valueCount;
    private int count;
    private int marker;
    private String intermediates = "";
    private int last;

    ControlSequence() {}

    /** The private marker, such as '?', or 0. */
    public int marker() {
        return marker;
    }

    public String intermediates() {
        return intermediates;
    }

    /** The final character, which names the function. */
    public int last() {
        return last;
    }

    /** Whether this is the standard function with that final character, without marker or intermediates. */
    public boolean is(int function) {
        return last == function && marker == 0 && intermediates.isEmpty();
    }

    /** How many parameters there are, counting empty ones. */
    public int count() {
        return count;
    }

    public int parameter(int index, int omitted) {
        return part(index, 0, omitted);
    }

    /** How many parts colons divide a parameter into: 1 if it has no sub-parameters. */
    public int partCount(int index) {
        return index >= count ? 0 : (index + 1 < count ? starts[index + 1] : valueCount) - starts[index];
    }

    public int part(int index, int part, int omitted) {
        int value = part < partCount(index) ? values[starts[index] + part] : OMITTED;
        return value == OMITTED ? omitted : value;
    }

    void clear() {
        valueCount = 0;
        count = 0;
        marker = 0;
    }

    /** Takes a character from 0 to the question mark. Returns false if it makes the sequence invalid. */
    boolean add(int c) {
        if (c > ';') {
            if (count > 0 || marker != 0) return false;
            marker = c;
            return true;
        }
        if (count == 0) startValue(true);
        if (c > '9') return startValue(c == ';');
        values[valueCount - 1] = Math.min(GREATEST_VALUE, Math.max(0, values[valueCount - 1]) * 10 + c - '0');
        return true;
    }

    void finish(String intermediates, int last) {
        this.intermediates = intermediates;
        this.last = last;
    }

    private boolean startValue(boolean startsParameter) {
        if (valueCount == MOST_VALUES) return false;
        if (startsParameter) starts[count++] = valueCount;
        values[valueCount++] = OMITTED;
        return true;
    }
}
