package stipple.core.edit.mouse;

import static stipple.core.buffer.primitives.BufferState_Calls.widen;
import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollLeft;
import static stipple.core.edit.window.Scrolling_Calls.scrollRight;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.file.visit.FileBufferCommands_Calls.readOnlyMode;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.window.WindowHistory_Calls.nextBuffer;
import static stipple.core.window.WindowHistory_Calls.previousBuffer;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.deleteWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.Set;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.window.Window;
import stipple.core.window.WindowTree;
import stipple.core.window.Windows;

/** What the mouse does to windows: the wheel, and clicks and drags on mode lines and dividers. */
@Feature("mouse")
final class MouseWindows {
    /** The first element is how many rows a step of the wheel scrolls, or nil for nearly a screenful. */
    @Defvar("(1)")
    static final String WHEEL_AMOUNT = "mouse-wheel-scroll-amount";

    /** How many columns a step of the wheel scrolls sideways. */
    @Defvar("4")
    static final String WHEEL_AMOUNT_SIDEWAYS = "mouse-wheel-scroll-amount-horizontal";

    /** Non-nil makes the wheel scroll the window under the pointer, and nil the selected one. */
    @Defvar("t")
    static final String WHEEL_FOLLOWS_MOUSE = "mouse-wheel-follow-mouse";

    /** Non-nil makes each step of a quick turn of the wheel scroll up to three times as far. */
    @Defvar("t")
    static final String WHEEL_PROGRESSIVE = "mouse-wheel-progressive-speed";

    private static final int FASTEST = 3;
    private static final long QUICK_STEP_NANOS = 500_000_000;

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final DragTracker drags;
    private Object lastStep = NIL;
    private long lastStepNanos;
    private int speed;

