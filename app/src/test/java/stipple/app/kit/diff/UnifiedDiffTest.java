package stipple.app.kit.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.PatchFailedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnifiedDiffTest {
    private static String diff(String name, String before, String after) {
        return new String(UnifiedDiff.of(name, before.getBytes(UTF_8), after.getBytes(UTF_8)), UTF_8);
    }

    @Test
    void emptyRangesAndOddNamesAreWrittenAsGitDoes() {
        assertEquals("", diff("f", "a\n", "a\n"));
        assertEquals("--- a/f\n+++ b/f\n@@ -0,0 +1,2 @@\n+a\n+b\r\n", diff("f", "", "a\nb\r\n"));
        assertEquals("--- \"a/\\303\\251\\\"\"\n+++ \"b/\\303\\251\\\"\"\n@@ -1 +0,0 @@\n-a\n", diff("é\"", "a\n", ""));
    }

    @Test
    void aLongTextThatWasReorderedIsOneChange() {
        List<String> before =
                IntStream.range(0, 20_000).mapToObj(Integer::toString).toList();
        List<String> after = new ArrayList<>(before);
        Collections.reverse(after.subList(10, 19_990));
        assertEquals(
                List.of(List.of(10, 19_990, 10, 19_990)),
                LineChanges.between(before, after).stream()
                        .map(it -> List.of(it.startOriginal, it.endOriginal, it.startRevised, it.endRevised))
                        .toList());
    }

    @Test
    void aDiffTurnsOneTextIntoTheOther() throws PatchFailedException {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<String> before =
                    random.ints(40, 0, 20).mapToObj(Integer::toString).toList();
            List<String> after = new ArrayList<>(before);
            for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
                if (random.nextBoolean()) after.remove(random.nextInt(after.size()));
                else after.add(random.nextInt(after.size() + 1), Integer.toString(random.nextInt(30)));
            }
            String diff = diff("f", String.join("\n", before) + "\n", String.join("\n", after) + "\n");
            assertEquals(
                    after,
                    UnifiedDiffUtils.parseUnifiedDiff(diff.lines().toList()).applyTo(before),
                    diff);
        }
    }
}
