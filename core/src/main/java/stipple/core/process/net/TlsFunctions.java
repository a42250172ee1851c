package stipple.core.process.net;

import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.process.Background;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** TLS under the names that Emacs has for GnuTLS. */
@Feature("gnutls")
@Provides
final class TlsFunctions {
    private static final double HANDSHAKE_SECONDS = 30;

    private final Lisp lisp;
    private final TlsClients clients;
    private final Processes processes;
    private final EventQueue queue;
    private final Waiter waiter;

    TlsFunctions(Lisp lisp, TlsClients clients, Processes processes, EventQueue queue, Waiter waiter) {
        this.lisp = lisp;
        this.clients = clients;
        this.processes = processes;
        this.queue = queue;
        this.waiter = waiter;
    }

    /** Return a list of what TLS can do here, which is never empty: the JDK provides it. */
    @Defun
    Object gnutlsAvailableP() {
        return list(lisp.intern("gnutls"));
    }

    /**
     * Turn an open connection to TLS, and return its process. The OPTIONS are :process, :hostname (by default the host
     * that it was opened to) and :trustfiles. The certificate and the name are always verified; a failure closes it.
     */
    @Defun
    LispProcess gnutlsNegotiate(Object... options) {
        KeywordOptions given = new KeywordOptions(list(options));
        LispProcess process = as(LispProcess.class, "processp", given.get(":process"));
        for (String option : List.of(":keylist", ":crlfiles", ":priority-string"))
            if (given.has(option)) throw LispError.error("Unsupported TLS option: " + option);
        UpgradableSocket socket = process.resource(UpgradableSocket.class);
        if (socket == null || process.status() != LispProcess.Status.OPEN || socket.isEncrypted())
            throw LispError.error("Process " + process.name() + " is not an open, unencrypted connection to a host");
        String host = toText(
                given.has(":hostname")
                        ? given.get(":hostname")
                        : process.contact().get(":host"));
        TlsClient tls = clients.trusting(given.get(":trustfiles"));
        AtomicReference<String> problem = new AtomicReference<>();
        Background.start("TLS handshake", () -> {
            try {
                socket.upgrade(tls, host);
            } catch (IOException | IllegalArgumentException failure) {
                problem.set(String.valueOf(failure.getMessage()));
            }
            queue.post(() -> {});
        });
        try {
            waiter.until(Waiter.after(HANDSHAKE_SECONDS), () -> socket.isEncrypted() || problem.get() != null);
        } finally {
            if (!socket.isEncrypted()) processes.change(process, LispProcess.Status.FAILED, 1, null);
        }
        if (socket.isEncrypted()) return process;
        throw LispError.signal(
                "file-error", "TLS negotiation failed", Objects.requireNonNullElse(problem.get(), "Timed out"), host);
    }
}
