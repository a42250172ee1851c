package stipple.core.file.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.os.local.LocalFiles;
import stipple.core.testkit.FileFixture;

/** Needs setfacl and getfattr. */
@Tag("real")
class FileAccessTest extends FileFixture {
    @BeforeEach
    void leaveTheTemporaryDirectory() {
        run("(setq temporary-file-directory (expand-file-name \"tmp/\"))");
    }

    private String shell(String script) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-ec", script)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    private String accessOf(String file) throws IOException, InterruptedException {
        return shell("stat -c '%a %u %g' " + file + "; getfattr -d -m - " + file + " | sed 1d");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chmod 640 f; setfacl -d -m u:nobody:rw .",
                "chmod 600 f; setfacl -m u:nobody:rw f",
                "truncate -s 9M f; chmod 600 f; setfacl -m u:nobody:rw f",
                "setfacl -m u:nobody:- f; setfacl -d -m g:daemon:rwx .",
                "chmod 600 f; setfattr -n user.origin -v here f; setfattr -n user.empty f",
                "chmod 2750 f"
            })
    void aSaveAndItsBackupChangeNobodysAccess(String setUp) throws IOException, InterruptedException {
        for (String folder : new String[] {"renamed", "linked"}) {
            write(folder + "/f", "old\n");
            shell("cd " + folder + "; " + setUp + (folder.equals("linked") ? "; ln f g" : ""));
            String before = accessOf(folder + "/f");
            long inode =
                    new LocalFiles().status(directory + "/" + folder + "/f").inode();
            run("(find-file \"~/" + folder + "/f\") (insert \"new \") (save-buffer)");
            assertTrue(read(folder + "/f").startsWith("new old\n"));
            assertEquals(before, accessOf(folder + "/f"));
            assertEquals(before, accessOf(folder + "/f~"));
            assertEquals(
                    folder.equals("linked"),
                    inode
                            == new LocalFiles()
                                    .status(directory + "/" + folder + "/f")
                                    .inode());
        }
    }

    @Test
    void backupBufferInheritsNothingFromTheDirectory() throws IOException, InterruptedException {
        write("f", "old");
        shell("chmod 640 f; setfacl -d -m u:nobody:rw .");
        run("(find-file \"f\") (backup-buffer)");
        assertEquals(accessOf("f"), accessOf("f~"));
    }

    @Test
    void aCopyHasTheAccessListOnlyOnRequest() throws IOException, InterruptedException {
        write("f", "old");
        shell("chmod 600 f; setfacl -m u:nobody:rw f");
        run("(copy-file \"f\" \"same\" nil nil t t) (copy-file \"f\" \"plain\")");
        assertEquals(accessOf("f"), accessOf("same"));
        assertNotEquals(accessOf("f"), accessOf("plain"));
    }

    @Test
    void aMoveToAnotherFileSystemKeepsAccess() throws IOException, InterruptedException {
        write("d/f", "old");
        shell("chmod 600 d/f; setfacl -m u:nobody:rwx d/f d");
        String before = accessOf("d") + accessOf("d/f");
        String elsewhere = shell("mktemp -d -p /dev/shm").strip();
        try {
            run("(rename-file \"d\" \"" + elsewhere + "/d\") (rename-file \"" + elsewhere + "/d\" \"back\")");
            assertEquals(before, accessOf("back") + accessOf("back/f"));
        } finally {
            shell("rm -r " + elsewhere);
        }
    }
}
