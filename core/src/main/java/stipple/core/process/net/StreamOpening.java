package stipple.core.process.net;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Waiter;
import stipple.core.os.FileSystems;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;

/** Opens a client's connection, plain or with TLS, and reads the server's first words. */
@Feature("network-stream")
final class StreamOpening {
    /** Files of the certificates, in PEM form, that TLS connections trust. Nil means the authorities that Java trusts. */
    @Defvar
    static final String TRUST_FILES = "gnutls-trustfiles";

    private final Lisp lisp;
    private final NetworkStreams streams;
    private final Waiter waiter;
    private final FileNames fileNames;
    private final FileSystems fileSystems;

    StreamOpening(Lisp lisp, NetworkStreams streams, Waiter waiter, FileNames fileNames, FileSystems fileSystems) {
        this.lisp = lisp;
        this.streams = streams;
        this.waiter = waiter;
        this.fileNames = fileNames;
        this.fileSystems = fileSystems;
    }

    /**
     * Connect to the port SERVICE of HOST, and return a process called NAME whose output goes to BUFFER. Among the
     * OPTIONS, :type is `plain' or `tls'; :trustfiles stands in for `gnutls-trustfiles'; :nowait and :coding are as in
     * `make-network-process'. TLS verifies the certificate and the host name. With :return-list, return (PROCESS
     * :greeting TEXT :capabilities TEXT :type TYPE :error nil). The greeting is read unless :nogreeting, up to the regexp
     * :end-of-command; the answer to :capability-command up to :end-of-capability. :warn-unless-encrypted does that.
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
            case "nil", "plain", "network" -> false;
            default -> throw LispError.error("Unsupported connection type: " + given.get(":type"));
        };
        boolean plain = type.equals("plain");
        if (!secure && !plain && given.has(":starttls-function"))
            throw LispError.error("STARTTLS is not supported; use :type tls");
        if (given.has(":tls-parameters")) throw LispError.error(":tls-parameters are not supported; use :type tls");
        if (secure && given.get(":client-certificate") instanceof Cons)
            throw LispError.error("Client certificates are not supported");

        long start = buffer != NIL && toLisp(getBuffer(lisp, buffer)) instanceof Buffer old ? old.end() : 1;
        LispProcess process = streams.connect(given, secure ? tlsClient(given) : null);
        if (!secure && given.has(":warn-unless-encrypted"))
            lisp.message("The connection to " + host + " is not encrypted");
        if (!given.has(":return-list")
                && !secure
                && (plain || !given.has(":success") || !given.has(":capability-command"))) return process;
        Object greeting = given.has(":nogreeting") ? NIL : answer(process, start, given.get(":end-of-command"));
        Object capabilities = plain ? NIL : capabilities(process, given, greeting);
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

    private Object capabilities(LispProcess process, KeywordOptions options, Object greeting) {
        Object command = options.get(":capability-command");
        if (lisp.isFunction(command)) command = lisp.funcall(command, greeting);
        if (command == NIL || !process.isLive()) return NIL;
        Buffer buffer = process.liveBuffer();
        long start = buffer == null ? 1 : buffer.end();
        processSendString(lisp, process, command);
        return answer(
                process,
                start,
                options.get(options.has(":end-of-capability") ? ":end-of-capability" : ":end-of-command"));
    }

    /** What the server writes from the position on, once that has a match for the regexp; nil if it never does. */
    private Object answer(LispProcess process, long start, Object ending) {
        Buffer buffer = process.liveBuffer();
        if (ending == NIL || buffer == null) return NIL;
        waiter.until(Waiter.FOREVER, () -> !process.isLive() || textIfEnded(buffer, start, ending) != NIL);
        return textIfEnded(buffer, start, ending);
    }

    private Object textIfEnded(Buffer buffer, long start, Object ending) {
        if (!buffer.isLive()) return NIL;
        LispString text = buffer.substring(buffer.clamp(start), buffer.end());
        return stringMatchP(lisp, toText(ending), text) == null ? NIL : text;
    }

    private TlsClient tlsClient(KeywordOptions options) {
        Object files = options.has(":trustfiles") ? options.get(":trustfiles") : lisp.value(TRUST_FILES);
        return new TlsClient(
                fileSystems,
                toList(files instanceof LispString ? list(files) : files).stream()
                        .map(file -> fileNames.expand(toText(file)))
                        .toList());
    }
}
