package stipple.core.file.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.file.system.FileOperations;
import stipple.core.os.FileSystems;
import stipple.core.testkit.FileFixture;

/** The handler in table-handler.el also runs in GNU Emacs. */
class FileNameHandlersTest extends FileFixture {
    @BeforeEach
    void installHandler() throws IOException {
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("/table-handler.el"))) {
            Files.copy(in, directory.resolve("handler.el"));
        }
        run(
                "(load-file \"handler.el\") (table-put \"/table:/a.txt\" \"one\") (table-put \"/table:/ab.txt\" \"two\") (table-put \"/table:/d/x.el\" \"(setq loaded 7)\")");
    }

    @Test
    void aFileIsVisitedSavedAndReverted() throws IOException {
        check(
                "(find-file \"/table:/a.txt\") (list (buffer-string) buffer-file-name (buffer-modified-p) major-mode buffer-read-only buffer-undo-list)",
                "(\"one\" \"/table:/a.txt\" nil text-mode nil nil)");
        check(
                "(setq require-final-newline nil) (insert \"é\") (save-buffer) (list (table-text \"/table:/a.txt\") (table-text \"/table:/a.txt~\") (buffer-modified-p) (verify-visited-file-modtime))",
                "(\"éone\" \"one\" nil t)");
        check("(table-put \"/table:/a.txt\" \"new\") (verify-visited-file-modtime)", "nil");
        check("(revert-buffer t t) (list (buffer-string) (buffer-modified-p))", "(\"new\" nil)");
    }

    @Test
    void aNewFileIsMade() throws IOException {
        check(
                "(find-file \"/table:/n\") (insert \"n\") (save-buffer) (write-file \"/table:/d/w\") (list (table-text \"/table:/n\") (table-text \"/table:/d/w\") buffer-file-name)",
                "(\"n\" \"n\" \"/table:/d/w\")");
    }

    @Test
    void namesAreCompleted() throws IOException {
        check(
                "(list (file-name-completion \"ab\" \"/table:/\") (file-name-all-completions \"a\" \"/table:/\") (completion-try-completion \"/table:/ab\" #'read-file-name-internal nil 10))",
                "(\"ab.txt\" (\"a.txt\" \"ab.txt\") (\"/table:/ab.txt\" . 14))");
    }

    @Test
    void javaFeaturesSeeTheHandler() throws IOException {
        check(
                "(directory-files-recursively \"/table:/\" \"\")",
                "(\"/table:/d/x.el\" \"/table:/a.txt\" \"/table:/ab.txt\")");
        FileSystems files = editor.lisp.service(FileSystems.class);
        assertEquals("two", new String(files.read("/table:/ab.txt"), StandardCharsets.UTF_8));
        assertEquals(
                List.of("a.txt -rw-r--r-- 3", "ab.txt -rw-r--r-- 3", "d drwxr-xr-x 0"),
                files.list("/table:/", () -> {}).stream()
                        .map(entry -> entry.name() + " " + entry.status().modeText() + " "
                                + entry.status().size())
                        .toList());
        editor.lisp.service(FileOperations.class).writerFor("/table:/j").write(out -> out.write('j'));
        check("(table-text \"/table:/j\")", "\"j\"");
    }

    @Test
    void lispIsLoaded() throws IOException {
        check("(load \"/table:/d/x\" nil t) loaded", "7");
        check(
                "(advice-add 'table-handler :around (lambda (real operation &rest more) (if (eq operation 'load) (setq loaded more) (apply real operation more)))) (load \"/table:/d/x\" nil t) loaded",
                "(\"/table:/d/x.el\" nil t t)");
    }

    @Test
    void unsavedWorkStaysOnThisMachine() throws IOException {
        check(
                "(find-file \"/table:/a.txt\") (auto-save-mode 1) (insert \"work\") (do-auto-save t) (hash-table-count table-files)",
                "3");
        assertEquals("workone", read(".local/state/stipple/auto-save/#!table:!a.txt#"));
    }

    @Test
    void theLatestMatchWinsAmongThoseThatApply() throws IOException {
        run(
                "(put 'some 'operations '(load)) (setq file-name-handler-alist '((\"\\\\`/a\" . early) (\"b\" . late) (\"c\" . some) (\"D\" . upper)))");
        check(
                "(list (find-file-name-handler \"/abcd\" 'load) (find-file-name-handler \"/abcd\" 'x) (find-file-name-handler \"/x\" 'x))",
                "(some late nil)");
        check(
                "(let ((inhibit-file-name-handlers '(late)) (inhibit-file-name-operation 'x)) (list (find-file-name-handler \"/ab\" 'x) (find-file-name-handler \"/ab\" 'y)))",
                "(early late)");
    }

    @Test
    void eitherOfTwoNamesChoosesTheHandler() throws IOException {
        check(
                "(defun noting (operation &rest more) (if (eq operation 'rename-file) (setq noted more) (let (file-name-handler-alist) (apply operation more)))) (setq file-name-handler-alist '((\"\\\\`/n:\" . noting))) (rename-file \"f\" \"/n:/\") noted",
                "(\"DIR/f\" \"/n:/f\" nil)");
    }

    @Test
    void aHandlerThatPassesEverythingOnChangesNothing() throws IOException {
        write("sub/f", "old");
        check(
                "(defun passing (operation &rest more) (let ((inhibit-file-name-handlers (cons 'passing inhibit-file-name-handlers)) (inhibit-file-name-operation operation)) (apply operation more))) (setq file-name-handler-alist '((\"\" . passing))) (find-file \"sub/f\") (insert \"x\") (save-buffer) (list (buffer-modified-p) (directory-files \".\"))",
                "(nil (\".\" \"..\" \"f\" \"f~\"))");
        assertEquals("xold old", read("sub/f") + " " + read("sub/f~"));
    }

    @Test
    void programsFollowTheDirectoryUnlessTheyAreLocalByName() throws IOException {
        check(
                "(with-temp-buffer (setq default-directory \"/table:/\") (process-file \"p\" nil t nil \"a\") (process-file-shell-command \"b\" nil t) (call-process \"printf\" nil t nil \"local\") (buffer-string))",
                "\"ran aran blocal\"");
        check("(let ((default-directory \"/table:/\")) (shell-command-to-string \"c\"))", "\"ran c\"");
    }

    @Test
    void aQuotedNameIsLocal() throws IOException {
        write("f", "text");
        check(
                "(let ((quoted (file-name-quote (expand-file-name \"f\")))) (list quoted (file-name-quoted-p quoted) (file-name-unquote quoted) (file-exists-p quoted) (file-exists-p \"/:/table:/a.txt\")))",
                "(\"/:DIR/f\" t \"DIR/f\" t nil)");
    }
}
