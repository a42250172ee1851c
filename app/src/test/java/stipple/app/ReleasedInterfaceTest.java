package stipple.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TestEditor;

/** Every function, variable, library and key of each release is still there. */
class ReleasedInterfaceTest {
    private static final Path FOLDER = Path.of("src/test/resources/released").toAbsolutePath();

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void nothingIsGone(String release, @TempDir Path home) throws IOException {
        TestEditor editor = new TestEditor(home);
        editor.lisp.call("load", FOLDER.resolve("promises.el").toString(), false, true);
        String promises = Files.readString(FOLDER.resolve(release + ".eld"));
        assertEquals("nil", editor.eval("(promises-broken '(" + promises + "))"));
    }
}
