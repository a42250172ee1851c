package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class EditorModesTest extends RepositoryFixture {
    @Test
    void fillingLeavesCommentsAloneAndMakesNone() throws IOException {
        String rest = "# Please enter\n#\n# ------------------------ >8 ------------------------\n+a\n+b\n";
        write("COMMIT_EDITMSG", "one\n" + "word ".repeat(13) + "see #12 too\nSigned-off-by: A\n" + rest);
        run("(visit \"COMMIT_EDITMSG\") (keys \"M-q C-s Plea RET M-q M-> C-p M-q\") (font-lock-ensure)");
        check("(get-text-property (point) 'face)", "diff-added");
        run("(keys \"C-c C-c\")");
        assertEquals(
                "one " + "word ".repeat(12) + "word\nsee #12 too\nSigned-off-by: A\n" + rest, read("COMMIT_EDITMSG"));
        check("(get-buffer \"COMMIT_EDITMSG\")", "nil");
    }

    @Test
    void aCancelledMessageIsNotSavedButComesBack() throws IOException {
        write("MERGE_MSG", "\n; Please enter\n;\n");
        run("(visit \"MERGE_MSG\") (keys \"Draft C-c C-k\") (visit \"MERGE_MSG\")");
        check("(text)", "\"\n; Please enter\n;\n\"");
        run("(keys \"M-p\")");
        check("(text)", "\"Draft\n\n; Please enter\n;\n\"");
    }

    @Test
    void mercurialsMessageHasItsOwnComments() throws IOException {
        write("hg-editor-x1.commit.hg.txt", "\n\nHG: Enter commit message.\n");
        run("(visit \"hg-editor-x1.commit.hg.txt\")");
        check("(list major-mode comment-start)", "(git-commit-mode \"HG: \")");
    }

    @Test
    void theRebaseListIsRewrittenByKeys() throws IOException {
        String list = "pick aaaa111 One\npick bbbb222 Two\nfixup -C cccc333 Three\n\n# pick dddd444\n";
        write("git-rebase-todo", list);
        run("(visit \"git-rebase-todo\") (font-lock-ensure) (keys \"C-c C-d C-x C-s C-c C-k\")");
        assertEquals(list, read("git-rebase-todo"));
        run("(visit \"git-rebase-todo\") (keys \"M-n C-c C-r M-p C-c C-s C-c C-x make RET C-c C-b C-p M-n\")");
        check("(failure (lambda () (keys \"M-n\")))", "\"There is no step to change places with\"");
        run("(keys \"C-c C-c\")");
        assertEquals(
                "pick bbbb222 Two\nsquash cccc333 Three\nreword aaaa111 One\nbreak\nexec make\n\n# pick dddd444\n",
                read("git-rebase-todo"));
    }

    @Test
    void outsideARepositoryNothingIsUnderControl() {
        run("(visit \"a.txt\") (vc-refresh-state)");
        check(
                "(list vc-mode (vc-backend buffer-file-name) (vc-state buffer-file-name) (vc-root-dir))",
                "(nil nil nil nil)");
        check("(string-suffix-p \"a.txt is not under version control\" (failure #'vc-diff))", "t");
    }
}
