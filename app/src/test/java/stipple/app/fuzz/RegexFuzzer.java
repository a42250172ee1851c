package stipple.app.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.toLong;

import java.nio.charset.StandardCharsets;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.testkit.TestEditor;

/** A Jazzer target: any pattern, up to the first NUL, is a Lisp error or matches within the text after it. */
public final class RegexFuzzer {
    private static final Lisp LISP = new TestEditor().lisp;

    private RegexFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] parts = (new String(input, StandardCharsets.UTF_8) + "\0aab é\nb").split("\0", 2);
        LispString text = LispString.of(parts[1]);
        try {
            if (LISP.call("string-match", parts[0], text) instanceof Long start) {
                long end = toLong(LISP.call("match-end", 0));
                assertTrue(start <= end && end <= text.length());
            }
        } catch (LispError rejected) {
            assertTrue(rejected.is(LISP, "error"));
        }
    }
}
