package stipple.core.edit.window;

import static stipple.core.buffer.Fields_Calls.constrainToField;
import static stipple.core.buffer.primitives.Columns_Calls.currentColumn;
import static stipple.core.buffer.primitives.Columns_Calls.moveToColumn;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Layouts;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving up and down while keeping a column. */
@Feature("simple")
final class VerticalMotion {
    /** Non-nil makes next-line and previous-line move by the window's rows, and nil by lines. */
    @Defvar("t")
    static final String LINE_MOVE_VISUAL = "line-move-visual";

    /** The column that vertical motion always aims for, or nil. */
    @Defvar(local = true)
    static final String GOAL_COLUMN = "goal-column";

    /** The column that the present run of vertical motions aims for: a number, or (COLUMN . HSCROLL) in a window. */
    @Defvar("0")
    static final String TEMPORARY_GOAL = "temporary-goal-column";

    /** Non-nil makes vertical motion by lines keep to the ends of lines when it starts at one. */
    @Defvar
    static final String TRACK_EOL = "track-eol";

    /** Non-nil makes next-line add a line at the end of the buffer. */
    @Defvar
    static final String ADD_NEWLINES = "next-line-add-newlines";

    /** Non-nil makes vertical motion pass over lines that are hidden. */
    @Defvar("t")
    static final String IGNORE_INVISIBLE = "line-move-ignore-invisible";

    private static final long LINE_END = (1L << 61) - 1;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final CharProperties properties;
    private final Layouts layouts;
    private final ScreenLines screenLines;

