package stipple.core.lisp.builtin.time;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toDouble;

import java.math.BigInteger;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.builtin.Numbers;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** Time values: the clock, sums, comparison and conversion. */
final class TimeArithmetic {
    static final long SECONDS_A_DAY = 86_400;

    private TimeArithmetic() {}
    /** Return the time now, as (HIGH LOW MICROSECONDS PICOSECONDS). */
    @Defun
    static Object currentTime() {
        return Timestamp.now().toLisp();
    }
    /** Return TIME, or the time now, as a float of seconds since the epoch. */
    @Defun({"float-time", "time-to-seconds"})
    static double floatTime(@Opt Object time) {
        return time instanceof Double seconds ? seconds : Timestamp.from(time).toSeconds();
    }
    /** Return TIME in another FORM: `list' or nil, `integer', t for (TICKS . HZ), or the number HZ. */
    @Defun
    static Object timeConvert(Object time, @Opt Object form) {
        Timestamp stamp = Timestamp.from(time);
        if (form == NIL || isSymbol(form, "list")) return stamp.toLisp();
        if (isSymbol(form, "integer")) return Numbers.normalize(stamp.seconds());
        if (form == T) return stamp.toPair();
        if (form instanceof Long hertz && hertz > 0)
            return stamp.at(BigInteger.valueOf(hertz)).toPair();
        throw LispError.signal("error", "Invalid time frequency", form);
    }
    /** Return SECONDS as a time in list form. */
    @Defun
    static Object secondsToTime(Object seconds) {
        return Timestamp.from(seconds).toLisp();
    }
    /** Return so many DAYS as a time in list form. */
    @Feature("time-date")
    @Defun
    static Object daysToTime(Object days) {
        Timestamp stamp = Timestamp.from(toDouble(days) * SECONDS_A_DAY);
        return days instanceof Long ? stamp.toShortList() : stamp.toLisp();
    }
    /** Return TIME as a float number of days. */
    @Feature("time-date")
    @Defun
    static double timeToNumberOfDays(Object time) {
        return floatTime(time) / SECONDS_A_DAY;
    }
    /** Return the sum of the times A and B. */
    @Defun
    static Object timeAdd(Object a, Object b) {
        return isUnbounded(a) || isUnbounded(b)
                ? (Object) (floatTime(a) + floatTime(b))
                : inFormOf(a, b, Timestamp.from(a).plus(Timestamp.from(b)));
    }
    /** Return the time A less the time B. */
    @Defun
    static Object timeSubtract(Object a, Object b) {
        if (isUnbounded(a) || isUnbounded(b)) return floatTime(a) - floatTime(b);
        Timestamp first = Timestamp.from(a);
        return inFormOf(a, b, first.plus((a == b ? first : Timestamp.from(b)).negated()));
    }
    /** Return the time that has passed since TIME. */
    @Feature("time-date")
    @Defun
    static Object timeSince(Object time) {
        return timeSubtract(NIL, time);
    }
    /** Return t if the time A is before the time B. */
    @Defun
    static boolean timeLessP(Object a, Object b) {
        return isUnbounded(a) || isUnbounded(b)
                ? floatTime(a) < floatTime(b)
                : a != b && Timestamp.from(a).order(Timestamp.from(b)) < 0;
    }
    /** Return t if A and B are the same time. */
    @Defun
    static boolean timeEqualP(Object a, Object b) {
        return isUnbounded(a) || isUnbounded(b)
                ? floatTime(a) == floatTime(b)
                : a == b || Timestamp.from(a).order(Timestamp.from(b)) == 0;
    }

    private static Object inFormOf(Object a, Object b, Timestamp result) {
        return result.isWholeSeconds() || isPair(a) || isPair(b) || !result.fitsList()
                ? result.toIntegerOrPair()
                : result.toLisp();
    }

    private static boolean isPair(Object time) {
        return time instanceof Cons pair && !(pair.cdr instanceof Cons);
    }

    private static boolean isUnbounded(Object time) {
        return time instanceof Double seconds && !Double.isFinite(seconds);
    }
}
