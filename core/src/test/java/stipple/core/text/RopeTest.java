package stipple.core.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RopeTest {
    @Test
    void randomEditsAgreeWithAString() {
        Random random = new Random(1);
        StringBuilder model = new StringBuilder();
        Rope rope = Rope.empty();
        for (int step = 0; step < 1500; step++) {
            int from = random.nextInt(model.length() + 1);
            int to = Math.min(model.length(), from + random.nextInt(step % 50 == 0 ? 60_000 : 20));
            StringBuilder text = new StringBuilder();
            for (int i = random.nextInt(step % 20 == 0 ? 40_000 : 10); i > 0; i--)
                text.append("ab\né語\udc80".charAt(random.nextInt(6)));
            model.replace(from, to, text.toString());
            rope = rope.replace(from, to, Rope.of(text.toString()));
            assertEquals(model.length(), rope.length());
            assertEquals(model.lastIndexOf("\n", from - 1) + 1, rope.lineStart(from));
            assertEquals(from, rope.indexOfByte(rope.bytesBefore(from)));
        }
        assertEquals(model.toString(), rope.toString());
        assertEquals(model.chars().filter(c -> c == '\n').count(), rope.newlineCount());
    }
}
