package stipple.app.system.session;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class SessionMemoryTest extends FileFixture {
    @Test
    void aBookmarkOutlivesTheEditorAndFollowsItsText() throws IOException {
        write("f", "one\ntwo\nthree\n");
        run("(find-file \"f\") (goto-char 5)");
        editor.keys("C-x r m here RET");
        write("f", "zero\none\ntwo\nthree\n");
        startEditor();
        editor.keys("C-x r b here RET");
        check("(list (buffer-name) (point))", "(\"f\" 10)");
        editor.keys("C-x r l d x");
        startEditor();
        check("(bookmark-all-names)", "nil");
    }

    @Test
    void aFileFromANewerVersionIsLeftAlone() throws IOException {
        write(".config/stipple/bookmarks", ";; stipple-bookmarks 2\n[]");
        check(
                "(find-file \"f\") (bookmark-set \"x\")",
                "ERROR (user-error \"DIR/.config/stipple/bookmarks was written by a newer version of Stipple\")");
    }

    @Test
    void placesAreRemembered() throws IOException {
        write("f", "abcdef");
        run("(save-place-mode) (find-file \"f\") (goto-char 4) (kill-buffer)");
        startEditor();
        check("(save-place-mode) (find-file \"f\") (point)", "4");
    }

    @Test
    void theDesktopComesBackWithoutItsMissingFiles() throws IOException {
        for (String name : List.of("a", "b", "sub/gone")) write(name, "abcdef");
        run(
                "(desktop-save-mode) (find-file \"~/sub/gone\") (dired \"~/sub\") (find-file \"~/a\") (text-mode) (goto-char 3) (find-file-read-only \"b\") (run-hooks 'kill-emacs-hook)");
        Files.delete(directory.resolve("sub/gone"));
        startEditor();
        run("(desktop-save-mode) (run-hooks 'after-init-hook)");
        check(
                "(list (buffer-name) buffer-read-only (get-buffer \"gone\") (bufferp (get-buffer \"sub\")) (with-current-buffer \"a\" (list major-mode (point))))",
                "(\"b\" t nil t (text-mode 3))");
    }
}
