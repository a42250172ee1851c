package stipple.core.edit.window;

import static stipple.core.buffer.Fields_Calls.constrainToField;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.display.Layouts;
import stipple.core.display.Row;
import stipple.core.display.TextLayout;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving and counting by the rows of a window, which differ from lines where lines are continued or hidden. */
final class ScreenLines {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Layouts layouts;

    ScreenLines(Lisp lisp, Buffers buffers, Windows windows, Layouts layouts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.layouts = layouts;
    }

    /**
     * Move point to the start of the row LINES rows down, or up, as WINDOW would show the current buffer. LINES may be
     * (COLUMN . LINES) to end in that column of the window. Return how many rows point moved.
     */
    @Defun
    long verticalMotion(Object lines, @Opt Object window, Object unusedColumn) {
        boolean toColumn = lines instanceof Cons && windows.isOnScreen();
        return move(
                windows.live(window),
                toLong(lines instanceof Cons pair ? pair.cdr : lines),
                toColumn ? Math.round(toDouble(car(lines))) : -1);
    }

    /** A negative column means the start of the row. */
    long move(Window window, long count, long column) {
        Buffer buffer = buffers.current();
        TextLayout layout = layouts.of(window, buffer);
        TextLayout.Step step = layout.move(layout.rowAt(buffer.point()), count);
        if (step.distance() < count) buffer.setPoint(buffer.end());
        else buffer.setPoint(column < 0 ? step.row().start() : layout.positionAt(step.row(), column));
        return step.distance();
    }

    /** Return how many rows the text from START to END takes in WINDOW. A final newline starts a row only with COUNT-FINAL-NEWLINE. */
    @Defun
    long countScreenLines(@Opt Object start, Object end, boolean countFinalNewline, Object window) {
        Buffer buffer = buffers.current();
        long first = start == NIL ? buffer.begin() : toLong(start);
        long second = end == NIL ? buffer.end() : toLong(end);
        if (first == second) return 0;
        long last = Math.max(first, second);
        try (Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction()) {
            buffer.widen();
            buffer.narrow(
                    Math.min(first, second), !countFinalNewline && buffer.charBefore(last) == '\n' ? last - 1 : last);
            buffer.setPoint(buffer.begin());
            return 1 + move(windows.live(window), Long.MAX_VALUE, -1);
        }
    }

    /** Move to the start of this row of the window; with COUNT, of the row COUNT - 1 further down. */
    @Command("^p")
    void beginningOfVisualLine(@Opt(1) long count) {
        long origin = buffers.current().point();
        move(windows.selected(), count - 1, -1);
        constrainToField(lisp, NIL, origin, count != 1);
    }

    /** Move to the end of this row of the window; with COUNT, of the row COUNT - 1 further down. */
    @Command("^p")
    void endOfVisualLine(@Opt(1) long count) {
        move(windows.selected(), count - 1, -1);
        TextLayout layout = layouts.of(windows.selected(), buffers.current());
        Row row = layout.rowAt(buffers.current().point());
        buffers.current()
                .setPoint(
                        row.isContinued()
                                ? row.positionForMotion(Integer.MAX_VALUE)
                                : row.positionAt(Integer.MAX_VALUE));
    }

    /** Move to the start of row ROW of the window: from the top, from the bottom if negative, the middle if nil. Return the row. */
    @Command("P")
    @Primitive
    long moveToWindowLine(Object row) {
        Window window = windows.selected();
        int height = window.bodyHeight();
        long asked = row == NIL ? height / 2 : prefixNumericValue(lisp, row);
        long wanted = asked < 0 ? asked + height : asked;
        buffers.current().setPoint(window.start());
        return move(window, wanted, -1);
    }

    /** Return how many columns line numbers take in the selected window; with PADDED, counting the spaces around them. */
    @Defun
    int lineNumberDisplayWidth(@Opt boolean padded) {
        return Math.max(0, layouts.of(windows.selected()).gutter() - (padded ? 0 : 2));
    }
}
