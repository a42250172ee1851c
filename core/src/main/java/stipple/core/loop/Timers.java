package stipple.core.loop;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.decodeTime;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.floatTime;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.timeConvert;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toDouble;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Timers, which run while the editor waits. */
@Feature("timer")
public final class Timers {
    /** The timers that wait for a time. */
    @Defvar
    static final String TIMERS = "timer-list";
    /** The timers that wait for the editor to be idle. */
    @Defvar
    static final String IDLE_TIMERS = "timer-idle-list";

    private static final double LONGEST_DELAY_SECONDS = 1e9;
    private static final Map<String, Double> UNITS = Map.of(
            "microsec",
            1e-6,
            "millisec",
            1e-3,
            "sec",
            1.0,
            "second",
            1.0,
            "min",
            60.0,
            "minute",
            60.0,
            "hour",
            3600.0,
            "day",
            86400.0,
            "week",
            604800.0);

    private final Lisp lisp;
    private final Buffers buffers;
    private final IdleClock idleClock;
    private final Failures failures;
    private final Set<Object> running = Collections.newSetFromMap(new IdentityHashMap<>(4));
    /** The stretch of idleness for which the idle timers were last made ready. */
    private long readiedPeriod;

    Timers(Lisp lisp, Buffers buffers, IdleClock idleClock, Failures failures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.idleClock = idleClock;
        this.failures = failures;
    }

    /**
     * Call FUNCTION with ARGUMENTS at TIME, and then every REPEAT seconds if that is non-nil. Return the timer. TIME is
     * a number of seconds from now, a text such as "2 min 30 sec" or "17:45", a time value, nil for now, or t for the
     * next multiple of REPEAT.
     */
    @Defun({"run-at-time", "run-with-timer"})
    public Object runAtTime(Object time, Object repeat, Object function, Object... arguments) {
        if (repeat != NIL && !(repeat instanceof Number interval && interval.doubleValue() >= 0))
            throw LispError.error("Invalid repetition interval");
        LispTimer timer = LispTimer.create();
        if (time == T) {
            timer.setNanos(nextMultiple(toDouble(repeat)));
            timer.set(LispTimer.ON_MULTIPLES, T);
        } else if (time instanceof Cons) timer.setTime(timeConvert(lisp, time, lisp.intern("list")));
        else timer.setNanos(now() + nanos(delay(time)));
        timer.set(LispTimer.REPEAT, repeat instanceof Number interval && interval.doubleValue() > 0 ? repeat : NIL);
        TimerSlots.timerSetFunction(timer.vector(), function, list(arguments));
        Timers_Calls.timerActivate(lisp, timer.vector());
        return timer.vector();
    }

    /** Call FUNCTION with ARGUMENTS once the editor has been idle for SECONDS; with REPEAT, each time. Return the timer. */
    @Defun
    public Object runWithIdleTimer(Object seconds, Object repeat, Object function, Object... arguments) {
        LispTimer timer = LispTimer.create();
        timer.setNanos(nanos(toDouble(seconds instanceof Number ? seconds : floatTime(lisp, seconds))));
        timer.set(LispTimer.REPEAT, repeat);
        TimerSlots.timerSetFunction(timer.vector(), function, list(arguments));
        Timers_Calls.timerActivateWhenIdle(lisp, timer.vector(), true);
        return timer.vector();
    }

    private void schedule(String variable, LispTimer timer) {
        if (!timer.hasTime() || timer.get(LispTimer.FUNCTION) == NIL)
            throw LispError.error("Invalid or uninitialized timer");
        List<Object> timers = timers(variable);
        timers.removeIf(other -> other == timer.vector());
        int at = 0;
        while (at < timers.size() && LispTimer.of(timers.get(at)).nanos() <= timer.nanos()) at++;
        timers.add(at, timer.vector());
        lisp.set(variable, timers);
    }

    private List<Object> timers(String variable) {
        List<Object> timers = new ArrayList<>();
        // Every wait reads the list, so one that has been made circular must not be an error.
        Set<Cons> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        for (Object rest = lisp.value(variable); rest instanceof Cons cell && seen.add(cell); rest = cell.cdr)
            if (LispTimer.isTimer(cell.car)) timers.add(cell.car);
        return timers;
    }

