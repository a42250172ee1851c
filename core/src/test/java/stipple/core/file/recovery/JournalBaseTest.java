package stipple.core.file.recovery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.FileFixture;

/** What happens to a journal when the text that it starts from changes. */
class JournalBaseTest extends FileFixture {
    private static final String TEXT = "line\n".repeat(250_000);
    private static final String SAME_LENGTH = "LINE\n" + TEXT.substring(5);

    private Path big;

    @BeforeEach
    void typeInALargeFile() throws IOException {
        big = write("big", TEXT);
        run("(find-file \"big\") (auto-save-mode 1) (insert \"x\")");
        autoSave();
        assertTrue(read("#big#.journal#").startsWith("stipple-journal 2 file "));
    }

    private void autoSave() {
        assertTrue(editor.lisp.service(AutoSaves.class).secure(editor.buffer()));
    }

    private void endEditor() {
        run("(internal--finish-auto-saving)");
        startEditor();
    }

    private void assertRecovers(String wanted) {
        run("(recover-file \"big\")");
        assertTrue(wanted.equals(editor.buffer().rope().toString()));
        endEditor();
    }

    @ParameterizedTest
    @ValueSource(strings = {"append", "rewrite", "disguise", "truncate", "delete", "rename"})
    void aChangeOnDiskMakesTheEditorWriteItsWholeText(String change) throws IOException {
        switch (change) {
            case "append" -> Files.writeString(big, "more\n", StandardOpenOption.APPEND);
            case "rewrite" -> write("big", SAME_LENGTH);
            case "disguise" ->
                Files.move(
                        Files.setLastModifiedTime(write("other", SAME_LENGTH), Files.getLastModifiedTime(big)),
                        big,
                        StandardCopyOption.REPLACE_EXISTING);
            case "truncate" -> write("big", "");
            case "delete" -> Files.delete(big);
            default -> Files.move(big, directory.resolve("other"));
        }
        for (int i = 0; i < 600 && !exists("#big#"); i++) run("(sleep-for 0.05)");
        assertTrue(exists("#big#"));
        endEditor();
        assertRecovers("x" + TEXT);
        write("big", "changed again");
        assertRecovers("x" + TEXT);
    }

    @Test
    void otherTextOfTheSameLengthAndTimeIsRefused() throws IOException {
        endEditor();
        FileTime time = Files.getLastModifiedTime(big);
        Files.setLastModifiedTime(write("big", SAME_LENGTH), time);
        assertTrue(eval("(recover-file \"big\")").contains("The journal is for another version of DIR/big"));
        endEditor();
        write("big", TEXT);
        assertRecovers("x" + TEXT);
    }

    @Test
    void aFileThatHasOnlyGrownStillServes() throws IOException {
        endEditor();
        Files.writeString(big, "more\n", StandardOpenOption.APPEND);
        assertRecovers("x" + TEXT);
    }

    @Test
    void savingKeepsTheBaseOfAnotherEditorsJournal() {
        endEditor();
        run(
                "(setq make-backup-files nil) (find-file \"big\") (dotimes (_ 2) (insert \"other\") (save-buffer)) (kill-buffer)");
        run("(recover-file \"big\")");
        assertTrue(("x" + TEXT).equals(editor.buffer().rope().toString()));
        check("(save-buffer) (directory-files \".\" nil \"#\")", "nil");
    }

    @Test
    void aJournalCanStartFromTheAutoSaveFile() throws IOException {
        run("(do-auto-save t) (insert \"y\")");
        autoSave();
        assertTrue(read("#big#.journal#").startsWith("stipple-journal 2 auto-save "));
        endEditor();
        Files.delete(big);
        assertRecovers("xy" + TEXT);
    }

    @Test
    void rawBytesThatWouldReadBackAsACharacterSurvive() {
        editor.buffer().insert("\udcc3\udca9é");
        run("(do-auto-save t) (insert \"y\")");
        autoSave();
        assertFalse(exists("#big#"));
        endEditor();
        assertRecovers("x\udcc3\udca9éy" + TEXT);
    }

    @Test
    void aDeletedJournalIsMadeGood() throws IOException {
        Files.delete(directory.resolve("#big#.journal#"));
        endEditor();
        assertRecovers("x" + TEXT);
    }

    @Test
    void aRecordWithADamagedPlaceIsNotApplied() throws IOException {
        endEditor();
        write("#big#.journal#", read("#big#.journal#").replace("\n0 0 1 ", "\n0 9 1 "));
        assertRecovers(TEXT);
    }

    @Test
    void aJournalOfALaterVersionIsRefusedAndKept() throws IOException {
        endEditor();
        write("#big#.journal#", "stipple-journal 3 what ever\n");
        assertTrue(eval("(recover-file \"big\")").contains("newer version"));
        assertEquals("stipple-journal 3 what ever\n", read("#big#.journal#"));
    }
}
