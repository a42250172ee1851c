package stipple.app.develop.regexp;

import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class RegexpBuilderTest {
    @Test
    void buildsARegexpAndVisitsItsMatches() {
        assertKeys("|x foo", "M-x re-builder RET fo+ C-c C-s C-c C-w C-c C-q C-y", "x foo\"fo+\"|");
    }
}
