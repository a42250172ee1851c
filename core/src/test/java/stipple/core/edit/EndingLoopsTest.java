package stipple.core.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TestEditor;

/** Commands end whatever their region, count or lists, and heed a request to quit. */
class EndingLoopsTest {
    private static final String RING = "(defun ring (&rest items) (nconc items items))";

    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = false, textBlock = """
            (whitespace-cleanup-region 1 19)|a  a /b  b/c  c /
            (delete-trailing-whitespace 1 19)|a  a /b  b/c  c /
            (increase-left-margin 1 19 2)|a  a /  b  b /c  c /
            (canonically-space-region 1 19)|a  a /b b /c  c /
            (delete-duplicate-lines 1 19)|a  a /b  b /c  c /
            (fill-individual-paragraphs 1 19)|a  a /b b/c  c /
            (flush-lines "b" 1 19)|a  a /c  c /
            """)
    void aRegionPastTheNarrowingIsCutToIt(String form, String after) {
        TestEditor editor = new TestEditor().text("a  a \nb  b \nc  c \n");
        assertEquals("t", editor.eval("(narrow-to-region 7 13)" + form + "(widen) t"));
        assertEquals(after, editor.marked().replace("|", "").replace('\n', '/'));
    }

    @ParameterizedTest
    @CsvSource({
        "backward-sentence, 1",
        "forward-to-word, 12",
        "center-line, 77",
        "comment-kill, 12",
        "rectangle-backward-char, 1"
    })
    void aHugeCountStopsWhereTheTextEnds(String command, String point) {
        TestEditor editor = new TestEditor().text("One.  T|wo.\n");
        assertEquals(
                point,
                editor.eval("(setq comment-start \"#\" indent-tabs-mode nil) (" + command + " 4000000000000) (point)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(lookup-key (cons 'keymap (ring '(1 . a))) \"x\")",
                "(progn (fset 'm '(keymap (1 . a) . m)) (lookup-key 'm \"x\"))",
                "(let ((m (list 'keymap))) (setcdr m m) (set-keymap-parent (make-sparse-keymap) m))",
                "(let ((m (list 'keymap nil))) (setcar (cdr m) m) (lookup-key m \"x\"))",
                "(map-keymap #'ignore (cons 'keymap (ring '(1 . a))))",
                "(copy-keymap (cons 'keymap (ring '(1 . a))))",
                "(define-key (cons 'keymap (ring '(1 . a))) \"x\" 'b)",
                "(define-key-after (cons 'keymap (ring '(1 . a))) \"x\" 'b)",
                "(keymap-prompt (cons 'keymap (ring '(1 . a))))",
                "(let ((minor-mode-map-alist (ring '(nil keymap)))) (key-binding \"x\"))",
                "(key-description (vector (ring 'control)))",
                "(primitive-undo 1 (ring 1))",
                "(progn (setq buffer-undo-list (ring nil)) (undo-redo))",
                "(progn (setq buffer-undo-list (ring 1 nil)) (undo-start 1 2))",
                "(all-completions \"\" (ring \"a\"))",
                "(progn (setq h (ring \"a\")) (add-to-history 'h \"b\"))",
                "(let ((buffer-invisibility-spec (ring 'a))) (invisible-p 'b))",
                "(progn (put-text-property 1 3 'modification-hooks (ring #'ignore)) (delete-region 1 2))",
                "(add-text-properties 1 2 (ring 'a 1))",
                "(progn (global-set-key \"x\" \"x\") (execute-kbd-macro \"x\"))"
            })
    void whatGoesRoundIsAnError(String form) {
        assertEval(RING + "(insert \"abc\") (condition-case nil " + form + " (error 'refused))", "refused");
    }

    @Test
    void circularListsThatTheCommandLoopReadsDoNotStopIt() {
        TestEditor editor = new TestEditor().text("");
        editor.eval(RING
                + "(setq post-command-hook (ring #'ignore)) (setq timer-list (ring (run-at-time 99 nil #'ignore)))");
        assertEquals("nil", editor.eval("(sleep-for 0)"));
        assertEquals("ab|", editor.keys("ab").marked());
    }

    @Test
    void aModeThatIsItsOwnParentDerivesFromNoOther() {
        assertEval("(put 'a 'derived-mode-parent 'a) (provided-mode-derived-p 'a 'b)", "nil");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(undo-start 1 3)",
                "(primitive-undo 1 buffer-undo-list)",
                "(forward-sentence -9)",
                "(untabify 1 5)"
            })
    void aRequestToQuitIsHeeded(String form) {
        TestEditor editor = new TestEditor().text("");
        editor.eval("(insert \"a\\tb c\")");
        editor.lisp.requestQuit();
        assertEquals("ERROR (quit)", editor.eval(form));
    }

    @Test
    void aBreakIsSoughtOnlyWithinTheBuffer() {
        assertEval("(insert \"abc\") (fill-move-to-break-point most-negative-fixnum) (point)", "4");
    }

    @Test
    void columnsStayRightWhileALongLineIsEdited() {
        assertEval("""
    (dotimes (_ 3000) (insert "ab      "))
    (tabify 1 (point-max))
    (list (buffer-size) (progn (end-of-line) (current-column))
          (progn (goto-char 1) (insert "0123456789") (end-of-line) (current-column)))""", "(9000 24000 24008)");
    }
}
