package stipple.app.braille.studio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.CellEdit;

/** Stretches a shape through dots that are placed in turn. The buffer changes only when the gesture is finished. */
final class ShapeGesture implements Gesture {
    private final List<Dot> dots;
    private final Function<List<Dot>, CellEdit> shape;
    private final Predicate<List<Dot>> isComplete;
    private final Consumer<CellEdit> apply;

    /** The first drag places two dots, and each further one places one more. */
    ShapeGesture(
            Dot start, Function<List<Dot>, CellEdit> shape, Predicate<List<Dot>> isComplete, Consumer<CellEdit> apply) {
        dots = new ArrayList<>(List.of(start, start));
        this.shape = shape;
        this.isComplete = isComplete;
        this.apply = apply;
    }

    @Override
    public void moveTo(Dot dot) {
        dots.set(dots.size() - 1, dot);
    }

    @Override
    public boolean lift() {
        if (!isComplete.test(dots)) return true;
        finish();
        return false;
    }

    /** After a mere click, the second dot is still to be placed. */
    @Override
    public void press(Dot dot) {
        if (dots.size() == 2 && dots.get(0).equals(dots.get(1))) moveTo(dot);
        else dots.add(dot);
    }

    @Override
    public List<CellEdit> preview() {
        return List.of(shape.apply(dots));
    }

    @Override
    public void finish() {
        preview().forEach(apply);
    }
}
