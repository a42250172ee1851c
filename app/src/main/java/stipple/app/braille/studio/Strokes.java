package stipple.app.braille.studio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.ThinLine;
import stipple.app.braille.freehand.CellStroke;
import stipple.app.braille.surface.Brush;
import stipple.app.braille.surface.CellEdit;

/** The gestures that follow the pointer's path. */
final class Strokes {
    private Strokes() {}

    /** Draws each segment of a path as it comes, starting with the one from its first dot to itself. */
    static Gesture segments(Dot start, BiConsumer<Dot, Dot> draw) {
        draw.accept(start, start);
        return new Gesture() {
            private Dot last = start;

            @Override
            public void moveTo(Dot dot) {
                if (!dot.equals(last)) draw.accept(last, dot);
                last = dot;
            }
        };
    }

    /** A pen for a mouse that tells only cells. */
    static Gesture fitted(Dot start, Brush brush, Consumer<CellEdit> apply) {
        CellStroke stroke = new CellStroke(start.cell());
        return new Refitted(start, dot -> stroke.add(dot.cell()), stroke::path, brush, apply);
    }

    /** A pen that leaves no doubled corners. */
    static Gesture thin(Dot start, Brush brush, Consumer<CellEdit> apply) {
        List<Dot> reports = new ArrayList<>(List.of(start));
        return new Refitted(start, reports::add, () -> ThinLine.through(reports), brush, apply);
    }

    /** A stroke whose earlier dots may still change, so that it goes into the buffer only at its end. */
    private static final class Refitted implements Gesture {
        private final Consumer<Dot> extend;
        private final Supplier<List<Dot>> path;
        private final Brush brush;
        private final Consumer<CellEdit> apply;
        private Dot last;
        private List<CellEdit> fitted = List.of();

        Refitted(Dot start, Consumer<Dot> extend, Supplier<List<Dot>> path, Brush brush, Consumer<CellEdit> apply) {
            last = start;
            this.extend = extend;
            this.path = path;
            this.brush = brush;
            this.apply = apply;
        }

        @Override
        public void moveTo(Dot dot) {
            if (dot.equals(last)) return;
            last = dot;
            extend.accept(dot);
            fitted = List.of();
        }

        @Override
        public List<CellEdit> preview() {
            if (fitted.isEmpty()) fitted = List.of(brush.draw(Figure.through(path.get())));
            return fitted;
        }

        @Override
        public boolean isInked() {
            return true;
        }

        @Override
        public void abandon() {
            finish();
        }

        @Override
        public void finish() {
            preview().forEach(apply);
        }
    }
}
