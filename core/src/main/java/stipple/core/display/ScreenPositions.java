package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.text.Clusters;
import stipple.core.window.Frame;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** What is at a cell of the screen, and where on the screen a position is. */
public final class ScreenPositions {
    /**
     * A cell as a place in a buffer, even where there is no text.
     *
     * @param position the nearest position on the cell's row, or the last row if the cell is below the text
     * @param column the cell's column in its line, counting what is scrolled out of view or on rows above
     * @param rowsPastEnd how far the cell is below the last row of the text
     */
    public record Place(long position, long column, long rowsPastEnd) {}

    private final Lisp lisp;
    private final Windows windows;
    private final Layouts layouts;
    private final ModeLines modeLines;

    ScreenPositions(Lisp lisp, Windows windows, Layouts layouts, ModeLines modeLines) {
        this.lisp = lisp;
        this.windows = windows;
        this.layouts = layouts;
        this.modeLines = modeLines;
    }

    /** The place that a cell of the screen has in the window's text. The cell may be outside the window. */
    public Place placeAt(Window window, int screenColumn, int screenRow) {
        TextLayout layout = layouts.of(window);
        int x = screenColumn - window.bodyLeft() - layout.gutter();
        int y = screenRow - window.bodyTop();
        TextLayout.Step step = layout.move(layout.topRow(), y);
        long pastEnd = Math.max(0, y - step.distance());
        if (pastEnd > 0) return new Place(window.buffer().end(), Math.max(0, window.hscroll() + x), pastEnd);
        Row row = step.row();
        long cell = row.cellAt(x);
        long position = row.positionAt(row.truncated ? Math.min(cell, row.length - 1) : cell);
        return new Place(
                Clusters.edge(window.buffer()::charAfter, position, false), Math.max(0, row.firstColumn + cell), 0);
    }

    /** The {@link Posn} list for a cell, which may be outside the screen. The fractions are -1 if they are not known. */
    public Object posnAt(int column, int row, double withinX, double withinY) {
        return posnIn(windows.frame(), column, row, withinX, withinY);
    }

    private Object posnIn(Frame frame, int column, int row, double withinX, double withinY) {
        Object[] posn = {
            frame,
            NIL,
            cons(column, row),
            0L,
            NIL,
            NIL,
            NIL,
            NIL,
            cons(0, 0),
            cons(1, 1),
            cons(column, row),
            withinX < 0 ? NIL : cons(withinX, withinY)
        };
        Window window = frame.windowAt(column, row);
        if (window != null) describe(window, column, row, posn);
        else if (row == 0 && windows.menuBarRows() > 0) posn[1] = lisp.intern("menu-bar");
        else if (row == windows.menuBarRows() && windows.screen().tabBarRows() > 0) posn[1] = lisp.intern("tab-bar");
        return list(posn);
    }

    /** Return the posn of column X and row Y of a frame, or of a window's body. With WHOLE, X counts from the window's edge. */
    @Defun("posn-at-x-y")
    Object posnAtCoordinates(int x, int y, @Opt Object frameOrWindow, boolean whole) {
        if (frameOrWindow instanceof Frame) return posnIn(windows.frameOf(frameOrWindow), x, y, -1, -1);
        Window window = windows.live(frameOrWindow);
        return posnIn(window.frame(), x + (whole ? window.left() : window.bodyLeft()), y + window.top(), -1, -1);
    }

    /** Return the posn of POSITION, point by default, in WINDOW; nil if it is not in view. */
    @Defun
    @Primitive
    public Object posnAtPoint(@Opt Object position, Object window) {
        Window shown = windows.live(window);
        return posVisibleInWindowP(position, window, true) instanceof Cons xy
                ? posnIn(shown.frame(), shown.bodyLeft() + toInt(xy.car), shown.top() + toInt(cadr(xy)), -1, -1)
                : NIL;
    }

    /** Return t if POSITION, point by default, is on a row of WINDOW; with PARTIALLY, its (X Y). POSITION t means the last row. */
    @Defun
    @Primitive
    public Object posVisibleInWindowP(@Opt Object position, Object window, boolean partially) {
        Window shown = windows.live(window);
        TextLayout layout = layouts.of(shown);
        long at = position == NIL
                ? shown.point()
                : position == T ? layout.bottomRow().start() : toLong(position);
        int y = !windows.isOnScreen() || at != shown.buffer().clamp(at) ? -1 : layout.screenRow(at);
        if (y < 0 || !partially) return bool(y >= 0);
        Row row = layout.rowAt(at);
        return list(layout.gutter() + row.columnOf(row.cellOf(at)), y + shown.bodyTop() - shown.top());
    }

    /** Return the position after the last that WINDOW shows. */
    @Defun
    @Primitive
    public long windowEnd(@Opt Object window, Object unusedUpdate) {
        Window shown = windows.live(window);
        return !windows.isOnScreen()
                ? shown.buffer().end()
                : layouts.of(shown).bottomRow().end();
    }

    private void describe(Window window, int column, int row, Object[] posn) {
        posn[0] = window;
        String border = window.partAt(column, row);
        int x = column - window.left();
        int y = row - window.top();
        Row.Source source = null;
        if (border.endsWith("-margin")) {
            boolean left = border.equals("left-margin");
            y = row - window.bodyTop();
            TextLayout layout = layouts.of(window);
            TextLayout.Step step = layout.move(layout.topRow(), y);
            Row beside = step.row();
            posn[1] = lisp.intern(border);
            posn[5] = step.distance() < y
                    ? window.buffer().end()
                    : left ? beside.start() : beside.positionAt(beside.length);
            if (step.distance() == y && beside.margins != null)
                source = Margins.beside(layout, beside, left)
                        .sourceIn(left ? x : column - window.bodyLeft() - window.bodyWidth());
        } else if (!border.isEmpty()) {
            posn[1] = lisp.intern(border);
            if (!border.equals("vertical-line"))
                source = modeLines.row(window, border, windowEnd(window, NIL)).sourceIn(x);
        } else {
            x = column - window.bodyLeft();
            y = row - window.bodyTop();
            Place place = placeAt(window, column, row);
            posn[1] = place.position();
            posn[5] = place.position();
            TextLayout layout = layouts.of(window);
            if (place.rowsPastEnd() == 0)
                source = layout.move(layout.topRow(), y).row().sourceIn(x - layout.gutter());
        }
        posn[2] = cons(x, y);
        posn[6] = cons(x, y);
        if (source != null) posn[4] = cons(source.string(), source.index());
    }
}
