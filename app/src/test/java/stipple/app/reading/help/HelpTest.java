package stipple.app.reading.help;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.testkit.TestEditor.assertEval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class HelpTest {
    private static String shown(TestEditor editor, String buffer) {
        return editor.eval("(with-current-buffer \"" + buffer + "\" (buffer-substring-no-properties 1 (point-max)))");
    }

    private static void assertShows(String keys, String buffer, String... parts) {
        String text = shown(new TestEditor().text("|").keys(keys), buffer);
        for (String part : parts) assertTrue(text.contains(part), part + " in " + text);
    }

    @Test
    void keysFunctionsAndVariablesAreDescribed() {
        assertShows(
                "C-h k C-x z",
                "*Help*",
                "C-x z runs the command repeat",
                "(repeat ARGUMENT)",
                "Run the previous command again");
        assertShows("C-h f kbd RET", "*Help*", "kbd is a function.", "(kbd TEXT)");
        assertShows("C-h v history-length RET", "*Help*", "Its value is 100", "How many elements");
    }

    @Test
    void bindingsAreListed() {
        assertShows("C-h b", "*Help*", "C-x C-f         find-file", "M-0 .. M-9      digit-argument");
        assertShows("C-x C-k C-h", "*Help*", "Starting With C-x C-k", "kmacro-bind-to-key");
        assertShows("M-x help-mode RET C-h m", "*Help*", "‘help-mode’", "help-go-back");
    }

    @Test
    void linksLeadOnAndBack() {
        assertShows("C-h f event-end RET C-x o TAB RET", "*Help*", "event-start is a function");
        assertShows("C-h f event-end RET C-x o TAB RET l", "*Help*", "event-end is a function");
    }

    @Test
    void aproposFindsByWords() {
        assertShows("C-h a counter SPC insert RET", "*Apropos*", "kmacro-insert-counter", "C-x C-k TAB");
        assertShows("C-h d password SPC stars RET", "*Apropos*", "read-passwd");
    }

    @Test
    void referencePagesAreWritten(@TempDir Path directory) throws IOException {
        assertEquals("nil", new TestEditor(directory).eval("(write-reference-pages \".\")"));
        assertTrue(Files.readString(directory.resolve("keys.md")).contains("| `C-h t` | `help-with-tutorial` |"));
        assertTrue(Files.readString(directory.resolve("functions.md")).contains("| `(kbd TEXT)` | function |"));
    }

    @Test
    void documentationCanBeComputed() {
        assertEval("(defun f () (:documentation (concat \"a\" \"b\")) 1) (list (f) (documentation 'f))", "(1 \"ab\")");
    }
}
