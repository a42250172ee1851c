package stipple.app.draw.studio;

import java.util.ArrayDeque;
import java.util.Deque;
import stipple.core.canvas.Dot;
import stipple.core.canvas.DotBox;

/**
 * Makes a smooth path of dots from reports that tell only cells. Joining the cells' middles would turn a slope into a
 * staircase. So the pen enters each cell in the direction of the last few reports, and never leaves the reported cell.
 */
final class CellTrail {
    private static final int MEMORY = 6;

    private final Deque<Dot> recent = new ArrayDeque<>();
    private double x;
    private double y;

    /** Dots given to it are the middles of their cells. */
    CellTrail(Dot start) {
        jumpTo(start);
    }

    /** Where the pen goes for the next report. */
    Dot follow(Dot middle) {
        int across = middle.cell().x() - recent.getLast().cell().x();
        int down = middle.cell().y() - recent.getLast().cell().y();
        if (Math.abs(across) + Math.abs(down) > 1) jumpTo(middle);
        else if (across != 0 || down != 0) stepInto(middle, across, down);
        return new Dot((int) Math.round(x), (int) Math.round(y));
    }

    private void jumpTo(Dot middle) {
        recent.clear();
        recent.add(middle);
        x = middle.x();
        y = middle.y();
    }

    private void stepInto(Dot middle, int across, int down) {
        if (recent.size() == MEMORY) recent.removeFirst();
        double headingX = middle.x() - recent.getFirst().x();
        double headingY = middle.y() - recent.getFirst().y();
        recent.add(middle);
        DotBox cell = DotBox.ofCells(middle.cell().x(), middle.cell().y(), 1, 1);
        double nextX = x;
        double nextY = y;
        if (across != 0) {
            nextX = across > 0 ? cell.left() : cell.right();
            if (headingX * across > 0) nextY += (nextX - x) * headingY / headingX;
        } else {
            nextY = down > 0 ? cell.top() : cell.bottom();
            if (headingY * down > 0) nextX += (nextY - y) * headingX / headingY;
        }
        x = Math.max(cell.left(), Math.min(cell.right(), nextX));
        y = Math.max(cell.top(), Math.min(cell.bottom(), nextY));
    }
}
