package stipple.core.buffer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class MarkerTest {
    @Test
    void markersFollowRandomEdits() {
        Random random = new Random(2);
        Buffer buffer = new TestEditor().buffer();
        buffer.insert("x".repeat(300));
        Marker[] markers = new Marker[60];
        long[] expected = new long[markers.length];
        for (int i = 0; i < markers.length; i++) {
            expected[i] = 1L + random.nextInt(300);
            markers[i] = new Marker(buffer, expected[i], i % 2 == 0);
        }
        for (int step = 0; step < 3000; step++) {
            long from = 1L + random.nextInt((int) buffer.size() + 1);
            long to = buffer.clamp(from + random.nextInt(6));
            int length = random.nextInt(6);
            buffer.replace(from, to, "y".repeat(length));
            for (int i = 0; i < markers.length; i++) {
                boolean moves = from == to
                        ? expected[i] > to || (expected[i] == to && markers[i].advances())
                        : expected[i] >= to;
                expected[i] = moves ? expected[i] + length - (to - from) : Math.min(expected[i], from);
                assertEquals(expected[i], markers[i].position());
            }
            int moved = random.nextInt(markers.length);
            expected[moved] = from;
            markers[moved].set(buffer, from);
        }
    }
}
