package stipple.core.process.net;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.isSymbol;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toList;
import static stipple.core.lisp.Values.toText;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.LispString;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.process.Background;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** Network connections and servers, which Lisp sees as processes. */
final class NetworkStreams {
    /** Files of the certificates, in PEM form, that TLS connections trust. Nil means the authorities that Java trusts. */
    @Defvar
    static final String TRUST_FILES = "gnutls-trustfiles";

    private static final Map<String, Integer> SERVICES = Map.of(
            "http",
            80,
            "https",
            443,
            "smtp",
            25,
            "submission",
            587,
            "imap",
            143,
            "imaps",
            993,
            "pop3",
            110,
            "pop3s",
            995,
            "nntp",
            119,
            "whois",
            43);

    private final Lisp lisp;
    private final Processes processes;
    private final EventQueue queue;

    /** Something that may block for long, and so runs on another thread. */
    private interface Opening {
        Connection open() throws IOException;
    }

    NetworkStreams(Lisp lisp, Processes processes, EventQueue queue) {
        this.lisp = lisp;
        this.processes = processes;
        this.queue = queue;
    }

    /**
     * Connect to the port SERVICE of HOST, and return a process called NAME whose output goes to BUFFER. Among the
     * OPTIONS, :type is `plain' or `tls'; :trustfiles stands in for `gnutls-trustfiles'; :nowait and :coding are as in
     * `make-network-process'; :return-list returns (PROCESS :type TYPE). TLS verifies the certificate and the host name.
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
        boolean secure = switch (symbolName(given.get(":type"))) {
            case "tls", "ssl" -> true;
            case "nil", "plain", "network" -> false;
            default -> throw LispError.error("Unsupported connection type: " + given.get(":type"));
        };
        if (!secure && given.has(":starttls-function") && !isSymbol(given.get(":type"), "plain"))
            throw LispError.error("STARTTLS is not supported; use :type tls");
        LispProcess process = connect(given, secure ? tlsClient(given) : null);
        return given.has(":return-list")
                ? list(process, lisp.intern(":type"), lisp.intern(secure ? "tls" : "plain"))
                : process;
    }

    private TlsClient tlsClient(KeywordOptions options) {
        Object files = options.has(":trustfiles") ? options.get(":trustfiles") : lisp.value(TRUST_FILES);
        FileNames names = lisp.service(FileNames.class);
        return new TlsClient(toList(files instanceof LispString ? list(files) : files).stream()
                .map(file -> names.path(toText(file)))
                .toList());
    }

    /**
     * Open a connection, or with :server listen for some, and return its process. The OPTIONS are :host, :service (a
     * port, or t for any), :family (`local' makes :service a socket file), :nowait, :log, :plist and those of
     * `make-process' that do not concern a program. Without a :host, only this machine is meant.
     */
    @Defun
    @Nullable
    LispProcess makeNetworkProcess(Object... options) {
        if (options.length == 0) return null;
        KeywordOptions given = new KeywordOptions(list(options));
        if (given.has(":type")) throw LispError.error("Unsupported connection type: " + given.get(":type"));
        if (given.has(":tls-parameters")) throw LispError.error("For TLS, use open-network-stream with :type tls");
        return given.has(":server") ? listen(given) : connect(given, null);
    }

    private LispProcess connect(KeywordOptions options, @Nullable TlsClient tls) {
        LispProcess process = create(options);
        Opening opening = opening(process, options, tls);
        boolean waits = !options.has(":nowait");
        AtomicReference<String> problem = new AtomicReference<>();
        processes.register(process, LispProcess.Status.CONNECT);
        Background.start("connecting", () -> {
            try {
                Connection connection = opening.open();
                queue.post(() -> established(process, connection, waits ? null : "open\n"));
            } catch (IOException failure) {
                queue.post(() -> {
                    problem.set(reason(failure));
                    processes.change(
                            process, LispProcess.Status.FAILED, 1, waits ? null : "failed: " + reason(failure) + "\n");
                });
            }
        });
        if (!waits) return process;
        try {
            lisp.service(Waiter.class).until(Waiter.FOREVER, () -> process.status() != LispProcess.Status.CONNECT);
        } finally {
            if (process.status() == LispProcess.Status.CONNECT)
                processes.change(process, LispProcess.Status.FAILED, 1, null);
        }
        if (problem.get() != null) throw failure("client", problem.get(), options);
        return process;
    }

    private LispProcess create(KeywordOptions options) {
        LispProcess process = processes.create(LispProcess.Kind.NETWORK, options, "");
        process.setContact(options.plist());
        return process;
    }

    private Opening opening(LispProcess process, KeywordOptions options, @Nullable TlsClient tls) {
        if (isSymbol(options.get(":family"), "local")) {
            if (tls != null) throw LispError.error("TLS needs a host, not a socket file");
            UnixDomainSocketAddress address = socketFile(options);
            return () -> Connection.of(SocketChannel.open(address));
        }
        String host = host(options);
        int port = port(options.get(":service"));
        return () -> {
            Socket socket = dial(process, host, port);
            return Connection.of(tls == null ? socket : tls.secure(socket, host));
        };
    }

