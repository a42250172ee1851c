package stipple.app.braille.studio;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.surface.BoxEdit;
import stipple.app.braille.surface.CellEdit;
import stipple.app.braille.surface.Figure;

/** The gestures that change the buffer as they go. */
final class Strokes {
    private Strokes() {}

    /** Applies the edit that each segment of a path makes, starting with the one from its first dot to itself. */
    private static final class Trace implements Gesture {
        private final Consumer<CellEdit> apply;
        private final BiFunction<Dot, Dot, CellEdit> segment;
        private Dot last;

        Trace(Dot start, Consumer<CellEdit> apply, BiFunction<Dot, Dot, CellEdit> segment) {
            this.apply = apply;
            this.segment = segment;
            last = start;
            apply.accept(segment.apply(start, start));
        }

        @Override
        public void moveTo(Dot dot) {
            if (!dot.equals(last)) apply.accept(segment.apply(last, dot));
            last = dot;
        }
    }

    static Gesture pen(Dot start, int brush, boolean erase, DotBox clip, Consumer<CellEdit> apply) {
        return new Trace(
                start, apply, (from, to) -> CellEdit.ofDots(Figure.LINE.dots(from, to, false, brush, clip), erase));
    }

    /** An eraser for a mouse that cannot aim within a cell: it clears every cell that it touches. */
    static Gesture cellEraser(Dot start, int brush, DotBox clip, Consumer<CellEdit> apply) {
        return new Trace(start, apply, (from, to) -> {
            DotSet cells = new DotSet();
            Figure.LINE
                    .dots(from, to, false, brush, clip)
                    .forEach((x, y) -> cells.addCell(Braille.column(x), Braille.row(y), Braille.ALL_DOTS));
            return CellEdit.ofDots(cells, true);
        });
    }

    static Gesture boxPen(Dot start, boolean rounded, boolean erase, DotBox clip, Consumer<CellEdit> apply) {
        return new Trace(start, apply, (from, to) -> new BoxEdit(from, to, clip, rounded, erase));
    }
}
