package stipple.core.loop;

import static stipple.core.loop.RecursiveEdits_Calls.topLevel;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.os.HelperThreads;

/** The one way into an editor from other threads. Everything in it is handled on the editor's thread, in order. */
public final class EventQueue {
    static final int QUIT_CHAR = 7;
    /** How long a command may leave C-g unread before it is stopped. A C-g that was merely typed ahead stops nothing. */
    private static final long PATIENCE_MILLIS = 100;
    /** The same when other keys wait before the C-g, for stopping throws them away. */
    private static final long PATIENCE_BEHIND_KEYS_MILLIS = 700;

    /** How long an urgent task waits before each attempt to stop the command that is in its way. */
    private static final long URGENT_MILLIS = 1000;

    /** So many C-g that a command does not heed end it by force. */
    private static final int INSISTENT_QUITS = 3;

    private final Lisp lisp;
    private final Lazy<TerminalLink> terminalLink;
    private final Lazy<Waiter> waiter;
    private final ArrayDeque<InputEvent> input = new ArrayDeque<>();
    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
    private int waitingQuits;
    private int unheededQuits;
    private long eventsTaken;
    private boolean watching;
    private boolean woken;

    EventQueue(Lisp lisp, Lazy<TerminalLink> terminalLink, Lazy<Waiter> waiter) {
        this.lisp = lisp;
        this.terminalLink = terminalLink;
        this.waiter = waiter;
    }

    /** A C-g that the editor does not read soon becomes a request to quit, and is then no longer a key. */
    public synchronized void postInput(InputEvent event) {
        if (event instanceof InputEvent.Resize
                || event instanceof InputEvent.Focus
                || event instanceof InputEvent.Background) {
            post(() -> terminalLink.get().notice(event));
            return;
        }
        if (event instanceof InputEvent.Hangup) {
            // Nobody is left to stop an endless command, and the work must still be saved.
            postUrgent(() -> terminalLink.get().notice(event));
            lisp.requestQuit();
            return;
        }
        input.add(event);
        lisp.atNextPoll(this::throwOnInput);
        if (isQuit(event)) {
            waitingQuits++;
            if (!watching) startWatching();
        }
        wake();
    }

    private void throwOnInput() {
        waiter.get().throwOnInput();
    }

    /** Posts events that arrived together, so that no frame is drawn between them. */
    public synchronized void postInput(List<InputEvent> events) {
        for (InputEvent event : events) postInput(event);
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

    public synchronized @Nullable InputEvent peekInput() {
        return input.peek();
    }

    public synchronized @Nullable InputEvent pollInput() {
        InputEvent event = input.poll();
        if (event != null) eventsTaken++;
        if (isQuit(event)) waitingQuits--;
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

    private static boolean isQuit(@Nullable InputEvent event) {
        return event instanceof InputEvent.Char key && key.code() == QUIT_CHAR;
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
            while (waitingQuits > 0) {
                wait(PATIENCE_MILLIS / 4);
                long patience = isQuit(input.peek()) ? PATIENCE_MILLIS : PATIENCE_BEHIND_KEYS_MILLIS;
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
        InputEvent dropped;
        do dropped = pollInput();
        while (dropped != null && !isQuit(dropped));
        if (++unheededQuits >= INSISTENT_QUITS) abandonCommand();
        else lisp.requestQuit();
        wake();
    }
}
