package stipple.core.loop;

import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.floatTime;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.timeAdd;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.timeConvert;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.timeSubtract;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Making a timer step by step, and reading its slots. */
@Feature("timer")
final class TimerSlots {
    private static final String PLACE = "gv-expander (lambda (do timer) (gv-get (list 'aref timer ";

    private final Lisp lisp;

    TimerSlots(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return a new timer that has no time and no function yet. */
    @Defun
    static Object timerCreate() {
        return LispTimer.create().vector();
    }

    /** Return t if OBJECT is a timer: a vector of ten slots. */
    @Defun
    static boolean timerp(Object object) {
        return LispTimer.isTimer(object);
    }

    /** Make TIMER due at TIME, a time value, and then every REPEAT seconds if that is a positive number. Return TIMER. */
    @Defun
    Object timerSetTime(Object timer, Object time, @Opt Object repeat) {
        LispTimer.of(timer).setTime(timeConvert(lisp, time, lisp.intern("list")));
        LispTimer.of(timer)
                .set(LispTimer.REPEAT, repeat instanceof Number seconds && seconds.doubleValue() > 0 ? repeat : NIL);
        return timer;
    }

    /** Make TIMER due after SECONDS of idleness; with REPEAT, each time. Return TIMER. */
    @Defun
    Object timerSetIdleTime(Object timer, Object seconds, @Opt Object repeat) {
        LispTimer.of(timer).setTime(timeConvert(lisp, seconds, lisp.intern("list")));
        LispTimer.of(timer).set(LispTimer.REPEAT, repeat);
        return timer;
    }

    /** Make TIMER call FUNCTION with the list ARGUMENTS. Return TIMER. */
    @Defun
    static Object timerSetFunction(Object timer, Object function, @Opt Object arguments) {
        LispTimer.of(timer).set(LispTimer.FUNCTION, function);
        LispTimer.of(timer).set(LispTimer.ARGUMENTS, arguments);
        return timer;
    }

    /** Put TIMER off by SECONDS and MICROSECONDS, and return its new time. */
    @Defun
    Object timerIncTime(Object timer, Object seconds, @Opt long microseconds) {
        Object later = timeAdd(lisp, timeAdd(lisp, timerTime(timer), seconds), list(0, 0, microseconds));
        return setTimerTime(timer, later);
    }

    /** Return the seconds from when TIMER is due to TIME. */
    @Defun
    double timerUntil(Object timer, Object time) {
        return floatTime(lisp, timeSubtract(lisp, time, timerTime(timer)));
    }

    /** Return when TIMER is due. */
    @Defun(
            value = "timer--time",
            properties =
                    "gv-expander (lambda (do timer) (funcall do (list 'timer--time timer) (lambda (time) (list 'timer--time-setter timer time))))")
    static Object timerTime(Object timer) {
        return LispTimer.of(timer).time();
    }

    /** Make TIMER due at TIME, and return TIME. */
    @Defun("timer--time-setter")
    Object setTimerTime(Object timer, Object time) {
        LispTimer.of(timer).setTime(timeConvert(lisp, time, lisp.intern("list")));
        return time;
    }

    /** Return non-nil if TIMER is not waiting to run. */
    @Defun(value = "timer--triggered", properties = PLACE + LispTimer.TRIGGERED + ") do))")
    static Object triggered(Object timer) {
        return LispTimer.of(timer).get(LispTimer.TRIGGERED);
    }

    /** Return the seconds of TIMER's time, divided by 65536. */
    @Defun(value = "timer--high-seconds", properties = PLACE + LispTimer.HIGH_SECONDS + ") do))")
    static Object highSeconds(Object timer) {
        return LispTimer.of(timer).get(LispTimer.HIGH_SECONDS);
    }

    /** Return the seconds of TIMER's time, modulo 65536. */
    @Defun(value = "timer--low-seconds", properties = PLACE + LispTimer.LOW_SECONDS + ") do))")
    static Object lowSeconds(Object timer) {
        return LispTimer.of(timer).get(LispTimer.LOW_SECONDS);
    }

    /** Return the microseconds of TIMER's time. */
    @Defun(value = "timer--usecs", properties = PLACE + LispTimer.MICROSECONDS + ") do))")
    static Object microseconds(Object timer) {
        return LispTimer.of(timer).get(LispTimer.MICROSECONDS);
    }

    /** Return the seconds between the runs of TIMER, or nil. */
    @Defun(value = "timer--repeat-delay", properties = PLACE + LispTimer.REPEAT + ") do))")
    static Object repeatDelay(Object timer) {
        return LispTimer.of(timer).get(LispTimer.REPEAT);
    }

    /** Return the function of TIMER. */
    @Defun(value = "timer--function", properties = PLACE + LispTimer.FUNCTION + ") do))")
    static Object function(Object timer) {
        return LispTimer.of(timer).get(LispTimer.FUNCTION);
    }

    /** Return the arguments that TIMER gives its function. */
    @Defun(value = "timer--args", properties = PLACE + LispTimer.ARGUMENTS + ") do))")
    static Object arguments(Object timer) {
        return LispTimer.of(timer).get(LispTimer.ARGUMENTS);
    }

    /** Return non-nil if TIMER waits for idleness. */
    @Defun(value = "timer--idle-delay", properties = PLACE + LispTimer.IDLE + ") do))")
    static Object idleDelay(Object timer) {
        return LispTimer.of(timer).get(LispTimer.IDLE);
    }

    /** Return the picoseconds of TIMER's time. */
    @Defun(value = "timer--psecs", properties = PLACE + LispTimer.PICOSECONDS + ") do))")
    static Object picoseconds(Object timer) {
        return LispTimer.of(timer).get(LispTimer.PICOSECONDS);
    }

    /** Return non-nil if TIMER runs at whole multiples of its interval. */
    @Defun(value = "timer--integral-multiple", properties = PLACE + LispTimer.ON_MULTIPLES + ") do))")
    static Object integralMultiple(Object timer) {
        return LispTimer.of(timer).get(LispTimer.ON_MULTIPLES);
    }
}
