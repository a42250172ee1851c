package stipple.core.file.recovery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

/** A crash is a new editor in the same directory. */
class RecoveryTest extends FileFixture {
    private void autoSave() {
        assertTrue(editor.lisp.service(AutoSaves.class).secure(editor.buffer()));
    }

    @Test
    void rescuesEveryModifiedBufferPrivately() throws IOException {
        write("f", "old");
        run(
                "(find-file \"f\") (insert \"é\") (find-file \"gone/g\") (insert \"homeless\") (switch-to-buffer \"notes\") (insert \"idea\") (do-auto-save t)");
        assertEquals("éold", read("#f#"));
        check("(file-modes \"~/#f#\")", "384");
        check(
                "(mapcar (lambda (f) (with-temp-buffer (insert-file-contents f) (buffer-string))) (directory-files \"~/.local/state/stipple/auto-save\" t \"#\"))",
                "(\"homeless\" \"idea\")");
    }

    @Test
    void recoversAfterOneQuestionAndKeepsTheCoding() throws IOException {
        write("f", "old\r\n");
        run("(find-file \"f\") (insert \"new\\n\") (do-auto-save t)");
        startEditor();
        check(
                "(recover-file \"f\") (list (buffer-modified-p) questions)",
                "(t (\"Recover auto save file DIR/#f#? \"))");
        run("(save-buffer)");
        assertEquals("new\r\nold\r\n", read("f"));
        check("(directory-files \".\" nil \"#\")", "nil");
    }

    @Test
    void typingDoesNotDestroyEarlierWork() throws IOException {
        write("f", "old");
        write("#f#", "precious");
        check(
                "(find-file \"f\") (insert \"oops\") (do-auto-save t) (recover-this-file) (buffer-string)",
                "\"precious\"");
    }

    @Test
    void aLargeBufferGetsAJournalThatSurvivesATornRecord() throws IOException {
        write("big", "línea\r\n".repeat(200_000));
        run("(find-file \"big\") (auto-save-mode 1)");
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            int from = 1 + random.nextInt(1_000_000);
            editor.buffer().replace(from, from + random.nextInt(9), "é\n\udcff".repeat(random.nextInt(3)));
            if (i % 10 == 9) autoSave();
        }
        String wanted = editor.buffer().rope().toString();
        run("(internal--finish-auto-saving)");
        assertFalse(exists("#big#"));
        assertTrue(Files.size(directory.resolve("#big#.journal#")) < 3000);
        Files.writeString(directory.resolve("#big#.journal#"), "0 5 9 123\nhalf", StandardOpenOption.APPEND);
        startEditor();
        run("(recover-file \"big\")");
        assertTrue(wanted.equals(editor.buffer().rope().toString()));
        run("(internal--finish-auto-saving)");
    }

    @Test
    void aJournalForAnotherVersionIsRefusedAndKept() throws IOException {
        write("big", "line\n".repeat(300_000));
        run("(find-file \"big\") (auto-save-mode 1) (insert \"x\")");
        autoSave();
        run("(internal--finish-auto-saving)");
        write("big", "changed");
        startEditor();
        assertTrue(eval("(recover-file \"big\")").contains("The journal is for another version of DIR/big"));
        assertTrue(exists("#big#.journal#"));
    }

    @Test
    void recoversASaveInPlaceThatWasCutShort() throws IOException {
        write("f", "ned");
        write(".f.stipple-new", "new");
        write(".f.stipple-old", "old");
        run("(recover-file \"f\") (save-buffer)");
        assertEquals("new", read("f"));
        check("(directory-files \".\" nil \"stipple\")", "nil");
    }
}
