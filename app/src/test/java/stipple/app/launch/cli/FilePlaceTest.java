package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilePlaceTest {
    private static final String WHERE = "(princ (list (buffer-name) (line-number-at-pos) (current-column)))";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        for (String name : new String[] {"a.c", "b", "b:2"})
            Files.writeString(folder.resolve(name), "one\ntwo\nthree\n");
    }

    private String placeOf(String argument) {
        return BatchResult.of(folder, "", "--batch", argument, "--eval", WHERE).out();
    }

    @Test
    void aCompilersPlaceIsVisited() {
        assertEquals("(a.c 3 1)", placeOf("a.c:3:2"));
        assertEquals("(a.c 3 1)", placeOf("a.c:3:2:"));
        assertEquals("(a.c 2 0)", placeOf("a.c:2"));
        assertEquals("(a.c 2 0)", placeOf(folder + "/a.c:2:"));
        assertEquals("(a.c 2 3)", placeOf("a.c:2:99"));
    }

    @Test
    void aFileThatHasTheNameComesFirst() {
        assertEquals("(b:2 1 0)", placeOf("b:2"));
        assertEquals("(b:2 3 0)", placeOf("b:2:3"));
    }

    @Test
    void aNewFileMayHaveSuchAName() {
        assertEquals("(notes-12:30 1 0)", placeOf("notes-12:30"));
        assertEquals("(a.c:2 1 0)", placeOf("--file=a.c:2"));
    }
}
