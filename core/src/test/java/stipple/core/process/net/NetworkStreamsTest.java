package stipple.core.process.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.process.Background;
import stipple.core.testkit.ProcessFixture;

/** Every connection here is to a server that the test has started on the loopback address. */
class NetworkStreamsTest extends ProcessFixture {
    private static final char[] PASSWORD = "throwaway".toCharArray();
    private static final String SHOUTING =
            ":filter (lambda (client text) (process-send-string client (upcase text)) (delete-process client))";

    @TempDir
    static Path keys;

    private final List<ServerSocket> servers = new ArrayList<>();

    @BeforeAll
    static void makeCertificates() throws IOException, InterruptedException, GeneralSecurityException {
        makeCertificate("good", "ip:127.0.0.1");
        makeCertificate("elsewhere", "dns:elsewhere.invalid");
    }

    private static void makeCertificate(String name, String subject)
            throws IOException, InterruptedException, GeneralSecurityException {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        name,
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=" + subject,
                        "-keystore",
                        keys.resolve(name).toString(),
                        "-storepass",
                        new String(PASSWORD))
                .start();
        assertEquals(0, keytool.waitFor());
        Files.writeString(
                keys.resolve(name + ".pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(
                                        keyStore(name).getCertificate(name).getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
    }

    private static KeyStore keyStore(String name) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(keys.resolve(name).toFile(), PASSWORD);
    }

    /** Starts a server that sends back the first five bytes it gets, and returns its port. */
    private int serveTls(String name) throws IOException, GeneralSecurityException {
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keyStore(name), PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        ServerSocket server = context.getServerSocketFactory()
                .createServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        servers.add(server);
        Background.start("TLS server", () -> {
            try (Socket client = server.accept()) {
                client.getOutputStream().write(client.getInputStream().readNBytes(5));
            } catch (IOException refused) {
                // The client has turned the certificate down, which the test checks on its side.
            }
        });
        return server.getLocalPort();
    }

    /** Starts a server that offers STARTTLS, and then answers each line with "secret". */
    private String openStartTls(String name, String offer, String options) throws Exception {
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keyStore(name), PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        ServerSocket server = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        servers.add(server);
        Background.start("STARTTLS server", () -> {
            try (Socket client = server.accept()) {
                for (String line : List.of("hello\n", offer + "\n")) {
                    client.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
                    client.getInputStream().readNBytes(2);
                }
                client.getOutputStream().write("ok\n".getBytes(StandardCharsets.UTF_8));
                Socket secured = context.getSocketFactory().createSocket(client, null, true);
                while (secured.getInputStream().readNBytes(2).length == 2)
                    secured.getOutputStream().write("secret\n".getBytes(StandardCharsets.UTF_8));
            } catch (IOException refused) {
                // The client has turned the certificate down, which the test checks on its side.
            }
        });
        return eval("(cdr (open-network-stream \"s\" (current-buffer) \"127.0.0.1\" " + server.getLocalPort() + " "
                + options + " :return-list t :end-of-command \"\\n\" :capability-command \"C\\n\" :success \"ok\""
                + " :starttls-function (lambda (offer) (and (string-search \"TLS\" offer) \"S\\n\"))))");
    }

    @Test
    void startTlsIsVerifiedAndNeverDroppedWhenAskedFor() throws Exception {
        assertRefused(openStartTls("good", "TLS", ""), "certificate is not trusted");
        assertRefused(openStartTls("elsewhere", "TLS", trusting("elsewhere")), "is not for the host");
        assertRefused(openStartTls("good", "none", ":type 'starttls"), "does not offer STARTTLS");
        assertEquals(
                "(:greeting \"hello\n\" :capabilities \"secret\n\" :type tls :error nil)",
                openStartTls("good", "TLS", ":type 'starttls " + trusting("good")));
        assertTrue(openStartTls("good", "none", "").contains(":type plain"));
    }

    @Test
    void openGnutlsStreamIsTls() throws Exception {
        run("(process-send-string (open-gnutls-stream \"g\" (current-buffer) \"127.0.0.1\" " + serveTls("good")
                + " (list " + trusting("good") + ")) \"hello\")");
        awaitText("hello");
    }

    @AfterEach
    void stopServers() {
        servers.forEach(Background::close);
    }

    private String openTls(int port, String options) {
        return eval("(setq p (open-network-stream \"tls\" (current-buffer) \"127.0.0.1\" " + port + " :type 'tls "
                + options + "))");
    }

    private static String trusting(String name) {
        return ":trustfiles '(\"" + keys.resolve(name + ".pem") + "\")";
    }

    private void assertRefused(String result, String reason) {
        assertTrue(result.startsWith("ERROR") && result.contains(reason), result);
        check("(process-list)", "nil");
    }

    @Test
    void aTrustedServerIsTalkedTo() throws Exception {
        assertEquals("#<process tls>", openTls(serveTls("good"), trusting("good")));
        run("(process-send-string p \"café\")");
        awaitText("café\nProcess tls connection broken by remote peer");
    }

    @Test
    void theTrustFilesMayBeAnOption() throws Exception {
        run("(setq gnutls-trustfiles '(\"" + keys.resolve("good.pem") + "\"))");
        assertEquals("#<process tls>", openTls(serveTls("good"), ""));
    }

    @Test
    void anUntrustedCertificateIsRefused() throws Exception {
        assertRefused(openTls(serveTls("good"), ""), "certificate is not trusted");
        assertRefused(openTls(serveTls("good"), trusting("elsewhere")), "certificate is not trusted");
    }

    @Test
    void aCertificateForAnotherHostIsRefused() throws Exception {
        assertRefused(openTls(serveTls("elsewhere"), trusting("elsewhere")), "is not for the host 127.0.0.1");
    }

    @Test
    void withoutWaitingTheSentinelHearsOfARefusal() throws Exception {
        openTls(serveTls("good"), ":nowait t");
        awaitText("certificate is not trusted");
        check("(process-status p)", "failed");
    }

    @Test
    void aBadTrustFileIsAnErrorAndNoReasonToTrustOthers() throws Exception {
        int port = serveTls("good");
        write("junk.pem", "junk");
        assertRefused(openTls(port, ":trustfiles \"junk.pem\""), "holds no certificate");
        assertRefused(openTls(port, ":trustfiles \"missing.pem\""), "Opening trust file");
    }

    @Test
    void aPlainConnectionCarriesTextBothWays() {
        run("(setq port (process-contact (make-network-process :name \"s\" :server t :service t " + SHOUTING
                + ") :service))");
        check(
                "(open-network-stream \"c\" nil \"127.0.0.1\" port :type 'starttls)",
                "ERROR (error \"STARTTLS needs a buffer, :starttls-function, :success and :end-of-command\")");
        run("(process-send-string (open-network-stream \"c\" (current-buffer) \"127.0.0.1\" port) \"é\")");
        awaitText("É\nProcess c connection broken by remote peer");
    }

    @Test
    void aSocketFileWorksAsAPortDoes() {
        run("(make-network-process :name \"s\" :server t :family 'local :service \"socket\" " + SHOUTING + ")");
        run(
                "(process-send-string (make-network-process :name \"c\" :buffer (current-buffer) :family 'local :service \"socket\") \"x\")");
        awaitText("X\n");
        run("(delete-process \"s\")");
        assertRefused(
                eval("(make-network-process :name \"c\" :family 'local :service \"socket\")"), "Connection refused");
    }
}
