package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Prints what a segment of a stroke costs, from the edit to the terminal's bytes. It runs only when it is named. */
class DrawingBenchmark {
    private static final int ROUNDS = 41;
    private static final int SEGMENTS = 200;

    @Test
    void aSegmentInAnEmptyAndInALongBuffer() {
        int[] lines = {0, 100_000};
        DrawingScreen[] screens = {new DrawingScreen(lines[0]), new DrawingScreen(lines[1])};
        long[][] nanos = new long[lines.length][ROUNDS];
        for (int round = 0; round < ROUNDS; round++)
            for (int i = 0; i < lines.length; i++) nanos[i][round] = timeStroke(screens[i]);
        for (int i = 0; i < lines.length; i++) {
            Arrays.sort(nanos[i]);
            int bytes = screens[i].draw(101, 42, 101, 42);
            assertTrue(bytes > 0, "The dot was not drawn");
            System.out.printf(
                    "%,d lines: %d µs a segment, %d bytes a dot%n",
                    lines[i], nanos[i][ROUNDS / 2] / SEGMENTS / 1000, bytes);
        }
    }

    private static long timeStroke(DrawingScreen screen) {
        long start = System.nanoTime();
        for (int i = 0; i < SEGMENTS; i++) screen.draw(20 + i % 25 * 5, i / 25 * 10, 25 + i % 25 * 5, i / 25 * 10 + 3);
        long elapsed = System.nanoTime() - start;
        screen.erase();
        return elapsed;
    }
}
