package stipple.core.edit.mouse;

import static stipple.core.buffer.syntax.Parsing_Calls.scanSexps;
import static stipple.core.buffer.syntax.Parsing_Calls.syntaxPpss;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.charSyntax;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.kill.Yanking_Calls.yank;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.edit.rectangle.RectangleMarking_Calls.rectangleMarkMode;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.vector;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toChar;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Layouts;
import stipple.core.display.Posn;
import stipple.core.display.ScreenPositions;
import stipple.core.display.TextLayout;
import stipple.core.edit.mark.RegionMark;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.text.Rope;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving point and selecting text with the mouse. */
@Feature("mouse")
@Provides(preloaded = true)
final class MouseSelection {
    /** Non-nil copies text that is selected by dragging to the kill ring. */
    @Defvar
    static final String DRAG_COPY_REGION = "mouse-drag-copy-region";

    /** Non-nil makes button 2 insert at point, and nil where it is clicked. */
    @Defvar
    static final String YANK_AT_POINT = "mouse-yank-at-point";

    /** Functions run before a mouse command that may select another window. */
    @Defvar
    static final String LEAVE_BUFFER_HOOK = "mouse-leave-buffer-hook";

    private record Span(long from, long to) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final DragTracker drags;
    private final RegionMark mark;
    private final MouseLinks mouseLinks;
    private final Layouts layouts;
    private final ScreenPositions screenPositions;
    /** The text that the mouse selected last, for button 2. */
    private @Nullable Rope selection;
    /** The click count that made the selection, which says whether it grows by characters, words or lines. */
    private int unit = 1;

    private long lastExtension;

