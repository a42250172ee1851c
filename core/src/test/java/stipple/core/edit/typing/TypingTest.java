package stipple.core.edit.typing;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class TypingTest {
    @Test
    void composeKeysSpellLettersAndSigns() {
        assertKeys("|", "C-x 8 ' e C-x 8 1 / 2 C-x 8 * E C-x 8 \" s C-x 8 _ 2", "é½€ß₂|");
    }

    @Test
    void aCharacterIsInsertedByName() {
        assertKeys("|", "C-x 8 RET snowman RET", "☃|");
    }

    @Test
    void overwritingKeepsTheColumnsAfterAWideCharacter() {
        assertKeys("|日b", "<insert> x", "x| b");
    }

    @Test
    void deleteSelectionModeReplacesTheRegion() {
        assertKeys("|one two", "M-x delete-selection-mode RET C-SPC M-f x", "x| two");
    }

    @Test
    void electricPairsAreInsertedPassedAndDeleted() {
        String on = "M-x electric-pair-mode RET ";
        assertKeys("|", on + "( a ) [ DEL \" b", "(a)\"b|\"");
        assertKeys("|a)", on + "(", "(|a)");
        assertKeys("|one two", on + "C-SPC M-f (", "(|one) two");
    }

    @Test
    void showParenMarksThePartnerOrAMismatch() {
        String faces = " (show-paren-function) (list (get-char-property 1 'face) (get-char-property 3 'face))";
        assertEval("(insert \"(a)\")" + faces, "(show-paren-match show-paren-match)");
        assertEval("(insert \"(a]\")" + faces, "(show-paren-mismatch show-paren-mismatch)");
    }
}
