package stipple.core.edit.abbrev;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertKeys;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class AbbrevTest {
    private static String typed(String keys) {
        TestEditor editor = new TestEditor().text("|");
        editor.eval("(define-abbrev global-abbrev-table \"foo\" \"find outer otter\") (abbrev-mode 1)");
        return editor.keys(keys).marked();
    }

    @Test
    void anExpansionFollowsTheCaseTyped() {
        assertEquals("find outer otter Find outer otter Find Outer Otter.|", typed("foo SPC Foo SPC FOO ."));
    }

    @Test
    void aPrefixMarkJoinsAnAbbrevToAWord() {
        assertEquals("refind outer otter |", typed("re M-' foo SPC"));
    }

    @Test
    void anExpansionCanBeTakenBack() {
        assertEquals("foo |", typed("foo SPC M-x unexpand-abbrev RET"));
    }

    @Test
    void aModeAbbrevIsDefinedFromTheWordBeforePoint() {
        assertEquals("harbour harbour |", typed("harbour C-x a l hb RET SPC hb SPC"));
    }

    @Test
    void abbrevsSurviveTheirFile(@TempDir Path home) {
        new TestEditor(home)
                .eval(
                        "(define-abbrev text-mode-abbrev-table \"q\" \"a \\\"quote\\\"\") (write-abbrev-file \"abbrevs\")");
        assertEquals(
                "\"a \\\"quote\\\"\"",
                new TestEditor(home).eval("(read-abbrev-file \"abbrevs\") (text-mode) (abbrev-expansion \"q\")"));
    }

    @Test
    void dynamicExpansionGoesBackwardThenForward() {
        assertKeys("zebra zeal ze| zero", "M-/ M-/", "zebra zeal zebra| zero");
        assertKeys("zebra zeal ze| zero", "M-/ M-/ M-/", "zebra zeal zero| zero");
    }
}
