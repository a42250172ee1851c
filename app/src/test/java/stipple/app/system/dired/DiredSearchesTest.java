package stipple.app.system.dired;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class DiredSearchesTest extends FileFixture {
    @BeforeEach
    void markAll() throws IOException {
        write("d/a b", "one cat\n");
        write("d/sub/c", "dog\ntwo cats\n");
        write("d/sub/.git/c", "cat\n");
        write("d/z.bin", "cat\0\1");
        run("(dired \"d\") (dired-toggle-marks)");
    }

    @Test
    void listsMatchesInTextFiles() {
        editor.keys("A cat RET");
        assertEquals(
                "a b\n   1: one cat\nsub/c\n   2: two cats\n",
                editor.buffer().rope().toString());
    }

    @Test
    void replacesInFilesAndDirectories() throws IOException {
        editor.keys("Q c\\(a\\)t RET r\\1t RET y y");
        run("(save-some-buffers t)");
        assertEquals("one rat\ndog\ntwo rats\ncat\n", read("d/a b") + read("d/sub/c") + read("d/sub/.git/c"));
    }

    @Test
    void viewsAFile() {
        run("(dired \"sub\") (dired-goto-file (expand-file-name \"c\"))");
        editor.keys("v / cat RET");
        check("(list (buffer-name) view-mode (point))", "(\"c\" t 5)");
    }
}
