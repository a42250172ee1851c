package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class InitFilesTest {
    @Test
    void aFileVisitedBeforeActivationGetsItsPackagesMode(@TempDir Path home) throws IOException {
        Path folder = Files.createDirectories(home.resolve("system/odd-1"));
        Files.writeString(folder.resolve("odd-pkg.el"), "(define-package \"odd\" \"1\")");
        Files.writeString(folder.resolve("odd-autoloads.el"), "(push '(\"[.]odd$\" . text-mode) auto-mode-alist)");
        TestEditor editor = new TestEditor(home);
        assertEquals(
                "fundamental-mode",
                editor.eval(
                        "(setq package-user-dir \"own\" package-directory-list '(\"system\")) (find-file \"a.odd\") major-mode"));
        editor.lisp.service(InitFiles.class).activatePackagesLate();
        assertEquals("text-mode", editor.eval("major-mode"));
    }

    @Test
    void formsRunAfterErrorsAndUnbalancedParentheses(@TempDir Path home) throws IOException {
        Path init = Files.writeString(
                home.resolve("init.el"), "(setq ran '(1))\n(car 1)\n(push 2 ran))\n(progn\n  (ignore)\n(push 3 ran)\n");
        TestEditor editor = new TestEditor(home);
        List<String> failures = new ArrayList<>();
        editor.lisp.service(InitFiles.class).load(init.toString(), false, failures);
        assertEquals("(3 2 1)", editor.eval("ran"));
        assertEquals(
                List.of("2", "3", "4"),
                failures.stream().map(line -> line.split(":", -1)[1]).toList());
    }
}
