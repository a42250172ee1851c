package stipple.tty.input;

import org.jspecify.annotations.Nullable;

/** Says where an SGR mouse report points. Reports in pixels look just like reports in cells. */
@FunctionalInterface
public interface PointerUnits {
    /** What made the terminal send a report. */
    enum Cause {
        HOVER,
        DRAG,
        /** A press, a release or the wheel. */
        BUTTON
    }

    /** A cell, counted from 0, and how far across and down it the pointer is: from 0 to below 1, or -1 if unknown. */
    record Spot(int column, int row, double withinX, double withinY) {
        public static Spot inCell(int column, int row) {
            return new Spot(column, row, -1, -1);
        }
    }

    /** Null if the report is of no concern to the editor. */
    @Nullable
    Spot locate(int x, int y, Cause cause);
}
