package stipple.app.braille.freehand;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import stipple.app.braille.canvas.Point;

/** Prints how far strokes that are reported by cells lie from their true paths. It runs only when it is named. */
class FreehandBenchmark {
    private static final int STROKES = 300;
    private static final double SLOW = 0.5;
    private static final double FAST = 6;

    @Test
    void errorsInDots() {
        for (double spacing : new double[] {SLOW, FAST}) {
            print("circles of radius 12 to 30", spacing, random -> Hand.circle(random, 12 + 18 * random.nextDouble()));
            print("circles of radius 5 to 12", spacing, random -> Hand.circle(random, 5 + 7 * random.nextDouble()));
            print("ellipses of 60 by 28", spacing, random -> Hand.ellipse(random, 30, 14));
            print("straight lines", spacing, random -> {
                Point start = new Point(90 + 2 * random.nextDouble(), 90 + 4 * random.nextDouble());
                return Hand.through(start, Hand.away(start, 7 * random.nextDouble(), 20 + 60 * random.nextDouble()));
            });
            print("triangles", spacing, random -> {
                Point middle = new Point(90 + 2 * random.nextDouble(), 90 + 4 * random.nextDouble());
                double turn = 7 * random.nextDouble();
                Point first = Hand.away(middle, turn, 25);
                return Hand.through(first, Hand.away(middle, turn + 2, 25), Hand.away(middle, turn + 4, 25), first);
            });
        }
    }

    private static void print(String figures, double spacing, Function<Random, Hand> hands) {
        Hand.Deviation error = Hand.errorOf(STROKES, spacing, hands);
        assertTrue(error.rms() > 0, "No dots were measured");
        System.out.printf(
                "%s, reported every %.1f dots: %.2f rms, %.2f at worst%n",
                figures, spacing, error.rms(), error.worst());
    }
}
