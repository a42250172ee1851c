package stipple.core.loop;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.decodeTime;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.floatTime;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
        return start(TIMERS, System.nanoTime() + nanos(delay(time, repeat)), repeat, function, arguments);
    }

    /** Call FUNCTION with ARGUMENTS once the editor has been idle for SECONDS; with REPEAT, each time. Return the timer. */
    @Defun
    public Object runWithIdleTimer(Object seconds, Object repeat, Object function, Object... arguments) {
        return start(
                IDLE_TIMERS,
                nanos(toDouble(seconds instanceof Number ? seconds : floatTime(lisp, seconds))),
                repeat,
                function,
                arguments);
    }

    private LispTimer start(String variable, long due, Object repeat, Object function, Object[] arguments) {
        LispTimer timer = new LispTimer();
        timer.due = due;
        timer.repeat = repeat;
        timer.function = function;
        timer.arguments = list(arguments);
        schedule(variable, timer);
        return timer;
    }

    private void schedule(String variable, LispTimer timer) {
        List<LispTimer> timers = timers(variable);
        timers.remove(timer);
        int at = 0;
        while (at < timers.size() && timers.get(at).due <= timer.due) at++;
        timers.add(at, timer);
        lisp.set(variable, timers);
    }

    private List<LispTimer> timers(String variable) {
        List<LispTimer> timers = new ArrayList<>();
        // Every wait reads the list, so one that has been made circular must not be an error.
        Set<Cons> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        for (Object rest = lisp.value(variable); rest instanceof Cons cell && seen.add(cell); rest = cell.cdr)
            if (cell.car instanceof LispTimer timer) timers.add(timer);
        return timers;
    }

    private static long nanos(double seconds) {
        return (long) (Math.max(-LONGEST_DELAY_SECONDS, Math.min(seconds, LONGEST_DELAY_SECONDS)) * 1e9);
    }

    private double delay(Object time, Object repeat) {
        double now = System.currentTimeMillis() / 1000.0;
        if (time == NIL) return 0;
        if (time instanceof Number seconds) return seconds.doubleValue();
        if (time == T) return toDouble(repeat) - now % toDouble(repeat);
        if (!(time instanceof LispString)) return floatTime(lisp, time) - now;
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
        LispTimer cancelled = as(LispTimer.class, "timerp", timer);
        for (String variable : List.of(TIMERS, IDLE_TIMERS)) {
            List<LispTimer> timers = timers(variable);
            if (timers.remove(cancelled)) lisp.set(variable, timers);
        }
    }

    /** Stop all the timers that would call FUNCTION. */
    @Command("aCancel timers of function: ")
    void cancelFunctionTimers(Object function) {
        for (String variable : List.of(TIMERS, IDLE_TIMERS))
            for (LispTimer timer : timers(variable))
                if (timer.function == function) Timers_Calls.cancelTimer(lisp, timer);
    }

    /** Return a new timer that has no time and no function yet. */
    @Defun
    static LispTimer timerCreate() {
        return new LispTimer();
    }

    /** Make TIMER due at TIME, a time value, and then every REPEAT seconds if that is non-nil. */
    @Defun
    LispTimer timerSetTime(LispTimer timer, Object time, @Nullable Double repeat) {
        timer.due = System.nanoTime() + nanos(floatTime(lisp, time) - System.currentTimeMillis() / 1000.0);
        timer.repeat = Objects.requireNonNullElse(repeat, NIL);
        return timer;
    }

    /** Make TIMER due after SECONDS of idleness; with REPEAT, each time. */
    @Defun
    static LispTimer timerSetIdleTime(LispTimer timer, double seconds, @Opt Object repeat) {
        timer.due = nanos(seconds);
        timer.repeat = repeat;
        return timer;
    }

    /** Let TIMER run at its time. */
    @Defun
    void timerActivate(LispTimer timer) {
        schedule(TIMERS, timer);
    }

    /** Let TIMER run when the editor has been idle for its time. Unless DONT-WAIT, the present stretch of idleness does not count. */
    @Defun
    void timerActivateWhenIdle(LispTimer timer, @Opt boolean dontWait) {
        if (!dontWait && idleClock.nanos() >= 0) timer.idlePeriod = idleClock.period();
        schedule(IDLE_TIMERS, timer);
    }

    /** Return t if OBJECT is a timer. */
    @Defun
    static boolean timerp(Object object) {
        return object instanceof LispTimer;
    }
    /** Return the function of TIMER. */
    @Defun("timer--function")
    static Object timerFunction(LispTimer timer) {
        return timer.function;
    }
    /** Return the arguments that TIMER gives its function. */
    @Defun("timer--args")
    static Object timerArguments(LispTimer timer) {
        return timer.arguments;
    }
    /** Return the seconds between the runs of TIMER, or nil. */
    @Defun("timer--repeat-delay")
    static Object timerRepeatDelay(LispTimer timer) {
        return timer.repeat;
    }

    /** Make TIMER call FUNCTION with the list ARGUMENTS. */
    @Defun
    static LispTimer timerSetFunction(LispTimer timer, Object function, @Opt Object arguments) {
        timer.function = function;
        timer.arguments = arguments;
        return timer;
    }

    /** Return how long the editor has been idle, as a time value; or nil if it is not idle. */
    @Defun
    Object currentIdleTime() {
        long micros = idleClock.nanos() / 1000;
        long seconds = micros / 1_000_000;
        return idleClock.nanos() < 0 ? NIL : list(seconds >> 16, seconds & 0xFFFF, micros % 1_000_000, 0);
    }

    /** Runs each timer that is due once, and says whether there was any. */
    boolean runDue() {
        boolean ran = false;
        for (String variable : List.of(TIMERS, IDLE_TIMERS)) {
            for (LispTimer timer : timers(variable)) {
                if (nanosTo(variable, timer) > 0 || memq(timer, lisp.value(variable)) == NIL) continue;
                run(variable, timer);
                ran = true;
            }
        }
        return ran;
    }

    long nanosToNext() {
        long least = Long.MAX_VALUE;
        for (String variable : List.of(TIMERS, IDLE_TIMERS))
            for (LispTimer timer : timers(variable)) least = Math.min(least, nanosTo(variable, timer));
        return least;
    }

    private long nanosTo(String variable, LispTimer timer) {
        if (timer.running) return Long.MAX_VALUE;
        if (variable.equals(TIMERS)) return timer.due - System.nanoTime();
        return idleClock.nanos() < 0 || timer.idlePeriod == idleClock.period()
                ? Long.MAX_VALUE
                : timer.due - idleClock.nanos();
    }

    private void run(String variable, LispTimer timer) {
        timer.idlePeriod = idleClock.period();
        if (timer.repeat == NIL) {
            Timers_Calls.cancelTimer(lisp, timer);
        } else if (variable.equals(TIMERS)) {
            // Runs that were missed are not made up for.
            timer.due = Math.max(timer.due + nanos(toDouble(timer.repeat)), System.nanoTime());
            schedule(variable, timer);
        }
        timer.running = true;
        String name = timer.function instanceof Symbol ? " ‘" + timer.function + "’" : "";
        try (Restore buffer = buffers.select(buffers.current());
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            failures.reporting(
                    "Error running timer" + name + ": ", () -> lisp.funcall(timer.function, toArray(timer.arguments)));
        } finally {
            timer.running = false;
        }
    }
}
