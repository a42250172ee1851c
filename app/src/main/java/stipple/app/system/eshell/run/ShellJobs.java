package stipple.app.system.eshell.run;

import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.process.Processes_Calls.deleteProcess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Takes the steps of jobs. No step waits for a program: its end asks for the next step. */
@Feature("eshell")
public final class ShellJobs {
    /** The exit status of the last command. */
    @Defvar(value = "0", local = true)
    static final String STATUS = "eshell-last-command-status";

    /** What the last Lisp command returned. */
    @Defvar(local = true)
    static final String RESULT = "eshell-last-command-result";

    public static final String ENVIRONMENT = "process-environment";
    public static final int INTERRUPTED = 130;
    private static final long LONGEST_TURN_NANOS = 20_000_000;

    private @Nullable CallContext current;
    private boolean complained;

    private final Lisp lisp;
    private final Buffers buffers;

    ShellJobs(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** The surroundings of the command that is running, if Eshell runs one. */
    public @Nullable CallContext current() {
        return current;
    }

    /** Writes output of the running command. Outside Eshell, it goes to `standard-output'. */
    public void print(LispString text) {
        if (current != null) current.out.write(text);
        else princ(lisp, text);
    }

    public void printLine(String text) {
        print(LispString.of(text + "\n"));
    }

    /** Reports a failure after which the running command goes on, but will not count as a success. */
    public void complain(String text) {
        if (current == null) throw LispError.error(text);
        current.err.write(LispString.of(text + "\n"));
        complained = true;
    }

    boolean takeComplaint() {
        boolean was = complained;
        complained = false;
        return was;
    }

    /** A copy of the context with a folder and environment of its own. Call it in a step of that context. */
    CallContext subshell(CallContext context) {
        CallContext copy = context.copy();
        copy.subshell = new CallContext.Subshell(
                lisp.value(Buffers.DEFAULT_DIRECTORY), copySequence(lisp, lisp.value(ENVIRONMENT)));
        return copy;
    }

    /** Takes the step in its surroundings, after the present one if that belongs to the same job. */
    void then(CallContext context, Runnable step) {
        Job job = context.job;
        if (job.over) return;
        job.steps.add(() -> take(context, step));
        if (job.stepping) return;
        job.stepping = true;
        boolean orderly = false;
        try {
            for (Runnable next; !job.over && (next = job.steps.poll()) != null; ) next.run();
            orderly = true;
        } finally {
            job.stepping = false;
            if (!orderly) finish(job, 1);
        }
    }

    /** As {@link #then}, for a turn of a loop: from time to time, keys are read first. */
    void thenAfterKeys(CallContext context, Runnable step) {
        Job job = context.job;
        if (System.nanoTime() - job.lastPause < LONGEST_TURN_NANOS) then(context, step);
        else
            runAtTime(lisp, 0.001, NIL, JavaFunction.running("eshell-resume", () -> {
                job.lastPause = System.nanoTime();
                then(context, step);
            }));
    }

    private void take(CallContext context, Runnable step) {
        if (!context.job.buffer.isLive()) {
            finish(context.job, 1);
            return;
        }
        CallContext outer = current;
        Deque<Restore> bindings = new ArrayDeque<>();
        int failure = 0;
        try {
            current = context;
            bindings.push(buffers.select(context.job.buffer));
            bindings.push(lisp.bind(Lisp.INHIBIT_QUIT, NIL));
            if (context.subshell != null) enter(context.job, context.subshell, bindings);
            context.variables.forEach((name, value) -> bindings.push(lisp.bind(name, value)));
            lisp.pollQuit();
            step.run();
        } catch (LispError error) {
            context.job.quit = error.is(lisp, "quit");
            failure = context.job.quit ? INTERRUPTED : 1;
            context.err.write(LispString.of(error.message(lisp) + "\n"));
        } finally {
            bindings.forEach(Restore::close);
            current = outer;
        }
        if (failure != 0) finish(context.job, failure);
    }

    private void enter(Job job, CallContext.Subshell subshell, Deque<Restore> bindings) {
        bindings.push(lisp.bind(Buffers.DEFAULT_DIRECTORY, subshell.directory));
        bindings.push(lisp.bind(ENVIRONMENT, subshell.environment));
        bindings.push(() -> {
            if (!job.buffer.isLive()) return;
            subshell.directory = job.buffer.value(Buffers.DEFAULT_DIRECTORY);
            subshell.environment = job.buffer.value(ENVIRONMENT);
        });
    }

    /** As {@link #finish}, once the bindings of the present step are no longer in force. */
    public void finishAfterStep(Job job, int status) {
        if (job.stepping) job.steps.addFirst(() -> finish(job, status));
        else finish(job, status);
    }

    /** Ends the job, with any program that it is waiting for. Its remaining commands do not run. */
    public void finish(Job job, int status) {
        if (job.over) return;
        job.over = true;
        job.steps.clear();
        LispProcess process = job.process();
        if (process != null) deleteProcess(lisp, process);
        for (Runnable cleanUp : List.copyOf(job.cleanUps)) {
            try {
                cleanUp.run();
            } catch (LispError failure) {
                lisp.message(failure.message(lisp));
            }
        }
        if (job.buffer.isLive() && !job.detached) job.buffer.setLocal(STATUS, (long) status);
        job.waiting.forEach(action -> action.accept(status));
    }
}
