package stipple.app.braille.draw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.braille.image.Exports;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.testkit.FakeTerminal;

class ImageModeTest {
    private static final String SHOWN = "(substring-no-properties (or (get-char-property 1 'display) \"\"))";

    @TempDir
    Path directory;

    private static String eval(Lisp lisp, String forms) {
        return String.valueOf(lisp.eval(lisp.read("(progn " + forms + ")")));
    }

    private Lisp visit(byte[] image) throws IOException {
        Files.write(directory.resolve("a.png"), image);
        Lisp lisp = FakeTerminal.newEditor(directory).lisp();
        eval(lisp, "(setq auto-save-default nil require-final-newline t) (find-file \"a.png\")");
        return lisp;
    }

    @Test
    void thePictureFitsTheWindowAndTheBytesStay() throws IOException {
        byte[] image = Exports.png("█ ", 4);
        Lisp lisp = visit(image);
        String whole = eval(lisp, SHOWN);
        assertTrue(whole.contains("⣿"), whole);
        assertEquals(whole, eval(lisp, "(image-copy-as-braille) (current-kill 0)"));
        assertEquals(whole.startsWith("⣿"), eval(lisp, "(image-invert)" + SHOWN).startsWith(" "));
        String half = eval(lisp, "(split-window-below) (run-hooks 'window-configuration-change-hook)" + SHOWN);
        assertEquals(
                eval(lisp, "(1- (window-body-height))"),
                String.valueOf(half.lines().count()));
        assertEquals("t", eval(lisp, "(write-file \"b.png\") (run-hooks 'post-command-hook) buffer-read-only"));
        assertArrayEquals(image, Files.readAllBytes(directory.resolve("b.png")));
        assertEquals("", eval(lisp, "(image-toggle-display)" + SHOWN));
    }

    @Test
    void aDamagedImageSaysSoAndAnotherModeShowsItsBytes() throws IOException {
        Lisp lisp = visit(new byte[] {'n', 'o'});
        assertTrue(eval(lisp, SHOWN).contains("Not a PNG, JPEG or GIF"));
        assertEquals("", eval(lisp, "(fundamental-mode)" + SHOWN));
        assertEquals("nil", eval(lisp, "buffer-read-only"));
    }
}
