package stipple.app.braille.freehand;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.Point;

/** A path that a pointer takes, and the dots that are drawn when only its cells are reported. */
final class Hand {
    private static final double FINE = 0.1;

    private final List<Point> truth = new ArrayList<>();

    /** The distances of a stroke's dots from the true path. */
    record Deviation(double rms, double worst) {}

    private Hand() {}

    static Hand circle(Random random, double radius) {
        return ellipse(random, radius, radius);
    }

    static Hand ellipse(Random random, double across, double down) {
        Hand hand = new Hand();
        double x = 60 + 2 * random.nextDouble();
        double y = 60 + 4 * random.nextDouble();
        double start = 2 * Math.PI * random.nextDouble();
        double sweep = 2 * Math.PI * (random.nextBoolean() ? 1 : -1);
        int steps = (int) (2 * Math.PI * Math.max(across, down) / FINE);
        for (int i = 0; i <= steps; i++) {
            double angle = start + sweep * i / steps;
            hand.truth.add(new Point(x + across * Math.cos(angle), y + down * Math.sin(angle)));
        }
        return hand;
    }

    static Hand through(Point... corners) {
        Hand hand = new Hand();
        for (int i = 1; i < corners.length; i++) {
            int steps = (int) (corners[i - 1].distanceTo(corners[i]) / FINE);
            for (int step = 0; step <= steps; step++)
                hand.truth.add(corners[i - 1].toward(corners[i], (double) step / steps));
        }
        return hand;
    }

    static Point away(Point from, double angle, double length) {
        return new Point(from.x() + length * Math.cos(angle), from.y() + length * Math.sin(angle));
    }

    /** The dots that result if the pointer is reported every so many dots of its way. */
    Set<Dot> drawn(double spacing) {
        CellStroke stroke = new CellStroke(cellOf(truth.get(0)));
        for (int i = 0; i < truth.size(); i += (int) Math.round(spacing / FINE)) stroke.add(cellOf(truth.get(i)));
        stroke.add(cellOf(truth.get(truth.size() - 1)));
        Set<Dot> dots = new HashSet<>();
        Figure.through(stroke.path()).line().accept((x, y) -> dots.add(new Dot(x, y)));
        return dots;
    }

    Deviation error(double spacing) {
        Set<Dot> dots = drawn(spacing);
        double squares = 0;
        double worst = 0;
        for (Dot dot : dots) {
            double distance = Double.MAX_VALUE;
            Point middle = Point.middleOf(dot);
            for (Point point : truth) distance = Math.min(distance, point.distanceTo(middle));
            squares += distance * distance;
            worst = Math.max(worst, distance);
        }
        return new Deviation(Math.sqrt(squares / dots.size()), worst);
    }

    /** The mean of the rms errors of so many strokes, and the worst error of any dot. */
    static Deviation errorOf(int strokes, double spacing, Function<Random, Hand> hands) {
        Random random = new Random(1);
        double sum = 0;
        double worst = 0;
        for (int i = 0; i < strokes; i++) {
            Deviation error = hands.apply(random).error(spacing);
            sum += error.rms;
            worst = Math.max(worst, error.worst);
        }
        return new Deviation(sum / strokes, worst);
    }

    private static Dot cellOf(Point point) {
        return new Dot((int) Math.floor(point.x()), (int) Math.floor(point.y())).cell();
    }
}
