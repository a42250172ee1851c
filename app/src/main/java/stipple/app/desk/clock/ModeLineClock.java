package stipple.app.desk.clock;

import static stipple.core.lisp.builtin.ListFunctions_Calls.remq;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;

import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;

/** The time of day in the mode line. */
@Feature("time")
final class ModeLineClock {
    /** How display-time-mode shows the time, as format-time-string takes it. */
    @Defvar("\"%H:%M\"")
    static final String FORMAT = "display-time-format";

    /** What display-time-mode shows now. */
    @Defvar
    static final String TEXT = "display-time-string";

    private static final int INTERVAL_SECONDS = 60;

    private final Lisp lisp;
    private Object timer = NIL;

    ModeLineClock(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Show the time of day in the mode line. */
    @MinorMode(global = true)
    void displayTimeMode(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = on ? runAtTime(lisp, T, INTERVAL_SECONDS, lisp.intern("display-time-update")) : NIL;
        Object shown = remq(lisp, lisp.intern(TEXT), lisp.value("global-mode-string"));
        if (on) shown = listOf(toList(shown == NIL ? list("") : shown), list(lisp.intern(TEXT)));
        lisp.set("global-mode-string", Equality.equal(shown, list("")) ? NIL : shown);
        ModeLineClock_Calls.displayTimeUpdate(lisp);
    }

    /** Bring the time in the mode line up to date. */
    @Defun
    void displayTimeUpdate() {
        lisp.set(TEXT, formatTimeString(lisp, toText(lisp.isTrue(FORMAT) ? lisp.value(FORMAT) : "%H:%M")));
    }
}
