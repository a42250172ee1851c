package stipple.app.launch.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditRunTest {
    private static final BatchResult QUIET = new BatchResult(0, "", "");
    private static final String REPLACE = "M-% cat RET dog RET !";

    @TempDir
    Path folder;

    private BatchResult run(String... arguments) {
        return BatchResult.of(folder, "", arguments);
    }

    private Path write(String name, String bytes) throws IOException {
        return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name), ISO_8859_1);
    }

    private List<String> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void onlyTheEditedBytesChange() throws IOException {
        Map<String, String> texts = Map.of(
                "dos.c", "a cat\r\nb\r\n",
                "mixed.txt", "a cat\r\nb\nc\r",
                "unended.py", "x\ncat",
                "latin.txt", "caf\u00e9 cat\n",
                "bom.txt", "\u00ef\u00bb\u00bfcat\n",
                "binary", "\0\u00ff cat \u0081",
                "-odd name*", "cat\n");
        for (String name : texts.keySet()) write(name, texts.get(name));
        assertEquals(
                QUIET,
                BatchResult.of(
                        folder,
                        String.join("\0", texts.keySet()),
                        "--in-place",
                        "--keys",
                        REPLACE,
                        "--files-from",
                        "-"));
        for (String name : texts.keySet()) assertEquals(texts.get(name).replace("cat", "dog"), read(name));
        assertEquals(texts.keySet().stream().sorted().toList(), listing());
    }

    @Test
    void aFileThatEndsUpTheSameIsNotWritten() throws IOException {
        Path file = Files.setLastModifiedTime(write("a.c", "cat"), FileTime.fromMillis(5000));
        assertEquals(QUIET, run("--in-place", "--backup", "--keys", "x DEL", "a.c"));
        assertEquals(QUIET, run("--check", "--keys", "x DEL", "a.c"));
        assertEquals(FileTime.fromMillis(5000), Files.getLastModifiedTime(file));
        assertEquals(List.of("a.c"), listing());
    }

    @Test
    void linksAndPermissionsStayAndEachFileIsEditedOnce() throws IOException {
        Path script = Files.setPosixFilePermissions(write("a", "1"), PosixFilePermissions.fromString("rwxr-x---"));
        Files.createSymbolicLink(folder.resolve("soft"), Path.of("a"));
        Files.createLink(folder.resolve("hard"), write("b", "2"));
        assertEquals(QUIET, run("--in-place", "--keys", "x", "soft", "a", "./a", "b", "hard"));
        assertEquals(List.of("x1", "x2", "x2"), List.of(read("a"), read("b"), read("hard")));
        assertTrue(Files.isSymbolicLink(folder.resolve("soft")));
        assertEquals("rwxr-x---", PosixFilePermissions.toString(Files.getPosixFilePermissions(script)));
    }

    @Test
    void eachFileStartsAfreshInItsModeAndLibrariesLoadOnce() throws IOException {
        write("lib.el", "(defvar n 0) (message \"loaded\")");
        write("a.py", "one");
        write("b.c", "two");
        String state = "(insert (format \"%S\" (list (setq n (1+ n)) major-mode (point) (mark t) kill-ring)))";
        assertEquals(
                new BatchResult(0, "", "loaded\n"),
                run("a.py", "--in-place", "--eval", state, "b.c", "--keys", "C-SPC C-e M-w C-x 2", "-l", "lib.el"));
        assertEquals("(1 python-mode 1 nil nil)one", read("a.py"));
        assertEquals("(2 c-mode 1 nil nil)two", read("b.c"));
    }

    @Test
    void aFailureLeavesItsFileAndTheOthersGoOn() throws IOException {
        write("a", "cow\n");
        write("b", "cat\n");
        Files.createDirectory(folder.resolve("d"));
        Files.setPosixFilePermissions(write("locked", "cat\n"), PosixFilePermissions.fromString("r--r--r--"));
        assertEquals(
                new BatchResult(255, "", """
                        stipple: a: Search failed: "cat"
                        stipple: gone: No such file or directory
                        stipple: d: Is a directory
                        stipple: locked: Permission denied
                        """),
                run("--in-place", "--keys", "x C-x C-s C-s cat RET s", "a", "gone", "d", "locked", "b"));
        assertEquals(List.of("cow\n", "xcats\n", "cat\n"), List.of(read("a"), read("b"), read("locked")));
        assertEquals(new BatchResult(1, "locked\n", ""), run("--check", "--keys", "x", "locked"));
    }

    @Test
    void whatAUserWouldHaveNoticedIsAFailure() throws IOException {
        write("a", "one cow\n");
        String[][] cases = {
            {REPLACE, "Search failed: \"cat\""},
            {"M-x replace-regexp RET c.t RET dog RET", "Search failed: \"c.t\""},
            {"C-s cat C-a", "Search failed: \"cat\""},
            {"C-s cow C-s C-s RET", "Search failed: \"cow\""},
            {"C-r cow", "Search failed: \"cow\""},
            {"C-s RET cat RET", "Search failed: \"cat\""},
            {"C-M-s [c RET", "Invalid regexp"},
            {"C-c z", "C-c z is undefined"},
            {"M-x upcase-word", "The keys end in a prompt: M-x"},
            {"M-% cow RET dog RET", "The keys end in a prompt: Query replacing"},
            {"C-x", "The keys end after a prefix: C-x"},
            {"C-u 3", "The keys end after a prefix argument"},
            {"M-: (ding) RET", "Keyboard macro terminated"},
            {"C-g", "Quit"},
            {"C-x C-w b RET", "The actions gave the buffer another file"},
            {"M-: (kill-buffer) RET yes RET", "The actions killed"},
        };
        for (String[] failing : cases) {
            BatchResult result = run("--in-place", "--keys", "x " + failing[0], "a");
            assertTrue(result.err().startsWith("stipple: a: " + failing[1]), failing[0] + ": " + result);
            assertEquals(new BatchResult(255, "", result.err()), result);
        }
        assertEquals(
                "stipple: a: Nobody can answer: Name?\n",
                run("--in-place", "--eval", "(read-string \"Name? \")", "a").err());
        assertEquals("one cow\n", read("a"));
    }

    @Test
    void aSearchIsJudgedWhenItsTextIsTyped() throws IOException {
        write("a", "one cow\n");
        assertEquals(
                QUIET, run("--in-place", "--keys", "C-M-s cat\\|cow RET s M-< M-% one RET two RET n M-: 1 RET", "a"));
        assertEquals("one cows\n", read("a"));
    }

    @Test
    void diffAndCheckWriteNothing() throws IOException {
        write("a b", "1\ncat");
        String keys = REPLACE + " C-x C-s";
        String diff =
                "--- a/a b\t\n+++ b/a b\t\n@@ -1,2 +1,2 @@\n 1\n-cat\n\\ No newline at end of file\n+dog\n\\ No newline at end of file\n";
        assertEquals(new BatchResult(0, diff, "hi"), run("--diff", "--keys", keys, "--eval", "(princ 'hi)", "a b"));
        assertEquals(new BatchResult(1, diff, ""), run("--in-place", "--diff", "--check", "--keys", keys, "a b"));
        assertEquals(new BatchResult(1, "a b\n", ""), run("--check", "--keys", keys, "a b"));
        assertEquals(255, run("--check", "--keys", keys, "a b", "gone").status());
        assertEquals("1\ncat", read("a b"));
        assertEquals(List.of("a b"), listing());
    }

    @Test
    void backupsAreMadeWhenAsked() throws IOException {
        write("a", "1");
        assertEquals(QUIET, run("--in-place", "--backup", "--keys", "x", "a"));
        assertEquals(QUIET, run("--in-place=.bak", "--keys", "y", "a"));
        assertEquals(List.of("1", "x1", "yx1"), List.of(read("a~"), read("a.bak"), read("a")));
        Files.createDirectories(folder.resolve("a.dir/full"));
        assertEquals(255, run("--in-place=.dir", "--keys", "z", "a").status());
        assertEquals("yx1", read("a"));
    }

    @Test
    void aWriteThatFailsIsToldInItsTurn() throws IOException {
        write("a", "1");
        write("b", "2");
        for (int n = 0; n < 100; n++) Files.createDirectory(folder.resolve(".a.stipple-tmp" + (n == 0 ? "" : n)));
        assertEquals(
                new BatchResult(255, "", "stipple: a: File exists\nstipple: gone: No such file or directory\n"),
                run("--in-place", "--keys", "x", "a", "gone", "b"));
        assertEquals(List.of("1", "x2"), List.of(read("a"), read("b")));
    }

    @Test
    void theHooksForSavingRunAroundTheWrite() throws IOException {
        write("a", "1");
        write("hooks.el", """
                (add-hook 'before-save-hook (lambda () (insert "y")))
                (add-hook 'after-save-hook (lambda () (princ (shell-command-to-string "cat a"))))
                """);
        assertEquals(new BatchResult(0, "xy1", ""), run("--in-place", "-l", "hooks.el", "--keys", "x", "a"));
    }

    @Test
    void aModeThatFailsToStartFailsItsFile() throws IOException {
        write("a.c", "1");
        write("broken.el", "(add-hook 'c-mode-hook (lambda () (error \"Broken\")))");
        assertEquals(
                new BatchResult(255, "", "stipple: a.c: Broken\n"),
                run("--in-place", "-l", "broken.el", "--keys", "x", "a.c"));
    }

    @Test
    void aListMayHaveAnyLineEndsOrBeEmpty() throws IOException {
        write("a", "1");
        write("b c", "2");
        write("list", "a\r\n\r\nb c");
        assertEquals(new BatchResult(1, "a\nb c\n", ""), run("--check", "--keys", "x", "--files-from=list"));
        assertEquals(QUIET, run("--check", "--keys", "x", "--files-from", "-"));
    }

    @Test
    void compressedFilesAndHexDumpsAreSavedInTheirOwnForm() throws IOException {
        run("--batch", "--eval", "(write-region \"cat\" nil \"a.gz\")");
        assertEquals(QUIET, run("--in-place", "--keys", REPLACE, "a.gz"));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("a.gz")))) {
            assertEquals("dog", new String(in.readAllBytes(), ISO_8859_1));
        }
        write("b", "cat");
        assertEquals(QUIET, run("--in-place", "--keys", "M-x hexl-mode RET b", "b"));
        assertEquals("bat", read("b"));
    }

    @Test
    void whatAnotherProgramWroteMeanwhileIsKept() throws IOException {
        write("a", "1");
        String form = "(progn (insert \"x\") (shell-command-to-string \"echo theirs > a\"))";
        assertEquals(255, run("--in-place", "--eval", form, "a").status());
        assertEquals("theirs\n", read("a"));
    }

    @Test
    void aMistakenCommandLineTouchesNothing() throws IOException {
        write("a", "1");
        String[][] lines = {
            {"--in-place", "a"},
            {"--in-place", "--keys", "x"},
            {"--in-place", "--keys", "x", "a", "--evl"},
            {"--in-place", "--keys", "x", "a", "-"},
            {"--in-place", "--keys", "x", "a", "--files-from", "gone"},
            {"--in-place", "--eval", "(insert \"x\") (insert \"y\")", "a"},
            {"--in-place", "--attach", "--keys", "x", "a"},
            {"--backup", "--keys", "x", "a"},
            {"--files-from", "a", "--keys", "x"},
        };
        for (String[] line : lines) {
            BatchResult result = run(line);
            assertEquals(255, result.status(), String.join(" ", line));
            assertFalse(result.err().isEmpty());
        }
        assertEquals("1", read("a"));
    }

    @Test
    void aMacroIsWrittenOutWithItsCounter() {
        String show = "(progn (setq last-kbd-macro (kbd \"C-s it's RET <f3>\")) (princ (kmacro-copy-command-line)))";
        assertEquals(
                "stipple --in-place --keys 'C-s it '\\'' s RET <f3>' --",
                run("--batch", "--eval", show).out());
        String counted = run("--batch", "--eval", "(kmacro-start-macro 7)", "--eval", show)
                .out();
        assertTrue(counted.contains("--eval '(setq kmacro-counter 7 kmacro-counter-format \"%d\")'"), counted);
        assertEquals(
                "A macro that uses the mouse has no command line\n",
                run("--batch", "--eval", "(setq last-kbd-macro [(mouse-1 nil)])", "-f", "kmacro-copy-command-line")
                        .err());
    }

    @Test
    void shortFormsOfEmacsOptionsKeepTheirMeaning() {
        assertEquals(
                List.of(Option.BATCH, Option.CHDIR, Option.DIRECTORY, Option.INSERT, Option.FILE, Option.IN_PLACE),
                Stream.of("--ba", "--ch", "--di", "--in", "--fil", "--in-p")
                        .map(Option::find)
                        .toList());
    }
}
