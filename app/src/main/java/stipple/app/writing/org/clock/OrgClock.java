package stipple.app.writing.org.clock;

import static stipple.app.writing.org.todo.TodoStates_Calls.orgTodo;
import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.Logbook;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.ClockSums;
import stipple.app.writing.org.time.OrgDurations;
import stipple.app.writing.org.time.OrgTimestamps;
import stipple.app.writing.org.todo.TodoStates;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Starts and stops the clock. */
@Feature("org-clock")
@Provides
public final class OrgClock {
    /** Non-nil puts CLOCK lines in the LOGBOOK drawer, or in the drawer of this name. */
    @Defvar("t")
    static final String INTO_DRAWER = "org-clock-into-drawer";

    /** Non-nil stops the clock when its entry is done. */
    @Defvar("t")
    static final String OUT_WHEN_DONE = "org-clock-out-when-done";

    /** Non-nil deletes a CLOCK line of no minutes. */
    @Defvar
    static final String REMOVE_ZERO = "org-clock-out-remove-zero-time-clocks";

    /** Functions run when the clock has started. */
    @Defvar
    static final String IN_HOOK = "org-clock-in-hook";

    /** Functions run when the clock has stopped. */
    @Defvar
    static final String OUT_HOOK = "org-clock-out-hook";

    /** The title of the entry that is being clocked, or nil. */
    @Defvar
    static final String TASK = "org-clock-current-task";

    /** What the mode line shows of the clock. */
    @Defvar("\"\"")
    static final String MODE_LINE = "org-mode-line-string";

    private static final String MARKER = "org-clock-marker";
    private static final String GLOBAL_MODE_LINE = "global-mode-string";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final Logbook logbook;
    private final OrgTimestamps timestamps;
    private final Marker lastEntry = new Marker();
    private Object timer = NIL;

