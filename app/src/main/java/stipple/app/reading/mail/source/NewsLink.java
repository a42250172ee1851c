package stipple.app.reading.mail.source;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.net.io.CRLFLineReader;
import org.apache.commons.net.nntp.NNTPClient;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.Security;
import stipple.core.process.net.TlsClient;

/** An NNTP client with TLS, whose characters are bytes. */
final class NewsLink extends NNTPClient {
    private final Account account;
    private final TlsClient tls;
    private final int timeoutMillis;

    NewsLink(Account account, TlsClient tls, int timeoutMillis) {
        this.account = account;
        this.tls = tls;
        this.timeoutMillis = timeoutMillis;
        setDefaultTimeout(timeoutMillis);
    }

    void open() throws IOException {
        // The socket of a channel gives up its wait when the thread is interrupted.
        _socket_ = java.nio.channels.SocketChannel.open().socket();
        _socket_.connect(new java.net.InetSocketAddress(account.host(), account.port()), timeoutMillis);
        _connectAction_();
        expect(getReplyCode(), 2);
        Login login = account.login().get();
        if (account.security() == Security.STARTTLS && sendCommand("STARTTLS") == 382) {
            secure();
            _reader_ =
                    new CRLFLineReader(new InputStreamReader(_socket_.getInputStream(), StandardCharsets.ISO_8859_1));
            _writer_ =
                    new BufferedWriter(new OutputStreamWriter(_socket_.getOutputStream(), StandardCharsets.ISO_8859_1));
        } else if (account.security() == Security.STARTTLS && login != null)
            throw new IOException("The server does not offer STARTTLS, so no password was sent");
        sendCommand("MODE READER");
        if (login != null && !authenticate(asBytes(login.user()), asBytes(login.password()))) {
            account.loginRefused().run();
            throw new IOException("The login was refused: " + getReplyString());
        }
    }

    @Override
    protected void _connectAction_() throws IOException {
        if (account.security() == Security.TLS) secure();
        super._connectAction_();
    }

    private void secure() throws IOException {
        _socket_ = tls.secure(_socket_, account.host());
        _socket_.setSoTimeout(timeoutMillis);
    }

    private static String asBytes(String text) throws IOException {
        if (text.contains("\n") || text.contains("\r")) throw new IOException("A name holds a line break");
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** Sends the command, whose answer's code must begin with the digit. */
    String ask(String command, int digit) throws IOException {
        expect(sendCommand(asBytes(command)), digit);
        return getReplyString().strip();
    }

    private void expect(int code, int digit) throws IOException {
        if (code == 480) account.loginRefused().run();
        if (code / 100 != digit) throw new IOException(getReplyString().strip());
    }

    /** The library's own reader takes a dropped link for the end of the text. */
    List<String> lines(String command) throws IOException {
        ask(command, 2);
        List<String> lines = new ArrayList<>();
        for (String line = _reader_.readLine(); !".".equals(line); line = _reader_.readLine()) {
            if (line == null) throw new IOException("The link was closed in mid-answer");
            lines.add(line.startsWith(".") ? line.substring(1) : line);
        }
        return lines;
    }
}
