package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The commands that split the selected window. */
@Feature("window")
final class WindowSplitting {

    /** Nil makes C-x 2 leave the text where it was on the screen, and select the window that has the cursor's row. */
    @Defvar("t")
    static final String KEEP_POINT = "split-window-keep-point";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Lazy<RowMeasure> measure;

    WindowSplitting(Lisp lisp, Buffers buffers, Windows windows, Lazy<RowMeasure> measure) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.measure = measure;
    }

    /** Split the selected window into two, one above the other, and return the lower. The upper gets SIZE rows; if negative, the lower does. */
    @Command(
            name = {"split-window-below", "split-window-vertically"},
            value = "P",
            keys = "C-x 2")
    Window splitWindowBelow(@Opt Object size) {
        Window old = windows.selected();
        Window made = split(size, NIL);
        if (!lisp.isTrue(KEEP_POINT) && old.isSelected() && made.shows(old.buffer())) leaveTextInPlace(old, made);
        return made;
    }

    /** Split the selected window into two side by side, and return the right one. The left gets SIZE columns; if negative, the right does. */
    @Command(
            name = {"split-window-right", "split-window-horizontally"},
            value = "P",
            keys = "C-x 3")
    Window splitWindowRight(@Opt Object size) {
        return split(size, T);
    }

    /** As split-window with WINDOW, SIZE and SIDE, but return nil where that signals an error. */
    @Defun
    @Nullable
    Window splitWindowNoError(@Opt Object window, Object size, Object side) {
        try {
            return splitWindow(lisp, window, size, side);
        } catch (LispError refusal) {
            if (!refusal.is(lisp, "error")) throw refusal;
            return null;
        }
    }

    private Window split(Object size, Object side) {
        Object quitRestore = windows.selected().parameterNamed("quit-restore");
        Window made = splitWindow(
                lisp,
                NIL,
                size instanceof Cons presses ? presses.car : isSymbol(size, "-") ? Long.valueOf(-1) : size,
                side);
        if (quitRestore instanceof Cons) made.setParameter(lisp.intern("quit-restore"), listOf(toList(quitRestore)));
        return made;
    }

    private void leaveTextInPlace(Window upper, Window lower) {
        long point = upper.point();
        try (Restore current = buffers.select(upper.buffer())) {
            upper.setPoint(upper.start());
            measure.get().move(upper.height);
            lower.setStart(upper.point(), false);
            lower.setPoint(Math.max(point, lower.start()));
            upper.setPoint(upper.start());
            measure.get().move(upper.bodyHeight() - 1);
            if (point < upper.buffer().lineStart(upper.point(), 1)
                    || lower.start() == upper.buffer().end()) upper.setPoint(point);
        }
        if (upper.point() != point && point >= lower.start()) selectWindow(lisp, lower);
    }
}
