package stipple.core.file.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class TrashTest extends FileFixture {
    private static final String FILES = ".local/share/Trash/files/";

    @BeforeEach
    void preferTheTrash() throws IOException {
        write("f", "text");
        write("d/g", "inner");
        run("(setenv \"XDG_DATA_HOME\") (setq delete-by-moving-to-trash t)");
    }

    @Test
    void takesFilesAndDirectories() throws IOException {
        run("(delete-file \"f\" t) (delete-file \"missing\" t) (delete-directory \"d\" t t)");
        assertFalse(exists("f") || exists("d"));
        assertEquals("text", read(FILES + "f"));
        assertEquals("inner", read(FILES + "d/g"));
    }

    @Test
    void needsBothTheArgumentAndTheOption() {
        run("(delete-file \"f\") (let (delete-by-moving-to-trash) (delete-directory \"d\" t t))");
        assertFalse(exists("f") || exists("d") || exists(FILES));
    }

    @Test
    void takesAFullDirectoryOnlyIfRecursive() {
        check("(delete-directory \"d\" nil t)", "ERROR (error \"Directory is not empty, not moving to trash\")");
        assertTrue(exists("d/g"));
    }

    @Test
    void isUsedByTheCommandsUnlessTheyHaveAPrefix() {
        run("(defun read-file-name (&rest _) \"f\") (call-interactively 'delete-file)");
        run(
                "(defun read-file-name (&rest _) \"d/g\") (let ((current-prefix-arg '(4))) (call-interactively 'delete-file))");
        run("(defun read-directory-name (&rest _) \"d\") (call-interactively 'delete-directory)");
        check("(directory-files \"" + FILES + "\")", "(\".\" \"..\" \"d\" \"f\")");
    }

    @Test
    void mayBeADirectoryOrAFunction() throws IOException {
        run("(setq trash-directory \"bin\") (delete-file \"f\" t) (make-empty-file \"f\") (delete-file \"f\" t)");
        assertEquals("text", read("bin/f"));
        assertTrue(exists("bin/f.~1~"));
        check(
                "(defun system-move-file-to-trash (file) (setq taken file)) (delete-file \"d/g\" t) taken",
                "\"DIR/d/g\"");
    }
}
