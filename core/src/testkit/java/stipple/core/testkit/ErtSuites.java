package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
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
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;

/** Runs each file of ERT tests in an editor of its own. The same files pass in GNU Emacs 28. */
public final class ErtSuites {
    private ErtSuites() {}

    public static Stream<DynamicNode> in(String resourceFolder, Path home) throws IOException, URISyntaxException {
        Path folder = Path.of(Objects.requireNonNull(ErtSuites.class.getResource(resourceFolder))
                .toURI());
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList().stream().map(file -> suite(file, new TestEditor(home)));
        }
    }

    private static DynamicNode suite(Path file, TestEditor editor) {
        String loaded = editor.eval("(load " + Printer.print(LispString.of(file.toString())) + " nil t)");
        if (!loaded.equals("t")) return dynamicTest(String.valueOf(file.getFileName()), () -> fail(loaded));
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
