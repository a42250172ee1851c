package stipple.core.file.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import stipple.core.testkit.FileFixture;

/** Process 1 stands for whatever has the number in a lock now. */
class StaleLocksTest extends FileFixture {
    private String holder() {
        return "bob@" + eval("(system-name)").replace("\"", "") + ".1";
    }

    private Path link(String text) throws IOException {
        return Files.createSymbolicLink(directory.resolve(".#f"), Path.of(text));
    }

    private void assertTakenOver() {
        check("(file-locked-p \"f\")", "nil");
        check("(find-file \"f\") (insert \"x\") (file-locked-p \"f\")", "t");
    }

    @Test
    void aLockFromAnotherBootIsTakenOver() throws IOException {
        link(holder() + ":1000000000");
        assertTakenOver();
    }

    @Test
    void aLockOlderThanItsProcessIsTakenOver() throws IOException {
        Files.getFileAttributeView(link(holder()), BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.fromMillis(1000), null, null);
        assertTakenOver();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLockOfThisBootIsRespected() throws IOException {
        link(holder() + ":" + Files.readString(Path.of("/proc/stat")).replaceAll("(?s).*btime (\\d+).*", "$1"));
        check("(file-locked-p \"f\")", "\"bob\"");
    }

    @Test
    void anotherMachinesLockIsRespectedWhateverItsAge() throws IOException {
        link("bob@elsewhere.example.1:5");
        check("(file-locked-p \"f\")", "\"bob\"");
    }

    @Test
    void aRegularFileIsALockAndCanBeStolen() throws IOException {
        write(".#f", holder());
        assertTrue(eval("(find-file \"f\") (insert \"x\")").contains("locked by bob@"));
        check("(defun ask-user-about-lock (_file _opponent) t) (insert \"x\") (file-locked-p \"f\")", "t");
        run("(save-buffer)");
        assertFalse(exists(".#f"));
    }

    @Test
    void aStaleRegularFileIsTakenOver() throws IOException {
        write(".#f", holder() + ":5");
        assertTakenOver();
    }

    @Test
    void aFileThatIsNoLockIsLeftAlone() throws IOException {
        write(".#f", "my notes");
        run("(find-file \"f\") (insert \"x\") (save-buffer)");
        assertEquals("my notes", read(".#f"));
    }
}
