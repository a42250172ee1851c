package stipple.core.loop;

import static stipple.core.loop.RecursiveEdits_Calls.topLevel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.os.HelperThreads;
import stipple.core.terminal.Terminal;
import stipple.core.terminal.TerminalInput;
import stipple.core.terminal.TerminalState;

/** The one way into an editor from other threads. Everything in it is handled on the editor's thread, in order. Input is read from the selected terminal. */
public final class EventQueue {
    static final int QUIT_CHAR = TerminalInput.QUIT_CHAR;
    /** How long a command may leave C-g unread before it is stopped. A C-g that was merely typed ahead stops nothing. */
    private static final long PATIENCE_MILLIS = 100;
    /** The same when other keys wait before the C-g, for stopping throws them away. */
    private static final long PATIENCE_BEHIND_KEYS_MILLIS = 700;

    /** How long an urgent task waits before each attempt to stop the command that is in its way. */
    private static final long URGENT_MILLIS = 1000;

    /** So many C-g that a command does not heed end it by force. */
    private static final int INSISTENT_QUITS = 3;

    private final Lisp lisp;
    private final Lazy<TerminalConnections> connections;
    private final Lazy<Waiter> waiter;
    private final Map<Terminal, TerminalInput> connected = new HashMap<>();
    /** What devices have sent before they were connected, or after. */
    private final Map<Terminal, List<InputEvent>> early = new WeakHashMap<>();

    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
    /** The selected terminal's. */
    private TerminalInput input;

    private long eventsPosted;
    private int unheededQuits;
    private long eventsTaken;
    private boolean watching;
    private boolean woken;

    EventQueue(Lisp lisp, Lazy<TerminalConnections> connections, Lazy<Waiter> waiter, TerminalInput firstInput) {
        this.lisp = lisp;
        this.connections = connections;
        this.waiter = waiter;
        input = firstInput;
    }

    /** Posts an event as if the selected terminal had sent it. */
    public void postInput(InputEvent event) {
        postInput(null, event);
    }

    /** A C-g that the editor does not read soon becomes a request to quit, and is then no longer a key. */
    public synchronized void postInput(@Nullable Terminal source, InputEvent event) {
        TerminalInput target = source == null ? input : connected.get(source);
        if (target == null) {
            // No lambda: the class archive would have it only if its training run had been this early too.
            early.putIfAbsent(source, new ArrayList<>());
            Objects.requireNonNull(early.get(source)).add(event);
        } else if (event instanceof InputEvent.Hangup && target == input) {
            // Nobody is left to stop an endless command, and the work must still be saved.
            postUrgent(() -> connections.get().notice(source, event));
            lisp.requestQuit();
        } else if (event instanceof InputEvent.Resize
                || event instanceof InputEvent.Focus
                || event instanceof InputEvent.Background
                || event instanceof InputEvent.Hangup) {
            post(() -> connections.get().notice(source, event));
        } else {
            // A task leads to redisplay, which tells a terminal that it is held.
            if (target != input) post(() -> connections.get().noteWaiting());
            target.add(event, eventsPosted++);
            lisp.atNextPoll(this::throwOnInput);
            if (TerminalInput.isQuit(event) && !watching) startWatching();
            wake();
        }
    }

    /** The device's events go to this input, and so do those that it has sent already. */
    synchronized void connect(Terminal device, TerminalInput target) {
        connected.put(device, target);
        List<InputEvent> sent = early.remove(device);
        if (sent != null) postInput(device, sent);
    }

    synchronized void disconnect(Terminal device) {
        TerminalInput former = connected.remove(device);
        if (former != null) former.abandonDrag();
    }

    synchronized void readFrom(TerminalInput selected) {
        input = selected;
    }

    /** The input with the oldest event of all terminals, if any has one. */
    synchronized @Nullable TerminalInput longestWaiting() {
        TerminalInput oldest = input;
        for (TerminalInput other : connected.values()) if (other.nextSerial() < oldest.nextSerial()) oldest = other;
        return oldest.isEmpty() ? null : oldest;
    }

    synchronized void abandonDrag() {
        input.abandonDrag();
    }

