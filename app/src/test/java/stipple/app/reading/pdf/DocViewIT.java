package stipple.app.reading.pdf;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.TestEditor;

/** Prints two pages, has Ghostscript make a PDF file of them, and reads that. */
@Tag("real")
class DocViewIT {
    @Test
    void showsTextAndPicturesAndKeepsTheFile(@TempDir Path home) throws IOException {
        new TestEditor(home)
                .text("|first page\f" + "⣿".repeat(40) + " second page")
                .eval("""
            (ps-print-buffer "a.ps") (call-process "ps2pdf" nil nil nil "a.ps")""");
        long size = Files.size(home.resolve("a.pdf"));
        try (PtyRun run = PtyRun.in(home).edit("a.pdf")) {
            run.await("first page").await("P1/2").keys("n").await("P2/2");
            run.keys("b").await("DocView Page 2/2").keys("q C-x C-q x C-x C-s").await("only the text");
            run.keys("C-c C-c").await("%PDF");
        }
        assertEquals(size, Files.size(home.resolve("a.pdf")));
    }
}
