package stipple.core.terminal;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;

/** The events that one terminal has sent and the editor has not read. Whoever shares it between threads must lock. */
public final class TerminalInput {
    public static final int QUIT_CHAR = 7;

    private record Arrival(InputEvent event, long serial) {}

    private final ArrayDeque<Arrival> arrivals = new ArrayDeque<>();
    private int quits;
    private boolean buttonDown;

    public static boolean isQuit(@Nullable InputEvent event) {
        return event instanceof InputEvent.Char key && key.code() == QUIT_CHAR;
    }

    /** The serial number orders the event among those of all terminals. */
    public void add(InputEvent event, long serial) {
        arrivals.add(new Arrival(event, serial));
        if (isQuit(event)) quits++;
    }

    public boolean isEmpty() {
        return arrivals.isEmpty();
    }

    /** The serial number of the next event; the greatest of all if there is none. */
    public long nextSerial() {
        return arrivals.isEmpty() ? Long.MAX_VALUE : arrivals.element().serial;
    }

    public @Nullable InputEvent peek() {
        return arrivals.isEmpty() ? null : arrivals.element().event;
    }

    public @Nullable InputEvent poll() {
        if (arrivals.isEmpty()) return null;
        InputEvent event = arrivals.remove().event;
        if (isQuit(event)) quits--;
        // Any key ends a drag too, in case its release was lost.
        buttonDown = event instanceof InputEvent.Mouse mouse
                && (mouse.action() == InputEvent.Mouse.Action.PRESS
                        || (buttonDown && mouse.action() != InputEvent.Mouse.Action.RELEASE));
        return event;
    }

    public boolean hasQuit() {
        return quits > 0;
    }

    /** Throws away the first C-g and all that came before it. */
    public void dropThroughQuit() {
        InputEvent dropped;
        do dropped = poll();
        while (dropped != null && !isQuit(dropped));
    }

    /** Whether the press of a mouse button has been read, and not yet its release. */
    public boolean isDragging() {
        return buttonDown;
    }

    public void abandonDrag() {
        buttonDown = false;
    }
}
