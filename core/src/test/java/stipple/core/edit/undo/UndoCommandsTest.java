package stipple.core.edit.undo;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class UndoCommandsTest {
    @Test
    void typingIsUndoneInRunsOfTwentyOne() {
        assertKeys("|", "abcdefghijklmnopqrstuvwxyz C-/", "abcdefghijklmnopqrstu|");
    }

    @Test
    void anUndoIsUndoneAfterAnotherCommand() {
        assertKeys("|one two", "M-d C-/ C-e C-/", "| two");
    }

    @Test
    void redoLeavesNoTraceInTheHistory() {
        assertKeys("|a b c", "M-d M-d C-/ C-M-_ C-/ C-/", "|a b c");
    }

    @Test
    void undoInARegionLeavesLaterChangesOutsideIt() {
        assertKeys("|one\ntwo", "x M-> y M-< C-SPC C-e C-/", "|one\ntwoy");
    }

    @Test
    void aFailedAtomicGroupChangesNothing() {
        assertEval(
                "(insert \"a\") (ignore-errors (atomic-change-group (insert \"b\") (delete-region 1 2) (error \"no\"))) (buffer-string)",
                "\"a\"");
    }

    @Test
    void aChangeGroupWorksWhereUndoIsOff() {
        assertEval(
                "(with-temp-buffer (ignore-errors (atomic-change-group (insert \"b\") (error \"no\"))) (list (buffer-string) buffer-undo-list))",
                "(\"\" t)");
    }

    @Test
    void markersReturnIntoUndeletedText() {
        assertEval(
                "(insert \"abcd\") (undo-boundary) (let ((m (copy-marker 3))) (delete-region 1 5) (primitive-undo 1 buffer-undo-list) (marker-position m))",
                "3");
    }
}
