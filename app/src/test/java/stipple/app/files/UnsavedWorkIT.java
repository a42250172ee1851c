package stipple.app.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import stipple.app.terminal.PtyRun;
import stipple.core.testkit.FileFixture;

/** Real editors keep their work safe from each other, and from folders that go. */
class UnsavedWorkIT extends FileFixture {
    private PtyRun edit(String file) throws IOException {
        return PtyRun.in(directory)
                .variable("XDG_STATE_HOME", directory + "/state")
                .variable("TMPDIR", directory + "/tmp")
                .edit(file);
    }

    private void awaitFile(PtyRun run, String name, String text) {
        run.await(name + " to hold " + text, () -> {
            try {
                return read(name).equals(text);
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    @Test
    void twoEditorsThatHangUpLeaveBothTexts() throws IOException {
        write("f", "old\n");
        try (PtyRun first = edit("f");
                PtyRun second = edit("f")) {
            second.await("old");
            awaitFile(first.await("old").keys("A"), "#f#", "Aold\n");
            second.keys("B").await("locked by").keys("p").await("Bold");
            first.hangUp();
            second.hangUp();
            first.awaitExit();
            second.awaitExit();
        }
        try (PtyRun run = edit("f")) {
            run.await("f has auto save data (2 versions)")
                    .keys("M-x recover-session RET")
                    .await("Recover f, f?")
                    .keys("yes RET")
                    .await("Recovered 2 buffers")
                    .keys("C-x 4 b RET")
                    .await("Aold")
                    .await("Bold");
        }
    }

    @Test
    void recoveringARunningEditorsWorkLeavesItInPlace() throws IOException {
        write("f", "old\n");
        try (PtyRun first = edit("f")) {
            awaitFile(first.await("old").keys("A"), "#f#", "Aold\n");
            try (PtyRun second = edit("f")) {
                second.await("auto save data")
                        .keys("M-x recover-this-file RET")
                        .await("using")
                        .keys("yes RET")
                        .await("locked by")
                        .keys("p")
                        .await("Recovered f")
                        .keys("B");
                awaitFile(second, "#f#.2#", "BAold\n");
            }
            assertEquals("Aold\n", read("#f#"));
        }
    }

    @Test
    void itSaysWhenNoPlaceIsLeftAndResumesWithoutAKey() throws IOException {
        write("state", "");
        write("tmp", "");
        Path folder = Files.createDirectory(directory.resolve("work"));
        try (PtyRun run = edit("work/f")) {
            awaitFile(run.await("New file").keys("A"), "work/#f#", "A");
            Files.move(folder, directory.resolve("moved"));
            run.await("Auto-saving f failed: No such file or directory");
            Files.delete(directory.resolve("tmp"));
            run.await("Auto-saving f in ");
            Files.createDirectory(folder);
            awaitFile(run.keys("B").await("Auto-saving f works again"), "work/#f#", "AB");
        }
    }

    @Test
    void aRescueThatFailsIsReportedAfterTheScreenIsGivenBack() throws IOException {
        write("state", "");
        write("tmp", "");
        try (PtyRun run = edit("gone/f")) {
            run.await("(Fundamental)").keys("A").await("failed");
            run.process().toHandle().destroy();
            run.await("stipple: Auto-saving f failed: No such file or directory");
        }
        assertFalse(exists("gone"));
    }
}
