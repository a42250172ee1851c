package stipple.app.system.session;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class DamagedDataTest extends FileFixture {
    @Test
    void aCircularDesktopEntryIsSkipped() throws IOException {
        write("f", "text");
        write(".stipple.desktop", "((\"" + directory + "/f\" . #1=((x . 1) . #1#)))");
        check("(list (desktop-read) (get-buffer \"f\"))", "(t nil)");
    }

    @Test
    void aCircularBookmarkIsAnError() throws IOException {
        write(".config/stipple/bookmarks", "((\"b\" . #1=((x . 1) . #1#)))");
        assertTrue(eval("(bookmark-jump \"b\")").contains("circular-list"));
    }

    @Test
    void aNegativeLimitRemembersNoPlaces() throws IOException {
        write("f", "text");
        run("(setq save-place-limit -1) (save-place-mode 1) (find-file \"f\") (forward-char) (kill-buffer)");
        check("(find-file \"f\") (point)", "1");
    }

    @Test
    void loadingBookmarksIsQuietOnRequest() throws IOException {
        write("marks", "((\"b\" (filename . \"f\")))");
        String log = "(with-current-buffer (messages-buffer) (buffer-string))";
        assertFalse(eval("(bookmark-load \"marks\" nil t)" + log).contains("Loading bookmarks"));
        assertTrue(eval("(bookmark-load \"marks\")" + log).contains("Loading bookmarks"));
    }
}
