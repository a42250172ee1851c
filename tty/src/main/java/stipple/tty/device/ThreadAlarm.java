package stipple.tty.device;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An alarm whose thread lives only while it is set. If no thread can be started, it does not go off. */
final class ThreadAlarm implements MouseModes.Alarm, Runnable {
    private @Nullable Runnable pending;
    private long deadline;
    private boolean running;

    @Override
    public synchronized void set(int millis, Runnable action) {
        pending = action;
        deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        if (!running) running = Threads.tryStartDaemon("terminal alarm", this) != null;
        notifyAll();
    }

    @Override
    public void run() {
        for (Runnable due = awaitDue(); due != null; due = awaitDue()) due.run();
    }

    private synchronized @Nullable Runnable awaitDue() {
        try {
            while (pending != null && deadline - System.nanoTime() > 0)
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            pending = null;
        }
        Runnable due = pending;
        pending = null;
        running = due != null;
        return due;
    }
}