    MouseSelection(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            DragTracker drags,
            RegionMark mark,
            MouseLinks mouseLinks,
            Layouts layouts,
            ScreenPositions screenPositions) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.drags = drags;
        this.mark = mark;
        this.mouseLinks = mouseLinks;
        this.layouts = layouts;
        this.screenPositions = screenPositions;
    }

    /** Move point to the click EVENT. With PROMOTE, a double or triple click selects a word or a line. */
    @Command(
            value = "e\np",
            keys = {"<mouse-1>", "<left-margin> <mouse-1>", "<right-margin> <mouse-1>"})
    void mouseSetPoint(Object event, @Opt boolean promote) {
        Posn place = Clicks.end(lisp, event);
        if (isInIdleMinibuffer(place)) return;
        posnSetPoint(lisp, place.list());
        if (promote && Clicks.count(lisp, event) > 1) MouseSelection_Calls.mouseSetRegion(lisp, event);
    }

    /** Select the text from the start of the drag EVENT to its end. */
    @Command(value = "e", keys = "<drag-mouse-1>")
    void mouseSetRegion(Object event) {
        if (isInIdleMinibuffer(Clicks.start(lisp, event))) return;
        posnSetPoint(lisp, Clicks.start(lisp, event).list());
        Window window = windows.selected();
        unit = Clicks.count(lisp, event);
        Posn end = Clicks.end(lisp, event);
        select(
                spanAt(window.point()),
                end.window() == window && end.position() > 0 ? end.position() : positionToward(window, end));
        finishSelection();
    }

    /** Follow the mouse from the press EVENT, selecting the text that it passes. Beyond the window's top or bottom, scroll. */
    @Command(value = "e", keys = "<down-mouse-1>")
    void mouseDragRegion(Object event) {
        Posn origin = Clicks.start(lisp, event);
        if (origin.window() == null || isInIdleMinibuffer(origin)) return;
        lisp.runHook(LEAVE_BUFFER_HOOK);
        long pressed = System.nanoTime();
        posnSetPoint(lisp, origin.list());
        Window window = windows.selected();
        deactivateMark(lisp);
        unit = Clicks.count(lisp, event);
        Span anchor = spanAt(window.point());
        select(anchor, window.point());
        DragTracker.Outcome outcome =
                drags.follow(event, DragTracker.Motions.CELLS, place -> dragTo(window, anchor, place));
        finishSelection();
        if (!outcome.released()) return;
        if (!outcome.moved()) drags.putBack(mouseLinks.translate(outcome.event(), System.nanoTime() - pressed));
        else if (!isSymbol(keyBinding(lisp, vector(lisp, Events.head(outcome.event()))), "mouse-set-region")
                && unit == 1) drags.putBack(outcome.event());
    }

    /** Follow the mouse from the press EVENT, selecting the rectangle that it spans. */
    @Command(value = "e", keys = "C-M-<down-mouse-1>")
    void mouseDragRegionRectangle(Object event) {
        if (isInIdleMinibuffer(Clicks.start(lisp, event))) return;
        posnSetPoint(lisp, Clicks.start(lisp, event).list());
        Window window = windows.selected();
        deactivateMark(lisp);
        rectangleMarkMode(lisp, 1);
        unit = 1;
        Span corner = spanAt(window.point());
        drags.follow(event, DragTracker.Motions.CELLS, place -> dragTo(window, corner, place));
    }

    /** Set the mark at the click EVENT. */
    @Command("e")
    void mouseSetMark(Object event) {
        long point = windows.live(car(Clicks.start(lisp, event).list())).point();
        MouseSelection_Calls.mouseSetPoint(lisp, event);
        pushMark(lisp, NIL, true, true);
        buffers.current().setPoint(point);
    }

    /** Extend the region to the click EVENT and copy it. A second click in the same place kills it. */
    @Command(value = "e", keys = "<mouse-3>")
    void mouseSaveThenKill(Object event) {
        Posn place = Clicks.start(lisp, event);
        Window window = place.window();
        if (window == null || place.position() == 0 || isInIdleMinibuffer(place)) return;
        windows.select(window, true);
        long click = place.position();
        if (click == lastExtension && mark.isSet() && isSymbol(lisp.value("last-command"), "mouse-save-then-kill")) {
            killRegion(lisp, mark.position(), window.point());
            lastExtension = 0;
            return;
        }
        long kept = window.point();
        if (!regionActiveP(lisp)) unit = 1;
        else if (Math.abs(click - kept) <= Math.abs(click - mark.position())) kept = mark.position();
        select(new Span(kept, kept), click);
        finishSelection();
        lastExtension = click;
    }

    /** Insert the text that was last selected, or else the last kill, at the click EVENT. */
    @Command(value = "e", keys = "<mouse-2>")
    void mouseYankPrimary(Object event) {
        if (isInIdleMinibuffer(Clicks.start(lisp, event))) return;
        if (useRegionP(lisp))
            selection =
                    buffers.current().slice(mark.position(), buffers.current().point());
        Rope text = selection;
        goToYank(event);
        if (text == null) {
            yank(lisp);
        } else {
            pushMark(lisp, NIL, true);
            buffers.current().insert(text);
        }
    }

    /** Insert the last kill at the click EVENT. ARGUMENT is as in yank. */
    @Command("e\nP")
    void mouseYankAtClick(Object event, Object argument) {
        goToYank(event);
        yank(lisp, argument);
    }

    private void goToYank(Object event) {
        lisp.runHook(LEAVE_BUFFER_HOOK);
        deactivateMark(lisp);
        if (!lisp.isTrue(YANK_AT_POINT)) MouseSelection_Calls.mouseSetPoint(lisp, event);
    }

    private boolean isInIdleMinibuffer(Posn place) {
        return place.window() == windows.minibufferWindow() && !windows.isMinibufferActive();
    }

    private boolean dragTo(Window window, Span anchor, Posn place) {
        if (!window.isSelected()) return false;
        int above = place.screenRow() - window.bodyTop();
        int beyond = above < 0 ? above : Math.max(0, above - window.bodyHeight() + 1);
        TextLayout layout = layouts.of(window);
        boolean scrolls = beyond < 0
                ? window.start() > window.buffer().begin()
                : beyond > 0 && !layout.bottomRow().isLast();
        if (scrolls) window.setStart(layout.move(layout.topRow(), beyond).row().start(), false);
        select(anchor, positionToward(window, place));
        return scrolls;
    }

    /** The position in the window that is nearest to a place anywhere on the screen. */
    private long positionToward(Window window, Posn place) {
        int row = Math.max(window.bodyTop(), Math.min(place.screenRow(), window.bodyTop() + window.bodyHeight() - 1));
        return screenPositions.placeAt(window, place.screenColumn(), row).position();
    }

    /** Selects from the anchor to the unit at a position, with point at the latter. */
    private void select(Span anchor, long position) {
        Span reached = spanAt(position);
        boolean forward = position >= anchor.from;
        long fixed = forward ? anchor.from : anchor.to;
        long moving = forward ? Math.max(reached.to, anchor.to) : reached.from;
        buffers.current().setPoint(moving);
        if (regionActiveP(lisp)) {
            buffers.current().mark().set(buffers.current(), fixed);
        } else if (fixed != moving) {
            // Such a region ends with the next motion, as one made with shifted keys does.
            if (!isForm(lisp.value("transient-mark-mode"), "only"))
                lisp.setLocal("transient-mark-mode", cons(lisp.intern("only"), lisp.value("transient-mark-mode")));
            pushMark(lisp, fixed, true, true);
        }
    }

    private void finishSelection() {
        Buffer buffer = buffers.current();
        if (!regionActiveP(lisp)) return;
        if (mark.position() == buffer.point()) {
            deactivateMark(lisp);
            return;
        }
        Rope selected = buffer.slice(buffer.clamp(mark.position()), buffer.point());
        selection = selected;
        if (lisp.isTrue(DRAG_COPY_REGION)) killNew(lisp, LispString.of(selected));
        lisp.set("deactivate-mark", NIL);
    }

    private Span spanAt(long position) {
        Buffer buffer = buffers.current();
        return switch ((unit - 1) % 3) {
            case 0 -> new Span(position, position);
            case 1 -> wordAt(buffer, position);
            default -> new Span(buffer.lineStart(position), buffer.lineStart(position, 1));
        };
    }

    /** On a bracket or a quote that is the whole expression; elsewhere, the run of characters of one kind. */
    private Span wordAt(Buffer buffer, long position) {
        if (position >= buffer.end()) return new Span(position, position);
        String kind = Character.toString(toChar(charSyntax(lisp, buffer.charAfter(position))));
        try (Restore point = buffers.saveExcursion()) {
            if ("()\"".contains(kind))
                return expressionAt(
                        position, kind.equals(")") || (kind.equals("\"") && nth(3, syntaxPpss(lisp, position)) != NIL));
            String classes = kind.equals("_") ? "w_" : kind;
            buffer.setPoint(position);
            skipSyntaxBackward(lisp, classes, buffer.lineStart(position));
            long from = buffer.point();
            skipSyntaxForward(lisp, classes, buffer.lineEnd(position));
            return new Span(from, buffer.point());
        }
    }

    private Span expressionAt(long position, boolean closes) {
        try {
            if (toLisp(scanSexps(lisp, closes ? position + 1 : position, closes ? -1 : 1)) instanceof Long other)
                return closes ? new Span(other, position + 1) : new Span(position, other);
        } catch (LispError unbalanced) {
            if (!unbalanced.is(lisp, "scan-error")) throw unbalanced;
        }
        return new Span(position, position + 1);
    }
}
