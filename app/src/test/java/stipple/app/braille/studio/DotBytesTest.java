package stipple.app.braille.studio;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DotBytesTest {
    @Test
    void oneNewDotSendsAtMostTwentyBytes() {
        Random random = new Random(3);
        for (int lines : new int[] {0, 100_000}) {
            DrawingScreen screen = new DrawingScreen(lines);
            for (int i = 0; i < 300; i++) {
                int x = random.nextInt(160);
                int y = random.nextInt(80);
                int bytes = screen.draw(x, y, x, y);
                assertTrue(bytes <= 20, bytes + " bytes for the dot at " + x + "," + y);
            }
        }
    }
}
