package stipple.app.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.FileFixture;

/** Saves by the real process that a limit or a signal cuts short. */
class InterruptedSaveIT extends FileFixture {
    private static final int SIZE = 3_000_000;

    private Process start(String shellPrefix, String forms) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                "sh",
                "-c",
                shellPrefix + "exec \"$@\"",
                "sh",
                System.getProperty("stipple.launcher"),
                "-Q",
                "--batch",
                "f",
                "--eval",
                forms);
        builder.environment().put("HOME", directory.toString());
        builder.environment().remove("XDG_STATE_HOME");
        return builder.directory(directory.toFile()).start();
    }

    @ParameterizedTest
    @CsvSource({"false,10", "true,10", "true,100000"})
    void aFileSizeLimitLeavesTheOldFileWhole(boolean linked, int size) throws Exception {
        Path file = write("f", "a".repeat(size));
        if (linked) Files.createLink(directory.resolve("g"), file);
        Process process = start(
                "ulimit -f 64; ",
                "(unwind-protect (progn (insert (make-string 200000 ?b)) (save-buffer)) (princ (buffer-modified-p)))");
        assertEquals("t", new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertTrue(
                new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).contains("File too large"));
        assertEquals(255, process.waitFor());
        assertEquals("a".repeat(size), read("f"));
        check("(cddr (directory-files \".\"))", linked ? "(\"f\" \"g\")" : "(\"f\")");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKilledSaveLeavesTheFileWholeOrRecoverable(boolean linked) throws Exception {
        Path file = write("f", "a".repeat(SIZE));
        if (linked) Files.createLink(directory.resolve("g"), file);
        Random random = new Random(9);
        for (int round = 0; round < 5; round++) {
            // A file under the temporary directory is written in place, as a linked one is.
            Process process = start(
                    "",
                    "(let ((temporary-file-directory \"~/tmp/\") (texts (list (make-string %d ?a) (make-string %d ?b)))) (buffer-disable-undo) (while t (dolist (text texts) (erase-buffer) (insert text) (save-buffer) (message \"saved\"))))"
                            .formatted(SIZE, SIZE));
            try {
                assertEquals('s', process.getErrorStream().read());
                Thread.sleep(random.nextInt(300));
            } finally {
                process.destroyForcibly().waitFor();
            }
            if (linked && !isWhole()) {
                startEditor();
                run("(recover-file \"f\") (save-buffer)");
            }
            assertTrue(isWhole(), "round " + round);
            if (linked) assertTrue(Files.isSameFile(file, directory.resolve("g")));
        }
    }

    private boolean isWhole() throws IOException {
        return Set.of("a".repeat(SIZE), "b".repeat(SIZE)).contains(read("f"));
    }
}
