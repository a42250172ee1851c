package stipple.app.braille.chart.interactive;

import java.util.function.Consumer;
import stipple.core.display.Posn;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Follows the mouse over a chart. */
final class ChartPointer {
    private final Lisp lisp;
    private final Windows windows;
    private final DragTracker drags;

    ChartPointer(Lisp lisp, Windows windows, DragTracker drags) {
        this.lisp = lisp;
        this.windows = windows;
        this.drags = drags;
    }

    /** Selects the event's window, and returns where in its chart the event began. */
    Place select(Object event) {
        windows.select(windowOf(event), true);
        return start(event);
    }

    Window windowOf(Object event) {
        Window window = Clicks.start(lisp, event).window();
        if (window == null) throw LispError.userError("The pointer is not on a chart");
        return window;
    }

    Place start(Object event) {
        return placeOf(windowOf(event), Clicks.start(lisp, event));
    }

    /** Whether the terminal tells only cells. */
    boolean isCoarse(Object event) {
        return Clicks.start(lisp, event).withinX() < 0;
    }

    /**
     * Passes on the places of a drag, and says how it ended. With {@code Motions.LATEST}, those that are already out of
     * date are dropped.
     */
    DragTracker.Outcome follow(Object press, DragTracker.Motions motions, Consumer<Place> visit) {
        Window window = windowOf(press);
        if (!Clicks.isPress(press)) return new DragTracker.Outcome(press, true, false);
        return drags.follow(press, motions, posn -> {
            visit.accept(placeOf(window, posn));
            return false;
        });
    }

    private static Place placeOf(Window window, Posn posn) {
        TextArea area = TextArea.of(window);
        return new Place(
                posn.screenColumn() - area.left() + (posn.withinX() < 0 ? 0.5 : posn.withinX()),
                posn.screenRow() - area.top() + (posn.withinY() < 0 ? 0.5 : posn.withinY()));
    }
}
