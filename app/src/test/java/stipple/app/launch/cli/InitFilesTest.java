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
