package stipple.app.kit.http;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

@Timeout(60)
class UrlRetrievalTest {
    private final TestEditor editor = new TestEditor();
    private final LoopbackSite site = new LoopbackSite();
    private final String base = "http://" + site.address();

    UrlRetrievalTest() throws IOException {}

    @AfterEach
    void stop() {
        site.close();
    }

    private String text(String url) {
        return editor.eval(
                "(condition-case e (with-temp-buffer (url-insert-file-contents \"%s\") (buffer-string)) (error (error-message-string e)))"
                        .formatted(url));
    }

    private void assertFails(String url, String reason) {
        String said = text(url);
        assertTrue(said.contains(reason), said);
    }

    @Test
    void theCallbackGetsEventsHeadersAndBody() {
        site.redirect("/old", "gone");
        site.serve("/gone", 404, new byte[] {'n', 'o'});
        assertEquals(
                "((:error (error http 404) :redirect \"%s/gone\") 7 1 404 \"\nno\")".formatted(base),
                editor.eval("""
                (require 'url) (setq got nil)
                (url-retrieve "%s/old" (lambda (status x) (setq got (list status x (point) url-http-response-status
                   (buffer-substring url-http-end-of-headers (point-max))))) '(7) t)
                (while (not got) (accept-process-output nil 0.01)) got""".formatted(base)).replace("\\n", "\n"));
    }

    @Test
    void secretsStayWithTheirServer() throws IOException {
        try (LoopbackSite other = new LoopbackSite()) {
            site.redirect("/away", "http://" + other.address() + "/echo");
            editor.eval(
                    "(setq url-request-method \"POST\" url-request-data \"a=1\" url-request-extra-headers '((\"Authorization\" . \"key\")))");
            assertEquals("\"POST /echo?a%20b a=1 key\"", text(base + "/echo?a b"));
            assertEquals("\"GET /echo\"", text(base + "/away"));
        }
    }

    @Test
    void cookiesComeBack() {
        site.serve("/in", 302, new byte[0], "Location", "/echo", "Set-Cookie", "s=1; Max-Age=99; Path=/");
        assertEquals("\"GET /echo   s=1\"", text(base + "/in"));
    }

    @Test
    void limitsAndFaultsAreNamed(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[5000]);
        }
        site.redirect("/loop", "/loop");
        site.redirect(
                "/local",
                Files.writeString(folder.resolve("a"), "private").toUri().toString());
        site.serve("/big", 200, new byte[5000]);
        site.serve("/packed", 200, packed.toByteArray(), "Content-Encoding", "gzip");
        site.breakOff("/half");
        editor.eval("(setq url-max-redirections 2 url-max-response-size 1000)");
        assertFails(base + "/loop", "More than 2 redirects");
        assertFails(base + "/local", "Not an http or https address");
        assertFails(base + "/big", "larger than 1000");
        assertFails(base + "/packed", "larger than 1000");
        assertFails(base + "/half", "The connection broke");
        assertFails(base + "/absent", "404");
        assertEquals("nil", editor.eval("(url-retrieve-synchronously \"%s/silent\" t nil 0.01)".formatted(base)));
        editor.eval("(setq url-idle-timeout 0.01)");
        assertFails(base + "/silent", "does not answer");
    }

    @Test
    void bytesAreCopiedAndTextIsDecoded(@TempDir Path folder) throws IOException {
        byte[] bytes = {(byte) 0xE9, 0, '\r', '\n', (byte) 0xC3, (byte) 0xA9};
        site.serve("/bytes", 200, bytes);
        site.serve("/latin", 200, new byte[] {(byte) 0xE9}, "Content-Type", "text/plain; charset=ISO-8859-1");
        assertEquals("\"é\"", text(base + "/latin"));
        String copy =
                "(condition-case e (url-copy-file \"%s/bytes\" \"%s/a\") (error (car e)))".formatted(base, folder);
        assertEquals("t", editor.eval(copy));
        assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("a")));
        assertEquals("file-already-exists", editor.eval(copy));
    }

    @Test
    void certificatesAreVerified(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("keys");
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -alias a -dname CN=a -ext san=ip:127.0.0.1 -storepass secret".split(" ", -1)));
        assertEquals(0, new ProcessBuilder(command).start().waitFor());
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, "secret".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(LoopbackSite.ANY_PORT, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        try (LoopbackSite secure = new LoopbackSite(server)) {
            String url = "https://" + secure.address();
            secure.redirect("/down", base + "/echo");
            assertFails(url + "/echo", "No verified TLS connection");
            editor.eval("(setq gnutls-trustfiles '(\"%s\"))"
                    .formatted(Files.write(
                            folder.resolve("a.der"), keys.getCertificate("a").getEncoded())));
            assertEquals("\"GET /echo\"", text(url + "/echo"));
            assertFails(url.replace("127.0.0.1", "localhost") + "/echo", "No verified TLS connection");
            assertFails(url + "/down", "Refusing a redirect from HTTPS");
        }
    }
}
