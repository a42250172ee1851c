package stipple.core.file.recovery;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.HelperThreads;

/**
 * Stops a command that is about to fill the memory. Left alone, Java collects garbage for many seconds, to less and less effect, before it gives up; and then there is no room to auto-save in.
 */
final class MemoryWatch implements Runnable {
    private static final int FULL_PERCENT = 90;
    private final WeakReference<Lisp> editor;
    private final Runtime runtime = Runtime.getRuntime();
    private final long full = runtime.maxMemory() / 100 * FULL_PERCENT;
    /** What was in use after the last look. */
    private long live;

    private MemoryWatch(Lisp lisp) {
        editor = new WeakReference<>(lisp);
    }

    /** Says whether it could be started. The watch ends when the editor is gone. */
    static boolean start(Lisp lisp) {
        return HelperThreads.tryStart("memory watch", new MemoryWatch(lisp)) != null;
    }

    @Override
    public void run() {
        ReferenceQueue<Object> collected = new ReferenceQueue<>();
        try {
            while (editor.get() != null) {
                // Nothing holds this object, so the next collection announces itself by taking it.
                Reference<Object> bait = new WeakReference<>(new Object(), collected);
                try {
                    collected.remove(1000);
                } finally {
                    Reference.reachabilityFence(bait);
                }
                look();
            }
        } catch (InterruptedException | OutOfMemoryError tooLate) {
            // Java's own error then stops the command.
        }
    }

    private void look() {
        live = Math.min(live, used());
        // What the user keeps after a warning leaves them half of the rest to work in.
        long limit = Math.max(full, (live + runtime.maxMemory()) / 2);
        if (used() <= limit) return;
        System.gc();
        live = used();
        Lisp lisp = editor.get();
        if (live > full && lisp != null)
            lisp.interrupt(() -> {
                throw LispError.signal("memory-full");
            });
    }

    private long used() {
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
