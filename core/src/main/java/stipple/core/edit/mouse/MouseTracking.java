package stipple.core.edit.mouse;

import static stipple.core.keymap.Events_Calls.eventClickCount;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.EventReading_Calls.readEvent;

import stipple.core.display.Posn;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Keyboard;
import stipple.core.loop.TerminalLink;

/** Follows the mouse from a press to its release. */
public final class MouseTracking {
    /** How often a drag that rests outside its window scrolls it, in seconds. */
    private static final double REPEAT_DELAY = 0.1;

    private final Lisp lisp;
    private final TerminalLink link;

    MouseTracking(Lisp lisp, TerminalLink link) {
        this.lisp = lisp;
        this.link = link;
    }

    /** What a drag does at each place that it reaches. */
    @FunctionalInterface
    interface Follower {
        /** Says whether to be called again shortly if the mouse does not move. */
        boolean moveTo(Posn place);
    }

    /** The event that ended a drag, which may be a key, and whether the mouse left the cell of the press. */
    record Outcome(Object event, boolean moved) {}

    public Posn start(Object event) {
        return new Posn(eventStart(lisp, event));
    }

    Posn end(Object event) {
        return new Posn(eventEnd(lisp, event));
    }

    int clickCount(Object event) {
        return toInt(eventClickCount(lisp, event));
    }

    Outcome follow(Object press, Follower follower) {
        Posn origin = start(press);
        Posn place = origin;
        boolean moved = false;
        boolean repeats = false;
        try (Restore tracking = lisp.bind("track-mouse", T);
                Restore quiet = lisp.bind("echo-keystrokes", 0)) {
            while (true) {
                lisp.pollQuit();
                Object event = readEvent(lisp, NIL, NIL, repeats ? REPEAT_DELAY : NIL);
                boolean released = isRelease(event);
                if (event != NIL && !released && !isForm(event, "mouse-movement")) return new Outcome(event, moved);
                Posn reached = event == NIL ? place : end(event);
                boolean isNew =
                        reached.screenColumn() != place.screenColumn() || reached.screenRow() != place.screenRow();
                place = reached;
                moved |= isNew;
                if (isNew || event == NIL) repeats = follower.moveTo(place) && link.terminal() != null;
                if (released) return new Outcome(event, moved);
            }
        }
    }

    static boolean isRelease(Object event) {
        Events.Parts parts = Events.Parts.of(symbolName(Events.head(event)));
        return event instanceof Cons && parts.base().matches("mouse-[123]") && (parts.modifiers() & Events.DOWN) == 0;
    }

    /** Lets the command loop have the event. */
    void putBack(Object event) {
        if (Events.isCharacter(event, Keyboard.END_OF_MACRO)) return;
        lisp.set("unread-command-events", cons(event, lisp.value("unread-command-events")));
    }
}
