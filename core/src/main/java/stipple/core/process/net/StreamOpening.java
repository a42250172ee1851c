package stipple.core.process.net;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.net.TlsFunctions_Calls.gnutlsNegotiate;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Waiter;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;

/** Opens a client's connection, plain or with TLS, and reads the server's first words. */
@Feature("network-stream")
final class StreamOpening {
    private static final double ANSWER_SECONDS = 60;

    private final Lisp lisp;
    private final NetworkStreams streams;
    private final Waiter waiter;
    private final TlsClients clients;

    StreamOpening(Lisp lisp, NetworkStreams streams, Waiter waiter, TlsClients clients) {
        this.lisp = lisp;
        this.streams = streams;
        this.waiter = waiter;
        this.clients = clients;
    }

    /**
     * Connect with verified TLS to the port SERVICE of HOST, and return a process called NAME whose output goes to
     * BUFFER. PARAMETERS is a property list as for `open-network-stream'; any other non-nil value means :nowait.
     */
    @Defun
    @Feature("gnutls")
    Object openGnutlsStream(String name, Object buffer, Object host, Object service, @Opt Object parameters) {
        Object rest = parameters == NIL || parameters instanceof Cons ? parameters : list(lisp.intern(":nowait"), T);
        return StreamOpening_Calls.openNetworkStream(
                lisp,
                name,
                buffer,
                host,
                service,
                toArray(listOf(List.of(lisp.intern(":type"), lisp.intern("tls")), rest)));
    }

    /**
     * Connect to the port SERVICE of HOST, and return a process called NAME whose output goes to BUFFER. Among the
     * OPTIONS, :type is `plain', `tls' or `starttls'; :trustfiles stands in for `gnutls-trustfiles'; :nowait and :coding are as in
     * `make-network-process'. TLS verifies the certificate and the host name. With :return-list, return (PROCESS
     * :greeting TEXT :capabilities TEXT :type TYPE :error nil). The greeting is read unless :nogreeting, up to the regexp
     * :end-of-command; the answer to :capability-command up to :end-of-capability. :warn-unless-encrypted does that.
     * For STARTTLS, :starttls-function gets the capabilities and returns the command to send, whose answer must match
     * :success. The type `starttls' fails if the server will not; the default type then goes on unencrypted.
     */
    @Defun
    Object openNetworkStream(String name, Object buffer, Object host, Object service, Object... options) {
        KeywordOptions given = new KeywordOptions(listOf(
                List.of(
                        lisp.intern(":name"),
                        name,
                        lisp.intern(":buffer"),
                        buffer,
                        lisp.intern(":host"),
                        host,
                        lisp.intern(":service"),
                        service),
                list(options)));
        String type = symbolName(given.get(":type"));
        boolean secure = switch (type) {
            case "tls", "ssl" -> true;
            case "nil", "plain", "network", "starttls" -> false;
            default -> throw LispError.error("Unsupported connection type: " + given.get(":type"));
        };
        boolean plain = type.equals("plain");
        boolean insists = type.equals("starttls");
        boolean upgrades = insists || (!secure && !plain && given.has(":starttls-function"));
        if (upgrades
                && (buffer == NIL
                        || !given.has(":starttls-function")
                        || !given.has(":success")
                        || !given.has(":end-of-command")))
            throw LispError.error("STARTTLS needs a buffer, :starttls-function, :success and :end-of-command");
        if (given.has(":tls-parameters")) throw LispError.error(":tls-parameters are not supported; use :type tls");
        if ((secure || upgrades) && given.get(":client-certificate") instanceof Cons)
            throw LispError.error("Client certificates are not supported");

        long start = buffer != NIL && toLisp(getBuffer(lisp, buffer)) instanceof Buffer old ? old.end() : 1;
        LispProcess process = streams.connect(
                upgrades ? given.with(lisp.intern(":nowait"), NIL) : given,
                secure ? clients.trusting(given.get(":trustfiles")) : null);
        boolean converses = given.has(":return-list")
                || secure
                || upgrades
                || (!plain && given.has(":success") && given.has(":capability-command"));
        Object greeting =
                !converses || given.has(":nogreeting") ? NIL : answer(process, start, given.get(":end-of-command"));
        Object capabilities = !converses || plain ? NIL : capabilities(process, given, greeting);
        if (upgrades && startTls(process, given, capabilities, insists)) {
            secure = true;
            capabilities = capabilities(process, given, greeting);
        }
        if (!secure && given.has(":warn-unless-encrypted"))
            lisp.message("The connection to " + host + " is not encrypted");
        if (!given.has(":return-list")) return process;
        return list(
                process,
                lisp.intern(":greeting"),
                greeting,
                lisp.intern(":capabilities"),
                capabilities,
                lisp.intern(":type"),
                lisp.intern(secure ? "tls" : "plain"),
                lisp.intern(":error"),
                NIL);
    }

    private boolean startTls(LispProcess process, KeywordOptions options, Object capabilities, boolean insists) {
        Object command =
                lisp.funcall(options.get(":starttls-function"), capabilities == NIL ? LispString.of("") : capabilities);
        if (ask(process, command, options.get(":end-of-command")) instanceof LispString reply
                && stringMatchP(lisp, toText(options.get(":success")), reply) != null) {
            gnutlsNegotiate(
                    lisp, lisp.intern(":process"), process, lisp.intern(":trustfiles"), options.get(":trustfiles"));
            return true;
        }
        if (!insists) return false;
        deleteProcess(lisp, process);
        throw LispError.signal(
                "file-error", "TLS negotiation failed", "The server does not offer STARTTLS", options.get(":host"));
    }

    private Object capabilities(LispProcess process, KeywordOptions options, Object greeting) {
        Object command = options.get(":capability-command");
        if (lisp.isFunction(command)) command = lisp.funcall(command, greeting);
        return ask(
                process,
                command,
                options.get(options.has(":end-of-capability") ? ":end-of-capability" : ":end-of-command"));
    }

    private Object ask(LispProcess process, Object command, Object ending) {
        if (command == NIL || !process.isLive()) return NIL;
        Buffer buffer = process.liveBuffer();
        long start = buffer == null ? 1 : buffer.end();
        processSendString(lisp, process, command);
        return answer(process, start, ending);
    }

    /** What the server writes from the position on, once that has a match for the regexp; nil if it never does. */
    private Object answer(LispProcess process, long start, Object ending) {
        Buffer buffer = process.liveBuffer();
        if (ending == NIL || buffer == null) return NIL;
        waiter.until(
                Waiter.after(ANSWER_SECONDS), () -> !process.isLive() || textIfEnded(buffer, start, ending) != NIL);
        return textIfEnded(buffer, start, ending);
    }

    private Object textIfEnded(Buffer buffer, long start, Object ending) {
        if (!buffer.isLive()) return NIL;
        LispString text = buffer.substring(buffer.clamp(start), buffer.end());
        return stringMatchP(lisp, toText(ending), text) == null ? NIL : text;
    }
}
