package stipple.app.reading.mail.compose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.process.Background;

/** Every connection here is to a server that the test has started on the loopback address. */
class SendingTest extends ComposeFixture {
    private static final String PASSWORD = "throwaway";
    private static final String MAIL =
            "(compose-mail \"a@b.test\" \"Hi\" '((Bcc . \"c@d.test\"))) (insert \".dot\") (message-send-and-exit)";
    private static final String POST = "(message-news \"a.b\" \"Hi\") (insert \".dot\") (message-send)";
    private static final String DRAFTS = "(length (directory-files \"~/Mail/drafts\" nil \"^[^.]\"))";
    private static final Map<String, String> NO_TLS =
            Map.of("EHLO", "250-hello\r\n250 AUTH PLAIN", "STARTTLS", "500 no");

    @TempDir
    static Path keys;

    private final List<LoopbackServer> servers = new ArrayList<>();

    @BeforeAll
    static void makeCertificates() throws Exception {
        for (String subject : List.of("ip:127.0.0.1", "dns:elsewhere.invalid")) {
            String keytool =
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
            assertEquals(
                    0,
                    new ProcessBuilder(
                                    keytool,
                                    "-genkeypair",
                                    "-keyalg",
                                    "EC",
                                    "-dname",
                                    "CN=test",
                                    "-ext",
                                    "san=" + subject,
                                    "-keystore",
                                    keys.resolve(subject.substring(0, 2)).toString(),
                                    "-storepass",
                                    PASSWORD)
                            .start()
                            .waitFor());
        }
    }

    /** The key is "ip" for this machine's certificate, or "dn" for another's. Either is trusted. */
    private LoopbackServer serve(boolean isNews, String key, String type, Map<String, String> changes)
            throws Exception {
        KeyStore store = KeyStore.getInstance(keys.resolve(key).toFile(), PASSWORD.toCharArray());
        write(
                "trusted.pem",
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("mykey").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(store, PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        LoopbackServer server = new LoopbackServer(isNews, context, type.equals("ssl"), changes);
        servers.add(server);
        run(
                "(setq send-mail-function 'smtpmail-send-it gnutls-trustfiles '(\"~/trusted.pem\") smtpmail-smtp-server \"127.0.0.1\""
                        + " smtpmail-smtp-service " + server.port() + " smtpmail-stream-type '" + type
                        + " gnus-post-method '(nntp \"127.0.0.1\" (nntp-port-number " + server.port()
                        + ") (nntp-open-connection-function nntp-open-" + type + "-stream)))");
        return server;
    }

    private void storePassword() throws IOException {
        write(".authinfo", "machine 127.0.0.1 login me password secret\n");
    }

    @AfterEach
    void stopServers() {
        servers.forEach(Background::close);
    }

    @Test
    void mailGoesEncryptedAndWithoutItsBcc() throws Exception {
        storePassword();
        for (String type : List.of("nil", "ssl")) {
            LoopbackServer server = serve(false, "ip", type, Map.of());
            run(MAIL);
            for (String line :
                    List.of("AUTH PLAIN", "MAIL FROM:<me@here.test>", "RCPT TO:<c@d.test>", "Subject: Hi", "..dot"))
                assertTrue(server.heard("tls " + line), line);
            assertFalse(server.heard("tls Bcc"));
        }
        check(DRAFTS, "0");
    }

    @Test
    void aWrongCertificateStopsTheMail() throws Exception {
        for (String type : List.of("nil", "ssl")) {
            serve(false, "dn", type, Map.of());
            fails(MAIL, "is not for the host");
            serve(false, "ip", type, Map.of());
            fails("(setq gnutls-trustfiles nil)" + MAIL, "is not trusted");
        }
        serve(true, "dn", "network", Map.of());
        fails(POST, "is not for the host");
        check(DRAFTS, "5");
    }

    @Test
    void aPasswordGoesUnencryptedOnlyIfTheUserSaysSo() throws Exception {
        serve(false, "ip", "nil", NO_TLS);
        run(MAIL);
        storePassword();
        LoopbackServer server = serve(false, "ip", "nil", NO_TLS);
        fails(MAIL, "STARTTLS");
        assertFalse(server.heard("AUTH"));
        server = serve(true, "ip", "network", NO_TLS);
        fails(POST, "the password was not sent");
        assertFalse(server.heard("AUTH"));
        server = serve(false, "ip", "plain", NO_TLS);
        run(MAIL);
        assertTrue(server.heard("AUTH"));
    }

    @Test
    void aMessageThatFailsIsKept() throws Exception {
        serve(false, "ip", "plain", Map.of(".", ""));
        fails(MAIL, "The link was closed");
        LoopbackServer server = serve(false, "ip", "plain", Map.of("RCPT TO:<c@d.test>", "550 nobody here"));
        fails("(message-send)", "550 nobody here");
        assertFalse(server.heard("DATA"));
        check(DRAFTS, "1");
        serve(false, "ip", "plain", Map.of());
        check("(let ((noninteractive nil)) (message-send) buffer-read-only)", "t");
        await("(not buffer-read-only)");
        check(DRAFTS, "0");
    }

    @Test
    void articlesArePosted() throws Exception {
        storePassword();
        for (String type : List.of("network", "ssl")) {
            LoopbackServer server = serve(true, "ip", type, Map.of());
            run(POST);
            for (String line : List.of("AUTHINFO PASS secret", "Newsgroups: a.b", "..dot"))
                assertTrue(server.heard("tls " + line), line);
        }
        serve(true, "ip", "plain", Map.of(".", "441 no such group"));
        fails(POST, "441 no such group");
    }

    @Test
    void sendmailGetsRecipientsAsArguments() throws Exception {
        write("mailer", "#!/bin/sh\necho \"$@\" > \"$0.out\"; cat >> \"$0.out\"\n");
        run(
                "(set-file-modes \"~/mailer\" #o700) (setq sendmail-program (expand-file-name \"~/mailer\") send-mail-function 'sendmail-send-it)"
                        + MAIL);
        assertTrue(
                read("mailer.out").startsWith("-oi -f me@here.test -- a@b.test c@d.test\nTo: a@b.test\nSubject: Hi\n"));
        write("mailer", "#!/bin/sh\necho no route >&2; exit 75\n");
        fails(MAIL, "no route");
    }
}
