package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Arrays;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;

/** A view of a timer, which to Lisp is a vector. Its time is since 1970 or, for an idle timer, since idleness began. */
record LispTimer(LispVector vector) {
    static final int TRIGGERED = 0;
    static final int HIGH_SECONDS = 1;
    static final int LOW_SECONDS = 2;
    static final int MICROSECONDS = 3;
    static final int REPEAT = 4;
    static final int FUNCTION = 5;
    static final int ARGUMENTS = 6;
    static final int IDLE = 7;
    static final int PICOSECONDS = 8;
    static final int ON_MULTIPLES = 9;
    private static final int SIZE = 10;
    /** Times beyond this, in the 23rd century, count as this. */
    private static final long MOST_SECONDS = 8_000_000_000L;

    static LispTimer create() {
        Object[] slots = new Object[SIZE];
        Arrays.fill(slots, NIL);
        slots[TRIGGERED] = T;
        return new LispTimer(new LispVector(slots));
    }

    static boolean isTimer(Object object) {
        return object instanceof LispVector vector && vector.items.length == SIZE;
    }

    static LispTimer of(Object object) {
        if (!isTimer(object)) throw LispError.wrongType("timerp", object);
        return new LispTimer((LispVector) object);
    }

    Object get(int slot) {
        return vector.items[slot];
    }

    void set(int slot, Object value) {
        vector.items[slot] = value;
    }

    boolean hasTime() {
        return get(HIGH_SECONDS) instanceof Long
                && get(LOW_SECONDS) instanceof Long
                && get(MICROSECONDS) instanceof Long
                && get(PICOSECONDS) instanceof Long;
    }

    /** As (HIGH LOW MICROSECONDS PICOSECONDS). */
    Object time() {
        return list(get(HIGH_SECONDS), get(LOW_SECONDS), get(MICROSECONDS), get(PICOSECONDS));
    }

    void setTime(Object time) {
        set(HIGH_SECONDS, nth(0, time));
        set(LOW_SECONDS, nth(1, time));
        set(MICROSECONDS, nth(2, time));
        set(PICOSECONDS, nth(3, time));
    }

    /** A timer with no time is never due. */
    long nanos() {
        if (!hasTime()) return MOST_SECONDS * 1_000_000_000;
        double seconds = toLong(get(HIGH_SECONDS)) * 65536.0 + toLong(get(LOW_SECONDS));
        long whole = (long) Math.max(0, Math.min(seconds, MOST_SECONDS));
        return whole * 1_000_000_000 + toLong(get(MICROSECONDS)) * 1000 + toLong(get(PICOSECONDS)) / 1000;
    }

    void setNanos(long nanos) {
        setTime(timeOf(nanos));
    }

    static Object timeOf(long nanos) {
        long seconds = Math.floorDiv(nanos, 1_000_000_000L);
        long rest = Math.floorMod(nanos, 1_000_000_000L);
        return list(seconds >> 16, seconds & 0xFFFF, rest / 1000, rest % 1000 * 1000);
    }
}
