package stipple.app.kit.project;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class ProjectsTest extends FileFixture {
    private static final String FILES = "(mapcar #'file-relative-name (project-files (project-current)))";

    @Test
    void aRootIsFoundAndWalkedWithoutItsByProducts() throws IOException {
        for (String name : List.of(".svn/x", "a.c", "a.o", "a.c~", "sub/b.c", "sub/out/c", "out/d", "sub/mark.toml"))
            write(name, "");
        check("(file-relative-name (project-root (project-current nil \"sub/out\")))", "\"./\"");
        check(
                "(let ((project-vc-ignores '(\"./out/\" \"*.toml\"))) " + FILES + ")",
                "(\"a.c\" \"sub/b.c\" \"sub/out/c\")");
        check(
                "(let ((project-vc-extra-root-markers '(\"*.toml\"))) (project-name (project-current nil \"sub/out\")))",
                "\"sub\"");
    }

    @Test
    void lispAddsKindsOfProject() throws IOException {
        write("sub/a", "");
        check("""
                (cl-defmethod project-root ((project (head toy))) (cdr project))
                (cl-defmethod project-roots ((project (head old))) (cdr project))
                (add-hook 'project-find-functions (lambda (_) (cons 'toy (expand-file-name "sub/"))))
                (list %s (project-root '(vc . "/x/")) (project-root '(old "/y/"))
                      (condition-case e (project-root 3) (error (car e))))""".formatted(FILES), "((\"sub/a\") \"/x/\" \"/y/\" cl-no-applicable-method)");
    }

    @Test
    void knownProjectsAreStoredAndADamagedListIsLeftAlone() throws IOException {
        for (String name : List.of("a/.svn/x", "b/c/.svn/x")) write(name, "");
        run("(setq project-list-file (expand-file-name \"known\"))");
        check("""
                (list (project-remember-projects-under ".") (project-remember-projects-under "." t)
                      (progn (project-remember-project '(transient . "gone/")) (length (project-known-project-roots)))
                      (project-forget-zombie-projects) (project-forget-projects-under ".")
                      (mapcar #'file-relative-name (project-known-project-roots)))""", "(1 1 3 1 1 (\"b/c/\"))");
        write("known", "((\"torn");
        check("(project-name (project-current t \"a\"))", "\"a\"");
        check("(file-attribute-size (file-attributes \"known\"))", "7");
    }

    @Test
    @Tag("real")
    void gitListsItsFilesWithoutRunningWhatTheRepositoryNames() throws IOException {
        for (String name : List.of("kept", "deleted", "new é", "ignored")) write(name, "");
        write(".gitignore", "ignored\n");
        run("""
                (shell-command "git init -q && git add kept deleted && rm deleted && git config core.fsmonitor 'touch ran;:'")""");
        check(FILES, "(\".gitignore\" \"kept\" \"new é\")");
        assertFalse(exists("ran"));
    }

    @Test
    @Tag("real")
    void mercurialListsItsFilesWithoutRunningItsHooks() throws IOException {
        write("sub/a", "");
        run("(shell-command \"hg init\")");
        write(".hg/hgrc", "[hooks]\npre-status = touch ran\n");
        write(".hgignore", "ignore\n");
        check(FILES, "(\"sub/a\")");
        assertFalse(exists("ran"));
    }
}
