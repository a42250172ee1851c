package stipple.app.system.session;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class BookmarkRecordsTest extends FileFixture {
    @Test
    void aModeMakesItsOwnRecordsAndHandlesThem() {
        run("""
                (setq-local bookmark-make-record-function (lambda () '((page . 7) (handler . open-page))))
                (bookmark-set "p")""");
        startEditor();
        check("""
                (defun open-page (record) (set-buffer (get-buffer-create "pages")) (insert (format "%s" (bookmark-prop-get record 'page))))
                (bookmark-jump "p")
                (list (buffer-name (window-buffer)) (buffer-string) (bookmark-get-handler "p") (bookmark-get-filename "p"))""", "(\"pages\" \"7\" open-page nil)");
    }

    @Test
    void aValueThatCannotBeReadBackIsRefused() {
        run("(bookmark-store \"good\" '((position . 1)) nil) (bookmark-prop-set \"good\" 'visits 2) (bookmark-save)");
        check(
                "(condition-case nil (bookmark-store \"bad\" `((buffer . ,(current-buffer))) nil) (user-error 'refused))",
                "refused");
        startEditor();
        check("(bookmark-maybe-load-default-file) bookmark-alist", "((\"good\" (position . 1) (visits . 2)))");
    }
}
