package stipple.app.braille.freehand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.FloodFill;
import stipple.app.braille.canvas.Point;
import stipple.app.braille.canvas.Shapes;

class CellStrokeTest {
    private static final double SLOW = 0.5;
    private static final double FAST = 6;

    private final Random random = new Random(7);

    private Point somewhere() {
        return new Point(90 + 2 * random.nextDouble(), 90 + 4 * random.nextDouble());
    }

    @Test
    void slowCirclesStayWithinTheBounds() {
        Hand.Deviation error = Hand.errorOf(200, SLOW, seeded -> Hand.circle(seeded, 12 + 18 * seeded.nextDouble()));
        assertTrue(error.rms() <= 0.5 && error.worst() <= 1.5, error.toString());
    }

    @Test
    void smallAndFastCirclesAreRoundToo() {
        Hand.Deviation small = Hand.errorOf(50, SLOW, seeded -> Hand.circle(seeded, 5));
        Hand.Deviation fast = Hand.errorOf(50, FAST, seeded -> Hand.circle(seeded, 20));
        assertTrue(small.rms() <= 0.55, small.toString());
        assertTrue(fast.rms() <= 0.6, fast.toString());
    }

    @Test
    void aLoopThatEndsInItsFirstCellHoldsAFill() {
        for (int i = 0; i < 100; i++) {
            Set<Dot> dots = Hand.ellipse(random, 6 + 24 * random.nextDouble(), 6 + 24 * random.nextDouble())
                    .drawn(i % 2 == 0 ? SLOW : FAST);
            assertFalse(leaks(dots, new Dot(61, 62)), "loop " + i);
        }
    }

    @Test
    void soDoesOneThatRunsOnPastItsStart() {
        for (int i = 0; i < 50; i++) {
            Point a = somewhere();
            Point b = Hand.away(a, 0, 20);
            Point d = Hand.away(a, Math.PI, 20);
            Set<Dot> dots = Hand.through(a, b, Hand.away(a, Math.PI / 2, 30), d, a, Hand.away(a, -1, 8))
                    .drawn(SLOW);
            assertFalse(leaks(dots, new Dot(91, 102)), "loop " + i);
        }
    }

    @Test
    void straightStrokesAreStraight() {
        for (int i = 0; i < 100; i++) {
            Point start = somewhere();
            Set<Dot> dots = Hand.through(
                            start, Hand.away(start, 7 * random.nextDouble(), 20 + 50 * random.nextDouble()))
                    .drawn(i % 2 == 0 ? SLOW : FAST);
            Point[] points = dots.stream().map(Point::middleOf).toArray(Point[]::new);
            double[] weights = new double[points.length];
            Arrays.fill(weights, 1);
            Arc.Line line = Moments.of(points, weights).line();
            for (Point point : points) assertTrue(Math.abs(line.offset(point)) < 1, "stroke " + i);
        }
    }

    @Test
    void aBoxHasFourStraightSidesAndFourCorners() {
        for (int i = 0; i < 40; i++) {
            Point a = somewhere();
            Point c = new Point(a.x() + 20 + 30 * random.nextDouble(), a.y() + 16 + 20 * random.nextDouble());
            Set<Dot> dots = Hand.through(a, new Point(c.x(), a.y()), c, new Point(a.x(), c.y()), a)
                    .drawn(SLOW);
            Set<Dot> box = new HashSet<>();
            Shapes.rectangle(DotBox.around(List.copyOf(dots)), false, (x, y) -> box.add(new Dot(x, y)));
            assertEquals(box, dots, "box " + i);
        }
    }

    @Test
    void cornersStaySharp() {
        double sum = 0;
        for (int i = 0; i < 100; i++) {
            Point tip = somewhere();
            double angle = 7 * random.nextDouble();
            Set<Dot> dots = Hand.through(
                            Hand.away(tip, angle, 30), tip, Hand.away(tip, angle + 0.7 + random.nextDouble(), 30))
                    .drawn(SLOW);
            sum += dots.stream()
                    .mapToDouble(dot -> Point.middleOf(dot).distanceTo(tip))
                    .min()
                    .orElseThrow();
        }
        assertTrue(sum / 100 < 1, "The tips are missed by " + sum / 100);
    }

    @Test
    void aStrokeThatGoesBackOverItselfKeepsItsFarEnd() {
        Point start = new Point(11, 10);
        assertTrue(Hand.through(start, new Point(61, 10), new Point(31, 10))
                .drawn(SLOW)
                .contains(new Dot(60, 9)));
    }

    @Test
    void fittingAsItGrowsEndsAsFittingOnceDoes() {
        CellStroke watched = new CellStroke(new Dot(0, 5));
        CellStroke unwatched = new CellStroke(new Dot(0, 5));
        for (int i = 1; i < 700; i++) {
            Dot cell = new Dot(i / 2, Math.abs(i / 2 % 20 - 10) / 2 + (i % 2 == 0 ? 0 : i / 2 % 2));
            watched.add(cell);
            unwatched.add(cell);
            if (i % 10 == 0) assertFalse(watched.path().isEmpty());
        }
        assertEquals(unwatched.path(), watched.path());
    }

    private static boolean leaks(Set<Dot> dots, Dot inside) {
        return FloodFill.from(inside, new DotBox(0, 0, 130, 130), (x, y) -> !dots.contains(new Dot(x, y)))
                .contains(0, 0);
    }
}
