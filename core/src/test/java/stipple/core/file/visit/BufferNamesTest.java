package stipple.core.file.visit;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class BufferNamesTest extends FileFixture {
    private static final String NAMES = " (mapcar 'buffer-name all)";

    private void visit(String file) {
        run("(defvar all nil) (setq all (append all (list (find-file-noselect \"" + file + "\"))))");
    }

    @Test
    void followTheFilesThatComeAndGo() {
        visit("a/src/f");
        visit("b/src/f");
        check(NAMES, "(\"f<a>\" \"f<b>\")");
        visit("b/lib/f");
        check(NAMES, "(\"f<a/src>\" \"f<b/src>\" \"f<lib>\")");
        visit("c/lib/f");
        check(NAMES, "(\"f<a/src>\" \"f<b/src>\" \"f<b/lib>\" \"f<c/lib>\")");
        check("(kill-buffer (pop all))" + NAMES, "(\"f<src>\" \"f<b/lib>\" \"f<c/lib>\")");
        check("(kill-buffer (pop all))" + NAMES, "(\"f<b>\" \"f<c>\")");
        check("(kill-buffer (pop all))" + NAMES, "(\"f\")");
    }

    @Test
    void aNameThatTheUserGaveStays() {
        visit("a/f");
        run("(with-current-buffer (car all) (rename-buffer \"mine\"))");
        visit("b/f");
        check(NAMES, "(\"mine\" \"f\")");
    }

    @Test
    void aFileHasOneBufferUnderAllItsNames() throws IOException {
        write("f", "old");
        visit("f");
        run("(make-symbolic-link \"f\" \"soft\") (add-name-to-file \"f\" \"hard\")");
        visit("soft");
        visit("hard");
        run("(write-region \"other\" nil \"new\") (rename-file \"new\" \"f\" t)");
        check("(list (find-buffer-visiting \"soft\") (find-buffer-visiting \"hard\"))", "(#<buffer f> nil)");
        check(NAMES, "(\"f\" \"f\" \"f\")");
    }
}
