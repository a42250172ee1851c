package stipple.app.system.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

@Tag("real")
class EncryptedFilesTest extends FileFixture {
    @BeforeEach
    void makeGpgHome() throws IOException {
        run("(setenv \"GNUPGHOME\" (expand-file-name \"g\")) (make-directory \"g\") (set-file-modes \"g\" #o700)");
        write("g/gpg.conf", "s2k-count 65536\n");
        write("g/gpg-agent.conf", "s2k-count 65536\ndefault-cache-ttl 0\n");
        run(
                "(defvar answers nil) (advice-add 'read-passwd :override (lambda (&rest _) (or (pop answers) (error \"Asked\"))))");
    }

    @AfterEach
    void endAgent() {
        run("(call-process \"gpgconf\" nil nil nil \"--kill\" \"all\")");
    }

    @Test
    void noPlainTextReachesTheDisk() throws IOException {
        run("""
                (setq answers (list "pw" "wrong" "pw" "pw") backup-enable-predicate #'always)
                (find-file "a.org.gpg") (insert "hush-hush\\n") (save-buffer) (kill-buffer) (find-file "a.org.gpg")""");
        check("(list major-mode (buffer-substring-no-properties 1 10))", "(org-mode \"hush-hush\")");
        run("""
                (insert "x") (save-buffer) (auto-save-mode 1) (insert "y") (do-auto-save)
                (bookmark-set "here") (bookmark-save)
                (setq search-ring '("hush-hush" "harmless") savehist-additional-variables '(search-ring)) (savehist-save)""");
        check("(condition-case nil (diff-buffer-with-file) (user-error 'refused))", "refused");
        check(
                "(condition-case nil (write-region nil nil (make-temp-file (expand-file-name \"t\"))) (user-error 'refused))",
                "refused");
        assertTrue(exists("a.org.gpg~"));
        try (Stream<Path> all = Files.walk(directory)) {
            for (Path file : all.filter(Files::isRegularFile).toList())
                assertFalse(Files.readString(file, StandardCharsets.ISO_8859_1).contains("hush"), file.toString());
        }
        String before = hexOf("a.org.gpg");
        check("(save-buffer)", "ERROR (error \"Asked\")");
        check(
                "(setq-local epa-file-encrypt-to \"nobody\") (condition-case e (save-buffer) (file-error (nth 2 e)))",
                "\"No usable key for nobody\"");
        assertEquals(before, hexOf("a.org.gpg"));
    }

    @Test
    void aFileIsEncryptedAgainToItsKeys() throws IOException {
        write("k", "first\n");
        check(
                "(call-process-shell-command \"gpg --batch --pinentry-mode loopback --passphrase pw --quick-gen-key ann future-default default never && gpg -r ann -a -o k.gpg -e k\")",
                "0");
        run(
                "(setq answers (list \"pw\" \"pw\")) (find-file \"k.gpg\") (insert \"new \") (save-buffer) (revert-buffer t t)");
        check("(buffer-string)", "\"new first\n\"");
        assertTrue(read("k.gpg").startsWith("-----BEGIN PGP MESSAGE"));
        editor.keys("C-x C-f n.gpg RET x C-x C-s a n TAB RET RET");
        check(
                "(setq answers (list \"pw\")) (with-temp-buffer (insert-file-contents \"n.gpg\") (buffer-string))",
                "\"x\"");
    }

    @Test
    void anEncryptedArchiveIsListedAndItsMembersAreSecret() throws IOException {
        write("note", "old\n");
        check("(call-process-shell-command \"tar cz note | gpg --batch --passphrase pw -c -o a.tar.gz.gpg\")", "0");
        run(
                "(setq answers (list \"pw\" \"pw\")) (find-file \"a.tar.gz.gpg\") (tar-extract) (insert \"new \") (do-auto-save)");
        check("(recent-auto-save-p)", "nil");
        check(
                "(save-buffer) (shell-command-to-string \"gpg -q --batch --passphrase pw -d a.tar.gz.gpg | tar xzO\")",
                "\"new old\n\"");
    }

    @Test
    void aRegionIsEncryptedInPlace() {
        run("(setq answers (list \"pw\" \"pw\" \"pw\" \"pw\")) (insert \"hush\") (epa-encrypt-region 1 5 nil)");
        check("(buffer-substring 1 23)", "\"-----BEGIN PGP MESSAGE\"");
        check("(epg-decrypt-string (epg-make-context) (buffer-string))", "\"hush\"");
        check("(epa-decrypt-region 1 (point-max)) (buffer-string)", "\"hush\"");
    }

    @Test
    void zstdIsAPipeToo() throws IOException {
        run("(with-temp-file \"z.zst\" (insert (make-string 300000 ?z)))");
        check("(shell-command-to-string \"zstd -dc z.zst | wc -c; head -c 12 z.zst > cut.zst\")", "\"300000\n\"");
        check("(find-file \"z.zst\") (buffer-size)", "300000");
        check("(condition-case nil (find-file \"cut.zst\") (file-error 'refused))", "refused");
    }
}
