package stipple.app.writing.org;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.core.buffer.Buffer;
import stipple.core.testkit.TestEditor;

class OrgFilesTest {
    @TempDir
    Path folder;

    @Test
    void theIndexFollowsAnyEdits() {
        TestEditor editor = new TestEditor();
        OrgDocuments documents = editor.lisp.service(OrgDocuments.class);
        List<String> pieces = List.of("*", "* ", "\n", "\n** é😀", "#+", " ", "x".repeat(700), "");
        Random random = new Random(1);
        Buffer buffer = editor.buffer();
        for (int step = 0; step < 2000; step++) {
            long from = 1 + random.nextLong(buffer.end());
            buffer.replace(from, buffer.clamp(from + random.nextInt(4)), pieces.get(random.nextInt(pieces.size())));
            if (random.nextInt(4) > 0) continue;
            OrgDocument kept = documents.current();
            OrgDocument fresh = documents.parse(buffer.rope());
            assertArrayEquals(fresh.headings(), kept.headings());
            assertArrayEquals(fresh.keywordLines(1, fresh.end()), kept.keywordLines(1, kept.end()));
        }
    }

    @Test
    void capturesUnderHeadingsAndIntoLists() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.org"), "* In\n1. a\n* Other\n");
        TestEditor editor = new TestEditor(folder);
        editor.eval("""
                (setq org-directory default-directory
                      org-capture-templates '(("t" "Task" entry (file+headline "notes.org" "In") "* TODO %? %^{Who}-%\\\\1\\n%c %(upcase \\"x\\")")
                                              ("i" "Item" item (file+olp "notes.org" "In") "b" :immediate-finish t)))
                (kill-new "%(error)")""");
        editor.keys(
                "M-x org-capture RET t me RET call C-c C-c M-x org-capture RET i M-x org-capture RET t you RET C-c C-k");
        assertEquals("* In\n1. a\n2. b\n** TODO call me-me\n%(error) X\n* Other\n", Files.readString(notes));
    }

    @Test
    void anArchiveIsSavedWithWhereItsEntryWas() throws IOException {
        Files.writeString(folder.resolve("a.org"), "* P [0/0] :t:\n** DONE old\nbody\n** TODO new\n");
        TestEditor editor = new TestEditor(folder);
        editor.keys("C-x C-f a.org RET C-n C-c $");
        assertTrue(editor.buffer().rope().toString().matches("\\* P \\[0/1] +:t:\n\\*\\* TODO new\n"));
        String archive = Files.readString(folder.resolve("a.org_archive"));
        assertTrue(
                archive.matches("(?s).*\n\\* DONE old\n.*:ARCHIVE_OLPATH: P\n.*:ARCHIVE_ITAGS: t\n:END:\nbody\n"),
                archive);
    }

    @Test
    void aLinkRunsCodeOnlyAfterAYes() {
        TestEditor editor = new TestEditor(folder);
        editor.eval("(insert \"[[elisp:(setq ran t)]]\") (org-mode) (setq ran nil) (goto-char 5)");
        String answered =
                "(cl-letf (((symbol-function 'yes-or-no-p) (lambda (_) %s))) (ignore-errors (org-open-at-point)) ran)";
        assertEquals("nil", editor.eval(answered.formatted("nil")));
        assertEquals("t", editor.eval(answered.formatted("t")));
    }

    @Test
    void refilesIntoAnotherFileWithItsRunningClock() throws IOException {
        Files.writeString(folder.resolve("a.org"), "* move\n** child\n* stay\n");
        Files.writeString(folder.resolve("b.org"), "* home\n* other\n");
        TestEditor editor = new TestEditor(folder);
        editor.eval("(setq org-refile-targets '((\"b.org\" :maxlevel . 1)))");
        editor.keys("C-x C-f a.org RET C-c C-x C-i C-c C-w home TAB RET");
        assertEquals("* stay\n", editor.buffer().rope().toString());
        editor.keys("C-c C-x C-o C-x b b.org RET");
        String moved = editor.buffer().rope().toString();
        assertTrue(
                moved.matches("\\* home\n\\*\\* move\n:LOGBOOK:\nCLOCK: .*--.*\n:END:\n\\*\\*\\* child\n\\* other\n"),
                moved);
    }

    @Test
    void aClockTableCountsItsPeriodAndSurvivesABadParameter() {
        TestEditor editor = new TestEditor(folder);
        editor.eval("""
                (switch-to-buffer (current-buffer))
                (insert "#+BEGIN: clocktable :block 2020-01\\n#+END:\\n* a\\nCLOCK: [2020-01-31 Fri 23:00]--[2020-02-01 Sat 01:00]\\n")
                (org-mode) (goto-char 1) (org-update-dblock)""");
        assertTrue(editor.buffer().rope().toString().replace(" ", "").contains("|a|1:00|\n#+END:"));
        editor.eval("(end-of-line) (insert \" :formatter ignore\")");
        String before = editor.buffer().rope().toString();
        assertEquals("user-error", editor.eval("(condition-case failure (org-update-dblock) (error (car failure)))"));
        assertEquals(before, editor.buffer().rope().toString());
    }
}
