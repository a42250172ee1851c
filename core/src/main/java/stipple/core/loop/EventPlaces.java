package stipple.core.loop;

import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.display.ScreenPositions_Calls.posnAtPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Where an event happened. */
@Feature("subr")
final class EventPlaces {
    private final Lisp lisp;

    EventPlaces(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the position at which EVENT began; for a key, the position of point. */
    @Defun
    Object eventStart(Object event) {
        if (event instanceof Cons && cadr(event) instanceof Cons position) return position;
        Object shown = lisp.host().batch() ? NIL : posnAtPoint(lisp);
        return shown != NIL ? shown : list(selectedWindow(lisp), point(lisp), cons(0, 0), 0);
    }

    /** Return the position at which EVENT ended. Only for a drag does it differ from `event-start'. */
    @Defun
    Object eventEnd(Object event) {
        return event instanceof Cons && nth(2, event) instanceof Cons position
                ? position
                : EventPlaces_Calls.eventStart(lisp, event);
    }
}
