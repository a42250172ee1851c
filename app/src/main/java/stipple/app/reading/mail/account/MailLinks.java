package stipple.app.reading.mail.account;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.List;
import java.util.Properties;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.process.net.TlsClient;
import stipple.core.process.net.TlsClients;

/** The settings of links to mail and news servers: whom TLS trusts, and how long silence may last. */
@Feature("gnus")
public final class MailLinks {
    /** The seconds for which a mail or news server may stay silent before its link is given up. */
    @Defvar("30")
    static final String TIMEOUT = "mail-server-timeout";

    private final Lisp lisp;
    private final TlsClients clients;

    MailLinks(Lisp lisp, TlsClients clients) {
        this.lisp = lisp;
        this.clients = clients;
    }

    public int timeoutMillis() {
        return (int) Math.max(1, Math.min(3_600_000, toDouble(lisp.value(TIMEOUT)) * 1000));
    }

    /** Trusts what `gnutls-trustfiles' names. It may be used on any thread. */
    public TlsClient tls() {
        return clients.trusting(NIL);
    }

    /** The properties of an Angus Mail session for the protocol "imap" or "smtp". */
    public Properties properties(String protocol, Security security) {
        Properties all = new Properties();
        String prefix = "mail." + protocol + ".";
        for (String wait : List.of("connectiontimeout", "timeout")) all.put(prefix + wait, "" + timeoutMillis());
        if (security == Security.PLAIN) return all;
        SSLSocketFactory sockets = tls().sockets();
        all.put(prefix + "ssl.socketFactory", sockets);
        // Angus would otherwise try again with the JDK's authorities after ours have refused.
        all.put(prefix + "socketFactory.fallback", "false");
        all.put(prefix + "ssl.checkserveridentity", "true");
        for (String flag :
                security == Security.TLS ? List.of("ssl.enable") : List.of("starttls.enable", "starttls.required"))
            all.put(prefix + flag, "true");
        return all;
    }

    /** Why talking to the host failed, in one line. */
    public static String explain(Throwable failure, String host) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException refusal) return TlsClient.explain(refusal, host);
            if (cause instanceof java.net.SocketTimeoutException) return "The server did not answer in time";
            if (cause instanceof java.net.UnknownHostException) return "Unknown host " + host;
            root = cause;
        }
        return root.getMessage() == null
                ? "The link was closed"
                : root.getMessage().strip();
    }
}
