package stipple.core.display;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Clusters;
import stipple.core.text.VisualOrder;
import stipple.core.window.Windows;

/** What Lisp asks about the direction of text. */
public final class BidiFunctions {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Layouts layouts;

    BidiFunctions(Lisp lisp, Buffers buffers, Windows windows, Layouts layouts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.layouts = layouts;
    }

    /** Return left-to-right or right-to-left, for the paragraph at point in BUFFER. */
    @Defun
    Symbol currentBidiParagraphDirection(@Opt @Nullable Buffer buffer) {
        Buffer asked = buffers.orCurrent(buffer);
        Object direction = LayoutSettings.direction(asked);
        boolean backward = direction == NIL
                ? new ParagraphDirections(asked).isRightToLeft(asked.point())
                : isSymbol(direction, "right-to-left");
        return lisp.intern(backward ? "right-to-left" : "left-to-right");
    }

    /** Whether the text at point goes on to the left. On a screen its layout knows, with no need to look back. */
    public boolean runsLeftward() {
        Buffer buffer = buffers.current();
        if (!windows.isOnScreen() || !windows.selected().shows(buffer))
            return isSymbol(BidiFunctions_Calls.currentBidiParagraphDirection(lisp), "right-to-left");
        return layouts.of(windows.selected()).rowAt(buffer.point()).isRightToLeft();
    }

    /** Move point one place on the screen: to the right if DIRECTION is positive, else to the left. Return point. */
    @Defun
    long movePointVisually(long direction) {
        Buffer buffer = buffers.current();
        TextLayout layout = layouts.of(windows.selected(), buffer);
        long point = buffer.point();
        Row row = layout.rowAt(point);
        int step = direction > 0 ? 1 : -1;
        boolean onward = (step > 0) != row.isRightToLeft();
        long target = beside(buffer, row, row.columnOf(row.cellOf(point)), step, point);
        if (target < 0 && (row.truncated || windows.selected().hscroll() > 0))
            target = buffer.clamp(point + (onward ? 1 : -1));
        if (target < 0) {
            Row next = onward ? layout.next(row) : layout.previous(row);
            if (next == null) throw LispError.signal(onward ? "end-of-buffer" : "beginning-of-buffer");
            target = next.positionAt(next.cellAlong(onward ? 0 : next.length - 1));
        }
        buffer.setPoint(Clusters.edge(buffer::charAfter, target, false));
        lisp.set("disable-point-adjustment", T);
        return buffer.point();
    }

    /** Return TEXT, with an invisible left-to-right mark after it if it has right-to-left letters, so that what follows stays in place. */
    @Defun
    LispString bidiStringMarkLeftToRight(LispString text) {
        return text.toString().codePoints().noneMatch(c -> VisualOrder.strongDirection(c) < 0)
                ? text
                : LispString.concat(text, propertize(lisp, LispString.of("\u200E"), lisp.intern("invisible"), T));
    }

    /** The first position but point that the row shows in that direction from the column, or -1. */
    private static long beside(Buffer buffer, Row row, int column, int step, long point) {
        for (long x = (long) column + step; row.cellAt(x) >= 0 && row.cellAt(x) < row.length; x += step) {
            long position = Clusters.edge(buffer::charAfter, row.positionAt(row.cellAt(x)), false);
            if (position != point) return position;
        }
        return -1;
    }
}
