package stipple.core.buffer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class OverlaysTest {
    private record Shadow(Overlay overlay, Marker start, Marker end) {}

    @Test
    void overlaysMoveAsMarkersDoAndAreFoundByPosition() {
        Random random = new Random(1);
        Buffer buffer = new TestEditor().buffer();
        buffer.insert("x".repeat(300));
        List<Shadow> shadows = new ArrayList<>();
        for (int round = 0; round < 3000; round++) {
            long from = 1 + random.nextLong(buffer.end());
            long to = buffer.clamp(from + random.nextInt(12));
            switch (random.nextInt(5)) {
                case 0, 1 -> {
                    Overlay overlay = new Overlay(false, random.nextBoolean());
                    overlay.move(buffer, from, to);
                    shadows.add(new Shadow(
                            overlay, new Marker(buffer, from, false), new Marker(buffer, to, overlay.rearAdvances())));
                }
                case 2 -> {
                    if (!shadows.isEmpty())
                        shadows.remove(random.nextInt(shadows.size())).overlay().delete();
                }
                default -> buffer.replace(from, to, "y".repeat(random.nextInt(12)));
            }
            check(buffer, shadows, from);
        }
    }

    @Test
    void hooksRunBeforeAndAfterAChangeInside() {
        assertEval("""
                (insert "abcd")
                (let (log)
                  (overlay-put (make-overlay 2 4) 'modification-hooks (list (lambda (_ &rest rest) (setq log (cons rest log)))))
                  (delete-region 1 2) (delete-region 2 3)
                  log)""", "((t 2 2 1) (nil 2 3))");
    }

    private static void check(Buffer buffer, List<Shadow> shadows, long position) {
        Set<Overlay> covering = new HashSet<>();
        long next = Long.MAX_VALUE;
        long previous = 0;
        for (Shadow shadow : shadows) {
            long start = shadow.start().position();
            long end = shadow.end().position();
            assertEquals(
                    List.of(start, end),
                    List.of(shadow.overlay().start(), shadow.overlay().end()));
            if (start <= position && position < end) covering.add(shadow.overlay());
            for (long edge : List.of(start, end)) {
                if (edge > position) next = Math.min(next, edge);
                if (edge < position) previous = Math.max(previous, edge);
            }
        }
        assertEquals(covering, new HashSet<>(buffer.overlays().at(position)));
        assertEquals(next, buffer.overlays().nextBoundary(position, Long.MAX_VALUE));
        assertEquals(previous, buffer.overlays().previousBoundary(position, 0));
    }
}
