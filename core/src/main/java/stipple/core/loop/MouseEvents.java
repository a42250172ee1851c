package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.display.Redisplay;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.terminal.Terminal;
import stipple.core.window.Windows;

/** Turns the terminal's mouse reports into Lisp's events: presses, clicks, drags, the wheel and movement. */
final class MouseEvents {
    /** Non-nil makes movements of the mouse into events. */
    @Defvar
    static final String TRACK_MOUSE = "track-mouse";
    /** The most milliseconds between the clicks of a double click; nil for no double clicks, t for no limit. */
    @Defvar("500")
    static final String DOUBLE_CLICK_TIME = "double-click-time";

    private static final String[] WHEEL_NAMES = {"wheel-up", "wheel-down", "wheel-left", "wheel-right"};
    private static final int FIRST_WHEEL_BUTTON = 4;

    private final Lisp lisp;
    private final Events events;
    private final TerminalLink terminalLink;
    private final Redisplay redisplay;
    private final Windows windows;

    /** One terminal's mouse. */
    private static final class Buttons {
        final Map<Integer, Press> held = new HashMap<>();

        @Nullable
        Press lastPress;
    }

    private record Press(InputEvent.Mouse report, Object position, int count, long nanos) {
        boolean isAt(InputEvent.Mouse other) {
            return report.column() == other.column() && report.row() == other.row();
        }
    }

    MouseEvents(Lisp lisp, Events events, TerminalLink terminalLink, Redisplay redisplay, Windows windows) {
        this.lisp = lisp;
        this.events = events;
        this.terminalLink = terminalLink;
        this.redisplay = redisplay;
        this.windows = windows;
    }

    /** Evaluate BODY with movements of the mouse coming as events. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object trackMouse(Object... body) {
        return list(lisp.intern("internal--track-mouse"), listOf(List.of(lisp.intern("lambda"), NIL), list(body)));
    }

    /** Call FUNCTION with movements of the mouse coming as events. */
    @Defun("internal--track-mouse")
    Object callTracking(Object function) {
        Terminal terminal = terminalLink.terminal();
        try (Restore tracking = lisp.bind(TRACK_MOUSE, T);
                Restore hovering = terminal == null ? () -> {} : terminal.reportHovering()) {
            return lisp.funcall(function);
        }
    }

    /** The name that a turn of the wheel has as a button, such as mouse-4; null for any other event. */
    static @Nullable String buttonNameOfWheel(String base) {
        int index = Arrays.asList(WHEEL_NAMES).indexOf(base);
        return index < 0 ? null : "mouse-" + (FIRST_WHEEL_BUTTON + index);
    }

    /** Null if the report makes no event. */
    @Nullable
    Object convert(InputEvent.Mouse report) {
        return switch (report.action()) {
            case PRESS -> press(report);
            case RELEASE -> release(report);
            case MOVE -> lisp.isTrue(TRACK_MOUSE) ? list(lisp.intern("mouse-movement"), position(report)) : null;
            case WHEEL ->
                list(
                        events.symbol(
                                report.modifiers(),
                                WHEEL_NAMES[Math.floorMod(report.button() - FIRST_WHEEL_BUTTON, WHEEL_NAMES.length)]),
                        position(report),
                        1);
        };
    }

    private Object press(InputEvent.Mouse report) {
        Press lastPress = buttons().lastPress;
        int count = lastPress != null && repeats(lastPress, report) ? lastPress.count + 1 : 1;
        Press press = new Press(report, position(report), count, System.nanoTime());
        buttons().lastPress = press;
        buttons().held.put(report.button(), press);
        return event(press, Events.DOWN, press.position);
    }

    private boolean repeats(Press previous, InputEvent.Mouse report) {
        Object limit = lisp.value(DOUBLE_CLICK_TIME);
        boolean soon = limit == T
                || (limit instanceof Long millis && (System.nanoTime() - previous.nanos) / 1_000_000 <= millis);
        return soon
                && previous.isAt(report)
                && previous.report.button() == report.button()
                && previous.report.modifiers() == report.modifiers();
    }

    private @Nullable Object release(InputEvent.Mouse report) {
        Press press = buttons().held.remove(report.button());
        if (press == null) return null;
        if (press.isAt(report)) return event(press, 0, position(report));
        buttons().lastPress = null;
        return event(press, Events.DRAG, press.position, position(report));
    }

    private Object event(Press press, int kind, Object... positions) {
        int repetition = press.count == 1 ? 0 : press.count == 2 ? Events.DOUBLE : Events.TRIPLE;
        Symbol name = events.symbol(press.report.modifiers() | kind | repetition, "mouse-" + press.report.button());
        return new Cons(name, listOf(Arrays.asList(positions), press.count == 1 ? NIL : list(press.count)));
    }

    private Object position(InputEvent.Mouse report) {
        return redisplay.posnAt(report.column(), report.row(), report.withinX(), report.withinY());
    }

    private Buttons buttons() {
        return windows.screen().attachment(Buttons.class, Buttons::new);
    }
}
