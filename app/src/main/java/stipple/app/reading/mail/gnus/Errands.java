package stipple.app.reading.mail.gnus;

import static stipple.core.edit.mark.QuitCommands_Calls.keyboardQuit;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.mime.SafeText;
import stipple.app.reading.mail.source.Store;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.os.FileErrors;

/** Runs work on servers' threads and hands the results to the editor's, so that no server holds up typing. */
@Feature("gnus")
final class Errands {
    /** An answer that comes this soon is shown before the next key is read. */
    private static final double MOMENT = 0.2;

    private static final double LAST_WAIT = 3;

    interface Job<R> {
        R run(Store store) throws IOException;
    }

    private final Lisp lisp;
    private final EventQueue queue;
    private final Waiter waiter;
    private final Set<Errand> awaited = new HashSet<>();
    private int unfinishedChanges;
    private boolean guardsExit;

    private static final class Errand {
        @Nullable
        Future<?> future;

        @Nullable
        Runnable outcome;

        boolean inBackground;
    }

    Errands(Lisp lisp, EventQueue queue, Waiter waiter) {
        this.lisp = lisp;
        this.queue = queue;
        this.waiter = waiter;
    }

    /** Asks a question, which C-g withdraws. Scripts and keyboard macros wait for the answer. */
    <R> void ask(Server server, Job<R> job, Consumer<R> done) {
        server.prepare.run();
        Errand errand = new Errand();
        awaited.add(errand);
        errand.future = server.worker.submit(() -> {
            Runnable outcome = attempt(server, job, done);
            queue.post(() -> {
                if (!awaited.remove(errand)) return;
                errand.outcome = outcome;
                if (!errand.inBackground) return;
                lisp.message("Asking " + server.name + "...done");
                outcome.run();
            });
        });
        try {
            waiter.until(isScripted() ? Waiter.FOREVER : Waiter.after(MOMENT), () -> !awaited.contains(errand));
        } catch (LispError quit) {
            withdraw();
            throw quit;
        }
        errand.inBackground = true;
        if (errand.outcome != null) errand.outcome.run();
        else lisp.message("Asking " + server.name + "...");
    }

    /** Makes a change that nobody waits for, and that is not withdrawn. */
    void tell(Server server, Job<?> job) {
        if (!guardsExit) addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("gnus--finish-changes"));
        guardsExit = true;
        unfinishedChanges++;
        server.worker.execute(() -> {
            Runnable outcome = attempt(server, job, unused -> {});
            queue.post(() -> {
                unfinishedChanges--;
                outcome.run();
            });
        });
        if (isScripted()) waiter.until(Waiter.FOREVER, () -> unfinishedChanges == 0);
    }

    private boolean isScripted() {
        return lisp.isTrue("noninteractive") || lisp.isTrue("executing-kbd-macro");
    }

    private static <R> Runnable attempt(Server server, Job<R> job, Consumer<R> done) {
        String reason;
        try {
            R result = job.run(server.store);
            return () -> done.accept(result);
        } catch (java.nio.file.FileSystemException failure) {
            reason = FileErrors.reason(failure) + ", " + failure.getFile();
        } catch (IOException failure) {
            reason = String.valueOf(failure.getMessage());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            server.store.close();
            return () -> {
                throw LispError.from(failure);
            };
        }
        LispError error = LispError.error(SafeText.line(server.name + ": " + reason));
        return () -> {
            throw error;
        };
    }

    private void withdraw() {
        for (Errand errand : awaited) if (errand.future != null) errand.future.cancel(true);
        awaited.clear();
    }

    /** Stop waiting for servers, and quit. */
    @Command(keys = {"gnus-group-mode-map: C-g", "gnus-summary-mode-map: C-g", "gnus-article-mode-map: C-g"})
    void gnusKeyboardQuit() {
        withdraw();
        keyboardQuit(lisp);
    }

    /** Give marks a few seconds to reach the disk and their servers. */
    @Defun("gnus--finish-changes")
    void finishChanges() {
        withdraw();
        waiter.until(Waiter.after(LAST_WAIT), () -> unfinishedChanges == 0);
    }
}
