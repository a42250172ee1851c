package stipple.app.develop.lsp;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;

/** Asks servers, and turns their failures into messages. */
@Feature("eglot")
final class ServerCalls {
    /** For how many seconds a command waits for a language server's answer; nil is for as long as it takes. */
    @Defvar("10")
    static final String TIMEOUT = "jsonrpc-default-request-timeout";

    /** The abilities of language servers that are not to be used, such as :hoverProvider or :inlayHintProvider. */
    @Defvar
    static final String IGNORED = "eglot-ignored-server-capabilities";

    private final Lisp lisp;
    private final Waiter waiter;
    private final EventQueue queue;
    private final Buffers buffers;

    ServerCalls(Lisp lisp, Waiter waiter, EventQueue queue, Buffers buffers) {
        this.lisp = lisp;
        this.waiter = waiter;
        this.queue = queue;
        this.buffers = buffers;
    }

    /** Whether the server has the ability, of which {@code offer} is what it said, and the user wants it. */
    boolean can(String ability, @Nullable Object offer) {
        Object given = offer instanceof Either<?, ?> either ? either.get() : offer;
        return given != null
                && !given.equals(false)
                && memq(lisp.intern(":" + ability + "Provider"), lisp.value(IGNORED)) == NIL;
    }

    void require(LspServer server, String ability, @Nullable Object offer) {
        if (!can(ability, offer)) throw LispError.userError(server.name + " does not offer " + ability);
    }

    /** Sends a request, after the changes that it must reckon with. */
    <V> CompletableFuture<V> send(LspServer server, Supplier<CompletableFuture<V>> request) {
        server.documents.values().forEach(ServedBuffer::flush);
        return server.link.watch(request.get());
    }

    long deadline() {
        return lisp.isTrue(TIMEOUT) ? Waiter.after(toDouble(lisp.value(TIMEOUT))) : Waiter.FOREVER;
    }

    /** Waits for the answer. Quitting, or running out of time, withdraws the request. */
    <V> @Nullable V await(LspServer server, Supplier<CompletableFuture<V>> request) {
        CompletableFuture<V> answer = send(server, request);
        try (Restore current = buffers.select(buffers.current())) {
            if (!waiter.until(deadline(), answer::isDone))
                throw LispError.userError(server.name + " did not answer in " + lisp.value(TIMEOUT) + " seconds");
        } finally {
            if (!answer.isDone()) answer.cancel(true);
        }
        String failure = failureOf(answer);
        if (failure != null) throw LispError.userError(server.name + " " + failure);
        return answer.join();
    }

    /** Has the answer used in the document's buffer, unless its text has changed by then. A failure counts as null. */
    <V> CompletableFuture<V> later(
            ServedBuffer document, Supplier<CompletableFuture<V>> request, Consumer<@Nullable V> use) {
        CompletableFuture<V> answer = send(document.server, request);
        int version = document.version();
        whenDone(answer, () -> {
            if (answer.isCancelled() || !document.isAt(version)) return;
            try (Restore current = buffers.select(document.buffer)) {
                use.accept(answer.isCompletedExceptionally() ? null : answer.join());
            }
        });
        return answer;
    }

    void whenDone(CompletableFuture<?> answer, Runnable action) {
        var unused = answer.whenComplete((result, failure) -> queue.post(action));
    }

    /** What went wrong with a finished request, in words that follow the server's name; or null. */
    static @Nullable String failureOf(CompletableFuture<?> answer) {
        Throwable failure = answer.handle((result, thrown) -> thrown).join();
        if (failure == null) return null;
        if (failure instanceof ResponseErrorException) return "says: " + brief(String.valueOf(failure.getMessage()));
        if (failure instanceof MessageIssueException) return "sent nonsense for an answer";
        return Objects.requireNonNullElse(failure.getMessage(), "was not waited for");
    }

    static String brief(String text) {
        String line = text.strip().lines().findFirst().orElse("");
        return line.length() > 200 ? line.substring(0, 200) + "…" : line;
    }

    /** The protocol often has null for an empty list. */
    static <V> List<V> orNone(@Nullable List<V> list) {
        return list == null ? List.of() : list;
    }
}
