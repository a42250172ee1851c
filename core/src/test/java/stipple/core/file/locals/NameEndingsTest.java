package stipple.core.file.locals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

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

    @Test
    void rulesOutAPatternThatLacksALetterOfTheEnding() {
        assertTrue(NameEndings.rulesOut("\\.ya?ml\\'", "/home/a.txt"));
        assertTrue(NameEndings.rulesOut("/\\(?:README\\|NEWS\\)\\'", "/home/notes"));
        assertFalse(NameEndings.rulesOut("\\.ya?ml\\'", "/home/a.YML"));
        assertFalse(NameEndings.rulesOut("\\.tar\\.gz\\'", "/home/box.tar.gz"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\.tx.\\'",
                "\\.?t\\'",
                "\\.c\\|t\\'",
                "\\.t[w-y]t\\'",
                "\\.t[^a]t\\'",
                "\\.t\\wt\\'",
                "\\.t[[:alpha:]]t\\'",
                "\\.t",
                "/?t\\'"
            })
    void neverRulesOutAPatternThatMatchesByOtherMeans(String pattern) {
        assertFalse(NameEndings.rulesOut(pattern, "/home/a.txt"));
    }
}
