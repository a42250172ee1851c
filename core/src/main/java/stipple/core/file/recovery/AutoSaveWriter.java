package stipple.core.file.recovery;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.os.FileErrors;
import stipple.core.os.Names;

/**
 * Goes over all unsaved work every second, and writes what has changed or is no longer safe on disk. It tells the user
 * when that fails, and when it works again. Any thread may use it.
 */
final class AutoSaveWriter {
    /** After a write that failed slowly, as on a disk that fills up, the disk rests this many times as long. */
    private static final int REST_FACTOR = 10;

    private final Lisp lisp;
    private final EventQueue queue;
    private final PrivateFolders folders;
    private final SessionList session;
    private final AutoSaveThread thread = new AutoSaveThread(this::round);
    private final Set<UnsavedWork> works = new CopyOnWriteArraySet<>();
    private final Map<UnsavedWork, Long> retryTimes = new ConcurrentHashMap<>();
    /** What the user was last told about a work, or about the session's list. */
    private final Map<Object, String> troubles = new ConcurrentHashMap<>();

    /** Until this time, a timer is about to run a round in place of the thread. */
    private volatile long timerDue = System.nanoTime();

    private final AtomicBoolean nextRoundPosted = new AtomicBoolean();

    AutoSaveWriter(Lisp lisp, EventQueue queue, AutoSaveNames names) {
        this.lisp = lisp;
        this.queue = queue;
        folders = names.folders();
        session = new SessionList(names.newSessionListPlaces(), folders);
    }

    boolean isOwnList(String file) {
        return session.isAt(file);
    }

    void watch(UnsavedWork work) {
        works.add(work);
    }

    /** With {@code unlist}, `recover-session' is not to offer the work. */
    void release(UnsavedWork work, boolean unlist) {
        works.remove(work);
        retryTimes.remove(work);
        troubles.remove(work);
        if (!unlist) return;
        session.remove(work);
        storeList();
    }

    /** Has a round run within a second: at the limit of processes, by a timer on the editor's thread. */
    void requestRound() {
        if (System.nanoTime() - timerDue < 0 || thread.request()) return;
        timerDue = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        JavaFunction round = new JavaFunction("auto-save", unused -> {
            round();
            return NIL;
        });
        queue.post(() -> runAtTime(lisp, 1L, NIL, round));
    }

    /** Writes the work now; if {@code plain}, as plain text even for a large buffer. Returns what went wrong, or null. */
    @Nullable
    String write(UnsavedWork work, boolean plain) {
        String failure = attempt(work, plain);
        work.file().whileOpen(place -> session.put(work, place));
        storeList();
        return failure == null ? null : "Auto-saving " + work.shownName() + " failed: " + failure;
    }

    private static @Nullable String attempt(UnsavedWork work, boolean plain) {
        try {
            work.write(plain);
            return null;
        } catch (IOException e) {
            return FileErrors.reason(e);
        } catch (LispError unusableView) {
            return "its text cannot be converted";
        } catch (OutOfMemoryError e) {
            return "memory is exhausted";
        }
    }

    private void round() {
        boolean urgent = false;
        for (UnsavedWork work : works) {
            if (work.needsWriting()) writeAndReport(work);
            urgent |= work.file().dependsOnVisitedFile() || retryTimes.containsKey(work);
        }
        storeList();
        // Other rounds wait for the editor's thread to ask, so that they end with the editor.
        if (urgent) requestRound();
        else if (!works.isEmpty() && !nextRoundPosted.getAndSet(true))
            queue.post(() -> {
                nextRoundPosted.set(false);
                requestRound();
            });
    }

    private void writeAndReport(UnsavedWork work) {
        long start = System.nanoTime();
        if (start - retryTimes.getOrDefault(work, start) < 0) return;
        String failure = write(work, false);
        long end = System.nanoTime();
        if (!works.contains(work)) return;
        String place = work.file().place();
        if (failure != null) {
            retryTimes.put(work, end + (end - start) * REST_FACTOR);
            report(work, failure);
            return;
        }
        retryTimes.remove(work);
        if (place != null && folders.isTemporary(place)) {
            report(
                    work,
                    "Auto-saving " + work.shownName() + " in "
                            + Names.withoutEndSlashes(Names.parent(place))
                            + ", as no better place can be written");
        } else if (troubles.remove(work) != null) {
            tell("Auto-saving " + work.shownName() + " works again");
        }
    }

    private void storeList() {
        try {
            session.store();
            troubles.remove(session);
        } catch (IOException e) {
            if (retryTimes.isEmpty())
                report(session, "Cannot list the auto-save files for recover-session: " + FileErrors.reason(e));
        }
    }

    private void report(Object subject, String trouble) {
        if (!trouble.equals(troubles.put(subject, trouble))) tell(trouble);
    }

    private void tell(String news) {
        queue.post(() -> lisp.message(news));
    }
}
