package stipple.core.loop;

import static stipple.core.keymap.Events_Calls.eventClickCount;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.loop.EventPlaces_Calls.eventStart;

import stipple.core.display.Posn;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Takes Lisp's mouse events apart. */
public final class Clicks {
    private Clicks() {}

    public static Posn start(Lisp lisp, Object event) {
        return new Posn(eventStart(lisp, event));
    }

    public static Posn end(Lisp lisp, Object event) {
        return new Posn(eventEnd(lisp, event));
    }

    public static int count(Lisp lisp, Object event) {
        return toInt(eventClickCount(lisp, event));
    }

    public static boolean isPress(Object event) {
        return (partsOf(event).modifiers() & Events.DOWN) != 0;
    }

    /** Whether the event lets go of the button that the press put down. */
    static boolean releases(Object event, Object press) {
        return event instanceof Cons
                && !isPress(event)
                && partsOf(event).base().equals(partsOf(press).base());
    }

    private static Events.Parts partsOf(Object event) {
        return Events.Parts.of(symbolName(Events.head(event)));
    }
}
