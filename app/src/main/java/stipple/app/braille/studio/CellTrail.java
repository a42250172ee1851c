package stipple.app.braille.studio;

import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;

/**
 * Makes a smooth path of dots from reports that tell only cells. Joining the cells' middles would turn a slope into a
 * staircase. So the pen enters each cell at its edge, and while it runs along a row or a column it drifts sideways at
 * the rate that the run before showed. It never leaves the reported cell.
 */
final class CellTrail {
    private final Axis across;
    private final Axis down;

    /** The pen's place along one axis. */
    private static final class Axis {
        /** How far the pen may lie beyond a cell's outermost dot and still round to it. */
        private static final double MARGIN = 0.4;

        private final int dotsInCell;
        private int cell;
        private double place;
        /** How far it moves for each dot that the pen moves along the other axis. */
        private double drift;
        /** How far the pen has moved along the other axis since it entered this row or column. */
        private double run;

        Axis(int dotsInCell, int middle) {
            this.dotsInCell = dotsInCell;
            place = middle;
            cell = Math.floorDiv(middle, dotsInCell);
        }

        /** How many dots the report has moved along this axis. */
        int distanceTo(int middle) {
            return Math.abs(Math.floorDiv(middle, dotsInCell) - cell) * dotsInCell;
        }

        int moveTo(int middle, int sideways) {
            int cells = Math.floorDiv(middle, dotsInCell) - cell;
            cell += cells;
            run += sideways;
            double first = cell * dotsInCell - MARGIN;
            double last = (cell + 1) * dotsInCell - 1 + MARGIN;
            if (cells == 0) place = Math.max(first, Math.min(last, place + drift * sideways));
            else {
                // After a jump, the middle is the best guess.
                place = Math.abs(cells) > 1 ? middle : cells > 0 ? first : last;
                drift = Math.max(-1, Math.min(1, cells * dotsInCell / Math.max(1, run)));
                run = 0;
            }
            return (int) Math.round(place);
        }
    }

    /** Dots given to it are the middles of their cells. */
    CellTrail(Dot start) {
        across = new Axis(Braille.DOTS_ACROSS, start.x());
        down = new Axis(Braille.DOTS_DOWN, start.y());
    }

    /** Where the pen goes for the next report. */
    Dot follow(Dot middle) {
        int dx = across.distanceTo(middle.x());
        int dy = down.distanceTo(middle.y());
        return new Dot(across.moveTo(middle.x(), dy), down.moveTo(middle.y(), dx));
    }
}
