package stipple.core.file.recovery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.file.system.FileNames;
import stipple.core.os.local.LocalFiles;
import stipple.core.testkit.FileFixture;
import stipple.core.testkit.TestEditor;
import stipple.core.text.Rope;

/** Several editors work on one file. Within one process, each takes the others for crashed. */
class AutoSaveOwnershipTest extends FileFixture {
    @BeforeEach
    void writeFile() throws IOException {
        write("f", "old");
    }

    private TestEditor editorThatTyped(String text) {
        startEditor();
        run("(find-file \"f\") (auto-save-mode 1) (insert \"" + text + "\") (do-auto-save t)");
        return editor;
    }

    /** Leaves the auto-save files and their list as a crash does. */
    private void crashAfterTyping(String text) {
        editorThatTyped(text).eval("(internal--finish-auto-saving)");
        startEditor();
    }

    private String notice() {
        startEditor();
        return editor.lisp.service(Recovery.class).announceWork(directory + "/f") ? "announced" : "silent";
    }

    private void age(String name) throws IOException {
        Files.setLastModifiedTime(directory.resolve(name), FileTime.fromMillis(1000));
    }

    @Test
    void eachEditorHasItsOwnFile() throws IOException {
        TestEditor first = editorThatTyped("A");
        editorThatTyped("B");
        first.eval("(insert \"a\") (do-auto-save t)");
        run("(insert \"b\") (do-auto-save t)");
        assertEquals(List.of("Aaold", "Bbold"), List.of(read("#f#"), read("#f#.2#")));
        check("buffer-auto-save-file-name", "\"DIR/#f#.2#\"");
        check("(save-buffer) buffer-auto-save-file-name", "\"DIR/#f#\"");
        assertEquals("Aaold", read("#f#"));
        assertFalse(exists("#f#.2#"));
    }

    @Test
    void editorsThatStartTogetherNeverShareAName() throws Exception {
        List<Callable<String>> racers = List.of("A", "B", "C", "D").stream()
                .<Callable<String>>map(text -> () -> {
                    AutoSaveCopy copy = new AutoSaveCopy(new LocalFiles(), directory + "/#f#");
                    copy.writePlain(Rope.of(text));
                    return FileNames.fileNameNondirectory(copy.place());
                })
                .toList();
        var pool = Executors.newFixedThreadPool(racers.size());
        StringBuilder texts = new StringBuilder();
        for (var name : pool.invokeAll(racers)) texts.append(read(name.get()));
        pool.shutdown();
        assertEquals("ABCD", texts.toString());
    }

    @Test
    void whatAnotherProgramWroteUnderOurNameIsLeftAlone() throws IOException {
        editorThatTyped("A");
        write("#f#", "Emacs's work");
        run("(do-auto-save t)");
        assertEquals("Aold", read("#f#.2#"));
        write("#f#.2#", "more of it");
        run("(save-buffer)");
        assertEquals(List.of("Emacs's work", "more of it"), List.of(read("#f#"), read("#f#.2#")));
    }

    @Test
    void aTouchedFileIsStillOurs() throws IOException {
        editorThatTyped("A");
        age("#f#");
        run("(insert \"a\") (do-auto-save t) (save-buffer)");
        check("(directory-files \".\" nil \"#\")", "nil");
    }

    @Test
    void crashedWorkIsOfferedEvenAfterAnotherEditorSaved() throws IOException {
        TestEditor saver = editorThatTyped("A");
        crashAfterTyping("B");
        saver.eval("(save-buffer)");
        age("#f#.2#");
        assertEquals("announced", notice());
        check(
                "(recover-session) (list (buffer-string) questions)",
                "(\"Bold\" (\"Recover f (older than the file)? \"))");
    }

    @Test
    void oldWorkThatWasGivenUpIsRecoverableButNotAnnounced() throws IOException {
        write("#f#", "given up");
        assertEquals("announced", notice());
        age("#f#");
        assertEquals("silent", notice());
        check("(recover-file \"f\") (buffer-string)", "\"given up\"");
    }

    @Test
    void recoverFileOffersEachTextAndLosesNone() throws IOException {
        crashAfterTyping("A");
        crashAfterTyping("B");
        age("#f#");
        run("(defun yes-or-no-p (question) (push question questions) (cdr questions))");
        check(
                "(recover-file \"f\") (cons (buffer-string) (reverse questions))",
                "(\"Aold\" \"Recover auto save file DIR/#f#.2# (1 of 2)? \" \"Recover auto save file DIR/#f# (2 of 2), which is older than the file? \")");
        check("(recover-this-file) (buffer-string)", "\"Bold\"");
        check("(recover-this-file) (buffer-string)", "\"Aold\"");
    }

    @Test
    void recoverSessionGivesEachTextABuffer() {
        for (String text : List.of("A", "B", "C")) crashAfterTyping(text);
        check(
                "(recover-session) (sort (mapcan (lambda (b) (with-current-buffer b (and buffer-file-name (list (buffer-string))))) (buffer-list)) #'string<)",
                "(\"Aold\" \"Bold\" \"Cold\")");
        assertTrue(eval("(recover-session)").contains("No previous sessions"));
    }

    @Test
    void workBeyondAGapInTheNumbersIsFound() throws IOException {
        write("#f#.40#", "late");
        check("(recover-file \"f\") (buffer-string)", "\"late\"");
    }

    @Test
    void theWorkOfAnEditorThatMayBeRunningIsCopiedAndNotTaken() throws IOException {
        write("#f#", "theirs");
        write(
                ".local/state/stipple/sessions/1-1-elsewhere",
                "stipple-session 1\0" + directory + "/#f#\0" + directory + "/f\0");
        check(
                "(recover-file \"f\") (insert \"my \") (do-auto-save t) (save-buffer) (delete-auto-save-file-if-necessary t) questions",
                "(\"Recover auto save file DIR/#f#, which another editor may be using? \")");
        assertEquals("theirs", read("#f#"));
    }

    @Test
    void onlyForceDeletesAnEndedSessionsFile() throws IOException {
        write("#f#", "stale");
        run("(find-file \"f\") (auto-save-mode 1) (delete-auto-save-file-if-necessary)");
        assertTrue(exists("#f#"));
        run("(delete-auto-save-file-if-necessary t)");
        assertFalse(exists("#f#"));
    }
}
