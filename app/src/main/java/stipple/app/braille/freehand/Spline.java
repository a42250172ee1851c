package stipple.app.braille.freehand;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
    private static final double TOLERANCE = 0.4;

    private static final double SOFTENING = 6;
    private static final int SOFTENED_GATES = 12;
    private static final int MOST_SOFTENINGS = 5;
    /** The variance that even an exact coordinate is given, in square dots. */
    private static final double LEAST_VARIANCE = 0.15;
    /** The weight that holds the curve at the edge of a gate that it would miss. */
    private static final double HOLD = 3;

    private static final double LEAST_STEP = 0.4;
    /** Keeps the equations solvable however little the gates tell. */
    private static final double LEAST_WEIGHT = 1e-4;

    private Spline() {}

    /** A point for each gate. Each part of the curve is as stiff as its gates allow. */
    static List<Point> through(List<Gate> gates) {
        double[] stiffness = new double[gates.size()];
        Arrays.fill(stiffness, STIFFNESS);
        for (int softenings = 0; ; softenings++) {
            List<Point> points = fit(gates, stiffness);
            BitSet tight = new BitSet();
            for (int i = 0; i < gates.size(); i++)
                if (gates.get(i).nearest(points.get(i), 0).distanceTo(points.get(i)) > TOLERANCE)
                    tight.set(Math.max(0, i - SOFTENED_GATES), Math.min(gates.size(), i + SOFTENED_GATES + 1));
            if (tight.isEmpty() || softenings == MOST_SOFTENINGS) return points;
            tight.stream().forEach(i -> stiffness[i] /= SOFTENING);
        }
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
        for (int round = 0; round < ROUNDS; round++) {
            double[][] penalty = penalty(points, stiffness);
            double[] xs = solve(penalty, weights[0], targets[0]);
            double[] ys = solve(penalty, weights[1], targets[1]);
            for (int i = 0; i < n; i++) {
                points[i] = new Point(xs[i], ys[i]);
                Point inside = gates.get(i).nearest(points[i], 0);
                if (round == 0) continue;
                hold(targets[0], weights[0], i, xs[i], inside.x());
                hold(targets[1], weights[1], i, ys[i], inside.y());
            }
        }
        return List.of(points);
    }

    private static double weight(Gate gate, double halfExtent) {
        return gate.tells() ? 1 / (halfExtent * halfExtent / 3 + LEAST_VARIANCE) : LEAST_WEIGHT;
    }

    private static void hold(double[] targets, double[] weights, int i, double fitted, double inside) {
        if (fitted == inside) return;
        targets[i] = inside;
        weights[i] = Math.max(weights[i], HOLD);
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
