package stipple.core.file.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.FileFixture;
import stipple.core.text.Rope;
import stipple.core.text.StoredRopes;
import stipple.core.text.TextSummary;

/** Files whose text stays on disk, with a threshold so low that small ones do. */
class HugeFilesTest extends FileFixture {
    private static final String TEXT = numberedLines(200_000);

    @BeforeEach
    void lowerTheThreshold() {
        run("(setq huge-file-threshold 100000)");
    }

    private static String numberedLines(int count) {
        StringBuilder text = new StringBuilder();
        for (int line = 1; line <= count; line++)
            text.append("line ").append(line).append('\n');
        return text.toString();
    }

    private Path visitLog() throws IOException {
        Path log = write("log", TEXT);
        run("(find-file \"log\")");
        assertTrue(editor.buffer().rope().isStored());
        return log;
    }

    private void assertText(String wanted) {
        assertTrue(wanted.equals(editor.buffer().rope().toString()));
    }

    record Sample(String name, String text, Charset charset) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Sample> samples() {
        Charset bytes = StandardCharsets.ISO_8859_1;
        Charset utf8 = StandardCharsets.UTF_8;
        String ascii = "plain\n".repeat(40_000);
        String dos = "dos\r\n".repeat(80_000);
        String wide = "é日😀\r\n".repeat(70_000);
        return List.of(
                new Sample("ASCII", ascii, utf8),
                new Sample("a block and a bit", "x".repeat(3 * 65_536 + 2), utf8),
                new Sample("CRLF", dos, utf8),
                new Sample("CRLF with a late LF", dos + "\n", utf8),
                new Sample("CRLF with a block of lone CRs", dos + "\r".repeat(140_000) + dos, utf8),
                new Sample("CR", "mac\r".repeat(60_000), utf8),
                new Sample("CR with a late CRLF", "mac\r".repeat(60_000) + "\r\n", utf8),
                new Sample("a long line and then CRLF", "x".repeat(200_000) + dos, utf8),
                new Sample("UTF-8", wide, utf8),
                new Sample("late UTF-8", ascii + "é", utf8),
                new Sample("a signature", "\uFEFF" + wide, utf8),
                new Sample("UTF-16", "\uFEFF" + wide + "x" + wide, StandardCharsets.UTF_16LE),
                new Sample(
                        "stray bytes",
                        "\u00c3\u00a9\u00c3\u00a9\u00ff\u0080\u0080\u0080\u00e6\u0097\n".repeat(70_000),
                        bytes),
                new Sample("late Latin-1", ascii + "\u00e9\n" + ascii, bytes),
                new Sample("Windows-1252", "\u0093a\u0094\r\n".repeat(60_000), bytes),
                new Sample("binary", "\0\u00ff\n\r".repeat(60_000), bytes));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void readsAsInMemoryAndSavesTheSameBytes(Sample sample) throws IOException {
        byte[] contents = sample.text.getBytes(sample.charset);
        Path file = Files.write(directory.resolve("f"), contents);
        String coding = eval("(let (huge-file-threshold) (find-file \"f\")) buffer-file-coding-system");
        Rope inMemory = editor.buffer().rope();
        assertFalse(inMemory.isStored());
        check("(kill-buffer) (find-file \"f\") buffer-file-coding-system", coding);
        Rope stored = editor.buffer().rope();
        assertEquals(stored.byteLength(), stored.storedBytes());
        assertEquals(TextSummary.of(inMemory), TextSummary.of(stored));
        assertText(inMemory.toString());
        run("(goto-char 70000) (insert \"x\") (delete-char -1) (save-buffer)");
        assertArrayEquals(contents, Files.readAllBytes(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"koi8-r", "shift_jis"})
    void triesThePreferredCharacterSet(String name) throws IOException {
        String text = "привет\n".repeat(40_000);
        Files.write(directory.resolve("f"), text.getBytes(Charset.forName(name)));
        run("(prefer-coding-system '" + name + ") (find-file \"f\")");
        assertText(text);
    }

    @Test
    void aLiteralVisitStaysOnDisk() throws IOException {
        write("f", "é\n".repeat(100_000));
        check("(find-file-literally \"f\") (buffer-size)", "300000");
        assertTrue(editor.buffer().rope().isStored());
    }

    @Test
    void searchesBothWaysAndFindsLines() throws IOException {
        visitLog();
        check("(search-forward \"line 150000\\n\") (line-number-at-pos)", "150001");
        check("(re-search-backward \"^line 7+$\") (line-number-at-pos)", "77777");
        check("(goto-line 123456) (buffer-substring (point) (line-end-position))", "\"line 123456\"");
    }

    @Test
    void randomEditsMatchThoseOfAString() throws IOException {
        StringBuilder wanted = new StringBuilder("aé日\n".repeat(100_000));
        write("f", wanted.toString());
        run("(find-file \"f\")");
        Rope origin = editor.buffer().rope();
        Random random = new Random(1);
        for (int i = 0; i < 400; i++) {
            int from = random.nextInt(wanted.length());
            int to = Math.min(wanted.length(), from + random.nextInt(i % 20 == 0 ? 30_000 : 10));
            int source = random.nextInt(wanted.length());
            int sourceEnd = Math.min(wanted.length(), source + random.nextInt(i % 20 == 1 ? 30_000 : 10));
            editor.buffer().replace(from + 1, to + 1, editor.buffer().rope().slice(source, sourceEnd));
            wanted.replace(from, to, wanted.substring(source, sourceEnd));
        }
        assertText(wanted.toString());
        Rope edited = editor.buffer().rope();
        assertEquals(TextSummary.of(Rope.of(wanted.toString())), TextSummary.of(edited));
        assertFalse(StoredRopes.shared(origin, edited).isEmpty());
        for (StoredRopes.Shared same : StoredRopes.shared(origin, edited))
            assertEquals(
                    origin.slice(same.earlier(), same.earlier() + same.length()).toString(),
                    wanted.substring((int) same.later(), (int) (same.later() + same.length())));
    }

    @Test
    void editedTextDoesNotGatherInMemory() throws IOException {
        visitLog();
        run("(while (search-forward \"0\\n\" nil t) (replace-match \"zero\\n\"))");
        Rope text = editor.buffer().rope();
        assertTrue(text.byteLength() - text.storedBytes() < 100_000);
        assertText(TEXT.replace("0\n", "zero\n"));
        run("(primitive-undo 1 buffer-undo-list)");
        assertText(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rename", "hard link", "temporary folder"})
    void whatRefersToTheOldBytesSurvivesSaving(String way) throws IOException {
        Path log = visitLog();
        if (way.equals("hard link")) Files.createLink(directory.resolve("link"), log);
        run("(setq temporary-file-directory " + (way.equals("temporary folder") ? "default-directory" : "\"/none/\"")
                + ")");
        Object inode = Files.getAttribute(log, "unix:ino");
        run(
                "(setq taken (buffer-substring 1000001 2000001)) (with-current-buffer (get-buffer-create \"other\") (insert-file-contents \"log\"))");
        run("(delete-region 1 1000001) (undo-boundary) (save-buffer)");
        assertEquals(!way.equals("rename"), inode.equals(Files.getAttribute(log, "unix:ino")));
        assertTrue(TEXT.substring(1_000_000).equals(read("log")));
        run("(primitive-undo 1 (cdr buffer-undo-list)) (goto-char 1) (insert taken) (save-buffer)");
        assertTrue((TEXT.substring(1_000_000, 2_000_000) + TEXT).equals(read("log")));
        run("(set-buffer \"other\")");
        assertText(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rewrite", "truncate"})
    void aChangedBlockIsNeitherGivenNorSaved(String change) throws IOException {
        Path log = visitLog();
        run("(insert \"my own words\")");
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "rw")) {
            file.seek(1_500_000);
            if (change.equals("truncate")) file.setLength(1_500_000);
            else file.write('X');
        }
        String changed = read("log");
        String error = "ERROR (file-error \"Text changed on disk\" \"use M-x revert-buffer\" \"DIR/log\")";
        check("(char-after 1500020)", error);
        check("(search-forward \"X\")", error);
        check("(save-buffer)", error);
        assertTrue(changed.equals(read("log")));
        assertFalse(exists(".log.stipple-tmp"));
        run("(list-unsaved-edits)");
        assertTrue(editor.buffer().rope().toString().contains("At position 1, inserted:\nmy own words\n"));
        run("(set-buffer \"log\") (revert-buffer t t)");
        assertText(changed);
    }

    @Test
    void aReplacedFileIsReportedAndItsTextStaysWhole() throws IOException {
        Path log = visitLog();
        run("(internal--check-huge-files)");
        Files.writeString(log, "more\n", StandardOpenOption.APPEND);
        String reports =
                "(internal--check-huge-files) (with-current-buffer (messages-buffer) (count-matches \"on disk\" 1 (point-max)))";
        check(reports, "0");
        Files.move(log, directory.resolve("log.1"));
        write("log", "new\n");
        check(reports, "1");
        check(reports, "1");
        assertText(TEXT);
    }

    @Test
    void followsItsTailThroughTruncation() throws IOException {
        Path log = visitLog();
        run("(auto-revert-tail-mode 1) (goto-char (point-max))");
        Files.writeString(log, "more\n", StandardOpenOption.APPEND);
        check("(auto-revert-buffers) (eobp)", "t");
        Files.writeString(log, TEXT, StandardOpenOption.APPEND);
        check("(auto-revert-buffers) (eobp)", "t");
        assertText(TEXT + "more\n" + TEXT);
        write("log", "fresh\n");
        check("(auto-revert-buffers) (buffer-string)", "\"fresh\n\"");
    }

    @Test
    void aTouchedFileIsNotTakenForChanged() throws IOException {
        visitLog();
        check("(set-file-times \"log\" 1000) (insert \"x\") (save-buffer) questions", "nil");
    }
}