    VerticalMotion(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            CharProperties properties,
            Layouts layouts,
            ScreenLines screenLines) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.properties = properties;
        this.layouts = layouts;
        this.screenLines = screenLines;
    }

    /** Move down COUNT rows, keeping to the column where vertical motion began, or to goal-column. */
    @Command(
            value = "^p",
            keys = {"C-n", "<down>"})
    void nextLine(@Opt(1) long count, Object unusedTryVscroll) {
        Buffer buffer = buffers.current();
        if (count == 1 && lisp.isTrue(ADD_NEWLINES) && buffer.lineEnd(buffer.point()) == buffer.end()) {
            buffer.setPoint(buffer.end());
            buffer.insert("\n");
        } else {
            VerticalMotion_Calls.lineMove(lisp, count);
        }
    }

    /** Move up COUNT rows, keeping to the column where vertical motion began, or to goal-column. */
    @Command(
            value = "^p",
            keys = {"C-p", "<up>"})
    void previousLine(@Opt(1) long count, Object unusedTryVscroll) {
        VerticalMotion_Calls.lineMove(lisp, -count);
    }

    /** Move down COUNT lines, however many rows they take. */
    @Command("^p")
    void nextLogicalLine(@Opt(1) long count, Object unusedTryVscroll) {
        try (Restore logical = lisp.bind(LINE_MOVE_VISUAL, NIL)) {
            VerticalMotion_Calls.nextLine(lisp, count);
        }
    }

    /** Move up COUNT lines, however many rows they take. */
    @Command("^p")
    void previousLogicalLine(@Opt(1) long count, Object unusedTryVscroll) {
        VerticalMotion_Calls.nextLogicalLine(lisp, -count);
    }

    /** Move COUNT rows or lines as next-line does, and return t. At an end of the buffer signal an error, or with NOERROR return nil. */
    @Defun
    boolean lineMove(long count, @Opt boolean noerror, Object unusedToEnd, Object unusedTryVscroll) {
        boolean visual = lisp.isTrue(LINE_MOVE_VISUAL) && windows.isOnScreen() && !lisp.isTrue(GOAL_COLUMN);
        boolean arrived = visual ? VerticalMotion_Calls.lineMoveVisual(lisp, count, true) : moveByLines(count);
        if (!arrived && !noerror) throw LispError.signal(count < 0 ? "beginning-of-buffer" : "end-of-buffer");
        return arrived;
    }

    /** Move COUNT rows of the screen down, keeping the column, and return t. If the text ends first, signal an error, or with NOERROR return nil. */
    @Defun
    boolean lineMoveVisual(long count, @Opt boolean noerror) {
        boolean arrived = moveByRows(count);
        if (!arrived && !noerror) throw LispError.signal(count < 0 ? "beginning-of-buffer" : "end-of-buffer");
        return arrived;
    }

    /** Make the present column the goal of all vertical motion in this buffer; with CANCEL, have no such goal. */
    @Command(value = "P", keys = "C-x C-n")
    void setGoalColumn(boolean cancel) {
        lisp.set(GOAL_COLUMN, cancel ? NIL : currentColumn(lisp));
        lisp.message(
                cancel
                        ? "No goal column"
                        : "Goal column " + lisp.value(GOAL_COLUMN) + " (use C-u C-x C-n to unset it)");
    }

    private boolean continuesMotion() {
        Object last = lisp.value("last-command");
        return isSymbol(last, "next-line")
                || isSymbol(last, "previous-line")
                || (last != NIL
                        && last == lisp.value("this-command")
                        && symbolName(last).contains("-line"));
    }

    private boolean moveByRows(long count) {
        Buffer buffer = buffers.current();
        Window window = windows.selected();
        long origin = buffer.point();
        if (continuesMotion() && lisp.value(TEMPORARY_GOAL) instanceof Cons goal)
            window.setAutomaticHscroll(toLong(goal.cdr));
        else
            lisp.set(TEMPORARY_GOAL, cons(Math.max(0, layouts.of(window, buffer).cellOf(origin)), window.hscroll()));
        long moved = screenLines.move(window, count, Math.round(toDouble(car(lisp.value(TEMPORARY_GOAL)))));
        return moved == count && (count == 0 || buffer.point() != origin);
    }

    private boolean moveByLines(long count) {
        Buffer buffer = buffers.current();
        long origin = buffer.point();
        long goal = goalColumn(buffer);
        long line = buffer.lineStart(origin);
        for (long left = Math.abs(count); left > 0; left--) {
            lisp.pollQuit();
            long neighbour = count > 0 ? lineBelow(buffer, line) : lineAbove(buffer, line);
            if (neighbour < 0) {
                buffer.setPoint(count > 0 ? buffer.end() : buffer.begin());
                keepInField(origin);
                return false;
            }
            line = neighbour;
        }
        buffer.setPoint(line);
        if (goal >= LINE_END) buffer.setPoint(buffer.lineEnd(line));
        else moveToColumn(lisp, goal);
        keepInField(origin);
        return true;
    }

    private long goalColumn(Buffer buffer) {
        if (!continuesMotion()) {
            long point = buffer.point();
            boolean tracks = lisp.isTrue(TRACK_EOL)
                    && point == buffer.lineEnd(point)
                    && (point > buffer.lineStart(point) || isSymbol(lisp.value("last-command"), "move-end-of-line"));
            lisp.set(TEMPORARY_GOAL, tracks ? LINE_END : currentColumn(lisp));
        }
        if (lisp.value(GOAL_COLUMN) instanceof Long fixed) return fixed;
        Object goal = lisp.value(TEMPORARY_GOAL);
        return goal instanceof Cons pair
                ? (long) toDouble(pair.car) + toLong(pair.cdr)
                : goal instanceof Long column ? column : (long) toDouble(goal);
    }

    /** The start of the next line that shows, or -1. */
    private long lineBelow(Buffer buffer, long line) {
        long end = buffer.lineEnd(line);
        while (end < buffer.end() && isHidden(buffer, end))
            end = buffer.lineEnd(CharProperties.nextChange(buffer, end, buffer.end()));
        return end < buffer.end() ? end + 1 : -1;
    }

    private long lineAbove(Buffer buffer, long line) {
        long start = visibleLineStart(buffer, line);
        return start > buffer.begin() ? visibleLineStart(buffer, start - 1) : -1;
    }

    private long visibleLineStart(Buffer buffer, long position) {
        long start = buffer.lineStart(position);
        while (start > buffer.begin() && isHidden(buffer, start - 1))
            start = buffer.lineStart(CharProperties.previousChange(buffer, start, buffer.begin()));
        return start;
    }

    private boolean isHidden(Buffer buffer, long position) {
        return properties.visibilityAt(buffer, position) != CharProperties.Visibility.VISIBLE
                && lisp.isTrue(IGNORE_INVISIBLE);
    }

    /** Keeps point out of the minibuffer's prompt. */
    private void keepInField(long origin) {
        if (windows.selected().isMinibuffer()) constrainToField(lisp, NIL, origin);
    }
}
