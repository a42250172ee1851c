package stipple.core.file.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class SavingPlacesTest extends FileFixture {
    private String seenByAHolderOf(String name) throws IOException {
        try (InputStream held = Files.newInputStream(write(name, "old"))) {
            run("(setq temporary-file-directory (expand-file-name \"~/tmp/\"))");
            run("(find-file \"~/" + name + "\") (insert \"new \") (save-buffer)");
            return new String(held.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void onlyATemporaryFileIsWrittenInPlace() throws IOException {
        assertEquals("new old", seenByAHolderOf("tmp/f"));
        assertEquals("new old", seenByAHolderOf("tmp/crontab.x/crontab"));
        assertEquals("old", seenByAHolderOf("tmpish/f"));
        check("(directory-files \"~/tmp\")", "(\".\" \"..\" \"crontab.x\" \"f\")");
    }

    @Test
    void aBackupOutsideTheFilesDirectoryIsPrivate() throws IOException {
        write("private/f", "old");
        run("(set-file-modes \"private/f\" #o644) (setq backup-directory-alist '((\".\" . \"~/backups\")))");
        run("(find-file \"private/f\") (insert \"new \") (save-buffer)");
        check("(list (file-modes \"f\") (file-modes (file-newest-backup \"f\")))", "(420 384)");
    }

    @Test
    void aBackupThatCannotBeMadeDoesNotStopTheSave() throws IOException {
        write("d/f", "old");
        run("(setq backup-directory-alist '((\".\" . \"~/d/f/backups\")))");
        run("(find-file \"d/f\") (insert \"new \") (save-buffer)");
        assertEquals("new old", read("d/f"));
    }
}
