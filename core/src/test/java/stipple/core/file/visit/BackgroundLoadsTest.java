package stipple.core.file.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class BackgroundLoadsTest extends FileFixture {
    private static final String LINES = "a line\r\n".repeat(700_000);

    private void startLoading(String text) throws IOException {
        write("big", text);
        check("(let ((internal--load-in-background t)) (find-file \"big\")) (< 0 (buffer-size) 100000)", "t");
    }

    @Test
    void aCommandWaitsForTheTrueEnd() throws IOException {
        startLoading(LINES + "énd");
        editor.keys("M-> ! C-x C-s");
        assertTrue(read("big").equals(LINES + "énd!"));
    }

    @Test
    void lateEvidenceOfMixedLineEndsRevisesTheStart() throws IOException {
        startLoading(LINES + "unix\n");
        check(
                "(internal--finish-loading) (list (char-after 7) buffer-file-coding-system (buffer-modified-p) buffer-undo-list)",
                "(13 undecided-unix nil nil)");
    }

    @Test
    void aPartlyLoadedBufferCannotReachItsFile() throws IOException {
        startLoading(LINES);
        run("(let ((this-command 'keyboard-quit)) (internal--wait-for-loading)) (read-only-mode -1)");
        for (String attempt : List.of(
                "(insert \"x\")",
                "(set-buffer-modified-p t) (save-buffer)",
                "(write-file \"big\")",
                "(write-region nil nil \"big\")"))
            check(attempt, "ERROR (user-error \"Only part of big is loaded; M-x revert-buffer loads it all\")");
        assertEquals(LINES.length(), Files.size(directory.resolve("big")));
        check("(revert-buffer t t) (insert \"x\") (buffer-size)", "4900001");
    }
}
