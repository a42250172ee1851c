package stipple.app.braille.studio;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.DotSelection;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;

/** What the studio keeps for one buffer. None of it is in the buffer's text or its undo list. */
final class Sketch {
    /** Where the pointer last drew, or the dot cursor is. */
    Dot cursor = new Dot(0, 0);
    /** The dot at the top left of the zoomed view. */
    Dot zoomCorner = new Dot(0, 0);

    @Nullable
    Gesture gesture;

    @Nullable
    DotSelection selection;
    /** The animation frame that the buffer was last narrowed to, from 1; else 0. */
    int frame;

    int frameCount;
    /** The frame before that one, for the onion skin. */
    Rope previousFrame = Rope.empty();

    static Sketch of(Buffer buffer) {
        return buffer.attachment(Sketch.class, unused -> new Sketch());
    }
}
