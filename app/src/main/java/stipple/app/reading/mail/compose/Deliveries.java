package stipple.app.reading.mail.compose;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.process.Background;

/** Runs the slow part of sending on another thread. */
final class Deliveries {
    /** Hands a message over. It touches nothing of the editor's. */
    interface Job {
        void run() throws IOException;
    }

    private final EventQueue queue;
    private final Waiter waiter;
    private @Nullable List<Job> collected;

    Deliveries(EventQueue queue, Waiter waiter) {
        this.queue = queue;
        this.waiter = waiter;
    }

    /** The jobs that the action submits, not yet begun. So the user's own send function may call one of ours. */
    List<Job> collect(Runnable action) {
        List<Job> outer = collected;
        List<Job> jobs = new ArrayList<>();
        collected = jobs;
        try {
            action.run();
        } finally {
            collected = outer;
        }
        return jobs;
    }

    /** Outside {@link #collect}, runs the job and waits for it. */
    void submit(Job job) {
        if (collected != null) {
            collected.add(job);
            return;
        }
        List<Optional<String>> outcome = new ArrayList<>();
        start(List.of(job), outcome::add);
        waiter.until(Waiter.FOREVER, () -> !outcome.isEmpty());
        if (outcome.get(0).isPresent())
            throw LispError.error("Sending failed: " + outcome.get(0).get());
    }

    /** Runs the jobs until one fails. Then the editor's thread is told what went wrong, if anything. */
    void start(List<Job> jobs, Consumer<Optional<String>> whenDone) {
        Background.start("sending", () -> {
            Optional<String> problem = Optional.of("an internal error, or too little memory");
            try {
                for (Job job : jobs) job.run();
                problem = Optional.empty();
            } catch (IOException | RuntimeException failure) {
                problem = Optional.of(String.valueOf(failure.getMessage())
                        .replaceAll("[\\p{Cc} ]+", " ")
                        .strip());
            } finally {
                Optional<String> outcome = problem;
                queue.post(() -> whenDone.accept(outcome));
            }
        });
    }
}
