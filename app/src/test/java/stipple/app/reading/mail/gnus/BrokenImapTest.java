package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import stipple.core.os.HelperThreads;

class BrokenImapTest extends GnusFixture {
    private volatile boolean heardPassword;

    private static String method(ServerSocket listener, String stream) {
        return "(nnimap \"127.0.0.1\" (nnimap-server-port " + listener.getLocalPort() + ") (nnimap-stream " + stream
                + "))";
    }

    /** It has no STARTTLS, and hangs up in the middle of an article. */
    private void serve(ServerSocket listener) {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));
                OutputStream out = client.getOutputStream();
                out.write("* OK hello\r\n".getBytes(StandardCharsets.UTF_8));
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    if (line.contains("secret")) heardPassword = true;
                    boolean drops = line.contains("PEEK[]");
                    out.write((drops
                                    ? "* 1 FETCH (UID 1 BODY[] {99}\r\nHalf"
                                    : answer(line) + "\r\n" + line.split(" ", 2)[0] + " OK done\r\n")
                            .getBytes(StandardCharsets.UTF_8));
                    if (drops) break;
                }
            } catch (IOException closed) {
                // The client or the test is over.
            }
        }
    }

    private static String answer(String line) {
        if (line.contains("LIST")) return "* LIST () \"/\" INBOX";
        if (line.contains("SELECT")) return "* OK [UIDVALIDITY 5] ok";
        if (line.contains("SEARCH UN")) return "* SEARCH 1";
        if (line.contains("FETCH")) return "* 1 FETCH (UID 1 BODY[HEADER] {12}\r\nSubject: A\r\n)";
        return "* CAPABILITY IMAP4rev1";
    }

    @Test
    void keepsThePasswordAndLeavesAHalfFetchedArticleUnread() throws IOException {
        write(".authinfo", "default login ann password secret\n");
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            HelperThreads.tryStart("imap", () -> serve(listener));
            assertHas("no password was sent", start(method(listener, "starttls")));
            assertEquals(false, heardPassword);
            assertEquals("nil", start(method(listener, "plain")));
            assertEquals(true, heardPassword);
            assertHas("ERROR (error \"nnimap+127.0.0.1: ", failure("RET RET"));
            assertEquals(" [ ] A\n", after("M-g"));
        }
    }

    @Test
    void givesUpOnASilentServer() throws IOException {
        write(".authinfo", "default login ann password secret\n");
        write(".gnus", "(setq mail-server-timeout 0.05)");
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            assertHas("did not answer in time", start(method(listener, "plain")));
        }
    }
}
