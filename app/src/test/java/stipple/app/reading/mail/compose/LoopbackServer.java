package stipple.app.reading.mail.compose;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import stipple.core.process.Background;

/** Just enough of an SMTP or NNTP server. It notes each line that it hears, after "tls " if that was encrypted. */
final class LoopbackServer implements Closeable {
    private static final Map<String, String> SMTP = Map.of(
            "",
            "220 hello",
            "STARTTLS",
            "220 go",
            "AUTH",
            "235 in",
            "DATA",
            "354 go",
            ".",
            "250 taken",
            "MAIL",
            "250 ok",
            "RCPT",
            "250 ok",
            "EHLO",
            "250-hello\r\n250-STARTTLS\r\n250 AUTH PLAIN");
    private static final Map<String, String> NNTP = Map.of(
            "",
            "200 hello",
            "STARTTLS",
            "382 go",
            "AUTHINFO USER",
            "381 more",
            "AUTHINFO",
            "281 in",
            "POST",
            "340 go",
            ".",
            "240 taken",
            "MODE",
            "200 ok");

    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final Map<String, String> replies;
    private final SSLContext tls;

    /** The changes replace the usual replies; an empty one drops the link. */
    LoopbackServer(boolean isNews, SSLContext tls, boolean startsEncrypted, Map<String, String> changes)
            throws IOException {
        this.tls = tls;
        replies = new HashMap<>(isNews ? NNTP : SMTP);
        replies.putAll(changes);
        Background.start("test server", () -> {
            try (Socket client = listener.accept()) {
                Socket link = startsEncrypted ? tls.getSocketFactory().createSocket(client, null, true) : client;
                say(link, "");
                serve(link, startsEncrypted ? "tls " : "");
            } catch (IOException gone) {
                // The client has left, which the test checks on its side.
            }
        });
    }

    private void say(Socket link, String command) throws IOException {
        String reply = replies.getOrDefault(command, replies.getOrDefault(command.split(" ", -1)[0], "250 ok"));
        if (reply.isEmpty()) link.close();
        link.getOutputStream().write((reply + "\r\n").getBytes(StandardCharsets.UTF_8));
    }

    private void serve(Socket link, String mark) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(link.getInputStream(), StandardCharsets.UTF_8));
        boolean isInText = false;
        for (String line; (line = in.readLine()) != null; ) {
            heard.add(mark + line);
            if (isInText && !line.equals(".")) continue;
            say(link, line.startsWith("AUTHINFO USER") ? "AUTHINFO USER" : line);
            isInText = line.equals("DATA") || line.equals("POST");
            if (line.equals("STARTTLS") && !replies.getOrDefault(line, "").startsWith("5")) {
                serve(tls.getSocketFactory().createSocket(link, null, true), "tls ");
                return;
            }
        }
    }

    int port() {
        return listener.getLocalPort();
    }

    boolean heard(String start) {
        return heard.stream().anyMatch(line -> line.startsWith(start));
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
