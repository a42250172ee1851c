package stipple.core.edit.rectangle;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.lisp.value.Restore;

/** Finds the rectangle between two positions. In rectangle-mark-mode a corner may lie past a line's end or inside a tab. */
final class RectangleCorners {
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;

    /** A column that a corner has although its position has another; it holds while neither the position nor the text changes. */
    private record Overhang(long position, long column, long tick) {}

    private static final class Overhangs {
        @Nullable
        Overhang atPoint;

        @Nullable
        Overhang atMark;
    }

    RectangleCorners(Buffers buffers, Caret caret, Excursions excursions, LineColumns lineColumns) {
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
    }

    private Overhangs overhangs() {
        return caret.buffer().attachment(Overhangs.class, unused -> new Overhangs());
    }

    RectangleShape between(long one, long other) {
        caret.buffer().checkRange(one, other);
        boolean pointFirst = one == caret.point();
        long first = columnOf(one, pointFirst ? overhangs().atPoint : overhangs().atMark);
        long second = columnOf(other, pointFirst ? overhangs().atMark : overhangs().atPoint);
        return new RectangleShape(
                Math.min(one, other), Math.max(one, other), Math.min(first, second), Math.max(first, second));
    }

    long pointColumn() {
        return columnOf(caret.point(), overhangs().atPoint);
    }

    long markColumn() {
        return columnOf(caret.buffer().mark().position(), overhangs().atMark);
    }

    private long columnOf(long position, @Nullable Overhang overhang) {
        boolean holds = overhang != null
                && overhang.position() == position
                && overhang.tick() == caret.buffer().contents().charsTick();
        return overhang != null && holds ? overhang.column() : lineColumns.columnAt(position);
    }

    /** Moves point along its line. */
    void putPointAt(long column) {
        overhangs().atPoint = reach(column);
    }

    void putMarkAt(long position, long column) {
        caret.buffer().mark().set(caret.buffer(), excursions.positionAfter(() -> {
            caret.goTo(position);
            overhangs().atMark = reach(column);
        }));
    }

    private @Nullable Overhang reach(long column) {
        long reached = lineColumns.moveToColumn(column);
        if (reached > column) caret.goTo(caret.point() - 1);
        return reached == column
                ? null
                : new Overhang(caret.point(), column, caret.buffer().contents().charsTick());
    }

    void forgetOverhangs() {
        overhangs().atPoint = null;
        overhangs().atMark = null;
    }

    /** Runs the action at the start of each line, and returns where its last run left point. Point itself stays. */
    long forEachRow(RectangleShape shape, Runnable action) {
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(caret.buffer().lineStart(shape.top()));
            for (long below = caret.buffer().newlinesBetween(shape.top(), shape.bottom()); ; below--) {
                Marker next = excursions.advancingMarkerAt(caret.lineEnd());
                action.run();
                if (below == 0) return caret.point();
                caret.goTo(next.position());
                next.clear();
                caret.forwardLine(1);
            }
        }
    }
}
