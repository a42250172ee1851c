package stipple.app.launch.daemon;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferModifiedP;
import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.keymap.KeymapEditing_Calls.globalSetKey;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.RecursiveEdits_Calls.recursionDepth;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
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
import stipple.core.terminal.Terminal;
import stipple.core.terminal.TerminalState;
import stipple.tty.device.TerminalUnavailable;

/** The daemon's clients, and the commands that finish with them. Each client that offers a terminal is shown on it. */
@Feature("server")
final class Clients {
    /** A function that shows and selects a buffer that `stipple --attach' was given, or nil for `switch-to-buffer'. */
    @Feature("server")
    @Defvar
    static final String WINDOW = "server-window";

    private static final long FAREWELL_MILLIS = 4000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final TerminalConnections connections;
    private final Seats seats;
    private final EventQueue eventQueue;
    private final Failures failures;
    private final List<Client> clients = new ArrayList<>();
    private final List<Thread> dismissals = new ArrayList<>();

    /** The buffers that were made for a client, and go when it is done with them. */
    private final Set<Buffer> madeForClients = new HashSet<>();

    private Daemon.@Nullable CommandLine commandLine;
    private volatile boolean shown;
    private boolean hasOwnTerminal;

    Clients(
            Lisp lisp,
            Buffers buffers,
            TerminalConnections connections,
            Seats seats,
            EventQueue eventQueue,
            Failures failures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.connections = connections;
        this.seats = seats;
        this.eventQueue = eventQueue;
        this.failures = failures;
    }

    void start(Daemon.CommandLine runner) {
        accept(runner);
        connections.onLoss(this::lose);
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
        return shown;
    }

    boolean any() {
        return !clients.isEmpty();
    }

    void forget(Client client) {
        dismiss(client, 1, "");
    }

    void serve(Client client) {
        serve(client, true);
    }

    /** A hook that waits holds the terminals anew after each throw, so that only a prompt is worth a second. */
    private void serve(Client client, boolean firstTry) {
        Daemon.CommandLine runner = Objects.requireNonNull(commandLine);
        boolean edits = runner.visitsFiles(client.request);
        boolean getsTerminal = client.link.offersTerminal() && !hasOwnTerminal;
        if ((edits || getsTerminal)
                && (recursionDepth(lisp) > 0 || (firstTry && getsTerminal && shown && connections.isHeld()))) {
            // A prompt or a drag that was left unfinished is in the way, and nobody may be there to finish it.
            eventQueue.post(() -> serve(client, false));
            connections.abandonTurn();
        }
        if (edits || getsTerminal) leaveTerminal();
        clients.add(client);
        if (getsTerminal) show(client, !runner.hasActions(client.request));
        if (hasOwnTerminal && !runner.hasActions(client.request))
            dismiss(client, 1, "the editor is in use on its own terminal; name a file to show there");
        if (edits && runner.waits(client.request) && !shown && !hasOwnTerminal)
            dismiss(client, 1, "neither this command nor the daemon has a terminal to edit on");
        if (!clients.contains(client)) return;
        List<Buffer> before = List.copyOf(buffers.all());
        LispError error = failures.attempt(() -> run(client, runner));
        client.awaited.stream().filter(buffer -> !before.contains(buffer)).forEach(madeForClients::add);
        if (error != null) dismiss(client, 1, error.message(lisp));
        else if (client.awaited.isEmpty() && client.terminal == null) dismiss(client, 0, "");
        else if (!client.awaited.isEmpty() && clients.contains(client))
            lisp.message("When done with a buffer, type C-x #");
    }

    private void leaveTerminal() {
        failures.reporting("", () -> lisp.runHook(TerminalConnections.LEAVE_HOOK));
    }

    /** A request may come in the middle of a command, which must find its buffer current afterwards. */
    private void run(Client client, Daemon.CommandLine runner) {
        client.running = true;
        Buffer before = buffers.resolveLive(toLisp(windowBuffer(lisp)));
        try (Restore current = buffers.select(before)) {
            client.awaited.addAll(runner.run(client.request, value -> client.printLine(Printer.print(value))));
            if (lisp.isTrue(WINDOW) && !client.awaited.isEmpty() && before.isLive()) {
                switchToBuffer(lisp, before);
                show(client.awaited.iterator().next());
            }
        } catch (EditorExit exit) {
            throw exit;
        } catch (NonLocalExit thrown) {
            if (client.terminal == null) dismiss(client, 1, "the request was abandoned");
            throw thrown;
        } finally {
            client.running = false;
        }
    }

