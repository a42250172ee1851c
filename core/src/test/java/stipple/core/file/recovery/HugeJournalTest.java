package stipple.core.file.recovery;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.FileFixture;

/** A text that is on disk is auto-saved as a journal, whatever becomes of its file. */
class HugeJournalTest extends FileFixture {
    private static final String TEXT = "a lïne of the log\n".repeat(150_000);
    private static final String LOW_THRESHOLD = "(setq huge-file-threshold 1000000)";

    private Path log;

    @BeforeEach
    void typeInAHugeFile() throws IOException {
        log = write("log", TEXT);
        run(LOW_THRESHOLD + "(find-file \"log\") (auto-save-mode 1) (insert \"my \") (insert \"words\")");
        autoSave();
    }

    private void autoSave() {
        assertTrue(editor.lisp.service(AutoSaves.class).secure(editor.buffer()));
    }

    private void restart() throws IOException {
        run("(do-auto-save) (internal--finish-auto-saving)");
        assertFalse(exists("#log#"));
        assertTrue(Files.size(directory.resolve("#log#.journal#")) < TEXT.length() / 4);
        startEditor();
        run(LOW_THRESHOLD);
    }

    private void assertRecovers(String wanted) throws IOException {
        restart();
        run("(recover-file \"log\")");
        assertTrue(wanted.equals(editor.buffer().rope().toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "append", "rotate"})
    void isRecoveredAfter(String change) throws IOException {
        if (change.equals("append")) Files.writeString(log, "more\n", StandardOpenOption.APPEND);
        if (change.equals("rotate")) Files.move(log, directory.resolve("log.1"));
        run("(insert \"!\")");
        assertRecovers("my words!" + TEXT);
    }

    @Test
    void aLostJournalIsWrittenAgainFromWhatTheTextsShare() throws IOException {
        run("(let ((end (delete-and-extract-region 2500000 (point-max)))) (goto-char 500) (insert end))");
        Files.delete(directory.resolve("#log#.journal#"));
        assertRecovers(editor.buffer().rope().toString());
    }

    @Test
    void startsFromTheSavedFileAfterASave() throws IOException {
        run("(save-buffer) (goto-char 1000000) (insert \"later\")");
        assertRecovers(editor.buffer().rope().toString());
    }

    @Test
    void theEditsAreListedOnceTheFileIsRewritten() throws IOException {
        write("log", "other\n");
        run("(insert \" go on\")");
        restart();
        assertTrue(eval("(recover-file \"log\")").contains("M-x list-unsaved-edits"));
        run("(find-file \"log\") (list-unsaved-edits)");
        assertTrue(editor.buffer().rope().toString().contains("At position 1, inserted:\nmy words go on\n"));
    }

    @Test
    void copiedTextThatHasGoneDoesNotStopTheJournal() throws IOException {
        run("(setq copied (buffer-substring 100000 2600000))");
        write("log", "other\n");
        run("(goto-char 1) (insert copied) (insert \"after\")");
        autoSave();
        assertTrue(read("#log#.journal#").contains("aftermy words"));
    }
}
