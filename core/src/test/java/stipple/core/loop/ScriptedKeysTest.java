package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class ScriptedKeysTest {
    private static String run(TestEditor editor, String keys) {
        return editor.eval("(internal--run-keys (kbd \"" + keys + "\"))");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            M-x replace-string RET foo | in a prompt: Replace string:
            M-x replace-string RET foo RET | in a prompt: Replace string foo with:
            M-g g x RET | in a prompt: Goto line:
            M-% foo RET b RET n | in a prompt: Query replacing foo with b: (? for help)
            M-% foo RET b RET C-r | in a recursive edit
            M-z | in a prompt: Zap to char:
            C-x r SPC | in a prompt: Point to register:
            C-q | while quoted-insert waits for a key
            """)
    void keysThatEndInAPromptAreAnErrorAndChangeNothing(String keys, String place) {
        TestEditor editor = new TestEditor().text("foo foo");
        assertEquals("ERROR (user-error \"The keys end " + place + "\")", run(editor, keys));
        assertEquals("(\"foo foo\" 0)", editor.eval("(list (buffer-string) (recursion-depth))"));
    }

    @ParameterizedTest
    @CsvSource({"y-or-n-p", "yes-or-no-p", "read-char", "read-key", "read-key-sequence", "read-string", "read-number"})
    void aCommandThatAsksAgainAfterErrorsIsAbandoned(String reader) {
        TestEditor editor = new TestEditor().text("");
        editor.eval("(local-set-key \"a\" (lambda () (interactive) (while t (ignore-errors (" + reader + " \"Q\")))))");
        assertEquals(
                "ERROR (user-error \"The keys end in a prompt: Q",
                run(editor, "a").substring(0, 46));
    }

    @Test
    void keysMayEndInASearchOrInTheCodeOfACharacter() {
        TestEditor editor = new TestEditor().text("foo bar");
        assertEquals("t", run(editor, "C-q 101"));
        assertEquals("t", run(editor, "C-s ba"));
        assertEquals("Afoo ba|r", editor.marked());
    }

    @Test
    void thePromptCanBeLookedAtInstead() {
        assertEval(
                "(let (seen) (list (internal--run-keys (kbd \"M-x ab\") (lambda () (setq seen (minibuffer-contents)))) seen))",
                "(nil \"ab\")");
    }

    @Test
    void aMacroThatEndsInAnInsistentPromptEnds() {
        assertEval(
                "(global-set-key \"a\" (lambda (n) (interactive \"nHow many: \"))) (execute-kbd-macro \"ax\")",
                "ERROR (user-error \"The keyboard macro ended without answering a prompt\")");
    }

    @Test
    void theEndOfAMacroIsNotKeptAmongTheKeysOfTheCommand() {
        assertEval("(let ((executing-kbd-macro \"\")) (list (read-event) (this-command-keys-vector)))", "(-1 [])");
    }

    @ParameterizedTest
    @CsvSource({"y-or-n-p", "yes-or-no-p", "read-char", "read-key", "read-key-sequence", "read-string", "read-number"})
    void theEndOfStandardInputIsNoAnswer(String reader) {
        assertEval("(" + reader + " \"Q\")", "ERROR (end-of-file \"Error reading from stdin\")");
    }
}
