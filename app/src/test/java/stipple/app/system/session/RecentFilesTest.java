package stipple.app.system.session;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class RecentFilesTest extends FileFixture {
    @Test
    void remembersFilesForTheNextEditor() throws IOException {
        for (String name : List.of("a", "b", "c", "secret")) write(name, "");
        run(
                "(setq recentf-max-saved-items 2 recentf-exclude '(\"secret\")) (recentf-mode 1) (mapc 'find-file '(\"a\" \"b\" \"c\" \"secret\" \"new\"))");
        startEditor();
        check("(recentf-mode 1) recentf-list", "(\"DIR/c\" \"DIR/b\")");
        editor.keys("M-x recentf-open-files RET n RET");
        check("(list (buffer-name) recentf-list)", "(\"b\" (\"DIR/b\" \"DIR/c\"))");
    }
}
