package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An editor whose home and working directory is a fresh one, and whose yes-or-no questions are recorded. */
public abstract class FileFixture {
    @TempDir
    protected Path directory;

    protected TestEditor editor;

    @BeforeEach
    protected void startEditor() {
        editor = new TestEditor(directory);
        eval(
                "(defvar answer t) (defvar questions nil) (defun yes-or-no-p (question) (push question questions) answer) (fset 'y-or-n-p 'yes-or-no-p)");
    }

    /** The printed value, with DIR for the directory's name. */
    protected String eval(String forms) {
        return editor.eval(forms).replace(directory.toString(), "DIR");
    }

    protected void check(String forms, String expected) {
        assertEquals(expected, eval(forms), forms);
    }

    /** Evaluates forms that must not fail. */
    protected void run(String forms) {
        check(forms + " t", "t");
    }

    protected Path write(String name, String text) throws IOException {
        Files.createDirectories(directory.resolve(name).getParent());
        return Files.writeString(directory.resolve(name), text);
    }

    protected String read(String name) throws IOException {
        return Files.readString(directory.resolve(name));
    }

    protected boolean exists(String name) {
        return Files.exists(directory.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    protected String hexOf(String name) throws IOException {
        return HexFormat.of().formatHex(Files.readAllBytes(directory.resolve(name)));
    }
}
