package stipple.core.window;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** Lets a feature keep rows for itself between the text and the mode line of the windows that show a buffer. */
public final class WindowFooter {
    private @Nullable ToIntFunction<Window> rows;

    private WindowFooter() {}

    /** The function must leave a row for text. Null takes the footer away. */
    public static void set(Buffer buffer, @Nullable ToIntFunction<Window> rows) {
        buffer.attachment(WindowFooter.class, unused -> new WindowFooter()).rows = rows;
    }

    static int rows(Window window) {
        WindowFooter footer = window.buffer().existingAttachment(WindowFooter.class);
        return footer == null || footer.rows == null ? 0 : footer.rows.applyAsInt(window);
    }
}
