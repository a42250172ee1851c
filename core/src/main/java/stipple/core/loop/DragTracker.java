package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.loop.EventReading_Calls.readEvent;

import java.util.List;
import stipple.core.display.Posn;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/**
 * Follows the mouse from a press to its release, within one command. Any other event ends the drag too, and is left
 * for the command loop. C-g quits, as does the loss of the terminal.
 */
public final class DragTracker {
    /** How often a follower that asks for it is called while the pointer rests, in seconds. */
    private static final double REPEAT_DELAY = 0.1;

    /** Which places a follower is told. The last one before the drag ends is never left out. */
    public enum Motions {
        /** Each cell that the pointer enters. */
        CELLS,
        /** Every report, also within a cell, as a pen needs. */
        ALL,
        /** Only the newest report while input waits, for a follower whose steps are dear. */
        LATEST
    }

    /** What a drag does at each place that it reaches. */
    @FunctionalInterface
    public interface Follower {
        /** The place has the cell and the position within it. Says whether to be called again if the pointer rests. */
        boolean moveTo(Posn place);
    }

    /** The event that ended a drag, whether that is the release, and whether the pointer left the cell of the press. */
    public record Outcome(Object event, boolean released, boolean moved) {}

    private final Lisp lisp;
    private final TerminalLink link;
    private final Keyboard keyboard;
    private final Waiter waiter;

    DragTracker(Lisp lisp, TerminalLink link, Keyboard keyboard, Waiter waiter) {
        this.lisp = lisp;
        this.link = link;
        this.keyboard = keyboard;
        this.waiter = waiter;
    }

    public Outcome follow(Object press, Motions motions, Follower follower) {
        Posn place = Clicks.start(lisp, press);
        boolean moved = false;
        boolean untold = false;
        boolean repeats = false;
        try (Restore tracking = lisp.bind(MouseEvents.TRACK_MOUSE, T);
                Restore quiet = lisp.bind(KeyEcho.DELAY, 0)) {
            while (true) {
                lisp.pollQuit();
                Object event = readEvent(lisp, NIL, NIL, untold ? (Object) 0L : repeats ? REPEAT_DELAY : NIL);
                boolean released = Clicks.releases(event, press);
                boolean moving = isForm(event, "mouse-movement");
                if (released || moving) {
                    Posn reached = Clicks.end(lisp, event);
                    boolean entered =
                            reached.screenColumn() != place.screenColumn() || reached.screenRow() != place.screenRow();
                    place = reached;
                    moved |= entered;
                    untold |= entered || motions != Motions.CELLS;
                }
                if (moving && motions == Motions.LATEST && waiter.inputPendingP(NIL)) continue;
                if (untold || event == NIL) repeats = follower.moveTo(place) && link.terminal() != null;
                untold = false;
                if (moving || event == NIL) continue;
                if (!released) putBack(event);
                return new Outcome(event, released, moved);
            }
        }
    }

    /** Lets the command loop have an event, such as a release that is to count as a click. */
    public void putBack(Object event) {
        if (!Events.isCharacter(event, Keyboard.END_OF_MACRO)) keyboard.unread(List.of(event));
    }
}
