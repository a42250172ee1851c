package stipple.core.edit.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class SearchCommandsTest {
    @Test
    void aFailedSearchWrapsWhenRepeated() {
        assertKeys("one |two", "C-s one C-s RET", "one| two");
    }

    @Test
    void quitFirstTakesBackWhatDoesNotMatch() {
        assertKeys("|ab abc", "C-s abx C-g c RET", "ab abc|");
    }

    @Test
    void symbolAndAccentSearches() {
        assertKeys("f|oo foo_bar foo", "M-s . C-s RET", "foo foo_bar foo|");
        assertKeys("|un café", "C-s M-s ' cafe RET", "un café|");
    }

    @Test
    void theTextCanBeEditedAndRecalled() {
        assertKeys("|ab ac", "C-s ab M-e DEL c RET RET", "ab ac|");
        assertKeys("|x y x", "C-s x RET C-s y RET C-s M-p M-p RET RET", "x y x|");
    }

    @Test
    void hiddenTextIsSkippedUnlessItCanBeOpened() {
        TestEditor editor = new TestEditor().text("|a x x x");
        editor.eval(
                "(put-text-property 3 4 'invisible t) (let ((o (make-overlay 5 6))) (overlay-put o 'invisible t) (overlay-put o 'isearch-open-invisible 'delete-overlay))");
        assertEquals("a x x| x", editor.keys("C-s x RET").marked());
        assertEquals("nil", editor.eval("(invisible-p 5)"));
    }

    @Test
    void replacingFollowsCapitals() {
        assertKeys("|cat Cat CAT", "M-% cat RET dog RET !", "dog Dog DOG|");
    }

    @Test
    void answersCanBeTakenBack() {
        assertKeys("|a a a", "M-% a RET b RET y y u n y", "b a b|");
        assertKeys("|a a a", "M-% a RET b RET y y U q", "a| a a");
        assertKeys("|a a a", "M-% a RET b RET n ^ .", "b| a a");
    }

    @Test
    void aReplacementCanComputeAndAsk() {
        assertKeys("|3 4", "C-M-% [0-9] RET \\#:\\,(* SPC \\#& SPC 2) RET !", "0:6 1:8|");
        assertKeys("|x", "C-M-% x RET [\\?] RET y hi RET", "[hi]|");
    }

    @Test
    void highlightsFollowEdits() {
        TestEditor editor = new TestEditor().text("cat ca|").keys("M-s h r cat RET RET t");
        assertEquals(
                "(hi-yellow nil hi-yellow)", editor.eval("(mapcar (lambda (p) (get-char-property p 'face)) '(1 4 7))"));
        assertEquals("nil", editor.keys("M-s h u RET").eval("(overlays-in 1 8)"));
    }

    @Test
    void wordCommandsStopAtSubwords() {
        TestEditor editor = new TestEditor().text("|parseHTMLText");
        editor.eval("(subword-mode 1)");
        assertEquals("parseHTML|Text", editor.keys("M-f M-f").marked());
        assertEquals("parse|HTMLText", editor.keys("M-b").marked());
    }
}
