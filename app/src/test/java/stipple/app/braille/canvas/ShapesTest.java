package stipple.app.braille.canvas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ShapesTest {
    private static Set<Dot> collect(Consumer<DotSink> shape) {
        Set<Dot> dots = new HashSet<>();
        shape.accept((x, y) -> dots.add(new Dot(x, y)));
        return dots;
    }

    @Test
    void bitsFollowUnicode() {
        int[] expected = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
        for (int i = 0; i < expected.length; i++) assertEquals(expected[i], Braille.bit(i % 2, i / 2));
    }

    @Test
    void aLineHasOneDotForEachStepFromEitherEnd() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Dot a = new Dot(random.nextInt(60), random.nextInt(60));
            Dot b = new Dot(random.nextInt(60), random.nextInt(60));
            Set<Dot> dots = collect(sink -> Shapes.line(a, b, sink));
            assertEquals(dots, collect(sink -> Shapes.line(b, a, sink)));
            assertEquals(Math.max(Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y())) + 1, dots.size());
            assertTrue(dots.contains(a) && dots.contains(b));
        }
    }

    @Test
    void anEllipseIsSymmetricTouchesItsBoxAndHoldsAFill() {
        for (int width = 1; width < 30; width++) {
            for (int height = 1; height < 30; height++) {
                DotBox box = new DotBox(1, 1, width, height);
                Set<Dot> outline = collect(sink -> Shapes.ellipse(box, false, sink));
                Set<Dot> solid = collect(sink -> Shapes.ellipse(box, true, sink));
                DotBox reached = DotBox.between(
                        outline.iterator().next(), outline.iterator().next());
                for (Dot dot : outline) {
                    reached = reached.union(DotBox.between(dot, dot));
                    assertTrue(outline.contains(new Dot(width + 1 - dot.x(), height + 1 - dot.y())));
                }
                assertEquals(box, reached);
                DotSet outside =
                        FloodFill.from(new Dot(0, 0), box.grown(1), (x, y) -> !outline.contains(new Dot(x, y)));
                for (Dot dot : solid) assertFalse(outside.contains(dot.x(), dot.y()), box.toString());
            }
        }
    }

    @Test
    void boxLinesJoin() {
        assertEquals('┼', BoxLines.join('╭', BoxLines.armsOf('╯'), true));
        assertEquals('┬', BoxLines.join('─', BoxLines.DOWN, false));
        assertEquals('╰', BoxLines.join('╵', BoxLines.RIGHT, true));
        assertEquals('╷', BoxLines.join('═', BoxLines.DOWN, false));
    }

    @Test
    void barsRoundToEighths() {
        assertEquals("", Blocks.bar(0.06, Blocks.Direction.RIGHT));
        assertEquals("▏", Blocks.bar(0.0625, Blocks.Direction.RIGHT));
        assertEquals("██", Blocks.bar(1.95, Blocks.Direction.RIGHT));
        assertEquals("██▄", Blocks.bar(2.5, Blocks.Direction.UP));
    }

    @Test
    void candlesWorkInHalfCells() {
        StringBuilder fromTop = new StringBuilder();
        for (int cell = 3; cell >= 0; cell--) fromTop.append(Blocks.candle(cell, 0.2, 1.6, 2.7, 3.2));
        assertEquals("╷┃╿│", fromTop.toString());
    }

    @Test
    void ditheringKeepsTheShade() {
        float[] ink = new float[40 * 40];
        Arrays.fill(ink, 0.25f);
        assertEquals(400, collect(Dither.of(ink, 40)::forEach).size(), 20);
    }
}
