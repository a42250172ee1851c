package stipple.app.braille.studio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.CellEdit;

/** One use of a tool, from putting it down to lifting it. A gesture that is dropped unfinished changes nothing more. */
interface Gesture {
    void moveTo(Dot dot);

    default void finish() {}

    /** What finishing now would change. It is only shown. */
    default List<CellEdit> preview() {
        return List.of();
    }

    /** The box to show as selected meanwhile, if any. */
    default @Nullable DotBox marquee() {
        return null;
    }
}
