package stipple.app.develop.compile;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class CompilationInterfaceTest extends ProcessFixture {

    @Test
    void aLeadingCdSetsTheDirectoryOfTheMessages() throws IOException {
        write("sub/a.c", "one\ntwo words\nthree\n");
        check("(bufferp (compile \"cd 'sub' && echo a.c:2:5: x\"))", "t");
        await("(null compilation-in-progress)");
        check(
                "(next-error)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 2 4)");
        check("(set-buffer \"*compilation*\") (recompile) compilation-directory", "\"DIR/\"");
        await("(null compilation-in-progress)");
        check(
                "(next-error)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 2 4)");
    }

    @Test
    void messagesHaveTheirProperty() {

        check(
                "(insert \"x\\nmake: Entering directory 'd'\\na.c:2:5: warning: w\\n\") (compilation-mode) (goto-char (compilation-next-single-property-change 1 'compilation-message)) (let* ((m (get-text-property (point) 'compilation-message)) (l (compilation--message->loc m))) (list (compilation--message->type m) (compilation--loc->line l) (compilation--loc->col l) (compilation--file-struct->file-spec (compilation--loc->file-struct l))))",
                "(1 2 5 (\"a.c\" \"d\"))");
    }

    @Test
    void aDerivedModeHasItsOwnPatterns() throws IOException {
        write("sub/a.c", "one\ntwo words\nthree\n");
        check(
                "(defvar my-first-column 0) (defvar my-error-regexp-alist '((\"^oops\\n in \\\\(.+\\\\) \\\\([0-9]\\\\) \\\\([0-9]\\\\)\" (1 \"sub/%s.c\") 2 3) (\"^also \\\\([0-9]\\\\)\" nil 1) (\"^\\\\(first\\\\)\" (lambda () '(\"a.c\" \"sub\")) (lambda () 1) nil nil 1 (1 'bold)))) (define-compilation-mode my-mode \"My\" \"Mine.\") (insert \"oops\\n in a 2 4\\nalso 3\\nfirst\\n\") (my-mode) (setq out (current-buffer)) (next-error)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 2 4)");
        check("(with-current-buffer out (goto-char 8) (compile-goto-error) (point))", "9");
        check(
                "(set-buffer out) (goto-char (point-max)) (compilation-previous-error 1) (get-text-property (point) 'font-lock-face)",
                "bold");
        check(
                "(compile-goto-error)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 1 0)");
        check(
                "(set-buffer out) (goto-char 1) (compilation--loc->line (compilation--message->loc (compilation-next-error 1)))",
                "3");
    }

    @Test
    void aNameCanStandForTextInABuffer() {

        check(
                "(insert \"a\\nb\\nc\\n\") (setq from (copy-marker 3)) (set-buffer (get-buffer-create \"out\")) (insert \"tmp.c:2: x\\n\") (compilation-minor-mode) (compilation-fake-loc from \"tmp.c\") (next-error) (char-after)",
                "99");
    }

    @Test
    void aFilterHookSeesTheSequences() {

        check(
                "(setq seen nil) (add-hook 'compilation-filter-hook (lambda () (when (search-backward \"\\e[31m\" nil t) (setq seen t)))) (bufferp (compile \"printf '\\\\033[31mr%s\\\\033[m\\\\n' ed\"))",
                "t");
        await("(null compilation-in-progress)");
        check(
                "(set-buffer \"*compilation*\") (goto-char 1) (search-forward \"\\nred\\n\") (list seen (get-text-property (- (point) 2) 'font-lock-face))",
                "(t (:foreground \"red3\"))");
    }

    @Test
    void searchesFollowTheirTemplates() throws IOException {
        write("sub/a.c", "one\ntwo words\nthree\n");
        write("sub/skip/b.c", "two\n");
        check(
                "(grep-compute-defaults) (push \"sub/skip\" grep-find-ignored-directories) (bufferp (rgrep \"two\" \"*.c\" \"~\"))",
                "t");
        await("(null compilation-in-progress)");
        check("(with-current-buffer \"*grep*\" (font-lock-ensure) grep-num-matches-found)", "1");
        check("(bufferp (lgrep \"words\" \"*.c\" \"~/sub\"))", "t");
        await("(null compilation-in-progress)");
        check(
                "(next-error)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 2 4)");
    }

    @Test
    void tagsAreFoundInTurn() throws IOException {
        write("sub/a.c", "one\ntwo words\nthree\n");
        write("TAGS", "\f\nsub/a.c,9\ntwo\177two\0012,4\nthree\177three\0013,14\n");
        check("(visit-tags-table \"TAGS\") (all-completions \"tw\" (tags-lazy-completion-table))", "(\"two\")");
        check(
                "(find-tag-regexp \"^t\")(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 2 0)");
        check(
                "(find-tag-regexp nil t)(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))",
                "(\"sub/a.c\" 3 0)");
        check("(find-tag-noselect nil t)", "ERROR (user-error \"No more tags containing ^t\")");
        check("(tags-next-file t) (tags-next-file)", "ERROR (user-error \"All files processed\")");
    }
}
