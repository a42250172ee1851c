package stipple.core.window;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

/** The expected values are those of Emacs 28.2. */
class DisplayCasesTest {
    private static final Path FOLDER = Path.of("src/test/resources/stipple/core/window");

    @Test
    void windowsAreArrangedAsInEmacs() throws IOException {
        String helpers = Files.readString(FOLDER.resolve("display-cases.el"));
        assertAll(Files.readAllLines(FOLDER.resolve("display-cases.tsv")).stream()
                .map(line -> () -> {
                    String[] row = line.split("\t", -1);
                    assertEquals(row[1], new TestEditor().eval(helpers + "(run '" + row[0] + ")"), row[0]);
                }));
    }

    @Test
    void changeHooksSayWhatChanged() {
        TestEditor editor = new TestEditor();
        editor.eval("""
                (setq log nil)
                (dolist (name '(buffer size selection state))
                  (let ((hook (intern (format "window-%s-change-functions" name))))
                    (add-hook hook `(lambda (_) (push ',name log)))
                    (with-current-buffer (get-buffer-create "a")
                      (add-hook hook `(lambda (w) (push (list ',name (window-buffer w)) log)) nil t))))
                (add-hook 'window-configuration-change-hook (lambda () (push 'configuration log)))
                (internal--render)""");
        String[][] steps = {
            {"(ignore)", "nil"},
            {"(split-window)", "(buffer size state configuration)"},
            {
                "(set-window-buffer (next-window) \"a\")",
                "((buffer a) (size a) (state a) buffer size state configuration)"
            },
            {"(other-window 1)", "((selection a) (state a) selection state)"},
            {"(enlarge-window 1)", "((size a) (state a) size state configuration)"},
            {"(save-window-excursion (delete-other-windows))", "nil"},
            {"(set-frame-window-state-change nil t)", "(state)"}
        };
        for (String[] step : steps)
            assertEquals(
                    '"' + step[1] + '"',
                    editor.eval("(setq log nil)" + step[0] + "(internal--render) (format \"%s\" (reverse log))"),
                    step[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (vc 1.0 (leaf 0.25 "a" 1 1 nil nil nil) (leaf 0.75 "b" 1 1 t nil nil)) | (("b" 18) ("a" 6))
            (leaf 1.0 "a" 1 1 t nil nil) | (("a" 24))
            (((min-height . 8)) vc (total-height . 48) (leaf (total-height . 12) (buffer "a" (point . 1))) (leaf (last . t) (total-height . 36) (buffer "b" (selected . t)))) | (("b" 18) ("a" 6))
            """)
    void statesOfTheFirstReleaseAndOfEmacsAreRead(String state, String layout) {
        assertEquals(
                layout,
                new TestEditor()
                        .eval(
                                "(get-buffer-create \"a\") (get-buffer-create \"b\") (window-state-put '" + state
                                        + ") (mapcar (lambda (w) (list (buffer-name (window-buffer w)) (window-height w))) (window-list))"));
    }
}
