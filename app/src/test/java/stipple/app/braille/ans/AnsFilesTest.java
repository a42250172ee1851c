package stipple.app.braille.ans;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class AnsFilesTest {
    private static final String RED_DOTS = "(insert (propertize \"⣿\" 'font-lock-face '(:foreground \"red\")) \"\\n\")";
    private static final String FIRST_FACE = "(get-text-property 1 'font-lock-face)";

    @TempDir
    Path directory;

    private TestEditor visit(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
        TestEditor editor = new TestEditor(directory);
        editor.eval("(find-file \"" + name + "\")");
        return editor;
    }

    private String read(String name) throws IOException {
        return Files.readString(directory.resolve(name));
    }

    @Test
    void sequencesBecomeFaces() throws IOException {
        TestEditor editor = visit("a.ans", "\033[1;91;48;5;20ma\033[0;38;2;1;2;3mb\033[m\033[2Cc\n");
        assertEquals("ab  c\n", editor.buffer().rope().toString());
        assertEquals("(:foreground \"brightred\" :background \"color-20\" :weight bold)", editor.eval(FIRST_FACE));
        assertEquals("(:foreground \"#010203\")", editor.eval("(get-text-property 2 'font-lock-face)"));
        assertEquals("nil", editor.eval("(buffer-modified-p)"));
    }

    @Test
    void anUneditedFileKeepsItsBytes() throws IOException {
        for (String text : List.of(
                "\033[?25l\033[00;05;031ma\r\n\033]0;title\7b\033[3C\033[99z\033[0m\033[?25h",
                "\033[44m\333\262\033[0m\r\n\032SAUCE00\0\0",
                "\033[2J",
                "\033]never ended\n\033\033[31\n\033")) {
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            Files.write(directory.resolve("a.ans"), bytes);
            Files.deleteIfExists(directory.resolve("b.ans"));
            new TestEditor(directory).eval("(find-file \"a.ans\") (write-file \"b.ans\")");
            assertArrayEquals(bytes, Files.readAllBytes(directory.resolve("b.ans")), text);
        }
    }

    @Test
    void whatCannotBeShownSurvivesAnEdit() throws IOException {
        TestEditor editor = visit("a.ans", "\033[?25l\033[5;31mab\033[25mc\033[m\n\033[?25h");
        editor.eval("(goto-char 2) (insert-and-inherit \"x\") (save-buffer)");
        assertEquals("\033[?25l\033[0;31;5maxb\033[0;31mc\033[0m\n\033[?25h", read("a.ans"));
    }

    @Test
    void revertingAndInsertingKeepColor() throws IOException {
        TestEditor editor = visit("a.ans", "\033[31mab\033[0m\n");
        Files.writeString(directory.resolve("a.ans"), "\033[32mab\033[0m\n");
        assertEquals("(:foreground \"green\")", editor.eval("(revert-buffer t t) " + FIRST_FACE));
        assertEquals("nil", editor.eval("(buffer-modified-p)"));
        editor.eval("(with-temp-buffer (insert-file \"a.ans\") (write-region 3 2 \"b.ans\"))");
        assertEquals("\033[32mb\033[0m", read("b.ans"));
        assertEquals("12", editor.eval("(with-temp-buffer (insert-file-contents-literally \"a.ans\") (buffer-size))"));
    }

    @Test
    void savingColorElsewhereAsksOnce() throws IOException {
        TestEditor editor = visit("a.txt", "");
        assertTrue(editor.eval(RED_DOTS + "(save-buffer)").contains("Only a file named .ans keeps colors"));
        assertEquals("", read("a.txt"));
        editor.eval("(cl-letf (((symbol-function 'y-or-n-p) #'always)) (save-buffer)) (insert \"x\") (save-buffer)");
        assertEquals("⣿\nx", read("a.txt").strip());
        editor.eval("(write-file \"a.ans\") (write-file \"b.txt\")");
        assertEquals("\033[31m⣿\033[0m\nx", read("a.ans").strip());
        assertEquals("\"a.ans\"", editor.eval("(buffer-name)"));
        assertFalse(Files.exists(directory.resolve("b.txt")));
    }

    @Test
    void aHexDumpHasTheSequences() throws IOException {
        TestEditor editor = visit("a.ans", "\033[31ma\033[m\n");
        assertTrue(editor.eval("(hexl-mode) (buffer-string)").contains("1b5b 3331 6d61 1b5b 6d0a"));
        assertEquals("(:foreground \"red\")", editor.eval("(hexl-mode-exit) " + FIRST_FACE));
    }

    @Test
    void highlightingIsNoPainting() throws IOException {
        visit("a.txt", "").eval("(insert (propertize \"ok\\n\" 'font-lock-face '(:foreground \"red\"))) (save-buffer)");
        assertEquals("ok\n", read("a.txt"));
    }

    @Test
    void recoveryKeepsColor() throws IOException {
        for (String name : List.of("a.ans", "a.txt")) {
            visit(name, "")
                    .eval("(auto-save-mode 1) (insert \"⣿\") (do-auto-save)"
                            + "(put-text-property 1 2 'font-lock-face '(:foreground \"red\")) (do-auto-save)");
            TestEditor later = new TestEditor(directory);
            later.eval("(cl-letf (((symbol-function 'yes-or-no-p) #'always)) (recover-file \"" + name + "\"))");
            assertEquals("⣿", later.buffer().rope().toString());
            assertEquals("(:foreground \"red\")", later.eval(FIRST_FACE));
        }
    }
}
