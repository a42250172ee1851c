package stipple.core.edit.window;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.loop.TerminalLink_Calls.redrawDisplay;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowSelection_Calls.nextWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.display.AutoScroll;
import stipple.core.display.Layouts;
import stipple.core.display.Row;
import stipple.core.display.TextLayout;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Scrolling and recentring. */
@Feature("window")
final class Scrolling {
    /** How many rows stay in view when a window scrolls by a screenful. */
    @Defvar("2")
    static final String CONTEXT_LINES = "next-screen-context-lines";

    /** With t, point keeps its row and column in the window if scrolling would push it out; any other non-nil value, always. */
    @Defvar
    static final String PRESERVE_POSITION = "scroll-preserve-screen-position";

    /** Non-nil makes the scrolling commands move point to an end of the buffer when the window can scroll no further. */
    @Defvar
    static final String ERROR_TOP_BOTTOM = "scroll-error-top-bottom";

    /** The places that recenter-top-bottom goes through: top, middle, bottom, a row, or a fraction of the window. */
    @Defvar("(middle top bottom)")
    static final String RECENTER_POSITIONS = "recenter-positions";

    /** A buffer for scroll-other-window to scroll, or nil. */
    @Defvar
    static final String OTHER_BUFFER = "other-window-scroll-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Layouts layouts;
    private final ScreenLines screenLines;
    private int cycleIndex = -1;
    private long keptCell;

