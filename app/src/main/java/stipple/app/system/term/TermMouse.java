package stipple.app.system.term;

import static stipple.core.edit.mouse.MouseWindows_Calls.mouseSelectWindow;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.Posn;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;
import stipple.core.process.Processes;
import stipple.core.window.Window;

/** Passes the mouse to a program that has asked for it. With Shift it stays the editor's. */
@Feature("term")
final class TermMouse {
    static final String MOUSE_MAP = "term--mouse-map";

    /** The wheel on the alternate screen, which has no history to scroll. */
    @Defmap(keys = {"<wheel-up> = term--send-wheel", "<wheel-down> = term--send-wheel"})
    static final String WHEEL_MAP = "term--wheel-map";

    private static final List<String> BUTTONS =
            List.of("mouse-1", "mouse-2", "mouse-3", "wheel-up", "wheel-down", "wheel-left", "wheel-right");
    private static final int FIRST_WHEEL = 4;
    private static final int ARROWS_PER_STEP = 3;

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final Events events;
    private final DragTracker drags;
    private final Processes processes;
    private final ProcessControl control;
    private final TermDisplay display;

    TermMouse(
            Lisp lisp,
            Keymaps keymaps,
            Events events,
            DragTracker drags,
            Processes processes,
            ProcessControl control,
            TermDisplay display) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.events = events;
        this.drags = drags;
        this.processes = processes;
        this.control = control;
        this.display = display;
    }

    /** The mouse while the program has asked for it. */
    @Defvar(name = MOUSE_MAP)
    Object mouseMap() {
        Cons map = keymaps.makeSparseKeymap(NIL);
        for (int held : List.of(0, InputEvent.CONTROL, InputEvent.META, InputEvent.CONTROL | InputEvent.META)) {
            for (String name : BUTTONS.subList(FIRST_WHEEL - 1, BUTTONS.size()))
                bind(map, held, name, "term--send-wheel");
            for (String name : BUTTONS.subList(0, FIRST_WHEEL - 1)) {
                for (int repeat : List.of(0, Events.DOUBLE, Events.TRIPLE)) {
                    bind(map, held | repeat | Events.DOWN, name, "term--send-press");
                    bind(map, held | repeat, name, "ignore");
                    bind(map, held | repeat | Events.DRAG, name, "ignore");
                }
            }
        }
        return map;
    }

    private void bind(Cons map, int modifiers, String name, String command) {
        keymaps.define(map, List.of(events.symbol(modifiers, name)), lisp.intern(command));
    }

    /** Send the program the press EVENT, and the movements up to its release. */
    @Command(name = "term--send-press", value = "e")
    void sendPress(Object event) {
        Window window = windowOf(event);
        TermSession session = TermSession.of(window.buffer());
        mouseSelectWindow(lisp, event);
        display.goToCursor(session);
        Posn[] last = {Clicks.start(lisp, event)};
        report(session, window, InputEvent.Mouse.Action.PRESS, event, last[0]);
        try {
            drags.follow(event, DragTracker.Motions.CELLS, place -> {
                last[0] = place;
                report(session, window, InputEvent.Mouse.Action.MOVE, event, place);
                return false;
            });
        } finally {
            report(session, window, InputEvent.Mouse.Action.RELEASE, event, last[0]);
        }
    }

    /** Send the program the wheel EVENT, or arrow keys if it has not asked for the mouse. */
    @Command(name = "term--send-wheel", value = "e")
    void sendWheel(Object event) {
        Window window = windowOf(event);
        TermSession session = TermSession.of(window.buffer());
        if (session.screen.tracksMouse()) {
            report(session, window, InputEvent.Mouse.Action.WHEEL, event, Clicks.start(lisp, event));
            return;
        }
        String arrow = session.input.key(partsOf(event).base().equals("wheel-up") ? "up" : "down", 0);
        send(session, Objects.requireNonNull(arrow).repeat(ARROWS_PER_STEP));
    }

    private Window windowOf(Object event) {
        Window window = BUTTONS.contains(partsOf(event).base())
                ? Clicks.start(lisp, event).window()
                : null;
        if (window == null) throw LispError.userError("The mouse is not in a terminal");
        return window;
    }

    private static Events.Parts partsOf(Object event) {
        return Events.Parts.of(symbolName(Events.head(event)));
    }

    private void report(TermSession session, Window window, InputEvent.Mouse.Action action, Object event, Posn place) {
        Events.Parts parts = partsOf(event);
        send(
                session,
                session.input.mouse(
                        action,
                        BUTTONS.indexOf(parts.base()) + 1,
                        parts.modifiers(),
                        place.screenColumn() - window.bodyLeft() - display.numberColumns(window),
                        place.screenRow() - window.bodyTop()));
    }

    private void send(TermSession session, String bytes) {
        LispProcess process = processes.getBufferProcess(session.buffer);
        if (process != null && process.isLive() && !bytes.isEmpty())
            control.sendWithoutWaiting(process, LispString.ofBytes(bytes.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
