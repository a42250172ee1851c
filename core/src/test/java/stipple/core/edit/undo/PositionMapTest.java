package stipple.core.edit.undo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PositionMapTest {
    @Test
    void agreesWithAPlainList() {
        Random random = new Random(1);
        PositionMap map = new PositionMap();
        List<Long> plain = new ArrayList<>();
        for (long position = 0; position < 20_000; position++) plain.add(position);
        for (int change = 0; change < 2000; change++) {
            int at = random.nextInt(200);
            int count = 1 + random.nextInt(6);
            if (random.nextBoolean()) {
                map.add(at, count);
                plain.addAll(at, Collections.nCopies(count, plain.get(at)));
            } else {
                map.remove(at, count);
                plain.subList(at, at + count).clear();
            }
            for (int position = 0; position < 250; position++) assertEquals(plain.get(position), map.get(position));
        }
    }

    @Test
    void undoInARegionReachesPastManyLaterChanges() {
        assertEval("""
                (dotimes (_ 60000) (insert "a foo\\n"))
                (setq buffer-undo-list nil)
                (goto-char 1)
                (while (search-forward "foo" nil t) (replace-match "quux"))
                (undo-start 8 14)
                (undo-more 2)
                (buffer-substring 1 20)""", "\"a quux\na foo\na quux\"");
    }
}
