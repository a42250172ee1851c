package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.NIL;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Waiter;

/** A {@link FileFixture} for tests that start processes, none of which outlives its test. */
public abstract class ProcessFixture extends FileFixture {
    private static final double PATIENCE_SECONDS = 60;

    /** Lets output arrive until the Lisp form is true. */
    protected void await(String condition) {
        Object form = editor.lisp.read(condition);
        boolean met = editor.lisp
                .service(Waiter.class)
                .until(Waiter.after(PATIENCE_SECONDS), () -> editor.lisp.eval(form) != NIL);
        assertTrue(met, () -> condition + " never held; the buffer has " + eval("(buffer-string)"));
    }

    /** Waits until the current buffer has this text in it. */
    protected void awaitText(String text) {
        await("(string-search " + Printer.print(LispString.of(text)) + " (buffer-string))");
    }

    protected String messages() {
        return editor.err.toString(StandardCharsets.UTF_8);
    }

    @AfterEach
    protected void deleteProcesses() {
        run("(mapc #'delete-process (process-list))");
    }
}
