package stipple.app.develop.vc;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("real")
class DiredFilesetTest extends RepositoryFixture {
    @Test
    void commandsActOnTheMarkedFilesOrTheOneAtPoint() {
        gitRepository();
        shell("echo y > c.txt; git add c.txt");
        run("(dired top) (defun chosen () (mapcar #'file-relative-name (cadr (vc-deduce-fileset))))");
        check("(progn (dired-goto-file (in \"c.txt\")) (chosen))", "(\"c.txt\")");
        check("(progn (dired-mark-files-regexp \"txt\") (chosen))", "(\"a.txt\" \"c.txt\")");
        check("(progn (dired-unmark-all-marks) (goto-char 1) (chosen))", "(\"./\")");
        run("(dired-goto-file (in \"c.txt\")) (dired-diff \"a.txt\") (set-buffer \"*Diff*\")");
        awaitText("\n+y\n");
        check("major-mode", "diff-mode");
    }
}
