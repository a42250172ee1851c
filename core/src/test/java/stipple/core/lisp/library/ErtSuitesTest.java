package stipple.core.lisp.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

/** Runs each file of ERT tests in an editor of its own. The same files pass in GNU Emacs 28. */
class ErtSuitesTest {
    @TestFactory
    Stream<DynamicNode> suites(@TempDir Path home) throws IOException, URISyntaxException {
        Path folder =
                Path.of(Objects.requireNonNull(getClass().getResource("/ert")).toURI());
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList().stream().map(file -> suite(file, new TestEditor(home)));
        }
    }

    private static DynamicNode suite(Path file, TestEditor editor) {
        editor.lisp.call("load", file.toString(), false, true);
        List<Object> names =
                toList(editor.lisp.eval(editor.lisp.read("(mapcar #'ert-test-name (ert-select-tests t t))")));
        assertFalse(names.isEmpty(), file + " has no tests");
        return dynamicContainer(
                String.valueOf(file.getFileName()),
                names.stream().map(name -> dynamicTest(name.toString(), () -> run(name, editor))));
    }

    private static void run(Object name, TestEditor editor) {
        assertEquals("passed", editor.eval("""
            (let ((result (ert-run-test (ert-get-test '%s))))
              (if (ert-test-passed-p result) 'passed (ert-test-result-with-condition-condition result)))""".formatted(name)), name.toString());
    }
}
