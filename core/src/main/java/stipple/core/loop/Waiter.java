package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.function.BooleanSupplier;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.CatchTags;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Waiting, during which timers and the tasks of other threads run and the screen is kept up to date. */
public final class Waiter {
    /** Non-nil is a tag to which t is thrown as soon as input comes. */
    @Defvar
    static final String THROW_ON_INPUT = "throw-on-input";

    /** The deadline of a wait that has none. */
    public static final long FOREVER = Long.MAX_VALUE;

    private static final long LONGEST_SLEEP = 1_000_000_000_000L;

    private final Lisp lisp;
    private final EventQueue queue;
    private final TerminalLink link;
    private final Lazy<Timers> timers;
    private final Failures failures;
    private final Lazy<CatchTags> catchTags;
    private final TerminalTurns turns;

    Waiter(
            Lisp lisp,
            EventQueue queue,
            TerminalLink link,
            Lazy<Timers> timers,
            Failures failures,
            Lazy<CatchTags> catchTags,
            TerminalTurns turns) {
        this.lisp = lisp;
        this.queue = queue;
        this.link = link;
        this.timers = timers;
        this.failures = failures;
        this.catchTags = catchTags;
        this.turns = turns;
    }

    /** The deadline that is so many seconds from now, on the scale of System.nanoTime. */
    public static long after(double seconds) {
        return seconds > 1e9 ? FOREVER : System.nanoTime() + (long) (Math.max(seconds, 0) * 1e9);
    }

    /** Waits until the condition holds, and says whether it did before the deadline. C-g quits. */
    public boolean until(long deadline, BooleanSupplier condition) {
        return await(deadline, false, () -> {
            lisp.pollQuit();
            return condition.getAsBoolean();
        });
    }

    /** As {@link #until}, with redisplay, for input. A request to quit is left for the caller, and counts as input. */
    public boolean forInput(long deadline, boolean redisplay) {
        return await(deadline, redisplay, () -> {
            turns.yieldToQuit();
            return hasTerminalInput() || turns.isAnotherDue();
        });
    }

    /** As {@link #forInput}, for input to be read. Between commands any terminal's will do, which is then selected. */
    boolean forTurn(long deadline, boolean betweenCommands) {
        boolean outer = turns.isBetweenCommands();
        turns.setBetweenCommands(betweenCommands);
        try {
            while (forInput(deadline, true)) {
                if (!isQuitRequested()) turns.pass();
                if (hasTerminalInput()) return true;
            }
            return false;
        } finally {
            turns.setBetweenCommands(outer);
        }
    }

    /** The terminal's next event as it came, for a pop-up that has the keyboard to itself. */
    public InputEvent nextTerminalEvent() {
        await(FOREVER, true, () -> {
            turns.yieldToQuit();
            return isQuitRequested() || queue.hasInput();
        });
        InputEvent event = lisp.clearQuit() ? null : queue.pollInput();
        return event != null ? event : new InputEvent.Char(EventQueue.QUIT_CHAR);
    }

    private boolean await(long deadline, boolean redisplay, BooleanSupplier condition) {
        boolean stale = redisplay;
        while (true) {
            stale |= runTasks();
            Timers timers = this.timers.ifMade();
            if (timers != null) stale |= timers.runDue();
            if (condition.getAsBoolean()) return true;
            if (redisplay && (link.takePointerNews() || stale))
                failures.reporting("Error during redisplay: ", () -> link.redisplay(true));
            stale = false;
            long left = deadline == FOREVER ? LONGEST_SLEEP : deadline - System.nanoTime();
            if (left <= 0) return false;
            timers = this.timers.ifMade();
            queue.sleep(timers == null ? left : Math.min(left, timers.nanosToNext()));
        }
    }

    /** Tasks that arrive meanwhile wait for the next round, so that a chatty process cannot shut out the keys. */
    private boolean runTasks() {
        int count = queue.taskCount();
        for (int i = 0; i < count; i++) {
            Runnable task = queue.pollTask();
            if (task != null) failures.reporting("", task);
        }
        return count > 0;
    }

    private boolean isQuitRequested() {
        boolean requested = lisp.clearQuit();
        if (requested) lisp.requestQuit();
        return requested;
    }

    /** Movements that nobody tracks are dropped here, so that they end no wait. */
    boolean hasTerminalInput() {
        while (queue.peekInput() instanceof InputEvent.Mouse mouse
                && mouse.action() == InputEvent.Mouse.Action.MOVE
                && !lisp.isTrue(MouseEvents.TRACK_MOUSE)) {
            queue.pollInput();
            if (mouse.button() == 0) link.notePointer(mouse.column(), mouse.row());
        }
        return queue.hasInput() || isQuitRequested();
    }

    /** Return t if input is waiting to be read. With CHECK-TIMERS, first run the timers that are due. */
    @Defun
    @Primitive
    public boolean inputPendingP(@Opt Object checkTimers) {
        if (checkTimers != NIL) timers.get().runDue();
        return lisp.isTrue(Keyboard.UNREAD_EVENTS) || hasTerminalInput() || turns.isAnotherDue();
    }

    /** Wait for SECONDS and MILLISECONDS, without updating the screen. */
    @Defun
    void sleepFor(double seconds, @Opt long milliseconds) {
        until(after(seconds + milliseconds / 1000.0), () -> false);
    }

    /** Update the screen, unless NO-DISPLAY, and wait for SECONDS or until input comes. Return t if none came. */
    @Defun
    public boolean sitFor(double seconds, @Opt boolean noDisplay) {
        if (link.isBatch()) return !until(after(seconds), () -> false);
        if (inputPendingP(NIL) || lisp.isTrue(Keyboard.EXECUTING_MACRO)) return false;
        boolean interrupted = forInput(after(seconds), !noDisplay);
        if (queue.peekInput() instanceof InputEvent.Char key
                && key.code() == EventQueue.QUIT_CHAR
                && !lisp.isTrue("inhibit-quit")) {
            queue.pollInput();
            throw LispError.quit();
        }
        return !interrupted;
    }

    /** Evaluate BODY and return its value. If input is waiting, or comes meanwhile, stop and return t. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object whileNoInput(Object... body) {
        Object tag = list(lisp.intern("quote"), new Symbol("input"));
        Object bindings = list(list(lisp.intern(THROW_ON_INPUT), tag), list(lisp.intern("inhibit-quit"), NIL));
        Object work =
                list(lisp.intern("or"), list(lisp.intern("input-pending-p")), cons(lisp.intern("progn"), list(body)));
        return list(lisp.intern("catch"), tag, list(lisp.intern("let"), bindings, work));
    }

    /** Input has come. Where quitting is inhibited, the throw waits as a quit would. */
    void throwOnInput() {
        if (!lisp.isTrue(THROW_ON_INPUT) || !(hasTerminalInput() || turns.isAnotherDue())) return;
        if (lisp.isTrue("inhibit-quit")) lisp.atNextPoll(this::throwOnInput);
        else catchTags.get().throwTo(lisp.value(THROW_ON_INPUT), T);
    }

    /** Throw away the input that is waiting. */
    @Defun
    void discardInput() {
        lisp.set(Keyboard.UNREAD_EVENTS, NIL);
        while (queue.hasInput()) queue.pollInput();
    }
}