    Scrolling(Lisp lisp, Buffers buffers, Windows windows, Layouts layouts, ScreenLines screenLines) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.layouts = layouts;
        this.screenLines = screenLines;
    }

    /** Scroll the text up by ROWS, or by nearly a screenful; ROWS of - scrolls a screenful down. */
    @Command(value = "^P", properties = "scroll-command t")
    void scrollUp(@Opt Object rows) {
        scroll(windows.selected(), amount(windows.selected(), rows));
    }

    /** Scroll the text down by ROWS, or by nearly a screenful; ROWS of - scrolls a screenful up. */
    @Command(value = "^P", properties = "scroll-command t")
    void scrollDown(@Opt Object rows) {
        scroll(windows.selected(), -amount(windows.selected(), rows));
    }

    /** Show the next screenful, or scroll ROWS rows on. See also scroll-error-top-bottom. */
    @Command(
            value = "^P",
            keys = {"C-v", "<next>"},
            properties = "scroll-command t")
    void scrollUpCommand(@Opt Object rows) {
        scrollOrMove(rows, 1);
    }

    /** Show the previous screenful, or scroll ROWS rows back. See also scroll-error-top-bottom. */
    @Command(
            value = "^P",
            keys = {"M-v", "<prior>"},
            properties = "scroll-command t")
    void scrollDownCommand(@Opt Object rows) {
        scrollOrMove(rows, -1);
    }

    /** Scroll the text up by COUNT rows. */
    @Command(value = "p", properties = "scroll-command t")
    void scrollUpLine(@Opt(1) long count) {
        scroll(windows.selected(), count);
    }

    /** Scroll the text down by COUNT rows. */
    @Command(value = "p", properties = "scroll-command t")
    void scrollDownLine(@Opt(1) long count) {
        scroll(windows.selected(), -count);
    }

    /** Scroll the next window as scroll-up does with ROWS. */
    @Command(
            value = "P",
            keys = {"C-M-v", "M-<next>", "ESC <next>"})
    void scrollOtherWindow(@Opt Object rows) {
        Window other = otherWindowForScrolling();
        scroll(other, amount(other, rows));
    }

    /** Scroll the next window as scroll-down does with ROWS. */
    @Command(
            value = "P",
            keys = {"C-M-S-v", "M-<prior>", "ESC <prior>"})
    void scrollOtherWindowDown(@Opt Object rows) {
        Window other = otherWindowForScrolling();
        scroll(other, -amount(other, rows));
    }

    /** Return the window that scroll-other-window scrolls. */
    @Defun
    @Primitive
    Window otherWindowForScrolling() {
        if (windows.selected().isMinibuffer()
                && lisp.isTrue("minibuffer-scroll-window")
                && lisp.value("minibuffer-scroll-window") instanceof Window shown
                && shown.isLive()) return shown;
        Object other =
                lisp.isTrue(OTHER_BUFFER) ? toLisp(displayBuffer(lisp, lisp.value(OTHER_BUFFER), T)) : nextWindow(lisp);
        if (other instanceof Window window && !window.isSelected()) return window;
        throw LispError.error("There is no other window");
    }

    /** Run recenter-top-bottom with ROW in the next window. */
    @Command(value = "P", keys = "C-M-S-l")
    void recenterOtherWindow(@Opt Object row) {
        inOtherWindow(() -> Scrolling_Calls.recenterTopBottom(lisp, row));
    }

    /** Scroll the text left by COLUMNS, or by nearly the window's width. With SET-MINIMUM, it stays at least so far. */
    @Command(
            value = "^P\np",
            keys = {"C-x <", "C-<next>"})
    long scrollLeft(@Opt Object columns, boolean setMinimum) {
        return scrollSideways(columns, 1, setMinimum);
    }

    /** Scroll the text right by COLUMNS, or by nearly the window's width. With SET-MINIMUM, it stays at least so far left. */
    @Command(
            value = "^P\np",
            keys = {"C-x >", "C-<prior>"})
    long scrollRight(@Opt Object columns, boolean setMinimum) {
        return scrollSideways(columns, -1, setMinimum);
    }

    /** Put point's row at ROW of the window: from the top, from the bottom if negative, the middle if nil. With REDISPLAY and no ROW, also repaint the screen. */
    @Command("P\np")
    void recenter(@Opt Object row, boolean redisplay) {
        Window window = windows.selected();
        if (!window.shows(buffers.current()))
            throw LispError.error("‘recenter’ing a window that does not display current-buffer.");
        int height = window.bodyHeight();
        int margin = AutoScroll.margin(window);
        long asked = row == NIL || row instanceof Cons ? height / 2 : prefixNumericValue(lisp, row);
        long above = Math.max(margin, Math.min(asked < 0 ? asked + height : asked, height - 1 - margin));
        TextLayout layout = layouts.of(window);
        window.setStart(layout.move(layout.rowAt(window.point()), -above).row().start(), false);
        if (row == NIL && redisplay) redrawDisplay(lisp);
    }

    /** Put point's row in the middle of the window, then on repeating at the top and at the bottom; or at ROW, as recenter does. */
    @Command(value = "P", keys = "C-l")
    void recenterTopBottom(@Opt Object row) {
        Scrolling_Calls.recenter(lisp, row == NIL ? nextInCycle() : row, true);
    }

    /** Move to the middle row of the window, then on repeating to the top and the bottom; or to ROW, as move-to-window-line does. */
    @Command(value = "P", keys = "M-r")
    void moveToWindowLineTopBottom(@Opt Object row) {
        screenLines.moveToWindowLine(row == NIL ? nextInCycle() : row);
    }

    /** Scrolls the text up by so many rows, and keeps point in the window. */
    void scroll(Window window, long count) {
        TextLayout layout = layouts.of(window);
        Buffer buffer = window.buffer();
        int height = window.bodyHeight();
        Row pointRow = layout.rowAt(window.point());
        int y = !windows.isOnScreen() ? -1 : layout.screenRow(window.point());
        Row top =
                y >= 0 ? layout.topRow() : layout.move(pointRow, -(height / 2)).row();
        if (count < 0 && top.start() == buffer.begin()) throw LispError.signal("beginning-of-buffer");
        TextLayout.Step step = layout.move(top, count);
        Row newTop = step.row();
        // A window cannot start among the rows of a string, so it passes them all.
        while (count > 0 && !newTop.isLast() && !top.isAbove(layout.rowFrom(newTop.start())))
            newTop = layout.move(newTop, 1).row();
        if (step.distance() < count || newTop.start() >= buffer.end()) throw LispError.signal("end-of-buffer");
        window.setStart(newTop.start(), true);
        keepPointInView(layout, newTop, pointRow, y);
    }

    private void keepPointInView(TextLayout layout, Row top, Row pointRow, int formerRow) {
        Window window = layout.window();
        int margin = AutoScroll.margin(window);
        int y = layout.distance(top, pointRow, window.bodyHeight());
        int allowed = Math.max(
                top.start() == window.buffer().begin() ? 0 : margin, Math.min(y, window.bodyHeight() - 1 - margin));
        Object preserve = lisp.value(PRESERVE_POSITION);
        if (preserve != NIL
                && !(lisp.value("last-command") instanceof Symbol last && lisp.get(last, "scroll-command") != NIL))
            keptCell = (int) pointRow.distanceAlong(pointRow.cellOf(window.point()));
        if (preserve != NIL && formerRow >= 0 && (preserve != T || allowed != y))
            window.setPoint(layout.positionAt(layout.move(top, formerRow).row(), keptCell));
        else if (allowed != y) window.setPoint(layout.move(top, allowed).row().start());
    }

    private long amount(Window window, Object rows) {
        if (rows != NIL && !isSymbol(rows, "-")) return prefixNumericValue(lisp, rows);
        long screenful = Math.max(1, window.bodyHeight() - lisp.longValue(CONTEXT_LINES));
        return rows == NIL ? screenful : -screenful;
    }

    private void scrollOrMove(Object rows, int direction) {
        Window window = windows.selected();
        long count = direction * amount(window, rows);
        try {
            scroll(window, count);
        } catch (LispError atEnd) {
            long limit = count < 0 ? window.buffer().begin() : window.buffer().end();
            if (!lisp.isTrue(ERROR_TOP_BOTTOM) || window.point() == limit || atEnd.is(lisp, "quit")) throw atEnd;
            window.setPoint(
                    rows == NIL || isSymbol(rows, "-") ? limit : window.buffer().lineStart(window.point(), count));
        }
    }

    private long scrollSideways(Object columns, int direction, boolean setMinimum) {
        Window window = windows.selected();
        long distance = columns == NIL ? window.bodyWidth() - 2 : prefixNumericValue(lisp, columns);
        window.setHscroll(window.hscroll() + direction * distance, setMinimum);
        return window.hscroll();
    }

    private void inOtherWindow(Runnable command) {
        try (Restore selection = windows.selectTemporarily(otherWindowForScrolling())) {
            command.run();
        }
    }

    /** The next of recenter-positions, as recenter takes it. */
    private Object nextInCycle() {
        List<Object> places = toList(lisp.value(RECENTER_POSITIONS));
        if (places.isEmpty()) return NIL;
        cycleIndex = lisp.value("this-command") == lisp.value("last-command") && lisp.isTrue("this-command")
                ? (cycleIndex + 1) % places.size()
                : 0;
        Object place = places.get(cycleIndex);
        long margin = AutoScroll.margin(windows.selected());
        if (place instanceof Double part)
            return Math.round(part * windows.selected().bodyHeight());
        return switch (symbolName(place)) {
            case "top" -> margin;
            case "bottom" -> -1 - margin;
            case "middle" -> NIL;
            default -> place;
        };
    }
}
