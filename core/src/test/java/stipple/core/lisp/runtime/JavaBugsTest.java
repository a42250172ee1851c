package stipple.core.lisp.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class JavaBugsTest {
    private static TestEditor withBugs(Path home) {
        TestEditor editor = new TestEditor(home);
        editor.lisp.intern("buggy").setFunction(JavaFunction.running("buggy", () -> {
            throw new IllegalStateException("planted");
        }));
        editor.lisp.intern("unlinked").setFunction(JavaFunction.running("unlinked", () -> {
            throw new NoClassDefFoundError("planted");
        }));
        return editor;
    }

    @Test
    void aHandlerCannotHideABug(@TempDir Path home) throws IOException {
        TestEditor editor = withBugs(home);
        assertEquals("nil", editor.eval("(let ((inhibit-message t)) (ignore-errors (buggy)))"));
        Path log = home.resolve(".local/state/stipple/errors.log");
        String shown = editor.err.toString(StandardCharsets.UTF_8);
        assertTrue(shown.startsWith("Internal error: java.lang.IllegalStateException: planted"), shown);
        assertTrue(shown.endsWith("; the trace is in " + log + "\n"), shown);
        assertTrue(Files.readString(log).contains("\tat stipple.core.lisp.runtime.ConditionCase.eval"));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(log)));
    }

    @Test
    void eachBugIsRememberedOnce(@TempDir Path home) {
        assertEquals(
                "(internal-error 2)",
                withBugs(home)
                        .eval(
                                "(dotimes (_ 3) (ignore-errors (ignore-errors (buggy))))"
                                        + "(list (condition-case e (unlinked) (error (car e))) (length (stipple-internal-errors)))"));
    }

    @Test
    void aBugInACommandHookIsRemembered(@TempDir Path home) {
        TestEditor editor = withBugs(home);
        editor.eval("(add-hook 'post-command-hook 'buggy)");
        assertEquals("a|", editor.text("|").keys("a").marked());
        assertEquals(1, editor.lisp.service(JavaBugs.class).met().size());
    }

    @Test
    void signalsAreNoBugs(@TempDir Path home) {
        assertEquals("nil", withBugs(home).eval("(ignore-errors (car 1)) (stipple-internal-errors)"));
        assertFalse(Files.exists(home.resolve(".local")));
    }
}
