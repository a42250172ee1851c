package stipple.app.braille.freehand;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import stipple.app.braille.canvas.Point;

/** A straight line or a circle that has been fitted to gates. */
sealed interface Arc {
    int ROUNDS = 10;

    /** How far the point is from it, with a sign for the side. */
    double offset(Point point);

    /** The direction in which the offset grows. */
    Point normal(Point point);

    record Line(Point through, Point normal) implements Arc {
        @Override
        public double offset(Point point) {
            return (point.x() - through.x()) * normal.x() + (point.y() - through.y()) * normal.y();
        }

        @Override
        public Point normal(Point point) {
            return normal;
        }

        /** Its point in the middle of this point's column of dots; or of its row, if it is steep. */
        Point levelWith(Point point) {
            Point middle = Point.middleOf(point.dot());
            double off = offset(middle);
            return Math.abs(normal.y()) >= Math.abs(normal.x())
                    ? new Point(middle.x(), middle.y() - off / normal.y())
                    : new Point(middle.x() - off / normal.x(), middle.y());
        }

        Point nearest(Point point) {
            double off = offset(point);
            return new Point(point.x() - off * normal.x(), point.y() - off * normal.y());
        }

        /** Where the lines meet; for nearly parallel ones, the fallback. */
        Point meeting(Line other, Point fallback) {
            double sine = normal.x() * other.normal.y() - normal.y() * other.normal.x();
            if (Math.abs(sine) < 0.2) return fallback;
            double along = -other.offset(through) / sine;
            return new Point(through.x() - along * normal.y(), through.y() + along * normal.x());
        }
    }

    record Circle(Point centre, double radius) implements Arc {
        @Override
        public double offset(Point point) {
            return centre.distanceTo(point) - radius;
        }

        @Override
        public Point normal(Point point) {
            return new Point(point.x() - centre.x(), point.y() - centre.y());
        }
    }

    /** The sum of the squares of how far it misses the gates. */
    default double miss(List<Gate> gates) {
        double sum = 0;
        for (Gate gate : gates) sum += Math.pow(offset(gate.nearest(this)), 2);
        return sum;
    }

    static Line line(List<Gate> gates) {
        return threaded(gates, Moments::line);
    }

    static Arc circle(List<Gate> gates) {
        return threaded(gates, Moments::circle);
    }

    /** Fits to the gates' middles, and then again and again to their points that are nearest to the last fit. */
    private static <A extends Arc> A threaded(List<Gate> gates, Function<Moments, A> fit) {
        Point[] points = gates.stream().map(Gate::middle).toArray(Point[]::new);
        double[] weights = new double[points.length];
        Arrays.fill(weights, 1);
        A rough = fit.apply(Moments.of(points, weights));
        Arrays.setAll(weights, i -> gates.get(i).weightAcross(rough));
        for (int round = 0; round < ROUNDS; round++) {
            A arc = fit.apply(Moments.of(points, weights));
            Arrays.setAll(points, i -> gates.get(i).nearest(arc));
        }
        return fit.apply(Moments.of(points, weights));
    }
}
