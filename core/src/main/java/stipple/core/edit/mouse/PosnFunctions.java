package stipple.core.edit.mouse;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;

import stipple.core.declare.Defun;
import stipple.core.display.Posn;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Taking apart the places that mouse events hold. */
public final class PosnFunctions {
    private final Windows windows;

    PosnFunctions(Windows windows) {
        this.windows = windows;
    }

    /** Return t if OBJECT looks like a posn. */
    @Defun
    static boolean posnp(Object object) {
        return object instanceof Cons list
                && list.car instanceof Window
                && list.cdr instanceof Cons rest
                && rest.cdr instanceof Cons place
                && place.car instanceof Cons;
    }

    /** Return the window of POSN, or the frame if it is outside all windows. */
    @Defun
    static Object posnWindow(Object posn) {
        return car(posn);
    }

    /** Return the part of the window that POSN is in, such as mode-line; nil for its text. */
    @Defun
    static Object posnArea(Object posn) {
        return cadr(posn) instanceof Symbol area ? area : NIL;
    }

    /** Return the buffer position of POSN, or nil. */
    @Defun
    static Object posnPoint(Object posn) {
        return new Posn(posn).position() > 0 ? (Object) new Posn(posn).position() : NIL;
    }

    /** Return the (X . Y) of POSN in its window, in cells, whether or not there is text there. */
    @Defun({"posn-x-y", "posn-col-row"})
    static Object posnCoordinates(Object posn) {
        return nth(2, posn);
    }

    /** Return the (COLUMN . ROW) of POSN in its window, or nil. */
    @Defun
    static Object posnActualColRow(Object posn) {
        return nth(6, posn);
    }

    /** Return the time of POSN. */
    @Defun
    static Object posnTimestamp(Object posn) {
        return nth(3, posn);
    }

    /** Return (STRING . INDEX) if POSN is on a string, such as an overlay's or the mode line; else nil. */
    @Defun({"posn-string", "posn-object"})
    public static Object posnString(Object posn) {
        return nth(4, posn);
    }

    /** Return the image of POSN, which on a terminal is nil. */
    @Defun
    static Object posnImage(Object posn) {
        return nth(7, posn);
    }

    /** Return the offset (DX . DY) of POSN in its character, in whole cells. */
    @Defun("posn-object-x-y")
    static Object posnObjectOffset(Object posn) {
        return nth(8, posn);
    }

    /** Return the (WIDTH . HEIGHT) of what POSN is on. */
    @Defun
    static Object posnObjectWidthHeight(Object posn) {
        return nth(9, posn);
    }

    /** Return where in its cell POSN is, as (X . Y) from 0 to below 1; nil if the terminal tells only cells. */
    @Defun
    static Object posnWithinCell(Object posn) {
        return nth(11, posn);
    }

    /** Select the window of POSN and move point to it. */
    @Defun
    void posnSetPoint(Object posn) {
        Posn place = new Posn(posn);
        Window window = place.window();
        if (window == null) throw LispError.error("Position not in text area of window");
        if (window.isMinibuffer() && !windows.isMinibufferActive())
            throw LispError.userError("Minibuffer window is not active");
        windows.select(window, true);
        if (place.position() > 0) window.setPoint(place.position());
    }
}
