package stipple.app.language.python;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

@Tag("real")
class PythonShellTest {
    @Test
    void runsCodeAndNumbersItsLinesAsTheBufferDoes(@TempDir Path folder) {
        TestEditor editor = new TestEditor(folder).text("""
                def f(s):

                    return s + 'é'
                if __name__ == '__main__':
                    print('as', 'main')
                |f("a")
                if f:
                    1 / 0
                """);
        String shown = editor.eval("""
                (python-mode)
                (save-window-excursion (save-current-buffer (run-python)))
                (python-shell-send-buffer)
                (python-shell-send-statement)
                (with-current-buffer "*Python*"
                  (with-timeout (20) (while (not (string-search "aé" (buffer-string))) (accept-process-output nil 0.05)))
                  (delete-process (current-buffer))
                  (buffer-substring-no-properties 1 (point-max)))""");
        assertTrue(shown.contains("'aé'") && shown.contains("line 8") && !shown.contains("as main"), shown);
    }
}
