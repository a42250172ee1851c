package stipple.app.braille.studio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.CellEdit;

/** One use of a tool, from putting it down to its end. A gesture that is dropped unfinished changes nothing more. */
interface Gesture {
    void moveTo(Dot dot);

    /** The button is released. Says whether the gesture goes on with the next {@link #press}, as a polygon does. */
    default boolean lift() {
        finish();
        return false;
    }

    default void press(Dot dot) {
        moveTo(dot);
    }

    default void finish() {}

    /** What finishing now would change. It is only shown. */
    default List<CellEdit> preview() {
        return List.of();
    }

    /** Whether the preview is shown as it will be, and not marked as unfinished. */
    default boolean isInked() {
        return false;
    }

    /** The gesture is cut short, as by C-g. What looked drawn is kept. */
    default void abandon() {}

    /** The box to show as selected meanwhile, if any. */
    default @Nullable DotBox marquee() {
        return null;
    }
}
