package stipple.app.kit.project;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.EventQueue;
import stipple.core.process.Background;

/** Work that is done in short steps between the user's keys, and can be called off. */
public final class Errand {
    private static final long SLICE_NANOS = 8_000_000;

    private final EventQueue queue;
    private final Consumer<Runnable> surroundings;
    private final List<Runnable> endings = new ArrayList<>();
    private boolean over;

    /** {@code surroundings} runs each step, in the buffer and with the bindings that it needs. */
    public Errand(EventQueue queue, Consumer<Runnable> surroundings) {
        this.queue = queue;
        this.surroundings = surroundings;
    }

    /** Whether somebody is typing. A script or a keyboard macro needs the whole result before it goes on. */
    public static boolean isWorthwhile(Lisp lisp) {
        return !lisp.isTrue("noninteractive") && !lisp.isTrue("executing-kbd-macro");
    }

    public boolean isOver() {
        return over;
    }

    public void atEnd(Runnable action) {
        endings.add(action);
    }

    public void end() {
        if (over) return;
        over = true;
        endings.forEach(Runnable::run);
    }

    /** Has the editor's thread take a step, which ends the errand if it fails. Any thread may call this. */
    public void then(Runnable step) {
        queue.post(() -> {
            boolean done = false;
            try {
                if (!over) surroundings.accept(step);
                done = true;
            } finally {
                if (!done) end();
            }
        });
    }

    /** Calls {@code work} until it returns false, with {@code pause} after each slice of time, and then {@code next}. */
    public void repeat(BooleanSupplier work, Runnable pause, Runnable next) {
        then(() -> {
            long until = System.nanoTime() + SLICE_NANOS;
            boolean more;
            do more = work.getAsBoolean();
            while (more && System.nanoTime() < until);
            pause.run();
            if (more) repeat(work, pause, next);
            else next.run();
        });
    }

    /** Works something out on another thread, which must not touch the editor. */
    public <V> void aside(Supplier<V> work, Consumer<V> use) {
        Background.start("errand", () -> {
            try {
                V result = work.get();
                then(() -> use.accept(result));
            } catch (RuntimeException | OutOfMemoryError failure) {
                then(() -> {
                    throw failure;
                });
            }
        });
    }
}
