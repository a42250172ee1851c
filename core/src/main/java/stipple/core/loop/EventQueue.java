package stipple.core.loop;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.Lisp;

/** The one way into an editor from other threads. Everything in it is handled on the editor's thread, in order. */
public final class EventQueue {
    private static final int QUIT_CHAR = 7;

    private final Lisp lisp;
    private final ArrayDeque<InputEvent> input = new ArrayDeque<>();
    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();

    EventQueue(Lisp lisp) {
        this.lisp = lisp;
    }

    /** C-g also asks the running command to quit. */
    public synchronized void postInput(InputEvent event) {
        if (event instanceof InputEvent.Char key && key.code() == QUIT_CHAR) lisp.requestQuit();
        input.add(event);
        notifyAll();
    }

    /** The task runs when the editor next waits: for a key, for a process, or in sleep-for. */
    public synchronized void post(Runnable task) {
        tasks.add(task);
        notifyAll();
    }

    public synchronized boolean hasInput() {
        return !input.isEmpty();
    }

    public synchronized @Nullable InputEvent pollInput() {
        return input.poll();
    }

    public synchronized @Nullable Runnable pollTask() {
        return tasks.poll();
    }
}
