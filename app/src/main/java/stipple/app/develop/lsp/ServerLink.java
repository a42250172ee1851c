package stipple.app.develop.lsp;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;
import stipple.core.loop.EventQueue;
import stipple.core.os.HelperThreads;
import stipple.core.process.Background;

/** Talks to one server on threads of its own, so that the editor's thread never waits for it to read or write. */
final class ServerLink implements Endpoint {
    /** So many tasks may await the editor before a chatty server is made to wait. */
    private static final int BACKLOG = 200;

    /** What the editor hears, on its own thread. */
    interface Listener {
        void logged(String direction, String text);

        void printed(String text);

        void notified(String method, @Nullable Object parameters);

        /** Completes the answer, which is an error if the method is unknown. */
        void asked(String method, @Nullable Object parameters, CompletableFuture<Object> answer);

        void garbled(String how);

        void ended(String how);
    }

    private final EventQueue queue;
    private final Listener listener;
    private final BlockingQueue<Optional<Message>> outgoing = new LinkedBlockingQueue<>();
    private final Set<CompletableFuture<?>> awaited =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private final Semaphore backlog = new Semaphore(BACKLOG);
    private final RemoteEndpoint remote;
    private final LanguageServer proxy;

    /** The library would log on the terminal. Its setting lasts only while the logger is held. */
    private final Logger library = Logger.getLogger("org.eclipse.lsp4j");

    private volatile Closeable peer = () -> {};
    private volatile boolean closed;

    ServerLink(EventQueue queue, Listener listener) {
        this.queue = queue;
        this.listener = listener;
        library.setLevel(Level.OFF);
        remote = new RemoteEndpoint(message -> outgoing.add(Optional.of(message)), this);
        proxy = ServiceEndpoints.toServiceObject(remote, LanguageServer.class);
    }

    LanguageServer proxy() {
        return proxy;
    }

    /** For parameters that are JSON already. */
    Endpoint raw() {
        return remote;
    }

    void serve(Process program) {
        peer = () -> {
            if (program.isAlive()) program.destroyForcibly();
        };
        Background.start("language server's errors", () -> copyErrors(program.getErrorStream()));
        Background.start("language server", () -> {
            String how = converse(program.getInputStream(), program.getOutputStream());
            end(
                    how != null
                            ? how
                            : hasEnded(program) ? "exited with status " + program.exitValue() : "closed its output");
        });
    }

    void serve(String host, int port) {
        Socket socket = new Socket();
        peer = socket;
        Background.start("language server", () -> {
            try {
                socket.connect(new java.net.InetSocketAddress(host, port));
                end(Objects.requireNonNullElse(converse(socket.getInputStream(), socket.getOutputStream()), "hung up"));
            } catch (IOException failure) {
                end("cannot be reached: " + failure.getMessage());
            }
        });
    }

    private static boolean hasEnded(Process program) {
        try {
            return program.waitFor(500, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Returns what was wrong with the stream, or null if it merely ended. */
    private @Nullable String converse(InputStream source, OutputStream sink) {
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        methods.put(
                InlayHints.OLD_METHOD,
                JsonRpcMethod.request(InlayHints.OLD_METHOD, com.google.gson.JsonElement.class, Object.class));
        MessageJsonHandler json = new MessageJsonHandler(methods);
        json.setMethodProvider(remote);
        if (HelperThreads.tryStart("language server's input", () -> feed(json, sink)) == null)
            return "cannot be served: no thread is to be had";
        try (InputStream buffered = new BufferedInputStream(source)) {
            for (String text; !closed && (text = Framing.read(buffered, this::stray)) != null; ) receive(json, text);
            return null;
        } catch (ProtocolException nonsense) {
            return "sent nonsense: " + nonsense.getMessage();
        } catch (IOException broken) {
            return null;
        }
    }

    private void stray(String line) {
        post(() -> listener.garbled(line));
    }

    private void receive(MessageJsonHandler json, String text) {
        post(() -> listener.logged("<--", text));
        try {
            Message message = Objects.requireNonNull(json.parseMessage(text));
            new ReflectiveMessageValidator(remote).consume(message);
        } catch (MessageIssueException malformed) {
            if (!(malformed.getRpcMessage() instanceof ResponseMessage)) stray(text);
            if (malformed.getRpcMessage() != null) remote.handle(malformed.getRpcMessage(), malformed.getIssues());
            else failAwaited("sent nonsense");
        } catch (RuntimeException | StackOverflowError unreadable) {
            stray(text);
            // It may have been the answer to any of them.
            failAwaited("sent nonsense");
        }
    }

    private void feed(MessageJsonHandler json, OutputStream sink) {
        try (sink) {
            for (Optional<Message> next = outgoing.take(); next.isPresent(); next = outgoing.take()) {
                String text = json.serialize(next.get());
                post(() -> listener.logged("-->", text));
                Framing.write(sink, text);
            }
        } catch (IOException | InterruptedException gone) {
            // The reading thread tells how the server ended.
        }
    }

    private void copyErrors(InputStream errors) {
        char[] block = new char[8192];
        try (Reader reader = new InputStreamReader(errors, StandardCharsets.UTF_8)) {
            for (int count; (count = reader.read(block)) >= 0; ) {
                String text = new String(block, 0, count);
                post(() -> listener.printed(text));
            }
        } catch (IOException gone) {
            // As above.
        }
    }

    private void post(Runnable task) {
        backlog.acquireUninterruptibly();
        queue.post(() -> {
            backlog.release();
            task.run();
        });
    }

    private void end(String how) {
        failAwaited(how);
        post(() -> listener.ended(how));
    }

    /** Has the answer fail if the server ends, and wakes the editor when it is in. */
    <T> CompletableFuture<T> watch(CompletableFuture<T> answer) {
        awaited.add(answer);
        var unused =
                answer.whenComplete((result, failure) -> queue.post(() -> awaited.removeIf(CompletableFuture::isDone)));
        if (closed) failAwaited("has been stopped");
        return answer;
    }

    void failAwaited(String why) {
        for (CompletableFuture<?> answer : awaited.toArray(new CompletableFuture<?>[0]))
            answer.completeExceptionally(new IOException(why));
    }

    /** What has been sent is still written, and a program has a moment to end by itself. */
    void close() {
        if (closed) return;
        closed = true;
        outgoing.add(Optional.empty());
        failAwaited("has been stopped");
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(this::cutOff);
    }

    /** Ends the program, or the connection, at once. */
    void cutOff() {
        Background.close(peer);
    }

    @Override
    public CompletableFuture<?> request(String method, @Nullable Object parameters) {
        CompletableFuture<Object> answer = new CompletableFuture<>();
        post(() -> listener.asked(method, parameters, answer));
        return answer;
    }

    @Override
    public void notify(String method, @Nullable Object parameters) {
        post(() -> listener.notified(method, parameters));
    }
}
