package stipple.app.kit.links;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class LinksTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        (see htt|ps://example.org/a_(b)). # https://example.org/a_(b)
        😀 www.example.org/x|, and # http://www.example.org/x
        <an|n@example.org> # mailto:ann@example.org
        """)
    void followsTheAddressAtPoint(String text, String url) {
        TestEditor editor = new TestEditor(folder).text(text);
        editor.eval(
                "(defvar seen nil) (setq browse-url-mailto-function nil browse-url-browser-function (lambda (url &rest _) (setq seen url))) (goto-address)");
        assertEquals("\"" + url + "\"", editor.keys("C-b C-c RET").eval("seen"));
    }

    @Test
    void withoutADesktopTheUrlIsCopied() {
        TestEditor editor = new TestEditor(folder);
        assertEquals(
                "\"https://example.org\"",
                editor.eval("(let ((process-environment nil)) (browse-url \"https://example.org\")) (car kill-ring)"));
    }

    @Test
    void aProgramIsNeverGivenAnOption() {
        TestEditor editor = new TestEditor(folder);
        assertEquals(
                "user-error",
                editor.eval(
                        "(let ((browse-url-generic-program \"true\")) (condition-case fault (browse-url-generic \"--run=x\") (error (car fault))))"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        see no|te.txt. # |one~two~
        no|te.txt:2:3: error # one~tw|o~
        --- a/no|te.txt # |one~two~
        """)
    void visitsTheFileAtPoint(String text, String after) throws IOException {
        Files.writeString(folder.resolve("note.txt"), "one\ntwo\n");
        TestEditor editor = new TestEditor(folder).text(text).keys("M-x ffap RET RET");
        assertEquals(after, editor.marked().replace('\n', '~'));
    }

    @Test
    void aRemoteNameIsNotTried() {
        assertEquals("nil", new TestEditor(folder).text("/ssh:ho|st:/etc/x").eval("(ffap-file-at-point)"));
    }
}
