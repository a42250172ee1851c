package stipple.core.display;

import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toInt;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.window.Window;

/**
 * A place on the screen, as Lisp's mouse events hold it: (WINDOW AREA-OR-POSITION (X . Y) TIME STRING POSITION
 * (COLUMN . ROW) IMAGE (DX . DY) (WIDTH . HEIGHT)), and then, beyond Emacs's elements, (SCREEN-COLUMN . SCREEN-ROW) and
 * (WITHIN-X . WITHIN-Y) or nil.
 */
public record Posn(Object list) {
    /** Null outside any window. */
    public @Nullable Window window() {
        return car(list) instanceof Window window && window.isLive() ? window : null;
    }

    /** The buffer position, or 0 if there is none. */
    public long position() {
        return nth(5, list) instanceof Long position ? position : cadr(list) instanceof Long position ? position : 0;
    }

    public int screenColumn() {
        return toInt(car(screenCell()));
    }

    public int screenRow() {
        return toInt(cdr(screenCell()));
    }

    /** How far across its cell the pointer was, from 0 to below 1; or -1 if the terminal tells only cells. */
    public double withinX() {
        return nth(11, list) instanceof Cons within ? toDouble(within.car) : -1;
    }

    public double withinY() {
        return nth(11, list) instanceof Cons within ? toDouble(within.cdr) : -1;
    }

    /** A posn that Lisp made by hand has only coordinates within its window. */
    private Object screenCell() {
        if (nth(10, list) instanceof Cons cell) return cell;
        Window window = window();
        Object xy = nth(2, list);
        return window == null ? xy : cons(window.bodyLeft() + toInt(car(xy)), window.bodyTop() + toInt(cdr(xy)));
    }

    /** The string that was clicked, as (STRING . INDEX), or nil. */
    public Object string() {
        return nth(4, list);
    }
}
