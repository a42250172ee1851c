package stipple.app.launch.daemon;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferModifiedP;
import static stipple.core.edit.search.IsearchCommands_Calls.isearchCancel;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.keymap.KeymapEditing_Calls.globalSetKey;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.RecursiveEdits_Calls.recursionDepth;
import static stipple.core.loop.RecursiveEdits_Calls.topLevel;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Failures;
import stipple.core.loop.TerminalConnections;

/** The daemon's clients, and the commands that finish with them. One client's terminal shows the editor at a time. */
@Feature("server")
final class Clients {
    private static final long FAREWELL_MILLIS = 4000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final TerminalConnections connections;
    private final EventQueue eventQueue;
    private final Failures failures;
    private final List<Client> clients = new ArrayList<>();
    private final List<Thread> dismissals = new ArrayList<>();

    /** The buffers that were made for a client, and go when it is done with them. */
    private final Set<Buffer> madeForClients = new HashSet<>();

    private Daemon.@Nullable CommandLine commandLine;
    private volatile @Nullable Client shownOn;
    private boolean hasOwnTerminal;

    Clients(Lisp lisp, Buffers buffers, TerminalConnections connections, EventQueue eventQueue, Failures failures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.connections = connections;
        this.eventQueue = eventQueue;
        this.failures = failures;
    }

    void start(Daemon.CommandLine runner) {
        accept(runner);
        globalSetKey(
                lisp, new LispVector(lisp.intern("remap"), lisp.intern("delete-frame")), lisp.intern("server-detach"));
        lisp.set("kill-terminal-function", lisp.intern("server-save-buffers-kill-terminal"));
    }

    void startBesideTerminal(Daemon.CommandLine runner) {
        hasOwnTerminal = true;
        accept(runner);
    }

    private void accept(Daemon.CommandLine runner) {
        if (commandLine == null) buffers.onKill(buffer -> eventQueue.post(() -> release(buffer)));
        commandLine = runner;
    }

    /** Return t if this editor is a daemon. */
    @Defun
    boolean daemonp() {
        return commandLine != null && !hasOwnTerminal;
    }

    /** Whether some client's terminal shows the editor. Any thread may ask. */
    boolean isShown() {
        return shownOn != null;
    }

    boolean any() {
        return !clients.isEmpty();
    }

    void forget(Client client) {
        dismiss(client, 1, "");
    }

    void serve(Client client) {
        Daemon.CommandLine runner = Objects.requireNonNull(commandLine);
        boolean edits = runner.visitsFiles(client.request);
        if (edits && recursionDepth(lisp) > 0) {
            // A prompt that was left open is in the way of the file.
            eventQueue.post(() -> serve(client));
            topLevel(lisp);
        }
        if (edits && lisp.isTrue("isearch-mode")) failures.attempt(() -> isearchCancel(lisp));
        clients.add(client);
        if (!hasOwnTerminal) show(client);
        if (hasOwnTerminal && !runner.hasActions(client.request)) {
            dismiss(client, 1, "the editor is in use on its own terminal; name a file to show there");
            return;
        }
        if (edits && shownOn == null && !hasOwnTerminal) {
            dismiss(client, 1, "neither this command nor the daemon has a terminal to edit on");
            return;
        }
        List<Buffer> before = List.copyOf(buffers.all());
        LispError error = failures.attempt(() -> run(client, runner));
        client.awaited.stream().filter(buffer -> !before.contains(buffer)).forEach(madeForClients::add);
        if (!clients.contains(client)) return;
        if (error != null) dismiss(client, 1, error.message(lisp));
        else if (!client.awaited.isEmpty()) lisp.message("When done with a buffer, type C-x #");
        else if (client != shownOn) dismiss(client, 0, "");
    }

    /** A request may come in the middle of a command, which must find its buffer current afterwards. */
    private void run(Client client, Daemon.CommandLine runner) {
        client.running = true;
        try (Restore current = buffers.select(buffers.resolveLive(toLisp(windowBuffer(lisp))))) {
            client.awaited.addAll(runner.run(client.request, value -> client.printLine(Printer.print(value))));
        } catch (EditorExit exit) {
            throw exit;
        } catch (NonLocalExit thrown) {
            if (client != shownOn) dismiss(client, 1, "the request was abandoned");
            throw thrown;
        } finally {
            client.running = false;
        }
    }

