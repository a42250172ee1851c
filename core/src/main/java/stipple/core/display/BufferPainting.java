package stipple.core.display;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** Lets a feature paint over the windows that show a buffer, after their text is laid out. */
public final class BufferPainting {
    /** Paints cells, and may set the cursor if the window is selected. */
    @FunctionalInterface
    public interface Painter {
        void paint(TextArea area, FrameMatrix matrix);
    }

    private @Nullable Painter painter;

    private BufferPainting() {}

    /** Null takes the painter away. */
    public static void set(Buffer buffer, @Nullable Painter painter) {
        buffer.attachment(BufferPainting.class, unused -> new BufferPainting()).painter = painter;
    }

    static @Nullable Painter of(Buffer buffer) {
        BufferPainting painting = buffer.existingAttachment(BufferPainting.class);
        return painting == null ? null : painting.painter;
    }
}
