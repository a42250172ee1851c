package stipple.app.develop.vc;

import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringShellCommand;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferDepth;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Program;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Waiter;
import stipple.core.process.Background;

/** Runs a piece of work on a back end: at once, or on another thread while the user goes on typing. */
@Feature("vc-dispatcher")
final class Jobs {
    /** Work that is this quick seems to be done at once, and keys typed ahead reach the buffer that it shows. */
    private static final double PATIENCE_SECONDS = 0.25;

    /** For work that nobody asked for, and so nobody can stop. */
    private static final double LONGEST_QUIET_SECONDS = 30;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Launching launching;
    private final EventQueue queue;
    private final Waiter waiter;
    private final List<Job> awaited = new ArrayList<>();
    private final Object beforeCommand = JavaFunction.running("vc-note-command", this::noteCommand);
    private final Object afterCommand = JavaFunction.running("vc-forget-edit", this::forgetEdit);
    private boolean editsNext;
    private boolean isLate;

    private static final class Job {
        final String title;
        final Buffer origin;
        volatile boolean cancelled;
        boolean overtaken;

        @Nullable
        Runnable ending;

        Job(String title, Buffer origin) {
            this.title = title;
            this.origin = origin;
        }

        void poll() {
            if (cancelled) throw LispError.userError(title + " was stopped");
        }
    }

    Jobs(Lisp lisp, Buffers buffers, Launching launching, EventQueue queue, Waiter waiter) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.launching = launching;
        this.queue = queue;
        this.waiter = waiter;
    }

    /** Waits for the work. C-g stops it. */
    <R extends @Nullable Object> R now(Repository repository, Function<Backend, R> work) {
        UnaryOperator<List<String>> editor = editsNext ? words -> edit(repository, words) : words -> words;
        return work.apply(launching.open(repository, launching.starter(repository), lisp::pollQuit, editor));
    }

    void act(Repository repository, Consumer<Backend> work) {
        now(repository, backend -> {
            work.accept(backend);
            return T;
        });
    }

    /** Whether a script or a keyboard macro is running, whose next step needs the result. */
    boolean mustWait() {
        return lisp.host().batch() || lisp.isTrue(Keyboard.EXECUTING_MACRO);
    }

    /** Whether the user has done something else since asking for the result that is now being delivered. */
    boolean isLate() {
        return isLate;
    }

    /** Does the work in the background, and then {@code done}. C-g in this buffer stops it. */
    <R> void soon(String title, Repository repository, Function<Backend, R> work, Consumer<R> done) {
        soon(title, repository, work, done, () -> {});
    }

    /** {@code always} runs first, even if the work fails. */
    <R> void soon(String title, Repository repository, Function<Backend, R> work, Consumer<R> done, Runnable always) {
        if (mustWait() || editsNext) {
            R result;
            try {
                result = now(repository, work);
            } finally {
                always.run();
            }
            done.accept(result);
            return;
        }
        Job job = new Job(title, buffers.current());
        start(repository, job::poll, work, outcome -> {
            job.ending = () -> {
                always.run();
                done.accept(outcome.get());
            };
            if (awaited.remove(job)) deliver(job);
        });
        try {
            waiter.until(Waiter.after(PATIENCE_SECONDS), () -> job.ending != null);
        } catch (LispError quit) {
            job.cancelled = true;
            if (job.ending == null) awaited.add(job);
            throw quit;
        }
        if (job.ending != null) {
            job.ending.run();
            return;
        }
        awaited.add(job);
        addHook(lisp, lisp.intern("pre-command-hook"), beforeCommand);
        lisp.message(title + "... (C-g stops it)");
    }

    private void deliver(Job job) {
        if (awaited.isEmpty()) removeHook(lisp, lisp.intern("pre-command-hook"), beforeCommand);
        if (!job.overtaken) message(lisp, NIL);
        isLate = job.overtaken;
        try (Restore current = buffers.select(job.origin.isLive() ? job.origin : buffers.current())) {
            Objects.requireNonNull(job.ending).run();
        } finally {
            isLate = false;
        }
    }

    private void noteCommand() {
        for (Job job : awaited) {
            job.overtaken = true;
            if (job.origin == buffers.current() && isSymbol(lisp.value("this-command"), "keyboard-quit"))
                job.cancelled = true;
        }
    }

    /** Does work that the user did not ask for. If it fails, {@code done} is given nothing. */
    <R> void quietly(Repository repository, Function<Backend, R> work, Consumer<Optional<R>> done) {
        Consumer<Supplier<R>> ending = outcome -> {
            List<R> result = new ArrayList<>();
            lisp.succeeds("error", () -> result.add(outcome.get()));
            done.accept(result.stream().findFirst());
        };
        if (lisp.host().batch()) {
            ending.accept(() -> now(repository, work));
            return;
        }
        long deadline = Waiter.after(LONGEST_QUIET_SECONDS);
        Runnable poll = () -> {
            if (System.nanoTime() - deadline > 0) throw LispError.error("Version control takes too long");
        };
        if (!lisp.succeeds("error", () -> start(repository, poll, work, ending))) done.accept(Optional.empty());
    }

    /** {@code ending} runs on the editor's thread, with what gives the result or throws the failure. */
    private <R> void start(
            Repository repository, Runnable poll, Function<Backend, R> work, Consumer<Supplier<R>> ending) {
        Program.Starter starter = launching.starter(repository);
        Backend backend = launching.open(
                repository, launching.isLocal(repository) ? starter : onEditorThread(starter), poll, words -> words);
        Background.start("version control", () -> {
            try {
                R result = work.apply(backend);
                queue.post(() -> ending.accept(() -> result));
            } catch (RuntimeException | OutOfMemoryError failure) {
                queue.post(() -> ending.accept(() -> {
                    throw failure;
                }));
            }
        });
    }

    /** A distant back end may have to connect, and to ask the user. */
    private Program.Starter onEditorThread(Program.Starter starter) {
        return (arguments, variables) -> {
            CompletableFuture<Process> started = new CompletableFuture<>();
            queue.post(() -> {
                try {
                    started.complete(starter.start(arguments, variables));
                } catch (IOException | LispError failure) {
                    started.completeExceptionally(failure);
                }
            });
            try {
                return started.get();
            } catch (ExecutionException | InterruptedException failure) {
                if (failure.getCause() instanceof LispError error) throw error;
                throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure);
            }
        };
    }

    /** Let you edit the command line of the next version control command before it runs. */
    @Command(keys = "vc-prefix-map: !")
    void vcEditNextCommand() {
        editsNext = true;
        addHook(lisp, lisp.intern("post-command-hook"), afterCommand);
        lisp.message("The next version control command will be offered for editing");
    }

    private void forgetEdit() {
        if (minibufferDepth(lisp) > 0
                || lisp.isTrue("prefix-arg")
                || isSymbol(lisp.value("this-command"), "vc-edit-next-command")) return;
        editsNext = false;
        removeHook(lisp, lisp.intern("post-command-hook"), afterCommand);
    }

    /** The arguments as the user has edited them, if that was asked for by C-x v ! or {@code anyway}. */
    List<String> offer(Repository repository, List<String> arguments, boolean anyway) {
        return anyway || editsNext ? edit(repository, arguments) : arguments;
    }

    private List<String> edit(Repository repository, List<String> arguments) {
        editsNext = false;
        StringBuilder line = new StringBuilder();
        for (String word : arguments)
            line.append(word.matches("[-\\w=/.,:@%+]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                    .append(' ');
        Object edited = readString(lisp, "Run: " + launching.programName(repository) + " ", line.toString());
        return splitStringShellCommand(lisp, toText(edited));
    }
}