    /** The client that had the editor may be at the end of a dead link, so the newcomer takes it over. */
    private void show(Client client) {
        ClientTerminal terminal = client.openTerminal(eventQueue);
        if (terminal == null) return;
        Client former = shownOn;
        if (former != null)
            dismiss(former, former.awaited.isEmpty() ? 0 : 1, "the editor was attached to another terminal");
        shownOn = client;
        connections.attach(terminal, () -> dismiss(client, 0, ""));
    }

    /** Forgets the terminal if its client has gone. Everything else stays as it is. */
    void noteHangup() {
        if (shownOn != null && shownOn.isGone()) dismiss(shownOn, 1, "");
    }

    /** Lets every client exit, and waits a little for that. */
    void dismissAll(int status, String complaint) throws InterruptedException {
        for (Client client : List.copyOf(clients)) dismiss(client, status, complaint);
        for (Thread dismissal : dismissals) dismissal.join(FAREWELL_MILLIS);
    }

    private void dismiss(Client client, int status, String complaint) {
        if (!clients.remove(client)) return;
        if (client == shownOn) shownOn = null;
        client.detachFrom(connections);
        madeForClients.removeIf(buffer -> clients.stream().noneMatch(other -> other.awaited.contains(buffer)));
        dismissals.removeIf(earlier -> !earlier.isAlive());
        Thread dismissal = client.dismiss(status, complaint);
        if (dismissal != null) dismissals.add(dismissal);
    }

    private void release(Buffer buffer) {
        madeForClients.remove(buffer);
        for (Client client : List.copyOf(clients)) {
            if (client.awaited.removeIf(buffer::equals) && client.awaited.isEmpty()) dismiss(client, 0, "");
        }
    }

    /**
     * Finish with this buffer, after offering to save it, and go to the next that `stipple --attach' was given. After the
     * last, that command exits.
     */
    @Command(keys = "C-x #")
    void serverEdit() {
        if (hasOwnTerminal && awaited().isEmpty()) throw LispError.userError("No client is waiting for a buffer");
        Buffer buffer = buffers.current();
        if (awaited().contains(buffer)) finish(buffer);
        else if (awaited().isEmpty()) dismiss(attached(), 0, "");
        if ((shownOn != null || hasOwnTerminal) && !awaited().isEmpty())
            switchToBuffer(lisp, awaited().get(0));
    }

    private void finish(Buffer buffer) {
        offerToSave(buffer);
        boolean disposable = madeForClients.contains(buffer) && !bufferModifiedP(lisp, buffer);
        release(buffer);
        if (disposable) killBuffer(lisp, buffer);
    }

    /** Make every `stipple --attach' that waits for a buffer exit with a failure, so that its caller gives up. */
    @Command
    void serverEditAbort() {
        if (awaited().isEmpty()) throw LispError.userError("No client is waiting for a buffer");
        for (Client client : List.copyOf(clients)) {
            if (!client.awaited.isEmpty()) dismiss(client, 1, "the edit was aborted");
        }
    }

    /** Offer to save the modified buffers, or with ALL save them, and leave this terminal. The daemon goes on. */
    @Defun
    void serverSaveBuffersKillTerminal(@Opt Object all) {
        Client attached = attached();
        saveSomeBuffers(lisp, all != NIL);
        dismiss(attached, 0, "");
    }

    /** Leave this terminal without any question. The daemon goes on, and `stipple --attach' comes back to it. */
    @Command
    void serverDetach() {
        dismiss(attached(), 0, "");
    }

    private void offerToSave(Buffer buffer) {
        if (buffer.isTrue(Buffers.FILE_NAME)
                && bufferModifiedP(lisp, buffer)
                && yOrNP(lisp, "Save file " + lisp.textValue(Buffers.FILE_NAME) + "? ")) saveBuffer(lisp);
    }

    private List<Buffer> awaited() {
        return clients.stream()
                .flatMap(client -> client.awaited.stream())
                .filter(Buffer::isLive)
                .toList();
    }

    private Client attached() {
        if (shownOn == null) throw LispError.userError("This editor was not reached by stipple --attach");
        return shownOn;
    }
}
