package stipple.app.system.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.toText;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Editor;
import stipple.core.testkit.TestEditor;

class TerminalTypeOfChildrenTest {
    private static final String TYPE_SEEN = """
            (with-temp-buffer
              (let ((child (make-process :name "p" :buffer (current-buffer) :sentinel #'ignore
                                         :command '("sh" "-c" "printf %s. $TERM"))))
                (while (and (not (string-suffix-p "." (buffer-string))) (accept-process-output child 30)))
                (buffer-string)))""";

    @TempDir
    Path home;

    @Test
    void aPseudoTerminalIsDumb() {
        assertEquals("dumb.", evaluate(TYPE_SEEN));
    }

    @Test
    void lispMayNameEvenTheEditorsOwnType() {
        assertEquals("xterm.", evaluate("(with-environment-variables ((\"TERM\" \"xterm\")) " + TYPE_SEEN + ")"));
    }

    private String evaluate(String form) {
        Map<String, String> environment =
                Map.of("HOME", home.toString(), "PATH", System.getenv("PATH"), "TERM", "xterm");
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Host host = new Host(InputStream.nullInputStream(), nowhere, nowhere, environment, home.toString(), true);
        Lisp lisp = new Editor(host, TestEditor.indexes()).lisp();
        return toText(lisp.eval(lisp.read(form)));
    }
}
