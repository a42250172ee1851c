package stipple.core.display;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/** The port through which redisplay learns what the tab bar shows. */
public interface TabBarText {
    /** The selected frame's bar, for a row so many columns wide; null if the frame has none. */
    @Nullable
    LispString text(int columns);
}
