package stipple.app.system.dired;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class DiredExtrasTest extends FileFixture {
    private static final String MARKED = "(prog1 (dired-get-marked-files t) (dired-unmark-all-marks))";

    @Test
    void filesAreOmittedMarkedAndVisited() throws IOException {
        for (String name : List.of("a.c", "a.o", "b.c", "#x#")) write(name, name.equals("b.c") ? "long" : "");
        run("(dired \".\")");
        editor.keys("C-x M-o g");
        check("(dired-toggle-marks)" + MARKED, "(\"a.c\" \"b.c\")");
        check("(dired-mark-omitted)" + MARKED, "(\"#x#\" \"a.o\")");
        check("(dired-omit-mode -1) (dired-mark-sexp '(> size 0))" + MARKED, "(\"b.c\")");
        check(
                "(let ((dired-guess-shell-alist-user '((\"c\" (concat \"cc \" file))))) (mapcar #'dired-guess-default '((\"a.c\") (\"a.tgz\") (\"x\"))))",
                "(\"cc a.c\" (\"tar xvf\" \"tar tvf\") nil)");
        editor.keys("* . c RET F");
        check("(mapcar (lambda (w) (buffer-name (window-buffer w))) (window-list))", "(\"a.c\" \"b.c\")");
    }

    @Test
    @Tag("real")
    void findFillsAListing() throws IOException {
        write("sub/odd\nname", "needle");
        write("other", "hay");
        String listed =
                "(with-timeout (20) (while (get-buffer-process (current-buffer)) (accept-process-output nil 0.02))) (dired-toggle-marks)"
                        + MARKED;
        check("(find-grep-dired \".\" \"ne*dle\")" + listed, "(\"sub/odd\nname\")");
        write("other", "needle");
        check("(revert-buffer)" + listed, "(\"other\" \"sub/odd\nname\")");
    }
}
