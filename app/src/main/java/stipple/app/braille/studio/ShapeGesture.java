package stipple.app.braille.studio;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.surface.CellEdit;

/** Stretches a shape from its first dot. The buffer changes only when the gesture is finished. */
final class ShapeGesture implements Gesture {
    private final Function<Dot, DotSet> shapeTo;
    private final Consumer<CellEdit> apply;
    private Dot end;

    ShapeGesture(Dot start, Function<Dot, DotSet> shapeTo, Consumer<CellEdit> apply) {
        this.shapeTo = shapeTo;
        this.apply = apply;
        end = start;
    }

    @Override
    public void moveTo(Dot dot) {
        end = dot;
    }

    @Override
    public List<CellEdit> preview() {
        return List.of(CellEdit.ofDots(shapeTo.apply(end), false));
    }

    @Override
    public void finish() {
        preview().forEach(apply);
    }
}
