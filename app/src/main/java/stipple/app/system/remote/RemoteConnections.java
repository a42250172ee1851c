package stipple.app.system.remote;

import static stipple.app.system.remote.TrampNames_Calls.trampDissectFileName;
import static stipple.app.system.remote.TrampNames_Calls.trampMakeTrampFileName;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnd;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;
import stipple.core.os.Launcher;
import stipple.core.os.RemoteHosts;

/** Gives each remote prefix its back end, and keeps the connections. */
@Adapter
@Feature("tramp")
@Provides(also = {"tramp-sh", "tramp-cmds"})
final class RemoteConnections implements RemoteHosts {
    @Deferror(value = "Remote file error", parents = "file-error error")
    static final String ERROR = "remote-file-error";

    /** Functions run when all connections have been closed. */
    @Defvar
    static final String CLEANUP_HOOK = "tramp-cleanup-all-connections-hook";

    private record Machine(RemoteShell shell, FileSystem files, Launcher launcher) implements BackEnd {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final BackEnds backEnds;
    private final Login login;
    private final TrampOptions options;
    private final Lazy<HostCompletion> completion;
    private final Map<List<Hop>, Machine> machines = new LinkedHashMap<>();

    RemoteConnections(
            Lisp lisp,
            Buffers buffers,
            BackEnds backEnds,
            Login login,
            TrampOptions options,
            Lazy<HostCompletion> completion) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.backEnds = backEnds;
        this.login = login;
        this.options = options;
        this.completion = completion;
    }

    @Override
    public @Nullable BackEnd backEndOf(String name) {
        RemoteName remote = lisp.isTrue(TrampOptions.ENABLED) ? RemoteName.parse(name) : null;
        return remote == null ? null : machines.computeIfAbsent(options.completed(remote.hops()), this::make);
    }

    @Override
    public List<String> completions(String start) {
        if (!lisp.isTrue(TrampOptions.ENABLED)) return List.of();
        return completion
                .get()
                .of(
                        start,
                        connected().stream()
                                .flatMap(shell -> shell.hops.stream())
                                .toList());
    }

    private Machine make(List<Hop> hops) {
        // The locks of remote files are released first.
        if (machines.isEmpty())
            addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("tramp--close-connections"), 101L);
        RemoteShell shell = new RemoteShell(lisp, login, options, hops, this::log);
        RemoteFiles files = new RemoteFiles(shell, options);
        return new Machine(shell, files, new RemoteLauncher(lisp, shell, files, backEnds));
    }

    private void log(String request) {
        Buffer log = (Buffer) getBufferCreate(lisp, LispString.of("*debug tramp*"));
        try (Restore current = buffers.select(log)) {
            log.replace(log.end(), log.end(), request + "\n");
            log.contents().setModified(false);
        }
    }

    private List<RemoteShell> connected() {
        return machines.values().stream()
                .map(Machine::shell)
                .filter(RemoteShell::isConnected)
                .toList();
    }

    /** Return the open connections, each as `tramp-dissect-file-name' would. */
    @Defun
    List<Object> trampListConnections() {
        return connected().stream()
                .map(shell -> toLisp(trampDissectFileName(lisp, shell.prefix)))
                .toList();
    }

    List<Object> readConnection() {
        List<String> prefixes = connected().stream().map(shell -> shell.prefix).toList();
        if (prefixes.isEmpty()) throw LispError.userError("No remote connection is open");
        Object chosen =
                toLisp(completingRead(lisp, LispString.of("Close remote connection: "), listOf(prefixes), NIL, T));
        return List.of(toText(chosen).isEmpty() ? NIL : toLisp(trampDissectFileName(lisp, toText(chosen))));
    }

    /** Close CONNECTION, a value of `tramp-dissect-file-name', and end its programs. Its next use opens it again. */
    @Command(reader = "readConnection")
    void trampCleanupConnection(Object connection) {
        if (connection == NIL) lisp.message("No remote connection found");
        else if (backEndOf(trampMakeTrampFileName(lisp, connection)) instanceof Machine machine)
            machine.shell().close();
    }

    /** Close the connection of `default-directory', and end its programs. */
    @Command
    void trampCleanupThisConnection() {
        String directory = lisp.textValue(Buffers.DEFAULT_DIRECTORY);
        RemoteConnections_Calls.trampCleanupConnection(
                lisp, backEndOf(directory) == null ? NIL : toLisp(trampDissectFileName(lisp, directory)));
    }

    /** Close all remote connections, and end their programs. */
    @Command
    void trampCleanupAllConnections() {
        closeConnections();
        lisp.runHook(CLEANUP_HOOK);
    }

    /** Kill the buffers whose directories are remote, and close all connections. It asks about unsaved files. */
    @Command
    void trampCleanupAllBuffers() {
        for (Buffer buffer : buffers.all())
            if (buffer.isLive()
                    && buffer.value(Buffers.DEFAULT_DIRECTORY) instanceof LispString directory
                    && backEndOf(directory.toString()) != null) killBuffer(lisp, buffer);
        RemoteConnections_Calls.trampCleanupAllConnections(lisp);
    }

    /** Close the remote connections. */
    @Defun("tramp--close-connections")
    void closeConnections() {
        machines.values().forEach(machine -> machine.shell().close());
    }
}
