package stipple.core.os.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.os.SafeWrite;

class SafeWriterTest {
    @TempDir
    Path directory;

    @TempDir
    Path refuge;

    private Path file;

    @BeforeEach
    void createPrivateFile() throws IOException {
        file = Files.writeString(directory.resolve("f"), "old");
        FileAccess.setModes(file, 0600);
    }

    private List<String> names() throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    private void write(String text) throws IOException {
        writerFor(file).backup(directory + "/f~").write(out -> {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            for (String name : names())
                assertEquals(0600, Stat.of(directory.resolve(name)).permissions(), name);
            assertEquals("old", Files.readString(file));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsLinksPrivacyAndABackup(boolean linked) throws IOException {
        if (linked) Files.createLink(directory.resolve("g"), file);
        write("n");
        assertEquals("n", Files.readString(directory.resolve(linked ? "g" : "f")));
        assertEquals("old", Files.readString(directory.resolve("f~")));
        assertEquals(linked ? List.of("f", "f~", "g") : List.of("f", "f~"), names());
        for (String name : names())
            assertEquals(0600, Stat.of(directory.resolve(name)).permissions());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailureLeavesTheOldFileAndNothingElse(boolean linked) throws IOException {
        if (linked) Files.createLink(refuge.resolve("g"), file);
        assertThrows(
                IOException.class,
                () -> writerFor(file).backup(directory + "/f~").write(out -> {
                    out.write('n');
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(List.of("f"), names());
    }

    @Test
    void removesADraftThatACrashLeft() throws IOException {
        Files.writeString(directory.resolve(".f.stipple-tmp"), "half");
        write("new");
        assertEquals(List.of("f", "f~"), names());
    }

    @Test
    void writesAFileWithTheLongestName() throws IOException {
        Path longest = directory.resolve("x".repeat(255));
        writerFor(longest).write(out -> out.write('a'));
        assertEquals("a", Files.readString(longest));
    }

    private SafeWrite writerFor(Path target) {
        return new SafeWrite(new LocalFiles(), NativePaths.nameOf(target), refuge.toString());
    }
}
