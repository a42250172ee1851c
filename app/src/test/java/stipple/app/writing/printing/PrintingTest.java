package stipple.app.writing.printing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class PrintingTest {
    @TempDir
    Path folder;

    private TestEditor withPrinter(String text) throws IOException {
        Path printer = Files.writeString(folder.resolve("lpr"), "#!/bin/sh\n{ echo \"$@\"; cat; } > \"$0.out\"\n");
        assertTrue(printer.toFile().setExecutable(true));
        TestEditor editor = new TestEditor(folder).text(text);
        editor.eval("(setq lpr-command (expand-file-name \"lpr\")) (rename-buffer \"a b\")");
        return editor;
    }

    @Test
    void textGoesToThePrinter() throws IOException {
        withPrinter("|x\ty\n").eval("(setq printer-name \"hall\" tab-width 4) (lpr-buffer)");
        assertEquals("-J a b -Phall\nx   y\n", Files.readString(folder.resolve("lpr.out")));
    }

    @Test
    void pagesGetHeadings() throws IOException {
        withPrinter("|x\n").eval("(print-buffer)");
        assertTrue(Files.readString(folder.resolve("lpr.out")).matches("(?s).*a b +Page 1.*x\n.*"));
    }

    @Test
    void postScriptKeepsTextAsTextAndDrawsDots() throws IOException {
        withPrinter("|(defun é) ⣁\f2")
                .eval("(emacs-lisp-mode) (ps-spool-buffer-with-faces) (ps-spool-region 1 2) (ps-despool \"a.ps\")");
        String pages = Files.readString(folder.resolve("a.ps"));
        assertTrue(
                pages.contains("%%Pages: 3")
                        && pages.contains("(\\050)")
                        && pages.contains("\\351")
                        && pages.contains("setrgbcolor"),
                pages);
        assertEquals(3, pages.lines().filter(line -> line.endsWith(" dot")).count());
    }
}
