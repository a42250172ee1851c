package stipple.app.reading.mail.compose;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("real")
class PgpMimeTest extends ComposeFixture {
    private String gpg(String arguments) {
        return eval("(shell-command-to-string \"gpg --homedir keys --batch " + arguments + "\")");
    }

    @AfterEach
    void endAgent() {
        run("(shell-command-to-string \"gpgconf --homedir keys --kill gpg-agent\")");
    }

    private void assertSigned(String entity) throws IOException {
        String[] parts = entity.replace("\r", "").split("\n--=-[-0-9a-f]+\n", -1);
        Files.write(directory.resolve("signed"), MimeParts.canonical(parts[1]));
        write("signature", parts[2]);
        String verdict = gpg("--status-fd 1 --verify signature signed");
        assertTrue(verdict.contains("GOODSIG"), verdict);
    }

    @Test
    void gpgAcceptsWhatIsSignedAndEncrypted() throws Exception {
        run(
                "(make-directory \"keys\") (set-file-modes \"keys\" #o700) (setq epg-gpg-home-directory (expand-file-name \"keys\"))");
        gpg("--passphrase '' --quick-generate-key 'Me <me@here.test>' future-default");
        String compose = "(compose-mail \"me@here.test\" \"Hi\") (insert \"hidden é \\nFrom me\")";
        run(compose + "(mml-secure-message-sign)");
        assertTrue(send().isMimeType("multipart/signed"));
        assertSigned(editor.lisp.textValue("sent"));
        run(compose + "(mml-secure-message-sign) (mml-secure-message-encrypt)");
        assertTrue(send().isMimeType("multipart/encrypted"));
        assertFalse(editor.lisp.textValue("sent").contains("hidden"));
        write("secret", editor.lisp.textValue("sent"));
        gpg("--output plain --decrypt secret");
        assertSigned(read("plain"));
        fails("(compose-mail \"e@here.test\" \"Hi\") (mml-secure-message-encrypt) (message-send)", "No usable key");
    }
}
