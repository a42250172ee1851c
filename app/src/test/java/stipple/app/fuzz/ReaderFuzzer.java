package stipple.app.fuzz;

import static stipple.core.lisp.value.Values.T;

import java.nio.charset.StandardCharsets;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.testkit.TestEditor;

/** A Jazzer target: any text reads as a form or as a Lisp error, and a form prints to text that reads again. */
public final class ReaderFuzzer {
    private static final Lisp LISP = new TestEditor().lisp;

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Object form;
        try {
            form = LISP.read(new String(input, StandardCharsets.UTF_8));
        } catch (LispError rejected) {
            return;
        }
        try (Restore circle = LISP.bind("print-circle", T);
                Restore gensym = LISP.bind("print-gensym", T)) {
            LISP.call("read-from-string", LISP.call("prin1-to-string", form));
        }
    }
}
