package stipple.app.system.hexl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class HexlModeTest extends FileFixture {
    @Test
    void showsAndSavesTheFilesOwnBytes() throws IOException {
        write("f.txt", "é\r\nhello, hex editor");
        check(
                "(find-file \"f.txt\") (forward-line) (hexl-mode) (list (buffer-string) (hexl-current-address) (buffer-modified-p))",
                """
                ("00000000: c3a9 0d0a 6865 6c6c 6f2c 2068 6578 2065  ....hello, hex e
                00000010: 6469 746f 72                             ditor
                " 4 nil)""");
        editor.keys("J C-n C-M-x 21 RET C-x C-s");
        assertEquals("é\r\nJello, hex edito!", read("f.txt"));
        editor.keys("C-c C-c");
        check("(list (buffer-string) major-mode (buffer-modified-p))", "(\"é\nJello, hex edito!\" text-mode nil)");
    }

    @Test
    void everyByteSurvives() throws IOException {
        byte[] bytes = new byte[1000];
        new Random(3).nextBytes(bytes);
        Files.write(directory.resolve("f"), bytes);
        run(
                "(hexl-find-file \"f\") (hexl-goto-address 999) (hexl-insert-char 255 1) (save-buffer) (revert-buffer t t)");
        bytes[999] = -1;
        assertArrayEquals(bytes, Files.readAllBytes(directory.resolve("f")));
        check("(list major-mode (hexl-current-address))", "(hexl-mode 999)");
    }

    @Test
    void aDamagedDumpIsNotSaved() throws IOException {
        write("f", "0123456789abcdefgh");
        check(
                "(hexl-find-file \"f\") (delete-region 11 12) (save-buffer)",
                "ERROR (user-error \"The hex dump is damaged near line 1; undo the change\")");
        assertEquals("0123456789abcdefgh", read("f"));
    }

    @Test
    void theAutoSaveFileHoldsTheTextAndNotTheDump() throws IOException {
        write("f", "abc");
        run("(hexl-find-file \"f\") (hexl-insert-char ?x 1) (do-auto-save t)");
        assertEquals("xbc", read("#f#"));
    }
}
