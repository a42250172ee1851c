package stipple.app.develop.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class FuzzyIndexTest {
    @Test
    void theFilesOwnNameCountsMostAndScatteredLettersLeast() {
        List<String> best = List.of("deep/er/Main.c", "mainly", "domain", "main/x", "m_a_i_n", "my/brain");
        List<String> names = new ArrayList<>(best);
        Collections.reverse(names);
        names.add("niam");
        FuzzyIndex index = new FuzzyIndex(names);
        assertEquals(new FuzzyIndex.Ranking(best, 6), index.rank("main", 10));
        assertEquals(new FuzzyIndex.Ranking(List.of("main/x"), 1), index.rank("main x", 10));
        assertEquals(new FuzzyIndex.Ranking(names.subList(0, 2), 7), index.rank("", 2));
        assertEquals(
                "{0, 5, 6, 7}", FuzzyIndex.fittingLetters("my/brain", "MAIN").toString());
    }
}
