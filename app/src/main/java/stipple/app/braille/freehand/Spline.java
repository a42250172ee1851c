package stipple.app.braille.freehand;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.Point;

/**
 * The smooth curve through a run of gates. It trusts each coordinate of a gate as far as the gate is narrow in it, and
 * is penalised for changes of curvature, so that circles keep their size.
 */
final class Spline {
    private static final int ORDER = 3;
    private static final int ROUNDS = 4;
    private static final double STIFFNESS = 30000;
    /** Where the curve misses a gate by so many dots, it is made softer by this factor, for so many gates to either side. */
    private static final double TOLERANCE = 0.3;

    private static final double SOFTENING = 6;
    private static final int SOFTENED_GATES = 12;
    private static final int MOST_SOFTENINGS = 5;
    /** The variance that even an exact coordinate is given, in square dots. */
    private static final double LEAST_VARIANCE = 0.15;
    /** A curve that is fewer dots across than this starts softer. */
    private static final double LARGE = 60;

    /** How far a gate's target moves from its middle to where the curve meets it. */
    private static final double YIELD = 0.85;

    private static final double LEAST_STEP = 0.2;
    /** Keeps the equations solvable however little the gates tell. */
    private static final double LEAST_WEIGHT = 1e-4;

    private Spline() {}

    /** A point for each gate. Each part of the curve is as stiff as its gates allow. */
    static List<Point> through(List<Gate> gates) {
        double[] stiffness = new double[gates.size()];
        DotBox box =
                DotBox.around(gates.stream().map(gate -> gate.middle().dot()).toList());
        Arrays.fill(
                stiffness, Math.min(STIFFNESS, STIFFNESS * Math.pow(Math.hypot(box.width(), box.height()) / LARGE, 4)));
        for (int softenings = 0; ; softenings++) {
            List<Point> points = fit(gates, stiffness);
            BitSet tight = new BitSet();
            for (int i = 0; i < gates.size(); i++)
                if (misses(gates.get(i), tangent(points, i)))
                    tight.set(Math.max(0, i - SOFTENED_GATES), Math.min(gates.size(), i + SOFTENED_GATES + 1));
            if (tight.isEmpty() || softenings == MOST_SOFTENINGS) return points;
            tight.stream().forEach(i -> stiffness[i] /= SOFTENING);
        }
    }

    private static boolean misses(Gate gate, Arc.Line tangent) {
        return Math.abs(tangent.offset(gate.nearest(tangent))) > TOLERANCE;
    }

    private static Arc.Line tangent(List<Point> points, int i) {
        Point before = points.get(Math.max(0, i - 1));
        Point after = points.get(Math.min(points.size() - 1, i + 1));
        double length = before.distanceTo(after);
        return new Arc.Line(
                points.get(i),
                length == 0
                        ? new Point(0, 1)
                        : new Point((before.y() - after.y()) / length, (after.x() - before.x()) / length));
    }

    private static List<Point> fit(List<Gate> gates, double[] stiffness) {
        int n = gates.size();
        Point[] points = gates.stream().map(Gate::middle).toArray(Point[]::new);
        double[][] targets = new double[2][n];
        double[][] weights = new double[2][n];
        for (int i = 0; i < n; i++) {
            Gate gate = gates.get(i);
            targets[0][i] = gate.middle().x();
            targets[1][i] = gate.middle().y();
            weights[0][i] = weight(gate, gate.halfWidth());
            weights[1][i] = weight(gate, gate.halfHeight());
        }
        Point[] meetings = points.clone();
        for (int round = 0; round < ROUNDS; round++) {
            double[][] penalty = penalty(meetings, stiffness);
            double[] xs = solve(penalty, weights[0], targets[0]);
            double[] ys = solve(penalty, weights[1], targets[1]);
            Arrays.setAll(points, i -> new Point(xs[i], ys[i]));
            // The next round measures its way between the places where this curve meets the gates.
            for (int i = 0; i < n; i++) {
                Arc.Line tangent = tangent(Arrays.asList(points), i);
                Point inside = gates.get(i).nearest(tangent);
                meetings[i] = tangent.nearest(inside);
                // A curve that runs along a row is not drawn to its middle by every crossing in it.
                Point target =
                        gates.get(i).middle().toward(inside, gates.get(i).kind() == Gate.Kind.CROSSING ? YIELD : 0);
                targets[0][i] = target.x();
                targets[1][i] = target.y();
            }
            for (int i = 1; i + 1 < n; i++)
                if (gates.get(i).kind() == Gate.Kind.PASSAGE)
                    meetings[i] = meetings[i - 1].toward(meetings[i + 1], 0.5);
                else if (gates.get(i).kind() == Gate.Kind.GUESS) meetings[i] = points[i];
        }
        return List.of(points);
    }

    private static double weight(Gate gate, double halfExtent) {
        return gate.tells() ? 1 / (halfExtent * halfExtent / 3 + LEAST_VARIANCE) : LEAST_WEIGHT;
    }

    /** The upper band of the matrix that sums the squared third derivative along the points. */
    private static double[][] penalty(Point[] points, double[] stiffness) {
        double[] along = new double[points.length];
        for (int i = 1; i < points.length; i++)
            along[i] = along[i - 1] + Math.max(LEAST_STEP, points[i].distanceTo(points[i - 1]));
        double[][] band = new double[points.length][ORDER + 1];
        double[] factors = new double[ORDER + 1];
        for (int i = 0; i + ORDER < points.length; i++) {
            for (int j = 0; j <= ORDER; j++) {
                factors[j] = 6;
                for (int k = 0; k <= ORDER; k++) if (k != j) factors[j] /= along[i + j] - along[i + k];
            }
            double share = stiffness[i + 1] * (along[i + ORDER] - along[i]) / ORDER;
            for (int j = 0; j <= ORDER; j++)
                for (int k = j; k <= ORDER; k++) band[i + j][k - j] += share * factors[j] * factors[k];
        }
        return band;
    }

    /** Gaussian elimination within the band, which is symmetric and positive definite. */
    private static double[] solve(double[][] penalty, double[] weights, double[] targets) {
        int n = weights.length;
        double[][] band = new double[n][];
        double[] values = new double[n];
        for (int i = 0; i < n; i++) {
            band[i] = penalty[i].clone();
            band[i][0] += weights[i];
            values[i] = weights[i] * targets[i];
        }
        for (int i = 0; i < n; i++)
            for (int j = 1; j <= ORDER && i + j < n; j++) {
                double factor = band[i][j] / band[i][0];
                for (int k = j; k <= ORDER; k++) band[i + j][k - j] -= factor * band[i][k];
                values[i + j] -= factor * values[i];
            }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = 1; j <= ORDER && i + j < n; j++) values[i] -= band[i][j] * values[i + j];
            values[i] /= band[i][0];
        }
        return values;
    }
}
