package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    @TempDir
    Path folder;

    private BatchResult run(String... arguments) {
        return BatchResult.of(folder, "", arguments);
    }

    @Test
    void helpAndVersionNeedNoTerminal() {
        assertTrue(run("--help").out().contains("--dump-screen"));
        assertEquals(new BatchResult(0, "Stipple 0.1.0\n", ""), run("--version"));
    }

    @Test
    void aMistakenOptionIsNamed() {
        assertEquals(
                new BatchResult(255, "", "Unknown option ‘--evl’; perhaps --eval\n"), run("--batch", "--evl", "1"));
        assertEquals(new BatchResult(255, "", "Option ‘-l’ requires an argument\n"), run("--batch", "-l"));
        assertEquals(1, run("--batch", "--chdir", "absent").status());
    }

    @Test
    void anOptionsValueIsNeverAnOption() {
        assertEquals(
                "--help",
                run("--batch", "--file", "--help", "--eval", "(princ (buffer-name))")
                        .out());
    }

    @Test
    void anErrorInAFileNamesItsLine() throws IOException {
        Path script = Files.writeString(folder.resolve("s.el"), "(princ 1)\n\n(car\n 2)\n");
        assertEquals(
                new BatchResult(255, "1", script + ":3: Wrong type argument: listp, 2\n"), run("--script", "s.el"));
    }

    @Test
    void aScriptKeepsOptionsThatAreNotEmacss() throws IOException {
        Files.writeString(folder.resolve("s.el"), "(prin1 argv) (setq argv nil)");
        assertEquals(
                "(\"--help\" \"--plot\" \"x\")",
                run("--script", "s.el", "--help", "--plot", "x").out());
    }

    @Test
    void lispFilesLoadInAnyCoding() throws IOException {
        Files.writeString(folder.resolve("a.el"), "\uFEFF(princ \"é\r\n\")");
        Files.writeString(folder.resolve("b.el"), "(princ \"é\")", StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("c.el"), "(princ \"é\")", StandardCharsets.ISO_8859_1);
        assertEquals(
                "é\néé", run("--batch", "-l", "a", "-l", "b.el", "-l", "c.el").out());
    }

    @Test
    void standardInputPassesThroughUnchanged() {
        assertEquals(
                "a\r\né\r\n",
                BatchResult.of(folder, "a\r\né\r\n", "--batch", "-", "--print").out());
    }

    @Test
    @Tag("real")
    void publishedPackagesLoadUnchanged() {
        String path =
                "(dolist (d (file-expand-wildcards \"/usr/share/emacs/site-lisp/elpa-src/*\")) (push d load-path))";
        String use = """
                (progn (require 's) (require 'dash)
                  (prin1 (list (s-dashed-words "fooBar baz") (s-word-wrap 7 "aaa bbb ccc") (--filter (> it 1) '(1 2))
                               (-let [(a &plist :b b) '(1 :b 2)] (list a b)) (-partition 2 '(1 2 3 4)))))""";
        assertEquals(
                "(\"foo-bar-baz\" \"aaa bbb\nccc\" (2) (1 2) ((1 2) (3 4)))",
                run("--batch", "--eval", path, "--eval", use).out());
    }
}
