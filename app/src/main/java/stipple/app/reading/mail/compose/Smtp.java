package stipple.app.reading.mail.compose;

import static stipple.core.file.system.ProcessEnvironment_Calls.systemName;
import static stipple.core.lisp.value.Values.symbolName;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.account.AuthSource;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.account.Security;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.EventQueue;

/** Sends mail to the user's SMTP server. */
@Feature("smtpmail")
@Provides
final class Smtp {
    /** The name of the server that takes your mail. */
    @Defvar
    static final String SERVER = "smtpmail-smtp-server";

    /** The server to use if `smtpmail-smtp-server' is nil. */
    @Defvar
    static final String DEFAULT_SERVER = "smtpmail-default-smtp-server";

    /** The server's port: a number, or "smtp", "submission" or "smtps". */
    @Defvar("25")
    static final String SERVICE = "smtpmail-smtp-service";

    /**
     * How the link is protected: `ssl' or `tls' from the start, `starttls', or `plain' for not at all. Nil means STARTTLS
     * if it is offered, and TLS on port 465. Only `plain' lets a password go unencrypted.
     */
    @Defvar
    static final String STREAM_TYPE = "smtpmail-stream-type";

    /** Your user name at the server. Nil means that of `auth-sources', if any. */
    @Defvar
    static final String USER = "smtpmail-smtp-user";

    /** The domain that follows this machine's name in the greeting, or nil. */
    @Defvar
    static final String LOCAL_DOMAIN = "smtpmail-local-domain";

    /** The domain that is added to recipients who have none, or nil. */
    @Defvar
    static final String RECIPIENT_DOMAIN = "smtpmail-sendto-domain";

    private static final Map<String, Integer> PORTS =
            Map.of("smtp", 25, "submission", 587, "smtps", 465, "submissions", 465);
    private static final int LOGIN_REQUIRED = 530;

    private final Lisp lisp;
    private final Buffers buffers;
    private final AuthSource passwords;
    private final MailLinks links;
    private final Deliveries deliveries;
    private final EventQueue queue;
    private final Set<String> wantingLogin = ConcurrentHashMap.newKeySet();

    Smtp(Lisp lisp, Buffers buffers, AuthSource passwords, MailLinks links, Deliveries deliveries, EventQueue queue) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.passwords = passwords;
        this.links = links;
        this.deliveries = deliveries;
        this.queue = queue;
    }

    static int port(Object service, Map<String, Integer> known) {
        String text = service.toString();
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : known.getOrDefault(text, 0);
        if (port < 1 || port > 0xFFFF) throw LispError.userError("Not a port: " + text);
        return port;
    }

    /** Send the encoded message in the current buffer to `smtpmail-smtp-server'. */
    @Defun({"smtpmail-send-it", "message-smtpmail-send-it"})
    void smtpmailSendIt() {
        Outgoing mail = Outgoing.mailIn(lisp, buffers.current());
        String host = lisp.value(lisp.isTrue(SERVER) ? SERVER : DEFAULT_SERVER) instanceof LispString name
                ? name.toString()
                : "";
        if (host.isBlank())
            throw LispError.userError(
                    "To send mail, set smtpmail-smtp-server, or set send-mail-function to sendmail-send-it");
        int port = port(lisp.value(SERVICE), PORTS);
        String user = lisp.isTrue(USER) ? lisp.textValue(USER) : "";
        List<String> ports = new ArrayList<>(List.of("" + port, "smtp"));
        PORTS.keySet().stream()
                .sorted()
                .filter(name -> Objects.equals(PORTS.get(name), port))
                .forEach(ports::add);
        Login login = user.isEmpty() && !wantingLogin.contains(host)
                ? passwords.find(host, user, ports)
                : passwords.require(host, user, ports);
        Properties settings = settings(port, login != null);
        settings.put("mail.smtp.from", mail.sender());
        String domain = lisp.isTrue(RECIPIENT_DOMAIN) ? "@" + lisp.textValue(RECIPIENT_DOMAIN) : "";
        Address[] recipients = Mailboxes.parse(mail.recipients().stream()
                        .map(to -> to.contains("@") ? to : to + domain)
                        .collect(Collectors.joining(",")))
                .toArray(new InternetAddress[0]);
        deliveries.submit(() -> deliver(Session.getInstance(settings), host, port, login, recipients, mail.text()));
    }

    private Properties settings(int port, boolean logsIn) {
        String type = symbolName(lisp.value(STREAM_TYPE));
        Security security = switch (type) {
            case "ssl", "tls" -> Security.TLS;
            case "starttls" -> Security.STARTTLS;
            case "plain" -> Security.PLAIN;
            case "nil" -> Objects.equals(PORTS.get("smtps"), port) ? Security.TLS : Security.STARTTLS;
            default -> throw LispError.userError("Unknown " + STREAM_TYPE + ": " + type);
        };
        Properties settings = links.properties("smtp", security);
        if (type.equals("nil") && !logsIn) settings.remove("mail.smtp.starttls.required");
        settings.put("mail.smtp.writetimeout", "" + links.timeoutMillis());
        settings.put("mail.smtp.quitwait", "false");
        settings.put(
                "mail.smtp.localhost",
                systemName(lisp) + (lisp.isTrue(LOCAL_DOMAIN) ? "." + lisp.textValue(LOCAL_DOMAIN) : ""));
        return settings;
    }

    private void deliver(
            Session session, String host, int port, @Nullable Login login, Address[] recipients, String text)
            throws IOException {
        SMTPTransport transport = new SMTPTransport(session, new URLName("smtp", host, port, null, null, null));
        try {
            transport.connect(host, port, login == null ? null : login.user(), login == null ? null : login.password());
            transport.sendMessage(verbatim(session, MimeParts.canonical(text)), recipients);
        } catch (AuthenticationFailedException refused) {
            queue.post(() -> passwords.forget(host));
            throw new IOException(host + " refused the login: " + refused.getMessage(), refused);
        } catch (MessagingException failure) {
            String reason = MailLinks.explain(failure, host).replace("[EOF]", "The link was closed");
            if (login == null && reason.startsWith("" + LOGIN_REQUIRED)) {
                wantingLogin.add(host);
                reason += "; send it again to log in";
            }
            throw new IOException(host + ": " + reason, failure);
        } finally {
            try {
                transport.close();
            } catch (MessagingException alreadyGone) {
                // The server has taken or refused the message by now, and a failed farewell changes neither.
            }
        }
    }

    /** A message that Angus writes byte for byte, as a signature needs. */
    private static MimeMessage verbatim(Session session, byte[] bytes) {
        return new MimeMessage(session) {
            @Override
            public void writeTo(OutputStream out, String @Nullable [] ignoredHeaders) throws IOException {
                out.write(bytes);
            }
        };
    }
}
