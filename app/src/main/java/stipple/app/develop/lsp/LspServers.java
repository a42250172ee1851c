package stipple.app.develop.lsp;

import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.InitializeResult;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.process.Programs;

/** Starts and stops language servers, and starts again those that crash. */
@Feature("eglot")
final class LspServers {
    /** A server that crashes is started again if it had run for this many seconds. t means always, and nil never. */
    @Defvar("3")
    static final String AUTORECONNECT = "eglot-autoreconnect";

    /** For how many seconds a new server may take to answer before it is given up; nil is for ever. */
    @Defvar("30")
    static final String CONNECT_TIMEOUT = "eglot-connect-timeout";

    /** For how many seconds `eglot' waits for a new server, unless a key is typed. t means until it answers, and nil not at all. */
    @Defvar("3")
    static final String SYNC_CONNECT = "eglot-sync-connect";

    /** Non-nil asks servers for documentation in plain text, and not in Markdown. */
    @Defvar
    static final String PLAIN_TEXT = "eglot-prefer-plaintext";

    /** Functions called with a server when its program has been started. */
    @Defvar
    static final String STARTED_HOOK = "eglot-server-initialized-hook";

    /** Functions called with a server when it has answered and is ready. */
    @Defvar("(eglot-signal-didChangeConfiguration)")
    static final String CONNECT_HOOK = "eglot-connect-hook";

    private final Lisp lisp;
    private final EventQueue queue;
    private final Waiter waiter;
    private final Programs programs;
    private final ServerPrograms known;
    private final ServerCalls calls;
    private final ServerSettings settings;
    private final Lazy<ManagedBuffers> managed;
    private final Lazy<ServerMessages> messages;
    private final List<LspServer> running = new ArrayList<>();
    private @Nullable LspServer latest;

    LspServers(
            Lisp lisp,
            EventQueue queue,
            Waiter waiter,
            Programs programs,
            ServerPrograms known,
            ServerCalls calls,
            ServerSettings settings,
            Lazy<ManagedBuffers> managed,
            Lazy<ServerMessages> messages) {
        this.lisp = lisp;
        this.queue = queue;
        this.waiter = waiter;
        this.programs = programs;
        this.known = known;
        this.calls = calls;
        this.settings = settings;
        this.managed = managed;
        this.messages = messages;
    }

    List<LspServer> all() {
        return List.copyOf(running);
    }

    /** The server that was started last, even if it has ended. */
    @Nullable
    LspServer latest() {
        return latest;
    }

    LspServer start(ServerRecipe recipe) {
        String machine = fileRemoteP(lisp, recipe.root()) instanceof LispString prefix ? prefix.toString() : "";
        LspServer server = new LspServer(
                recipe,
                machine,
                fileTruename(lisp, recipe.root()),
                made -> new ServerLink(queue, messages.get().listenerFor(made)));
        JsonElement options = settings.object(recipe.initializationOptions(), server);
        launch(server);
        running.add(server);
        latest = server;
        addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("eglot--hang-up"));
        CompletableFuture<?> answer = Handshake.begin(server, options, lisp.isTrue(PLAIN_TEXT));
        Object limit = lisp.value(CONNECT_TIMEOUT);
        Object timer = limit == NIL
                ? NIL
                : runAtTime(
                        lisp,
                        limit,
                        NIL,
                        JavaFunction.running(
                                "eglot-timeout",
                                () -> answer.completeExceptionally(
                                        new IOException("did not answer in " + limit + " seconds"))));
        calls.whenDone(answer, () -> {
            if (timer != NIL) cancelTimer(lisp, timer);
            greeted(server, answer);
        });
        lisp.runHook(STARTED_HOOK, server);
        return server;
    }

    private void launch(LspServer server) {
        List<Object> words = server.recipe.words();
        if (words.size() == 2 && words.get(1) instanceof Long port) {
            if (port < 1 || port > 65_535) throw LispError.userError("There is no port " + port);
            server.link.serve(toText(words.get(0)), port.intValue());
            return;
        }
        List<String> command = words.stream().map(Values::toText).toList();
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, server.recipe.root())) {
            if (!known.isInstalled(command.get(0))) throw ServerPrograms.missing(command.subList(0, 1));
            server.link.serve(programs.startPiped(command));
        }
    }

    private void greeted(LspServer server, CompletableFuture<?> answer) {
        if (server.state != LspServer.State.STARTING) return;
        String failure = ServerCalls.failureOf(answer);
        if (failure != null || !(answer.join() instanceof InitializeResult result)) {
            ended(server, Objects.requireNonNullElse(failure, "sent nonsense for an answer"));
            return;
        }
        Handshake.finish(server, result);
        lisp.message(server.name + " now serves " + server.project());
        try {
            lisp.runHook(CONNECT_HOOK, server);
        } finally {
            managed.get().adoptAll();
        }
    }

    /** Waits for a new server as `eglot-sync-connect' says. Typing ends the wait, and the server goes on starting. */
    void awaitStart(LspServer server) {
        Object patience = lisp.value(SYNC_CONNECT);
        if (patience != NIL)
            waiter.until(
                    patience == T ? Waiter.FOREVER : Waiter.after(toDouble(patience)),
                    () -> server.state != LspServer.State.STARTING || (patience != T && waiter.inputPendingP(NIL)));
        if (server.state == LspServer.State.ENDED) throw LispError.userError(obituary(server));
        if (server.state == LspServer.State.STARTING) lisp.message(server.name + " is starting in the background");
    }

    /** The server has ended by itself, or is of no more use. */
    void ended(LspServer server, String how) {
        if (server.state == LspServer.State.ENDED) return;
        Object least = lisp.value(AUTORECONNECT);
        boolean again = server.state == LspServer.State.READY
                && (least == T
                        || (least instanceof Number seconds
                                && System.nanoTime() - server.startedAt >= seconds.doubleValue() * 1e9));
        server.ending = how;
        forget(server);
        lisp.message(again ? server.name + " " + how + "; starting it again" : obituary(server));
        if (again) start(server.recipe);
    }

    private static String obituary(LspServer server) {
        return server.name + " " + server.ending + "; see M-x eglot-stderr-buffer";
    }

    /** Asks the server to end, and ends it if it has not answered in so many seconds. */
    void shutDown(LspServer server, double seconds) {
        boolean ready = server.state == LspServer.State.READY;
        withdraw(server);
        CompletableFuture<?> answer =
                ready ? server.link.watch(server.link.proxy().shutdown()) : CompletableFuture.completedFuture(null);
        var unused = answer.orTimeout((long) (seconds * 1000), TimeUnit.MILLISECONDS)
                .whenComplete((result, failure) -> queue.post(() -> {
                    if (ready) server.link.proxy().exit();
                    server.link.close();
                }));
    }

    private void forget(LspServer server) {
        server.link.close();
        withdraw(server);
    }

    private void withdraw(LspServer server) {
        server.state = LspServer.State.ENDED;
        running.remove(server);
        managed.get().releaseAll(server);
    }

    /** End all language servers at once, since the editor is ending. */
    @Defun("eglot--hang-up")
    void hangUp() {
        for (LspServer server : running) {
            server.link.close();
            server.link.cutOff();
        }
    }
}