    MouseWindows(Lisp lisp, Windows windows, WindowTree tree, DragTracker drags) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.drags = drags;
    }

    /** Scroll the window under the wheel EVENT, without selecting it. With Shift scroll sideways, and with Meta by screenfuls. A number as COLUMNS, the prefix argument, becomes the step of scrolling sideways. */
    @Command(
            value = "e\nP",
            properties = "scroll-command t",
            keys = {
                "<wheel-up>",
                "<wheel-down>",
                "<wheel-left>",
                "<wheel-right>",
                "S-<wheel-up>",
                "S-<wheel-down>",
                "M-<wheel-up>",
                "M-<wheel-down>",
                "C-<wheel-up>",
                "C-<wheel-down>",
                "<mode-line> <wheel-up>",
                "<mode-line> <wheel-down>",
                "<header-line> <wheel-up>",
                "<header-line> <wheel-down>",
                "<left-margin> <wheel-up>",
                "<left-margin> <wheel-down>",
                "<right-margin> <wheel-up>",
                "<right-margin> <wheel-down>",
                "<vertical-line> <wheel-up>",
                "<vertical-line> <wheel-down>",
                "<menu-bar> <wheel-up>",
                "<menu-bar> <wheel-down>"
            })
    void mwheelScroll(Object event, @Opt Object columns) {
        Events.Parts parts = Events.Parts.of(symbolName(car(event)));
        boolean back = Set.of("wheel-up", "wheel-left", "mouse-4", "mouse-6").contains(parts.base());
        boolean sideways = (parts.modifiers() & InputEvent.SHIFT) != 0
                || Set.of("wheel-left", "wheel-right", "mouse-6", "mouse-7").contains(parts.base());
        if (sideways && columns instanceof Long step && step >= 0) lisp.set(WHEEL_AMOUNT_SIDEWAYS, step);
        Window pointed = Clicks.start(lisp, event).window();
        boolean usable = pointed != null
                && (!pointed.isMinibuffer() || windows.isMinibufferActive())
                && lisp.isTrue(WHEEL_FOLLOWS_MOUSE);
        try (Restore selection = windows.selectTemporarily(pointed != null && usable ? pointed : windows.selected())) {
            if (sideways) {
                if (back) scrollRight(lisp, lisp.value(WHEEL_AMOUNT_SIDEWAYS));
                else scrollLeft(lisp, lisp.value(WHEEL_AMOUNT_SIDEWAYS));
            } else {
                if (back) scrollDown(lisp, (parts.modifiers() & InputEvent.META) != 0 ? NIL : rowsFor(car(event)));
                else scrollUp(lisp, (parts.modifiers() & InputEvent.META) != 0 ? NIL : rowsFor(car(event)));
            }
        } catch (LispError error) {
            // A wheel often runs on past the end, which deserves no bell.
            if (!error.is(lisp, "beginning-of-buffer") && !error.is(lisp, "end-of-buffer")) throw error;
            lisp.message(error.message(lisp));
        }
    }

    /** Move the mode line that the press EVENT is on, for as long as the button is held. */
    @Command(value = "e", keys = "<mode-line> <down-mouse-1>")
    void mouseDragModeLine(Object event) {
        dragEdge(event, windowOf(event), false, 0);
    }

    /** Move the header line that the press EVENT is on, for as long as the button is held. */
    @Command(value = "e", keys = "<header-line> <down-mouse-1>")
    void mouseDragHeaderLine(Object event) {
        Window above = windows.at(windowOf(event).left(), windowOf(event).top() - 1);
        if (above != null) dragEdge(event, above, false, 1);
    }

    /** Move the divider that the press EVENT is on, for as long as the button is held. */
    @Command(value = "e", keys = "<vertical-line> <down-mouse-1>")
    void mouseDragVerticalLine(Object event) {
        dragEdge(event, windowOf(event), true, 0);
    }

    /** Select the window of the click EVENT, leaving its point where it is. */
    @Command(
            value = "e",
            keys = {
                "<mode-line> <mouse-1>",
                "<header-line> <mouse-1>",
                "<tab-line> <mouse-1>",
                "<vertical-line> <mouse-1>"
            })
    void mouseSelectWindow(Object event) {
        windows.select(windowOf(event), true);
    }

    /** Make the window of the click EVENT fill the frame. */
    @Command(value = "e", keys = "<mode-line> <mouse-2>")
    void mouseDeleteOtherWindows(Object event) {
        deleteOtherWindows(lisp, windowOf(event));
    }

    /** Delete the window of the click EVENT, unless it is the only one. */
    @Command(value = "e", keys = "<mode-line> <mouse-3>")
    void mouseDeleteWindow(Object event) {
        if (windowOf(event).parent() != null) deleteWindow(lisp, windowOf(event));
    }

    /** Split the window of the click EVENT into two side by side, at the click. */
    @Command(value = "e", keys = "<mode-line> C-<mouse-2>")
    void mouseSplitWindowHorizontally(Object event) {
        splitWindow(
                lisp,
                windowOf(event),
                Clicks.start(lisp, event).screenColumn() - windowOf(event).left() + 1L,
                T);
    }

    /** Split the window of the click EVENT into one above the other, at the click. */
    @Command(value = "e", keys = "<vertical-line> C-<mouse-2>")
    void mouseSplitWindowVertically(Object event) {
        splitWindow(
                lisp,
                windowOf(event),
                Clicks.start(lisp, event).screenRow() - windowOf(event).top() + 1L);
    }

    /** Run previous-buffer in the window of the click EVENT. */
    @Command("e")
    void modeLinePreviousBuffer(Object event) {
        runIn(event, () -> previousBuffer(lisp));
    }

    /** Run next-buffer in the window of the click EVENT. */
    @Command("e")
    void modeLineNextBuffer(Object event) {
        runIn(event, () -> nextBuffer(lisp));
    }

    /** Widen the buffer in the window of the click EVENT. */
    @Command("e")
    void modeLineWiden(Object event) {
        runIn(event, () -> widen(lisp));
    }

    /** Switch read-only-mode in the window of the click EVENT. */
    @Command("e")
    void modeLineToggleReadOnly(Object event) {
        runIn(event, () -> readOnlyMode(lisp, lisp.intern("toggle")));
    }

    private Object rowsFor(Object step) {
        long now = System.nanoTime();
        boolean quick = step == lastStep && now - lastStepNanos < QUICK_STEP_NANOS && lisp.isTrue(WHEEL_PROGRESSIVE);
        speed = quick ? Math.min(FASTEST, speed + 1) : 1;
        lastStep = step;
        lastStepNanos = now;
        return car(lisp.value(WHEEL_AMOUNT)) instanceof Long rows ? (Object) (rows * speed) : NIL;
    }

    private Window windowOf(Object event) {
        return windows.live(car(Clicks.start(lisp, event).list()));
    }

    private void runIn(Object event, Runnable command) {
        try (Restore selection = windows.selectTemporarily(windowOf(event))) {
            command.run();
        }
    }

    /** The pointer holds the line that is {@code offset} cells past the window's last. */
    private void dragEdge(Object press, Window window, boolean horizontal, int offset) {
        DragTracker.Outcome outcome = drags.follow(press, DragTracker.Motions.CELLS, place -> {
            int held = (horizontal ? window.left() : window.top()) + window.size(horizontal) - 1 + offset;
            tree.moveTrailingEdge(window, horizontal, (horizontal ? place.screenColumn() : place.screenRow()) - held);
            return false;
        });
        if (outcome.released() && !outcome.moved()) drags.putBack(outcome.event());
    }
}