    synchronized void discardInput() {
        while (!input.isEmpty()) input.poll();
    }

    synchronized boolean isDragging() {
        return input.isDragging();
    }

    /** Whether a terminal other than the selected one has typed C-g. If so, its keys up to there and any drag are dropped. */
    synchronized boolean takeQuitOfAnother() {
        TerminalInput quitting = quitting();
        if (quitting == null || quitting == input) return false;
        quitting.dropThroughQuit();
        input.abandonDrag();
        return true;
    }

    private @Nullable TerminalInput quitting() {
        if (input.hasQuit()) return input;
        for (TerminalInput other : connected.values()) if (other.hasQuit()) return other;
        return null;
    }

    private void throwOnInput() {
        waiter.get().throwOnInput();
    }

    /** Posts events that arrived together, so that no frame is drawn between them. */
    public synchronized void postInput(Terminal source, List<InputEvent> events) {
        for (InputEvent event : events) postInput(source, event);
    }

    /** The task runs when the editor next waits: for a key, for a process, or in sleep-for. */
    public synchronized void post(Runnable task) {
        tasks.add(task);
        wake();
    }

    /** As {@link #post}, but a command that keeps the task waiting is asked to quit, and then ended by force. */
    public void postUrgent(Runnable task) {
        post(task);
        if (HelperThreads.tryStart("urgent task", () -> insistOn(task)) == null) lisp.requestQuit();
    }

    private void insistOn(Runnable task) {
        try {
            for (boolean asked = false; ; asked = true) {
                Thread.sleep(URGENT_MILLIS);
                synchronized (this) {
                    if (!tasks.contains(task)) return;
                    if (asked) abandonCommand();
                    else lisp.requestQuit();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Neither `inhibit-quit' nor a handler for quit can stop a throw. */
    private void abandonCommand() {
        lisp.interrupt(() -> topLevel(lisp));
    }

    public synchronized boolean hasInput() {
        return !input.isEmpty();
    }

    synchronized boolean hasInput(TerminalState terminal) {
        return !terminal.input().isEmpty();
    }

    public synchronized @Nullable InputEvent peekInput() {
        return input.peek();
    }

    public synchronized @Nullable InputEvent pollInput() {
        InputEvent event = input.poll();
        if (event != null) eventsTaken++;

        return event;
    }

    public synchronized @Nullable Runnable pollTask() {
        return tasks.poll();
    }

    synchronized int taskCount() {
        return tasks.size();
    }

    /** Blocks for at most that long, unless something has arrived since the last call. */
    synchronized void sleep(long nanos) {
        unheededQuits = 0;
        long end = System.nanoTime() + nanos;
        try {
            for (long left = nanos; !woken && tasks.isEmpty() && left > 0; left = end - System.nanoTime())
                wait(left / 1_000_000 + 1);
        } catch (InterruptedException e) {
            throw new EditorExit(1);
        }
        woken = false;
    }

    private void wake() {
        woken = true;
        notifyAll();
    }

    private void startWatching() {
        watching = HelperThreads.tryStart("quit watcher", this::watchQuits) != null;
        // With nobody to wait and see, C-g counts at once.
        if (!watching) interruptCommand();
    }

    private synchronized void watchQuits() {
        long seen = eventsTaken;
        long since = System.nanoTime();
        try {
            for (TerminalInput quitting = quitting(); quitting != null; quitting = quitting()) {
                wait(PATIENCE_MILLIS / 4);
                long patience = TerminalInput.isQuit(quitting.peek()) ? PATIENCE_MILLIS : PATIENCE_BEHIND_KEYS_MILLIS;
                if (seen != eventsTaken) {
                    seen = eventsTaken;
                    since = System.nanoTime();
                } else if (System.nanoTime() - since > patience * 1_000_000) {
                    interruptCommand();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        watching = false;
    }

    private void interruptCommand() {
        TerminalInput quitting = quitting();
        if (quitting == null) return;
        quitting.dropThroughQuit();
        eventsTaken++;
        if (++unheededQuits >= INSISTENT_QUITS) abandonCommand();
        else lisp.requestQuit();
        wake();
    }
}