    OrgClock(Lisp lisp, OrgText text, Folds folds, Logbook logbook, OrgTimestamps timestamps, TodoStates states) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.logbook = logbook;
        this.timestamps = timestamps;
        states.whenDone(() -> {
            if (lisp.isTrue(OUT_WHEN_DONE) && isRunningHere()) OrgClock_Calls.orgClockOut(lisp);
        });
    }

    /** The place of the running clock's line. */
    @Defvar
    Object orgClockMarker() {
        return new Marker();
    }

    private Marker running() {
        return as(Marker.class, "markerp", lisp.value(MARKER));
    }

    private Buffer base() {
        return Objects.requireNonNullElse(text.buffer().base(), text.buffer());
    }

    private boolean isRunningHere() {
        return base().equals(running().buffer())
                && text.document().headingAt(running().position()) == text.headingOrTop();
    }

    /** Return t if the clock is running. */
    @Defun
    boolean orgClockingP() {
        return isLive(running());
    }

    private static boolean isLive(Marker marker) {
        return marker.buffer() != null && marker.buffer().isLive();
    }

    /** The start of this line's clock, if it has not been stopped. */
    private @Nullable OrgTimestamp openClock(long line) {
        return text.document().line(line).matches("[ \\t]*CLOCK: *\\[[^\\]]*][ \\t]*")
                ? OrgTimestamp.parse(text.document().line(line))
                : null;
    }

    private long openLine() {
        for (OrgNode clock : text.document().section(text.headingOrTop()).all(OrgKind.CLOCK))
            if (openClock(clock.begin()) != null) return clock.begin();
        return 0;
    }

    /** Start the clock on this entry, at START-TIME or now, stopping any other. With LAST, on the entry clocked last. A clock left open here is resumed if you wish. */
    @Command(value = "P", keys = "org-mode-map: C-c C-x C-i")
    void orgClockIn(@Opt boolean last, Object startTime) {
        if (last && !isLive(lastEntry)) throw LispError.userError("No last clock");
        try (Restore back = text.visit(last ? lastEntry : NIL)) {
            text.goTo(text.heading());
            if (isRunningHere()) return;
            if (isLive(running())) OrgClock_Calls.orgClockOut(lisp, NIL, true);
            Object drawer = lisp.value(INTO_DRAWER);
            long line = openLine();
            if (line == 0 || !yOrNP(lisp, "Resume the clock left open here? "))
                line = logbook.add(
                        drawer == NIL ? null : drawer instanceof LispString ? toText(drawer) : "LOGBOOK",
                        "CLOCK: "
                                + OrgTimestamp.of(startTime == NIL ? text.now() : text.local(startTime), true, false));
            running().set(base(), line + 1);
            lastEntry.set(base(), text.heading() + 1);
            lisp.set(TASK, LispString.of(OrgText.shown(text.headline().title())));
            showInModeLine(true);
            lisp.runHook(IN_HOOK);
        }
    }

    /** Start the clock on the entry clocked last. */
    @Command(keys = "org-mode-map: C-c C-x C-x")
    void orgClockInLast() {
        OrgClock_Calls.orgClockIn(lisp, true);
    }

    private void showInModeLine(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = on ? runAtTime(lisp, 60L, 60L, lisp.intern("org-clock-update-mode-line")) : NIL;
        Object shown = lisp.value(GLOBAL_MODE_LINE);
        List<Object> parts = new ArrayList<>(
                shown instanceof Cons ? toList(shown) : List.of(shown == NIL ? LispString.of("") : shown));
        parts.remove(lisp.intern(MODE_LINE));
        if (on) parts.add(lisp.intern(MODE_LINE));
        lisp.set(GLOBAL_MODE_LINE, listOf(parts));
        OrgClock_Calls.orgClockUpdateModeLine(lisp);
    }

    /** Bring the clock in the mode line up to date. */
    @Defun
    void orgClockUpdateModeLine() {
        String shown = "";
        if (isLive(running()))
            try (Restore back = text.visit(running())) {
                OrgTimestamp start = openClock(text.lineStart());
                long minutes = ClockSums.subtree(
                        text.document(), Math.max(1, text.headingOrTop()), LocalDateTime.MIN, LocalDateTime.MAX);
                if (start != null)
                    shown = " ["
                            + OrgDurations.hoursAndMinutes(
                                    minutes + ChronoUnit.MINUTES.between(start.start(), text.now()))
                            + "] (" + lisp.value(TASK) + ")";
            }
        lisp.set(MODE_LINE, LispString.of(shown));
        forceModeLineUpdate(lisp, T);
    }

    /** Stop the clock, at AT-TIME or now. With SWITCH-STATE, go on to `org-todo' there. QUIETLY makes it no error that none runs. */
    @Command(value = "P", keys = "org-mode-map: C-c C-x C-o")
    void orgClockOut(@Opt Object switchState, boolean quietly, Object atTime) {
        if (!isLive(running()) && openLine() != 0) running().set(base(), openLine() + 1);
        stop(quietly, start -> {
            OrgTimestamp end = OrgTimestamp.of(atTime == NIL ? text.now() : text.local(atTime), true, false);
            text.insertAt(text.textEnd(text.lineEnd()), "--" + end);
            timestamps.updateClockLine();
            lisp.message("Clock stopped at " + end + " after "
                    + OrgDurations.hoursAndMinutes(ChronoUnit.MINUTES.between(start.start(), end.start())));
            if (lisp.isTrue(REMOVE_ZERO) && end.equals(start)) deleteLine();
            if (switchState != NIL) orgTodo(lisp);
            lisp.runHook(OUT_HOOK);
        });
    }

    /** Stop the clock, and delete its line. */
    @Command(keys = "org-mode-map: C-c C-x C-q")
    void orgClockCancel() {
        stop(false, start -> deleteLine());
    }

    private void stop(boolean quietly, Consumer<OrgTimestamp> ending) {
        if (!isLive(running())) {
            if (quietly) return;
            throw LispError.userError("No active clock");
        }
        try (Restore back = text.visit(running())) {
            OrgTimestamp start = openClock(text.lineStart());
            running().clear();
            lisp.set(TASK, NIL);
            showInModeLine(false);
            if (start != null) ending.accept(start);
            else if (!quietly) throw LispError.error("Clock start time is gone");
        }
    }

    private void deleteLine() {
        OrgNode clock = text.document().elementAt(text.point());
        OrgNode drawer = clock.within(OrgKind.DRAWER);
        OrgNode doomed = drawer != null && drawer.children().size() == 1 ? drawer : clock;
        text.delete(doomed.begin() - 1, folds.before(doomed.bodyEnd()));
    }

    /** Go to the entry that is being clocked, or was last. */
    @Command(keys = "org-mode-map: C-c C-x C-j")
    void orgClockGoto() {
        Marker place = isLive(running()) ? running() : lastEntry;
        if (!isLive(place)) throw LispError.userError("No active or recent clock task");
        popToBufferSameWindow(lisp, place.buffer());
        text.goTo(text.document().headingAt(place.position()));
        folds.reveal(text.point());
    }
}
