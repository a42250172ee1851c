package stipple.core.edit.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Window;

/** The commands that split the selected window. */
@Feature("window")
final class WindowSplitting {
    private final Lisp lisp;

    WindowSplitting(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Split the selected window into two, one above the other, and return the lower. The upper gets SIZE rows; if negative, the lower does. */
    @Command(
            name = {"split-window-below", "split-window-vertically"},
            value = "P",
            keys = "C-x 2")
    Window splitWindowBelow(@Opt Object size) {
        return split(size, NIL);
    }

    /** Split the selected window into two side by side, and return the right one. The left gets SIZE columns; if negative, the right does. */
    @Command(
            name = {"split-window-right", "split-window-horizontally"},
            value = "P",
            keys = "C-x 3")
    Window splitWindowRight(@Opt Object size) {
        return split(size, T);
    }

    private Window split(Object size, Object side) {
        return splitWindow(lisp, NIL, size == NIL ? NIL : prefixNumericValue(lisp, size), side);
    }
}
