package stipple.core.display;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class EverydayScreensTest {
    @Test
    void coversBothHalvesOfAWideCharacterAtTheScrolledEdge() {
        new TestScreen(12, 5, "|ab日本語").keys("M-2 C-x <").assertRows("$$本語");
    }

    @Test
    void truncatesInPlaceOfWrappingWords() {
        new TestScreen(8, 5, "|one two three")
                .keys("M-x visual-line-mode RET", "C-x x t")
                .assertRows("one two$", "");
    }

    @Test
    void keepsASpaceAfterASentenceThatIsJoinedToIdeographs() {
        assertKeys("|end.\n日本語", "M-q", "|end. 日本語");
    }

    @Test
    void listsOnlyOtherBuffersToSwitchTo() {
        assertEval(
                "(progn (get-buffer-create \"one\") (switch-to-buffer \"only\") (execute-kbd-macro (kbd \"C-x b o TAB RET\")) (buffer-name))",
                "\"one\"");
    }

    @Test
    void findsLineStartsFromEitherSideOfALongText() {
        assertEval(
                "(with-temp-buffer (insert \"1\" (make-string 9000 ?x) \"2\\n\" (make-string 9000 ?y) \"\\n3\\n\") (list (re-search-backward \"^[0-9]\") (re-search-backward \"^[0-9]\") (progn (forward-char) (re-search-forward \"^[0-9]\")) (re-search-forward \"^ *$\")))",
                "(18005 1 18006 18007)");
    }
}