    private static long now() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000 + now.getNano();
    }

    private static long nextMultiple(double seconds) {
        long interval = Math.max(1, nanos(seconds));
        return (now() / interval + 1) * interval;
    }

    private static long nanos(double seconds) {
        return (long) (Math.max(-LONGEST_DELAY_SECONDS, Math.min(seconds, LONGEST_DELAY_SECONDS)) * 1e9);
    }

    private double delay(Object time) {
        if (time == NIL) return 0;
        if (time instanceof Number seconds) return seconds.doubleValue();
        if (!(time instanceof LispString)) throw LispError.error("Invalid time format");
        Number duration = timerDuration(time.toString());
        return duration != null ? duration.doubleValue() : secondsToClockTime(time.toString());
    }

    private double secondsToClockTime(String text) {
        java.util.regex.Matcher clock = java.util.regex.Pattern.compile("(\\d\\d?)(?:[:.]?(\\d\\d))?\\s*([ap]m)?")
                .matcher(text.toLowerCase(Locale.ROOT));
        if (!clock.matches()) throw LispError.error("Invalid time format");
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(3) != null) hour = hour % 12 + (clock.group(3).equals("pm") ? 12 : 0);
        int minute = clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2));
        Object now = decodeTime(lisp);
        return (hour - toDouble(nth(2, now))) * 3600 + (minute - toDouble(nth(1, now))) * 60 - toDouble(car(now));
    }

    /** Return the seconds in TEXT, such as "1 hour 5 min", or nil if it is no duration. */
    @Defun
    static @Nullable Number timerDuration(String text) {
        java.util.regex.Matcher term = java.util.regex.Pattern.compile("\\s*(\\d*\\.?\\d+)\\s*([a-z]*?)s?(?![a-z])\\s*")
                .matcher(text);
        double seconds = 0;
        int at = 0;
        for (; term.region(at, text.length()).lookingAt(); at = term.end()) {
            Double unit = UNITS.get(term.group(2).isEmpty() ? "sec" : term.group(2));
            if (unit == null) return null;
            seconds += Double.parseDouble(term.group(1)) * unit;
        }
        if (at == 0 || at < text.length()) return null;
        if (seconds == Math.rint(seconds)) return (long) seconds;
        return seconds;
    }

    /** Stop TIMER from running. */
    @Defun
    public void cancelTimer(Object timer) {
        LispVector cancelled = LispTimer.of(timer).vector();
        for (String variable : List.of(TIMERS, IDLE_TIMERS)) {
            List<Object> timers = timers(variable);
            if (timers.removeIf(other -> other == cancelled)) lisp.set(variable, timers);
        }
    }

    /** Stop all the timers that would call FUNCTION. */
    @Command("aCancel timers of function: ")
    void cancelFunctionTimers(Object function) {
        for (String variable : List.of(TIMERS, IDLE_TIMERS))
            for (Object timer : timers(variable))
                if (TimerSlots.function(timer) == function) Timers_Calls.cancelTimer(lisp, timer);
    }

    /** Let TIMER run at its time. With TRIGGERED, it is listed but does not run. */
    @Defun
    void timerActivate(Object timer, @Opt Object triggered) {
        LispTimer activated = LispTimer.of(timer);
        schedule(TIMERS, activated);
        activated.set(LispTimer.TRIGGERED, triggered);
        activated.set(LispTimer.IDLE, NIL);
    }

    /** Let TIMER run when the editor has been idle for its time. Unless DONT-WAIT, the present stretch of idleness does not count. */
    @Defun
    void timerActivateWhenIdle(Object timer, @Opt boolean dontWait) {
        LispTimer activated = LispTimer.of(timer);
        readyIdleTimers();
        schedule(IDLE_TIMERS, activated);
        activated.set(LispTimer.TRIGGERED, bool(!dontWait));
        activated.set(LispTimer.IDLE, lisp.intern("idle"));
    }

    /** Return how long the editor has been idle, as a time value; or nil if it is not idle. */
    @Defun
    Object currentIdleTime() {
        long nanos = idleClock.nanos();
        return nanos < 0 ? NIL : LispTimer.timeOf(nanos);
    }

    /** Runs each timer that is due once, and says whether there was any. */
    boolean runDue() {
        boolean ran = false;
        for (String variable : List.of(TIMERS, IDLE_TIMERS)) {
            for (Object timer : timers(variable)) {
                if (nanosTo(variable, LispTimer.of(timer)) > 0 || memq(timer, lisp.value(variable)) == NIL) continue;
                // Marked first, so that one whose handler fails does not come again at once.
                LispTimer.of(timer).set(LispTimer.TRIGGERED, T);
                failures.reporting("Error running timer: ", () -> Timers_Calls.timerEventHandler(lisp, timer));
                ran = true;
            }
        }
        return ran;
    }

    long nanosToNext() {
        long least = Long.MAX_VALUE;
        for (String variable : List.of(TIMERS, IDLE_TIMERS))
            for (Object timer : timers(variable)) least = Math.min(least, nanosTo(variable, LispTimer.of(timer)));
        return least;
    }

    private long nanosTo(String variable, LispTimer timer) {
        readyIdleTimers();
        if (timer.get(LispTimer.TRIGGERED) != NIL || running.contains(timer.vector())) return Long.MAX_VALUE;
        if (variable.equals(TIMERS)) return timer.nanos() - now();
        return idleClock.nanos() < 0 ? Long.MAX_VALUE : timer.nanos() - idleClock.nanos();
    }

    /** Each idle timer may run once in each stretch of idleness. */
    private void readyIdleTimers() {
        if (readiedPeriod == idleClock.period()) return;
        readiedPeriod = idleClock.period();
        for (Object timer : timers(IDLE_TIMERS)) LispTimer.of(timer).set(LispTimer.TRIGGERED, NIL);
    }

    /** Call TIMER's function now, having cancelled TIMER or set it for its next run. An error becomes a message. */
    @Defun
    void timerEventHandler(Object timer) {
        LispTimer due = LispTimer.of(timer);
        if (due.get(LispTimer.REPEAT) == NIL) {
            Timers_Calls.cancelTimer(lisp, timer);
        } else if (due.get(LispTimer.IDLE) == NIL && memq(timer, lisp.value(TIMERS)) != NIL) {
            double interval = toDouble(due.get(LispTimer.REPEAT));
            // Runs that were missed are not made up for.
            due.setNanos(
                    due.get(LispTimer.ON_MULTIPLES) != NIL
                            ? nextMultiple(interval)
                            : Math.max(due.nanos() + nanos(interval), now()));
            schedule(TIMERS, due);
            due.set(LispTimer.TRIGGERED, NIL);
        }
        Object function = due.get(LispTimer.FUNCTION);
        running.add(timer);
        try (Restore buffer = buffers.select(buffers.current());
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            failures.reporting(
                    "Error running timer" + (function instanceof Symbol ? " ‘" + function + "’" : "") + ": ",
                    () -> lisp.funcall(function, toArray(due.get(LispTimer.ARGUMENTS))));
        } finally {
            running.remove(timer);
        }
    }
}
