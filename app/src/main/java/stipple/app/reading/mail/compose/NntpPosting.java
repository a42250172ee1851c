package stipple.app.reading.mail.compose;

import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.net.io.CRLFLineReader;
import org.apache.commons.net.nntp.NNTPClient;
import org.apache.commons.net.nntp.NNTPReply;
import stipple.app.reading.mail.account.AuthSource;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.account.Security;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.process.Background;
import stipple.core.process.net.TlsClient;

/** Posts articles to the user's news server. */
@Feature("message")
final class NntpPosting {
    /** The server to post to, written as `gnus-select-method' is. Otherwise it is the first NNTP server that Gnus reads. */
    @Defvar("current")
    static final String METHOD = "gnus-post-method";

    private static final Map<String, Integer> PORTS = Map.of("nntp", 119, "nntps", 563, "snews", 563);
    private static final int GO_ON_WITH_TLS = 382;

    private final Lisp lisp;
    private final Buffers buffers;
    private final AuthSource passwords;
    private final MailLinks links;
    private final Deliveries deliveries;
    private final EventQueue queue;

    NntpPosting(
            Lisp lisp,
            Buffers buffers,
            AuthSource passwords,
            MailLinks links,
            Deliveries deliveries,
            EventQueue queue) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.passwords = passwords;
        this.links = links;
        this.deliveries = deliveries;
        this.queue = queue;
    }

    private Object valueIfBound(String variable) {
        return boundp(lisp, lisp.intern(variable)) ? lisp.value(variable) : NIL;
    }

    private Object method() {
        return Stream.concat(
                        Stream.of(lisp.value(METHOD), valueIfBound("gnus-select-method")),
                        toList(valueIfBound("gnus-secondary-select-methods")).stream())
                .filter(method -> isForm(method, "nntp"))
                .findFirst()
                .orElseThrow(() ->
                        LispError.userError("To post, name an NNTP server in gnus-select-method or gnus-post-method"));
    }

    private String setting(Object method, String name, String usual) {
        Object value = cadr(assq(lisp.intern(name), cddr(method)));
        return value == NIL ? usual : value.toString();
    }

    /** Post the encoded article in the current buffer. */
    @Defun
    void messageSendNews() {
        String article = Outgoing.in(lisp, buffers.current()).text();
        Object method = method();
        String host = setting(method, "nntp-address", toText(cadr(method)));
        if (host.isBlank()) throw LispError.userError("The NNTP server has no name");
        boolean isTlsPort =
                Objects.equals(PORTS.get("nntps"), Smtp.port(setting(method, "nntp-port-number", "nntp"), PORTS));
        String opener = setting(
                method,
                "nntp-open-connection-function",
                isTlsPort ? "nntp-open-tls-stream" : "nntp-open-network-stream");
        Security security = switch (opener) {
            case "nntp-open-ssl-stream", "nntp-open-tls-stream" -> Security.TLS;
            case "nntp-open-plain-stream" -> Security.PLAIN;
            case "nntp-open-network-stream" -> Security.STARTTLS;
            default -> throw LispError.userError("Unsupported way to connect: " + opener);
        };
        int port = Smtp.port(setting(method, "nntp-port-number", security == Security.TLS ? "nntps" : "nntp"), PORTS);
        String user = setting(method, "nntp-authinfo-user", "");
        List<String> ports = List.of("" + port, "nntp", "nntps");
        Login login = user.isEmpty() ? passwords.find(host, user, ports) : passwords.require(host, user, ports);
        Link link = new Link(host, security, links.tls());
        link.setConnectTimeout(links.timeoutMillis());
        link.setDefaultTimeout(links.timeoutMillis());
        deliveries.submit(() -> {
            try {
                link.open(port);
                if (login != null && !link.logIn(login)) {
                    queue.post(() -> passwords.forget(host));
                    throw new IOException("The login was refused");
                }
                link.send(article);
            } catch (IOException failure) {
                throw new IOException(host + ": " + MailLinks.explain(failure, host), failure);
            } finally {
                Background.close(link::disconnect);
            }
        });
    }

    /** The library's client, with TLS and UTF-8. */
    private static final class Link extends NNTPClient {
        private final String host;
        private final Security security;
        private final TlsClient tls;
        private boolean isEncrypted;

        Link(String host, Security security, TlsClient tls) {
            this.host = host;
            this.security = security;
            this.tls = tls;
        }

        @Override
        protected void _connectAction_() throws IOException {
            if (security == Security.TLS) encrypt();
            super._connectAction_();
        }

        private void encrypt() throws IOException {
            _socket_ = tls.secure(_socket_, host);
            _socket_.setSoTimeout(getDefaultTimeout());
            isEncrypted = true;
        }

        void open(int port) throws IOException {
            connect(host, port);
            if (security == Security.STARTTLS && sendCommand("STARTTLS") == GO_ON_WITH_TLS) {
                encrypt();
                _reader_ = new CRLFLineReader(new InputStreamReader(_socket_.getInputStream(), StandardCharsets.UTF_8));
            }
            _writer_ = new BufferedWriter(new OutputStreamWriter(_socket_.getOutputStream(), StandardCharsets.UTF_8));
            sendCommand("MODE READER");
        }

        boolean logIn(Login login) throws IOException {
            if (!isEncrypted && security != Security.PLAIN)
                throw new IOException("The server does not offer STARTTLS, so the password was not sent");
            return authenticate(login.user(), login.password());
        }

        void send(String article) throws IOException {
            try (Writer out = postArticle()) {
                if (out == null) throw new IOException(getReplyString());
                out.write(article);
            }
            if (!NNTPReply.isPositiveCompletion(getReply())) throw new IOException(getReplyString());
        }
    }
}
