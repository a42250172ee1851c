package stipple.app.kit.comint;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class OutputCommandsTest extends ProcessFixture {
    @Test
    void onlyALocalDirectoryIsFollowed() {
        run("""
                (switch-to-buffer "c") (comint-mode) (make-directory "a b") (setq top (expand-file-name ""))
                (add-hook 'comint-output-filter-functions #'comint-osc-process-output nil t)
                (setq p (make-pipe-process :name "p" :buffer (current-buffer)))
                (dolist (piece (list "x\\e]7;file://" top "/a%20b\\e" "\\\\y\\e]7;file://elsewhere/usr\\a\\e]7;file:///a:b:/\\a\\e]7;%\\a"))
                  (comint-output-filter p piece))""");
        check(
                "(list (file-relative-name default-directory top) (substring-no-properties (buffer-string)))",
                "(\"a b/\" \"xy\")");
    }

    @Test
    void carriageMotionRewritesLines() {
        check(
                "(with-temp-buffer (insert \"10%\\r99%\\r\\nab\\bc\\r\") (comint-carriage-motion 1 (point-max)) (equal (buffer-string) \"99%\\nac\"))",
                "t");
    }
}
