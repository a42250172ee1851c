package stipple.app.develop.occur;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class OccurTest {
    @Test
    void occurListsLinesAndCarriesEditsBack() {
        TestEditor editor =
                new TestEditor().text("|one cat\ntwo\ncat and cat\n").keys("M-s o cat RET");
        assertEquals(
                "\"3 matches in 2 lines for \\\"cat\\\" in buffer: test\n      1:one cat\n      3:cat and cat\n\"",
                editor.eval("(with-current-buffer \"*Occur*\" (buffer-substring-no-properties 1 (point-max)))"));
        editor.keys("C-x o e M-> C-b s C-c C-c RET");
        assertEquals("one cat\ntwo\n|cat and cats\n", editor.marked());
    }

    @Test
    void pointsAtTheOccurrenceLastVisited() {
        assertEval(
                "(progn (switch-to-buffer \"text\") (insert \"a\\nb\\na\\n\") (execute-kbd-macro (kbd \"M-s o a RET C-x o n n\")) (mapcar (lambda (arrow) (list (line-number-at-pos (overlay-start arrow)) (overlay-get arrow 'display))) (overlays-in 1 (point-max))))",
                "((3 \"=>\"))");
    }
}
