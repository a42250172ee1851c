package stipple.core.file.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

/** Each list has the advised functions that GNU Emacs calls for the command, in the order of their first calls. */
class FileAdviceTest extends FileFixture {
    private static final String VISIT =
            "find-file-noselect create-file-buffer insert-file-contents after-find-file normal-mode set-auto-mode hack-local-variables";
    private static final String SAVE =
            "save-buffer basic-save-buffer basic-save-buffer-1 basic-save-buffer-2 backup-buffer write-region";

    @BeforeEach
    void advise() throws IOException {
        write("sub/a.txt", "a\n");
        write("sub/b.txt", "b\n");
        run(
                "(find-file \"sub/a.txt\") (insert \"x\") (defvar seen nil) (dolist (f '(find-file revert-buffer set-visited-file-name "
                        + VISIT + " " + SAVE
                        + ")) (let ((f f)) (advice-add f :before (lambda (&rest _) (push f seen)))))");
    }

    private void assertCalls(String command, String functions) {
        check(command + " (delete-dups (reverse seen))", "(" + functions + ")");
    }

    @Test
    void visiting() throws IOException {
        assertCalls("(find-file \"b.txt\")", "find-file " + VISIT);
    }

    @Test
    void visitingInstead() throws IOException {
        assertCalls("(find-alternate-file \"b.txt\")", VISIT);
    }

    @Test
    void saving() throws IOException {
        assertCalls("(save-buffer)", SAVE);
    }

    @Test
    void savingAll() throws IOException {
        assertCalls("(save-some-buffers t)", SAVE);
    }

    @Test
    void inserting() throws IOException {
        assertCalls("(insert-file \"b.txt\")", "insert-file-contents");
    }

    @Test
    void reverting() throws IOException {
        assertCalls(
                "(revert-buffer t t)",
                "revert-buffer insert-file-contents after-find-file normal-mode set-auto-mode hack-local-variables");
    }

    @Test
    void writingElsewhere() throws IOException {
        check(
                "(write-file \"c.txt\") (seq-difference '(set-visited-file-name set-auto-mode hack-local-variables save-buffer basic-save-buffer backup-buffer write-region) seen)",
                "nil");
    }

    @Test
    void adviceCanChangeWhatIsSaved() throws IOException {
        run(
                "(advice-add 'write-region :filter-args (lambda (arguments) (cons \"other\" (cdr arguments)))) (save-buffer)");
        assertEquals("other a\n", read("sub/a.txt") + " " + read("sub/a.txt~"));
    }

    @Test
    void adviceCanPreventTheBackup() throws IOException {
        run("(advice-add 'backup-buffer :override #'ignore) (save-buffer)");
        assertFalse(exists("sub/a.txt~"));
    }

    @Test
    void aHookVisitsDirectories() throws IOException {
        check(
                "(let ((find-directory-functions (list #'ignore #'get-buffer-create))) (buffer-name (find-file-noselect \"../sub\")))",
                "\"DIR/sub\"");
    }
}
