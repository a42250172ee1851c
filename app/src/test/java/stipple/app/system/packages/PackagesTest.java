package stipple.app.system.packages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class PackagesTest {
    private static final String GREET = """
            ;;;###autoload
            (defun greet () "Greet." (interactive) (require 'words) (words-hello))
            ;;;###autoload
            (define-minor-mode greet-mode "Greet always." :global t)
            ;;;###autoload (setq greet-cookie t)
            (provide 'greet)
            """;

    @TempDir
    Path home;

    private Path archive;
    private TestEditor editor;

    @BeforeEach
    void makeArchive() throws IOException {
        archive = Files.createDirectory(home.resolve("archive"));
        offerWords(1);
        offerGreet(new TarArchiveEntry("greet-1.0/data/note.txt"));
        editor = start();
    }

    private TestEditor start() {
        TestEditor started = new TestEditor(home);
        started.eval(
                "(setq user-emacs-directory \"%s/own/\" package-directory-list '(\"%s/system\") package-archives '((\"here\" . \"%s\")))"
                        .formatted(home, home, archive));
        return started;
    }

    private void offerWords(int version) throws IOException {
        Files.writeString(
                archive.resolve("archive-contents"),
                "(1 (greet . [(1 0) ((emacs (25)) (words (1))) \"Greets\" tar]) (words . [(%d) nil \"Words\" single]))"
                        .formatted(version));
        Files.writeString(
                archive.resolve("words-" + version + ".el"),
                ";;; words.el --- Words\n;; Version: %d\n(defun words-hello () 'hello-%d)\n(provide 'words)\n"
                        .formatted(version, version));
    }

    private void offerGreet(TarArchiveEntry extra) throws IOException {
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(Files.newOutputStream(archive.resolve("greet-1.0.tar")))) {
            add(
                    tar,
                    new TarArchiveEntry("greet-1.0/greet-pkg.el"),
                    "(define-package \"greet\" \"1.0\" \"Greets\" '((words \"1\")) :url \"nowhere\")");
            add(tar, new TarArchiveEntry("greet-1.0/greet.el"), GREET);
            add(tar, extra, "");
        }
    }

    private static void add(TarArchiveOutputStream tar, TarArchiveEntry entry, String text) throws IOException {
        entry.setSize(text.length());
        tar.putArchiveEntry(entry);
        tar.write(text.getBytes(StandardCharsets.UTF_8));
        tar.closeArchiveEntry();
    }

    private void assertFails(String form, String reason) {
        String message = editor.eval("(condition-case e " + form + " (error (error-message-string e)))");
        assertTrue(message.contains(reason), message);
    }

    private String folders() {
        return editor.eval("(directory-files package-user-dir nil \"-\")");
    }

    @Test
    void installsWithDependenciesAndActivatesInTheNextSession() {
        assertEquals(
                "(t nil hello-1 (greet))",
                editor.eval(
                        "(package-install 'greet) (list greet-cookie (featurep 'greet) (greet) package-selected-packages)"));
        assertEquals(
                "(t \"greet-1.0\" nil hello-1)",
                start().eval(
                                "(package-initialize) (list (commandp 'greet-mode) (package-desc-full-name (cadr (assq 'greet package-alist))) (package-installed-p 'greet '(2)) (greet))"));
        assertEquals(
                "(words)",
                start().eval(
                                "(setq package-load-list '((greet nil) all)) (package-initialize) package-activated-list"));
    }

    @Test
    void installsFromAFileOrABuffer() {
        editor.eval("(insert-file-contents \"archive/words-1.el\") (package-install-from-buffer)");
        assertEquals("hello-1", editor.eval("(package-install-file \"archive/greet-1.0.tar\") (greet)"));
        assertEquals("(greet words)", editor.eval("package-selected-packages"));
    }

    @Test
    void upgradesAndDeletes() throws IOException {
        editor.eval("(package-install 'greet)");
        offerWords(2);
        assertEquals("hello-2", editor.eval("(package-upgrade-all) (greet)"));
        assertEquals("(\"greet-1.0\" \"words-2\")", folders());
        assertFails("(package-delete 'words)", "is used by");
        editor.eval(
                "(package-reinstall 'greet) (package-delete 'greet) (cl-letf (((symbol-function 'y-or-n-p) #'always)) (package-autoremove))");
        assertEquals("nil", folders());
    }

    @Test
    void theListCarriesOutItsMarks() throws IOException {
        editor.eval("(list-packages) (goto-char 1) (package-menu-mark-install) (package-menu-execute t)");
        assertTrue(editor.eval("(buffer-string)").contains("dependency"));
        offerWords(2);
        editor.eval("(package-menu-refresh) (package-menu-mark-upgrades) (package-menu-execute t)");
        assertEquals("(\"greet-1.0\" \"words-2\")", folders());
        assertTrue(editor.eval("(describe-package 'greet) (with-current-buffer \"*Help*\" (buffer-string))")
                .contains("Requires: words 1"));
    }

    @Test
    void aBadDownloadInstallsNothing() throws IOException {
        for (TarArchiveEntry member : List.of(
                new TarArchiveEntry("greet-1.0/../../out.el"),
                new TarArchiveEntry(home + "/out.el", true),
                new TarArchiveEntry("other-1.0/out.el"),
                new TarArchiveEntry("greet-1.0/link", TarConstants.LF_SYMLINK))) {
            offerGreet(member);
            assertFails("(package-install 'greet)", "The member");
        }
        offerGreet(new TarArchiveEntry("greet-1.0/greet.el/under-a-file"));
        assertFails("(package-install 'greet)", "greet.el");
        Files.delete(archive.resolve("greet-1.0.tar"));
        assertFails("(package-install 'greet)", "has no greet-1.0.tar");
        assertFails("(let ((package-check-signature t)) (package-install 'words))", "is not signed");
        Files.writeString(archive.resolve("words-1.el"), ";;; other.el --- Other\n;; Version: 1\n");
        assertFails("(package-install 'words)", "sent other-1");
        assertFails("(package-install 'absent)", "is unavailable");
        assertEquals("nil", folders());
        assertFalse(Files.exists(home.resolve("out.el")));
    }

    @Test
    void theSystemsPackagesAreActivatedButNotDeleted() throws IOException {
        Path folder = Files.createDirectories(home.resolve("system/sys-2.0snapshot1"));
        Files.writeString(
                folder.resolve("sys-pkg.el"), "(define-package \"sys\" \"2.0snapshot1\" \"S\" '((renamed \"1\")))");
        Files.writeString(folder.resolve("sys-autoloads.el"), "(setq sys-seen t)");
        assertEquals(
                "(t \"sys-2.0snapshot1\")",
                editor.eval("(package-activate-all) (list sys-seen (package-desc-full-name (cadar package-alist)))"));
        assertFails("(package-delete 'sys)", "is a system package");
    }

    @Test
    void installsFromAServerThroughUsePackage() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            Path file = archive.resolve(exchange.getRequestURI().getPath().substring(1));
            exchange.sendResponseHeaders(Files.exists(file) ? 200 : 404, 0);
            if (Files.exists(file)) Files.copy(file, exchange.getResponseBody());
            exchange.close();
        });
        server.start();
        try {
            editor.eval("(setq package-archives '((\"web\" . \"http://127.0.0.1:"
                    + server.getAddress().getPort() + "/\")))");
            assertEquals("hello-1", editor.eval("(use-package greet :ensure t :config (setq said (greet))) said"));
        } finally {
            server.stop(0);
        }
    }

    @Test
    @Tag("real")
    void signaturesAreChecked() throws IOException {
        String gpg = "gpg --homedir signer --batch --pinentry-mode loopback --passphrase ''";
        assertEquals(
                "0",
                editor.eval("(call-process-shell-command \"mkdir -m 700 signer; " + gpg
                        + " --quick-gen-key signer ed25519 && " + gpg + " --export > key && for f in archive/*; do "
                        + gpg + " -b $f; done; status=$?; gpgconf --homedir signer --kill all; exit $status\")"));
        assertFails("(package-install 'words)", "is unavailable");
        editor.eval("(package-import-keyring \"key\") (package-install 'words)");
        offerGreet(new TarArchiveEntry("greet-1.0/changed"));
        assertFails("(package-install 'greet)", "is bad");
        Files.delete(archive.resolve("greet-1.0.tar.sig"));
        assertFails("(package-install 'greet)", "is not signed");
        assertEquals("(\"words-1\")", folders());
    }

    @Test
    void importsAnEmacsSetUp() throws IOException {
        Path emacs = Files.createDirectories(home.resolve(".emacs.d/lisp"))
                .resolve("..")
                .normalize();
        for (String file : List.of("init.el", "lisp/mine.el", "lisp/mine.elc"))
            Files.writeString(emacs.resolve(file), "(ignore)");
        String importing = "(import-emacs-init-file \".emacs.d/init.el\")";
        assertEquals("(\"mine.el\")", editor.eval(importing + "(directory-files \"own/lisp\" nil \"mine\")"));
        editor.eval("(cl-letf (((symbol-function 'y-or-n-p) #'always)) " + importing + ")");
        assertEquals("(ignore)\n(ignore)", Files.readString(home.resolve("own/init.el")));
    }
}
