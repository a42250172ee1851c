package stipple.app.develop.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class GradualFindingTest extends FileFixture {
    private static final String SEARCH = "(let (noninteractive) (project-find-regexp \"pin\"))";
    private static final String FINISH =
            "(while (equal mode-line-process \":searching\") (accept-process-output nil 0.005))";
    private static final String TEXT = "(buffer-substring-no-properties 1 (point-max))";
    private static final String FOUND = "\"a/deep.c\n   2: pin pin\nb.c\n   1: a pin\n\"";

    @BeforeEach
    void makeProject() throws IOException {
        write(".svn/x", "pin");
        write("b.c", "a pin\n");
        write("a/deep.c", "\npin pin\n");
        write("a/other.c", "");
        run("(setq project-list-file (expand-file-name \".svn/known\") xref-search-program 'none)");
    }

    @Test
    void aSearchWithoutMatchesLeavesNoList() {
        check(SEARCH.replace("pin", "absent") + "(length (window-list))", "2");
        check(FINISH + "(get-buffer \"*xref*\")", "nil");
        check("(length (window-list))", "1");
    }

    @Test
    void theListIsShownBeforeTheMatchesAreFound() {
        check(SEARCH + "(list (buffer-name) (buffer-size) mode-line-process)", "(\"*xref*\" 0 \":searching\")");
        check(FINISH + TEXT, FOUND);
        check(
                "(let (noninteractive) (xref-revert-buffer)) (xref-stop-search) (accept-process-output nil 0.02) (list (buffer-size) mode-line-process)",
                "(0 \":stopped\")");
        check("(let (noninteractive) (xref-revert-buffer)) (xref-change-to-xref-edit-mode)" + TEXT, FOUND);
    }

    @Test
    void aLaterSearchOrKillingTheListEndsASearch() {
        check(SEARCH + SEARCH + FINISH + TEXT, FOUND);
        check(SEARCH + "(kill-buffer) (accept-process-output nil 0.02) (get-buffer \"*xref*\")", "nil");
    }

    @Test
    void lispThatListsAProjectsFilesIsObeyed() {
        run("(advice-add 'project-files :filter-return #'cdr)");
        check(SEARCH + FINISH + TEXT, "\"b.c\n   1: a pin\n\"");
    }

    @Test
    void aNameTypedAheadIsSoughtAmongAllTheFiles() {
        run("(global-set-key [f5] (lambda () (interactive) (let (noninteractive executing-kbd-macro)"
                + " (setq unread-command-events (listify-key-sequence \"dp\\r\")) (project-find-file))))");
        editor.keys("<f5>");
        assertEquals("deep.c", editor.buffer().name());
    }

    @Test
    @Tag("real")
    void programsGiveTheSameMatches() throws IOException {
        write("ignored.c", "pin");
        write(".gitignore", "ignored.c\n.svn\n");
        run("(call-process \"git\" nil nil nil \"init\")");
        for (String program : List.of("ripgrep", "git-grep", "grep"))
            check("(setq xref-search-program '" + program + ")" + SEARCH + FINISH + TEXT, FOUND);
    }
}
