package stipple.core.process.net;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.process.ProcessFunctions_Calls.processFilter;
import static stipple.core.process.ProcessFunctions_Calls.processPlist;
import static stipple.core.process.ProcessFunctions_Calls.processSentinel;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.os.Names;
import stipple.core.os.local.NativePaths;
import stipple.core.process.Background;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** Network connections and servers, which Lisp sees as processes. */
final class NetworkStreams {
    private final Lisp lisp;
    private final Processes processes;
    private final EventQueue queue;
    private final Waiter waiter;
    private final FileNames fileNames;

    /** Something that may block for long, and so runs on another thread. */
    private interface Opening {
        Connection open() throws IOException;
    }

    NetworkStreams(Lisp lisp, Processes processes, EventQueue queue, Waiter waiter, FileNames fileNames) {
        this.lisp = lisp;
        this.processes = processes;
        this.queue = queue;
        this.waiter = waiter;
        this.fileNames = fileNames;
    }

    /**
     * Open a connection, or with :server listen for some, and return its process. The OPTIONS are :host, :service (a
     * port, or t for any), :family (`ipv4', `ipv6', or `local', which makes :service a socket file), or in their place the address :local or
     * :remote; :nowait, :stop, :log, :plist, :keepalive, :linger, :oobinline, :reuseaddr and those of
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

    LispProcess connect(KeywordOptions options, @Nullable TlsClient tls) {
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
            waiter.until(Waiter.FOREVER, () -> process.status() != LispProcess.Status.CONNECT);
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
        Endpoint endpoint = Endpoint.of(lisp, options);
        SocketSettings settings = SocketSettings.of(options);
        if (endpoint.isFile()) {
            if (tls != null) throw LispError.error("TLS needs a host, not a socket file");
            UnixDomainSocketAddress address = socketFile(endpoint);
            return () -> Connection.of(SocketChannel.open(address));
        }
        return () -> {
            UpgradableSocket socket = dial(process, endpoint);
            settings.applyTo(socket);
            if (tls != null) socket.upgrade(tls, endpoint.host());
            return socket.connection();
        };
    }

    /** Tries each of the host's addresses. The process owns every attempt, so that deleting it ends the wait. */
    private UpgradableSocket dial(LispProcess process, Endpoint endpoint) throws IOException {
        IOException last = new UnknownHostException(endpoint.host());
        for (InetSocketAddress address : endpoint.addresses()) {
            UpgradableSocket socket = new UpgradableSocket();
            queue.post(() -> process.own(socket));
            try {
                socket.connect(address);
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
        if (connection.socket() instanceof Socket socket) {
            noteContact(process, ":remote", Endpoint.toLisp(lisp, socket.getRemoteSocketAddress()));
            noteContact(process, ":local", Endpoint.toLisp(lisp, socket.getLocalSocketAddress()));
        }
        processes.writeTo(process, connection.out(), connection.endOfOutput());
        processes.readFrom(process, connection.in());
        processes.change(
                process, process.contact().has(":stop") ? LispProcess.Status.STOP : LispProcess.Status.OPEN, 0, event);
    }

    private LispProcess listen(KeywordOptions options) {
        LispProcess server = create(options);
        Endpoint endpoint = Endpoint.of(lisp, options);
        SocketSettings settings = SocketSettings.of(options);
        Opening accepting;
        try {
            if (endpoint.isFile()) {
                ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                server.own(channel);
                channel.bind(socketFile(endpoint), settings.backlog());
                accepting = () -> Connection.of(channel.accept());
            } else {
                ServerSocket socket = new ServerSocket();
                server.own(socket);
                socket.setReuseAddress(settings.reuseAddress());
                socket.bind(endpoint.addresses().get(0), settings.backlog());
                noteContact(server, ":service", (long) socket.getLocalPort());
                noteContact(server, ":local", Endpoint.toLisp(lisp, socket.getLocalSocketAddress()));
                accepting = () -> Connection.of(settings.applyTo(socket.accept()));
            }
        } catch (IOException failure) {
            processes.change(server, LispProcess.Status.FAILED, 1, null);
            throw failure("server", reason(failure), options);
        }
        processes.register(server, options.has(":stop") ? LispProcess.Status.STOP : LispProcess.Status.LISTEN);
        acceptAll(server, options, accepting);
        return server;
    }

    private void acceptAll(LispProcess server, KeywordOptions options, Opening accepting) {
        Thread listening = Background.start("listening", () -> {
            try {
                for (long count = 1; ; count++) {
                    Connection connection = accepting.open();
                    String name = server.name() + " <" + count + ">";
                    queue.post(() -> server.whenNotStopped(() -> accepted(server, options, name, connection)));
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
        if (!server.isLive()) {
            Background.close(connection.socket());
            return;
        }
        Object filter = processFilter(lisp, server);
        LispProcess client = create(options.with(lisp.intern(":name"), LispString.of(name))
                .with(lisp.intern(":server"), NIL)
                .with(lisp.intern(":stop"), NIL)
                .with(
                        lisp.intern(":buffer"),
                        isSymbol(filter, "internal-default-process-filter") ? LispString.of(name) : NIL)
                .with(lisp.intern(":filter"), filter)
                .with(lisp.intern(":sentinel"), processSentinel(lisp, server))
                .with(lisp.intern(":plist"), processPlist(lisp, server)));
        processes.register(client, LispProcess.Status.CONNECT);
        established(client, connection, "open from " + connection.peer() + "\n");
        if (options.has(":log"))
            lisp.funcall(options.get(":log"), server, client, "accept from " + connection.peer() + "\n");
    }

    private UnixDomainSocketAddress socketFile(Endpoint endpoint) {
        return UnixDomainSocketAddress.of(NativePaths.of(Names.unquoted(fileNames.expand(endpoint.host()))));
    }

    private void noteContact(LispProcess process, String keyword, Object value) {
        if (value != NIL)
            process.setContact(
                    process.contact().with(lisp.intern(keyword), value).plist());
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