    /** Tries each of the host's addresses. The process owns every attempt, so that deleting it ends the wait. */
    private Socket dial(LispProcess process, String host, int port) throws IOException {
        IOException last = new UnknownHostException(host);
        for (InetAddress address : InetAddress.getAllByName(host)) {
            Socket socket = new Socket(java.net.Proxy.NO_PROXY);
            queue.post(() -> process.own(socket));
            try {
                socket.connect(new InetSocketAddress(address, port));
                return socket;
            } catch (IOException refused) {
                last = refused;
            }
        }
        throw last;
    }

    private void established(LispProcess process, Connection connection, @Nullable String event) {
        process.own(connection.socket());
        if (!process.isLive()) return;
        processes.writeTo(process, connection.out(), connection.endOfOutput());
        processes.readFrom(process, connection.in());
        processes.change(process, LispProcess.Status.OPEN, 0, event);
    }

    private LispProcess listen(KeywordOptions options) {
        LispProcess server = create(options);
        Opening accepting;
        try {
            if (isSymbol(options.get(":family"), "local")) {
                ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                server.own(channel);
                channel.bind(socketFile(options));
                accepting = () -> Connection.of(channel.accept());
            } else {
                ServerSocket socket =
                        new ServerSocket(port(options.get(":service")), 0, InetAddress.getByName(host(options)));
                server.own(socket);
                server.setContact(options.with(lisp.intern(":service"), (long) socket.getLocalPort())
                        .plist());
                accepting = () -> Connection.of(socket.accept());
            }
        } catch (IOException failure) {
            processes.change(server, LispProcess.Status.FAILED, 1, null);
            throw failure("server", reason(failure), options);
        }
        processes.register(server, LispProcess.Status.LISTEN);
        acceptAll(server, options, accepting);
        return server;
    }

    private void acceptAll(LispProcess server, KeywordOptions options, Opening accepting) {
        Thread listening = Background.start("listening", () -> {
            try {
                for (long count = 1; ; count++) {
                    Connection connection = accepting.open();
                    String name = server.name() + " <" + count + ">";
                    queue.post(() -> accepted(server, options, name, connection));
                }
            } catch (IOException closed) {
                queue.post(() ->
                        processes.change(server, LispProcess.Status.CLOSED, 1, "failed: " + reason(closed) + "\n"));
            }
        });
        // A closed socket still takes connections until the thread has come out of accept.
        server.own(() -> Background.awaitEnd(listening));
    }

    /** A client gets the server's filter, sentinel and properties, and a buffer of its own if there is no filter. */
    private void accepted(LispProcess server, KeywordOptions options, String name, Connection connection) {
        Object filter = lisp.call("process-filter", server);
        LispProcess client = create(options.with(lisp.intern(":name"), LispString.of(name))
                .with(lisp.intern(":server"), NIL)
                .with(
                        lisp.intern(":buffer"),
                        isSymbol(filter, "internal-default-process-filter") ? LispString.of(name) : NIL)
                .with(lisp.intern(":filter"), filter)
                .with(lisp.intern(":sentinel"), lisp.call("process-sentinel", server))
                .with(lisp.intern(":plist"), lisp.call("process-plist", server)));
        processes.register(client, LispProcess.Status.CONNECT);
        established(client, connection, "open from " + connection.peer() + "\n");
        if (options.has(":log"))
            lisp.funcall(options.get(":log"), server, client, "accept from " + connection.peer() + "\n");
    }

    private UnixDomainSocketAddress socketFile(KeywordOptions options) {
        return UnixDomainSocketAddress.of(lisp.service(FileNames.class).path(toText(options.get(":service"))));
    }

    private static String host(KeywordOptions options) {
        Object host = options.get(":host");
        if (host != NIL && !isSymbol(host, "local")) return toText(host);
        return isSymbol(options.get(":family"), "ipv6") ? "::1" : "127.0.0.1";
    }

    private static int port(Object service) {
        if (service == T) return 0;
        String name = service instanceof Long ? service.toString() : toText(service);
        int port = name.matches("[0-9]{1,5}") ? Integer.parseInt(name) : SERVICES.getOrDefault(name, -1);
        if (port < 0 || port > 0xFFFF) throw LispError.error("Unknown service: " + name);
        return port;
    }

    private static String reason(IOException failure) {
        return (failure instanceof UnknownHostException ? "Unknown host " : "") + failure.getMessage();
    }

    private static LispError failure(String role, String reason, KeywordOptions options) {
        return LispError.signal(
                "file-error",
                "make " + role + " process failed",
                reason,
                options.get(":host"),
                options.get(":service"));
    }
}
