package stipple.core.file.locals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameEndingsTest {
    @Test
    void spellsOutOptionsClassesAndGroups() {
        assertEquals(List.of(".yaml", ".yml"), NameEndings.of("\\.ya?ml\\'"));
        assertEquals(List.of("/Mf", "/mf", "/x.c++"), NameEndings.of("/\\(?:[Mm]f\\|x\\.\\(c\\+\\+\\)\\)\\'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\.c",
                "\\.c$",
                "a.c\\'",
                "\\.c*\\'",
                "\\.[a-z]\\'",
                "\\.[^a]\\'",
                "\\.a\\'\\|\\.b\\'",
                "a\\|b\\'",
                "\\(a\\'",
                "\\w\\'",
                "a??\\'"
            })
    void leavesAllElseToTheRegexpEngine(String pattern) {
        assertNull(NameEndings.of(pattern));
    }
}
