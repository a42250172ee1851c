package stipple.app.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.FileFixture;

/** Work typed into the real editor, which is then killed. */
class CrashRecoveryIT extends FileFixture {
    private static final long PATIENCE_MILLISECONDS = 30_000;

    private PtyRun edit(String file) throws IOException {
        return PtyRun.in(directory)
                .variable("XDG_STATE_HOME", directory + "/state")
                .edit(file);
    }

    /** Waits until some file below the directory, in the state directory or not, holds the text. */
    private void awaitOnDisk(String text, long smallerThan) throws Exception {
        for (long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
                System.currentTimeMillis() < end;
                Thread.sleep(50)) {
            try (Stream<Path> files = Files.find(
                    directory,
                    5,
                    (path, file) -> file.isRegularFile()
                            && file.size() < smallerThan
                            && !path.toString().contains(".stipple-"))) {
                for (Path file : files.toList()) if (Files.readString(file).contains(text)) return;
            } catch (UncheckedIOException | NoSuchFileException replacedMeanwhile) {
                // The next look sees its successor.
            }
        }
        fail("Never auto-saved: " + text);
    }

    @Test
    void aKilledSessionComesBackAfterOneQuestion() throws Exception {
        write("a.txt", "old\n");
        try (PtyRun run = edit("a.txt")) {
            run.await("old").keys("typed C-x b notes RET idea").await("idea");
            awaitOnDisk("typedold", 1000);
            awaitOnDisk("idea", 1000);
            awaitOnDisk("\0%notes", 1000);
            run.process().destroyForcibly().waitFor();
        }
        try (PtyRun run = edit("a.txt")) {
            run.await("a.txt has auto save data")
                    .keys("M-x recover-session RET")
                    .await("Recover a.txt, notes?")
                    .keys("yes RET")
                    .await("idea");
            run.keys("C-x C-c").await("Save file").keys("y");
            assertEquals(0, run.awaitExit());
        }
        assertEquals("typedold\n", read("a.txt"));
        check("(directory-files-recursively \"~\" \"#\")", "nil");
    }

    @Test
    void typingAtTheEndOfALargeFileIsRecoveredFromItsJournal() throws Exception {
        String text = "a line of text\n".repeat(1_000_000) + "END";
        write("big", text);
        try (PtyRun run = edit("big")) {
            run.await("a line").keys("M-> Z").await("ENDZ");
            awaitOnDisk("\nZ\n", 1000);
            run.process().destroyForcibly().waitFor();
        }
        assertFalse(exists("#big#"));
        try (PtyRun run = edit("big")) {
            run.await("a line")
                    .keys("M-x recover-this-file RET")
                    .await("(yes or no)")
                    .keys("yes RET C-x C-s")
                    .await("Wrote");
        }
        assertTrue(read("big").equals(text + "Z"));
    }

    @Test
    void terminationRescuesWorkEvenFromAnEndlessLoop() throws Exception {
        try (PtyRun run = edit("a.txt")) {
            run.await("a.txt")
                    .keys("M-:")
                    .text("(progn (auto-save-mode -1) (insert \"work\") (redisplay) (while t))")
                    .keys("RET")
                    .awaitLine(1, "work");
            run.process().toHandle().destroy();
            run.awaitExit();
        }
        assertEquals("work", read("#a.txt#"));
        assertFalse(exists(".#a.txt"));
    }

    @Test
    void aCharacterThatTheCodingLacksAsksForAnother() throws Exception {
        Files.write(directory.resolve("a.txt"), new byte[] {(byte) 0xE9, '\r', '\n'});
        try (PtyRun run = edit("a.txt")) {
            run.await("1(DOS)")
                    .text("д")
                    .keys("C-x C-s")
                    .await("cannot encode")
                    .keys("RET")
                    .await("Wrote")
                    .await("U(DOS)");
        }
        assertEquals("дé\r\n", read("a.txt"));
    }
}
