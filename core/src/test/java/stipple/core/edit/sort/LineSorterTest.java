package stipple.core.edit.sort;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.testkit.TestEditor;
import stipple.core.text.Rope;

class LineSorterTest {
    @Test
    void agreesWithSortingTheLinesAsStrings() {
        Random random = new Random(1);
        Lisp lisp = new TestEditor().lisp;
        for (int round = 0; round < 200; round++) {
            List<String> lines = new ArrayList<>();
            for (int count = 1 + random.nextInt(40); count > 0; count--) {
                StringBuilder line = new StringBuilder(random.nextBoolean() ? "a long shared start" : "");
                for (int length = random.nextInt(5); length > 0; length--)
                    line.append("\0\tabé日".charAt(random.nextInt(6)));
                lines.add(line.toString());
            }
            boolean reverse = random.nextBoolean();
            Rope sorted = LineSorter.sort(lisp, Rope.of(String.join("\n", lines)), reverse);
            lines.sort(reverse ? Comparator.reverseOrder() : Comparator.naturalOrder());
            assertEquals(String.join("\n", lines), sorted.toString());
        }
    }
}
