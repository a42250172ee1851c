package stipple.tty.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse.Action;

/** Turns mouse reports into events in which every press is followed by its release. */
final class MouseReports {
    /** A coordinate that a byte report could not express. */
    static final int UNKNOWN = Integer.MIN_VALUE;

    private static final int MOTION = 32;
    private static final int WHEEL = 64;
    private static final int EXTRA_BUTTON = 128;
    private static final int NO_BUTTON = 3;
    private static final int FIRST_BEYOND_BYTES = 223;

    private final Consumer<InputEvent> events;
    private InputEvent.@Nullable Mouse held;

    MouseReports(Consumer<InputEvent> events) {
        this.events = events;
    }

    /** A report in cells, which count from 1. */
    void cells(int code, boolean released, int x, int y) {
        boolean known = x != UNKNOWN && y != UNKNOWN;
        boolean continuesDrag = (code & MOTION) != 0 || (code & (WHEEL | NO_BUTTON)) == NO_BUTTON;
        if (!known && !continuesDrag) return;
        report(
                code,
                released,
                x == UNKNOWN ? FIRST_BEYOND_BYTES : x - 1,
                y == UNKNOWN ? FIRST_BEYOND_BYTES : y - 1,
                -1,
                -1);
    }

    /** An SGR report, in cells or in pixels. */
    void sgr(int code, boolean released, int x, int y, PointerUnits units) {
        PointerUnits.Cause cause = (code & MOTION) == 0
                ? PointerUnits.Cause.BUTTON
                : (code & NO_BUTTON) == NO_BUTTON ? PointerUnits.Cause.HOVER : PointerUnits.Cause.DRAG;
        PointerUnits.Spot spot = units.locate(x, y, cause);
        if (spot != null) report(code, released, spot.column(), spot.row(), spot.withinX(), spot.withinY());
        else endDrag();
    }

    /** Lets go of the held button where it was last seen, since its release may never come. */
    void endDrag() {
        InputEvent.Mouse last = held;
        if (last == null) return;
        held = null;
        events.accept(new InputEvent.Mouse(
                Action.RELEASE,
                last.button(),
                last.modifiers(),
                last.column(),
                last.row(),
                last.withinX(),
                last.withinY()));
    }

    private void report(int code, boolean released, int column, int row, double withinX, double withinY) {
        if (code < 0 || code >= EXTRA_BUTTON) return;
        int low = code & NO_BUTTON;
        int modifiers = ((code & 4) != 0 ? InputEvent.SHIFT : 0)
                | ((code & 8) != 0 ? InputEvent.META : 0)
                | ((code & 16) != 0 ? InputEvent.CONTROL : 0);
        InputEvent.Mouse last = held;
        if ((code & WHEEL) != 0) {
            if (!released)
                events.accept(new InputEvent.Mouse(Action.WHEEL, 4 + low, modifiers, column, row, withinX, withinY));
        } else if ((code & MOTION) != 0 && low == NO_BUTTON) {
            endDrag();
            events.accept(new InputEvent.Mouse(Action.MOVE, 0, modifiers, column, row, withinX, withinY));
        } else if ((code & MOTION) == 0 && !released && low != NO_BUTTON) {
            endDrag();
            InputEvent.Mouse press =
                    new InputEvent.Mouse(Action.PRESS, low + 1, modifiers, column, row, withinX, withinY);
            held = press;
            events.accept(press);
        } else if (last != null && (low == NO_BUTTON || low + 1 == last.button())) {
            // The press decides the modifiers: tmux leaves them out of the release.
            InputEvent.Mouse moved =
                    new InputEvent.Mouse(Action.MOVE, last.button(), last.modifiers(), column, row, withinX, withinY);
            held = moved;
            if ((code & MOTION) != 0) events.accept(moved);
            else endDrag();
        }
    }
}
