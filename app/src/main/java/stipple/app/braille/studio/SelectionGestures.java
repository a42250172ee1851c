package stipple.app.braille.studio;

import java.util.List;
import java.util.function.Consumer;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.CellEdit;
import stipple.app.braille.surface.DotSelection;

/** The select tool: marking a box, and dragging what is in it. */
final class SelectionGestures {
    private SelectionGestures() {}

    /** With {@code wholeCells}, the box takes in all of the cells at its corners. A mere click gives no box. */
    static Gesture mark(Dot start, boolean wholeCells, DotBox clip, Consumer<DotBox> select) {
        return new Gesture() {
            private Dot end = start;

            @Override
            public void moveTo(Dot dot) {
                end = dot;
            }

            @Override
            public DotBox marquee() {
                DotBox box = wholeCells
                        ? DotBox.cellAround(start).union(DotBox.cellAround(end))
                        : DotBox.between(start, end);
                return box.intersection(clip);
            }

            @Override
            public void finish() {
                if (!end.equals(start)) select.accept(marquee());
            }
        };
    }

    static Gesture drag(Dot start, DotSelection selection) {
        return new Gesture() {
            private int dx;
            private int dy;

            @Override
            public void moveTo(Dot dot) {
                Dot grain = selection.grain();
                dx = Math.round((float) (dot.x() - start.x()) / grain.x()) * grain.x();
                dy = Math.round((float) (dot.y() - start.y()) / grain.y()) * grain.y();
            }

            @Override
            public DotBox marquee() {
                return selection.box().moved(dx, dy);
            }

            @Override
            public List<CellEdit> preview() {
                return List.of(selection.moved(dx, dy));
            }

            @Override
            public boolean isInked() {
                return true;
            }

            @Override
            public void finish() {
                selection.move(dx, dy);
            }
        };
    }
}
