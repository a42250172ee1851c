package stipple.core.edit.rectangle;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;

/** Finds the rectangle between two positions. In rectangle-mark-mode a corner may lie past a line's end or inside a tab. */
final class RectangleCorners extends EditingCommands {
    /** A column that a corner has although its position has another; it holds while neither the position nor the text changes. */
    private record Overhang(long position, long column, long tick) {}

    private static final class Overhangs {
        @Nullable
        Overhang atPoint;

        @Nullable
        Overhang atMark;
    }

    RectangleCorners(Lisp lisp) {
        super(lisp);
    }

    private Overhangs overhangs() {
        return buffer().attachment(Overhangs.class, unused -> new Overhangs());
    }

    RectangleShape between(long one, long other) {
        buffer().checkRange(one, other);
        boolean pointFirst = one == point();
        long first = columnOf(one, pointFirst ? overhangs().atPoint : overhangs().atMark);
        long second = columnOf(other, pointFirst ? overhangs().atMark : overhangs().atPoint);
        return new RectangleShape(
                Math.min(one, other), Math.max(one, other), Math.min(first, second), Math.max(first, second));
    }

    long pointColumn() {
        return columnOf(point(), overhangs().atPoint);
    }

    long markColumn() {
        return columnOf(buffer().mark().position(), overhangs().atMark);
    }

    private long columnOf(long position, @Nullable Overhang overhang) {
        boolean holds = overhang != null
                && overhang.position() == position
                && overhang.tick() == buffer().contents().charsTick();
        return overhang != null && holds ? overhang.column() : columnAt(position);
    }

    /** Moves point along its line. */
    void putPointAt(long column) {
        overhangs().atPoint = reach(column);
    }

    void putMarkAt(long position, long column) {
        buffer().mark().set(buffer(), positionAfter(() -> {
            goTo(position);
            overhangs().atMark = reach(column);
        }));
    }

    private @Nullable Overhang reach(long column) {
        long reached = moveToColumn(column);
        if (reached > column) goTo(point() - 1);
        return reached == column
                ? null
                : new Overhang(point(), column, buffer().contents().charsTick());
    }

    void forgetOverhangs() {
        overhangs().atPoint = null;
        overhangs().atMark = null;
    }

    /** Runs the action at the start of each line, and returns where its last run left point. Point itself stays. */
    long forEachRow(RectangleShape shape, Runnable action) {
        try (Restore excursion = buffers.saveExcursion()) {
            goTo(buffer().lineStart(shape.top()));
            for (long below = buffer().newlinesBetween(shape.top(), shape.bottom()); ; below--) {
                Marker next = advancingMarkerAt(lineEnd());
                action.run();
                if (below == 0) return point();
                goTo(next.position());
                next.clear();
                forwardLine(1);
            }
        }
    }
}
