package stipple.app.system.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class SessionOptionsTest extends FileFixture {
    @Test
    void aBookmarksNoteIsEditedSavedAndShown() throws IOException {
        write("a", "text");
        run(
                "(setq bookmark-default-file (expand-file-name \"marks\")) (find-file \"a\") (bookmark-set \"b\") (bookmark-bmenu-list)");
        editor.keys("e hi C-c C-c");
        assertTrue(read("marks").contains("(annotation . \"hi\")"));
        check(
                "(bookmark-jump \"b\") (list (buffer-name) (with-current-buffer \"*Bookmark Annotation*\" (buffer-string)))",
                "(\"a\" \"hi\")");
        check(
                "(bookmark-rename \"b\" \"zed\") (with-current-buffer \"*Bookmark List*\" (and (string-search \"zed\" (buffer-string)) t))",
                "t");
        check("(bookmark-delete-all t) (list (bookmark-all-names) bookmark-alist-modification-count)", "(nil 0)");
    }

    @Test
    void aModeRestoresItsOwnBuffer() throws IOException {
        write("a", "");
        run(
                "(find-file \"a\") (switch-to-buffer \"own\") (text-mode) (setq desktop-save-buffer (lambda (_) '(1 2)) desktop-files-not-to-save \"/a$\") (desktop-save \".\") (desktop-clear)");
        check("(desktop-read \".\") (list (get-buffer \"own\") (get-buffer \"a\"))", "(nil nil)");
        check(
                "(push (cons 'text-mode (lambda (&rest all) (setq answer all) (get-buffer-create (cadr all)))) desktop-buffer-mode-handlers) (desktop-read \".\") (list answer (buffer-name))",
                "((nil \"own\" (1 2)) \"own\")");
    }

    @Test
    void recentFilesAndPlacesFollowTheirOptions() throws IOException {
        write("COMMIT_EDITMSG", "text");
        run(
                "(setq recentf-filename-handlers '(abbreviate-file-name) save-place-file (expand-file-name \"places\")) (recentf-mode 1) (save-place-mode 1) (find-file \"COMMIT_EDITMSG\") (forward-char) (kill-buffer)");
        assertFalse(exists("places"));
        check(
                "(recentf-add-file \"gone\") (recentf-remove-if-non-kept \"gone\") recentf-list",
                "(\"~/COMMIT_EDITMSG\")");
        check("(recentf-open-most-recent-file) (buffer-name)", "\"COMMIT_EDITMSG\"");
        check(
                "(setq recentf-list '(\"/x\")) (recentf-save-list) (setq recentf-list nil) (recentf-load-list) recentf-list",
                "(\"/x\")");
    }

    @Test
    void historiesAreChosen() throws IOException {
        run(
                "(defvar one nil) (defvar two '(\"2\")) (setq savehist-file \"h\" savehist-minibuffer-history-variables '(one two) savehist-ignored-variables '(two) savehist-save-hook (list (lambda () (push \"1\" one)))) (savehist-save)");
        assertEquals("((one \"1\"))\n", read("h"));
    }
}