    private void show(Client client, boolean comesBack) {
        try {
            Terminal terminal = client.link.openTerminal();
            client.terminal = terminal;
            shown = true;
            seats.seat(terminal, comesBack, () -> dismiss(client, 0, ""));
        } catch (TerminalUnavailable noThread) {
            dismiss(client, 1, Objects.toString(noThread.getMessage()));
        }
    }

    /** Lets the client of a lost terminal go. Its windows and buffers stay as they are. */
    private void lose(TerminalState terminal) {
        Client client = clientOn(terminal.device());
        if (client == null) return;
        if (client.terminal == seats.selected()) leaveTerminal();
        seats.keep(terminal);
        dismiss(client, 1, "");
        doAutoSave(lisp, true);
    }

    /** Lets every client exit, and waits a little for that. */
    void dismissAll(int status, String complaint) throws InterruptedException {
        // The editor is ending or keeps its own terminal, so no frame is deleted and no hook is run.
        List<Client> leaving = List.copyOf(clients);
        clients.clear();
        madeForClients.clear();
        for (Client client : leaving) sendAway(client, status, complaint);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(FAREWELL_MILLIS);
        for (Thread dismissal : dismissals) TimeUnit.NANOSECONDS.timedJoin(dismissal, deadline - System.nanoTime());
    }

    private void dismiss(Client client, int status, String complaint) {
        if (!clients.remove(client)) return;
        shown = clients.stream().anyMatch(other -> other.terminal != null);
        madeForClients.removeIf(buffer -> clients.stream().noneMatch(other -> other.awaited.contains(buffer)));
        try {
            if (client.terminal != null) seats.leave(client.terminal);
        } finally {
            sendAway(client, status, complaint);
        }
    }

    private void sendAway(Client client, int status, String complaint) {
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
        Terminal here = seats.selected();
        Buffer buffer = buffers.current();
        List<Client> owners = waitingFor(buffer);
        if (!owners.isEmpty()) finish(buffer);
        else if (hasOwnTerminal && awaitedHere().isEmpty())
            throw LispError.userError("No client is waiting for a buffer");
        else if (awaitedHere().isEmpty()) dismiss(attached(), 0, "");
        List<Buffer> next = awaitedHere().stream()
                .filter(other -> owners.isEmpty() || owners.stream().anyMatch(owner -> owner.awaited.contains(other)))
                .toList();
        if (here != null && here == seats.selected() && !next.isEmpty()) show(next.get(0));
    }

    private void show(Buffer buffer) {
        if (lisp.isTrue(WINDOW)) lisp.funcall(lisp.value(WINDOW), buffer);
        else switchToBuffer(lisp, buffer);
    }

    private void finish(Buffer buffer) {
        offerToSave(buffer);
        boolean disposable = madeForClients.contains(buffer) && !bufferModifiedP(lisp, buffer);
        release(buffer);
        if (disposable) killBuffer(lisp, buffer);
    }

    /**
     * Make the `stipple --attach' that waits for this buffer exit with a failure, so that its caller gives up. In another
     * buffer, do that to each that waits on this terminal.
     */
    @Command
    void serverEditAbort() {
        List<Client> waiting = waitingFor(buffers.current());
        if (waiting.isEmpty()) waiting = waitingHere();
        if (waiting.isEmpty()) throw LispError.userError("No client is waiting for a buffer");
        for (Client client : waiting) dismiss(client, 1, "the edit was aborted");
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

    List<Client> waitingFor(Buffer buffer) {
        return clients.stream()
                .filter(client -> client.awaited.contains(buffer))
                .toList();
    }

    /** The clients that wait for buffers, but for those that have another terminal of their own. */
    private List<Client> waitingHere() {
        return clients.stream()
                .filter(client -> !client.awaited.isEmpty())
                .filter(client -> client.terminal == null || client.terminal == seats.selected())
                .toList();
    }

    private List<Buffer> awaitedHere() {
        return waitingHere().stream()
                .flatMap(client -> client.awaited.stream())
                .filter(Buffer::isLive)
                .toList();
    }

    private @Nullable Client clientOn(@Nullable Terminal device) {
        for (Client client : clients) if (device != null && client.terminal == device) return client;
        return null;
    }

    private Client attached() {
        Client client = clientOn(seats.selected());
        if (client == null) throw LispError.userError("This editor was not reached by stipple --attach");
        return client;
    }
}
