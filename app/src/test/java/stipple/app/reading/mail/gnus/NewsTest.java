package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import stipple.core.os.HelperThreads;

class NewsTest extends GnusFixture {
    private final List<String> heard = new CopyOnWriteArrayList<>();

    private void serve(ServerSocket listener) {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));
                for (String line = "hello"; line != null; line = line.equals("ARTICLE 2") ? null : in.readLine()) {
                    heard.add(line);
                    client.getOutputStream()
                            .write(answer(line).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
                }
            } catch (IOException closed) {
                heard.add("closed");
            }
        }
    }

    private static String answer(String line) {
        return switch (line) {
            case "hello" -> "200 hello\n";
            case "LIST" -> "215 list\nmisc.test 2 1 y\n.\n";
            case "GROUP misc.test" -> "211 2 1 2 misc.test\n";
            case "XOVER 1-2" -> "224 ok\n1\tOne\tAnn\t\t<1@x>\t\n2\tTwo\tBob\t\t<2@x>\t<1@x>\n.\n";
            case "ARTICLE 1" -> "220 ok\n" + message(1, "One", "") + "..dot\n.\n";
            case "ARTICLE 2" -> "220 ok\nSubject: Two\n\nHalf";
            default -> "500 what\n";
        };
    }

    @Test
    void readsNewsThroughADroppedLinkAndOffline() throws IOException {
        String method;
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            HelperThreads.tryStart("news", () -> serve(listener));
            method = "(nntp \"127.0.0.1\" (nntp-port-number " + listener.getLocalPort() + "))";
            assertEquals("nil", start(method));
            assertEquals(" U *: misc.test\n", after("L"));
            assertEquals("R [Ann ] One\n [Bob ] Two\n", after("u SPC"));
            assertHas("mid-answer", failure("n"));
            assertEquals("R [Ann ] One\n [Bob ] Two\n", after(""));
            write(".authinfo", "machine 127.0.0.1 login ann password \"top secret\"\n");
            start(method);
            assertHas("no password was sent", failure("L"));
            assertFalse(heard.toString().contains("secret"));
        }
        start(method);
        assertEquals("O [Ann ] One\n [Bob ] Two\n", after("J j C-u RET"));
        after("M-< RET");
        assertHas("Body 1\n.dot", text("*Article*"));
    }
}
