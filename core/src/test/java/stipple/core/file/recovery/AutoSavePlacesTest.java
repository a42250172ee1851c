package stipple.core.file.recovery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.os.local.LocalFiles;
import stipple.core.testkit.FileFixture;
import stipple.core.text.Rope;

/** A plain file in a folder's place stands for any reason why it cannot be written, and does so for root too. */
class AutoSavePlacesTest extends FileFixture {
    private AutoSaveFile newFile(long user) {
        List<String> places = List.of(directory + "/work/#f#", directory + "/state/#f#", directory + "/temporary/#f#");
        return new AutoSaveFile(
                places,
                new PrivateFolders(new LocalFiles(), directory + "/state", directory + "/temporary", user),
                null,
                Rope.empty());
    }

    private long user() {
        return Long.parseLong(eval("(user-uid)"));
    }

    @Test
    void itMovesToTheBestPlaceThatCanBeWritten() throws IOException {
        AutoSaveFile file = newFile(user());
        Path obstacle = write("state", "");
        file.update(Rope.of("1"), null);
        assertEquals("1", read("temporary/#f#"));
        check("(list (file-modes \"temporary\") (file-modes \"temporary/#f#\"))", "(448 384)");
        Files.delete(obstacle);
        file.update(Rope.of("2"), null);
        assertEquals("2", read("state/#f#"));
        Files.createDirectory(directory.resolve("work"));
        file.update(Rope.of("3"), null);
        assertEquals("3", read("work/#f#"));
        check("(directory-files-recursively \".\" \"#\")", "(\"./work/#f#\")");
    }

    @Test
    void aTemporaryFolderThatIsNotPrivatelyOursIsNotUsed() throws IOException {
        write("state", "");
        Path temporary = Files.createDirectory(directory.resolve("temporary"));
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxrwxrwx"));
        AutoSaveFile file = newFile(user());
        assertThrows(IOException.class, () -> file.update(Rope.of("secret"), null));
        assertFalse(file.isSound());
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwx------"));
        assertThrows(IOException.class, () -> newFile(user() + 1).update(Rope.of("secret"), null));
        file.update(Rope.of("secret"), null);
        assertTrue(file.isSound());
    }

    @Test
    void aBadTransformDoesNotStopARescue() {
        run(
                "(find-file \"f\") (insert \"work\") (setq auto-save-file-name-transforms '((\"[\" \"x\"))) (do-auto-save t)");
        startEditor();
        check("(recover-file \"f\") (buffer-string)", "\"work\"");
    }
}
