package stipple.app.braille.freehand;

import java.util.Arrays;
import stipple.app.braille.canvas.Point;

/** The sums about their mean from which a line or a circle is fitted to points by least squares. */
record Moments(Point mean, double xx, double xy, double yy, double xr, double yr) {
    static Moments of(Point[] points, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double meanX = 0;
        double meanY = 0;
        for (int i = 0; i < points.length; i++) {
            meanX += points[i].x() * weights[i] / total;
            meanY += points[i].y() * weights[i] / total;
        }
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double xr = 0;
        double yr = 0;
        for (int i = 0; i < points.length; i++) {
            double x = points[i].x() - meanX;
            double y = points[i].y() - meanY;
            double share = weights[i] / total;
            xx += share * x * x;
            xy += share * x * y;
            yy += share * y * y;
            xr += share * x * (x * x + y * y);
            yr += share * y * (x * x + y * y);
        }
        return new Moments(new Point(meanX, meanY), xx, xy, yy, xr, yr);
    }

    Arc.Line line() {
        double angle = Math.atan2(2 * xy, xx - yy) / 2;
        return new Arc.Line(mean, new Point(-Math.sin(angle), Math.cos(angle)));
    }

    /** Kåsa's fit; a line if the points are on one. */
    Arc circle() {
        double determinant = 2 * (xx * yy - xy * xy);
        if (determinant < 1e-6) return line();
        double x = (xr * yy - yr * xy) / determinant;
        double y = (yr * xx - xr * xy) / determinant;
        return new Arc.Circle(new Point(mean.x() + x, mean.y() + y), Math.sqrt(x * x + y * y + xx + yy));
    }
}
