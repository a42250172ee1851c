package stipple.app.braille.freehand;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Point;

/**
 * Finds where a stroke turns on purpose. In cells a small circle looks like a box too, so a cell is a corner only if two
 * straight lines pass through the gates around it and no circle does.
 */
final class Corners {
    /** How far the stroke is looked at before and after, in dots. A blunt corner shows only from afar. */
    private static final int[][] REACHES = {{24, 24}, {24, 14}, {14, 24}, {14, 14}, {8, 8}};

    static final double LONGEST_REACH = 24;
    private static final double LEAST_TURN = Math.toRadians(30);
    private static final double REVERSAL = Math.toRadians(155);
    /** The most that the lines may miss by, the least that the circle must, and the least ratio of the two. */
    private static final double LINES_MISS = 0.8;

    private static final double CIRCLE_MISS = 0.7;
    private static final double MISS_RATIO = 8;
    /** The end of an oval looks like a long and a short side too, so these must fit exactly. */
    private static final double UNEVEN_MISS = 0.02;
    /** Corners nearer than this are one. */
    private static final double APART = 6;
    /** Between reports as far apart as these, a turn of as much is a corner. */
    private static final double JUMP = 6;

    private static final double JUMP_TURN = Math.toRadians(72);
    private static final double LONG_JUMP = 30;

    /** A corner in the gate with this index, and how badly its lines fit. */
    record Corner(int index, Point place, double miss) {}

    private Corners() {}

    /** Of candidates in order, those that have no better one nearby. */
    static List<Corner> best(List<Corner> candidates) {
        List<Corner> corners = new ArrayList<>();
        for (Corner corner : candidates) {
            Corner last = corners.isEmpty() ? null : corners.get(corners.size() - 1);
            if (last == null || last.place.distanceTo(corner.place) > APART || corner.index - last.index > 2 * APART)
                corners.add(corner);
            else if (corner.miss < last.miss) corners.set(corners.size() - 1, corner);
        }
        return corners;
    }

    /** The corner that a gate may be. It depends on no gate beyond the first that is out of the longest reach. */
    static @Nullable Corner at(List<Gate> gates, int index) {
        Gate gate = gates.get(index);
        if (!gate.isCell()) return null;
        for (int[] reach : REACHES) {
            List<Gate> before = arm(gates, index, -1, reach[0]);
            List<Gate> after = arm(gates, index, 1, reach[1]);
            if (before.isEmpty() || after.isEmpty()) return null;
            if (isSharpJump(before.get(0), gate, after.get(0))) return new Corner(index, gate.middle(), 0);
            Corner corner = between(before, gate, after, index, reach[0] == reach[1] ? LINES_MISS : UNEVEN_MISS);
            if (corner != null) return corner;
        }
        return null;
    }

    private static boolean isSharpJump(Gate before, Gate gate, Gate after) {
        double leg = Math.min(
                before.middle().distanceTo(gate.middle()), after.middle().distanceTo(gate.middle()));
        return leg >= JUMP && turn(before, gate, after) > (leg >= LONG_JUMP ? LEAST_TURN : JUMP_TURN);
    }

    private static @Nullable Corner between(
            List<Gate> before, Gate gate, List<Gate> after, int index, double mostMiss) {
        if (before.size() < 2 || after.size() < 2) return null;
        double turn = turn(before.get(before.size() - 1), gate, after.get(after.size() - 1));
        if (turn < LEAST_TURN) return null;
        Arc.Line in = Arc.line(before);
        Arc.Line out = Arc.line(after);
        Point meeting = in.meeting(out, gate.middle());
        Point place = gate.nearest(meeting, 0.5);
        double miss = in.miss(before) + out.miss(after);
        // An arm within one row or column could lie anywhere in it, so the meeting may be off by half of that.
        double astray = Math.pow(gate.nearest(meeting, 0).distanceTo(meeting), 2);
        if (miss + astray / 4 > mostMiss) return null;
        List<Gate> all = new ArrayList<>(before);
        all.addAll(after);
        if (gate.tells()) all.add(gate);
        double smoothMiss = Math.min(Arc.circle(all).miss(all), Arc.line(all).miss(all));
        boolean sharp = turn > REVERSAL || smoothMiss > CIRCLE_MISS + MISS_RATIO * (miss + astray / 4);
        return sharp ? new Corner(index, place, miss + astray - turn / 10) : null;
    }

    /** The telling gates on one side, from the nearest to the first that is out of reach. */
    private static List<Gate> arm(List<Gate> gates, int index, int step, double reach) {
        List<Gate> arm = new ArrayList<>();
        double farthest = 0;
        for (int i = index + step; i >= 0 && i < gates.size() && farthest < reach; i += step) {
            if (!gates.get(i).tells()) continue;
            arm.add(gates.get(i));
            // The count bounds a scribble that never gets far.
            farthest =
                    Math.max(gates.get(i).middle().distanceTo(gates.get(index).middle()), arm.size() / 1.5);
        }
        return arm;
    }

    private static double turn(Gate before, Gate at, Gate after) {
        double inX = at.middle().x() - before.middle().x();
        double inY = at.middle().y() - before.middle().y();
        double outX = after.middle().x() - at.middle().x();
        double outY = after.middle().y() - at.middle().y();
        return Math.abs(Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY));
    }
}
