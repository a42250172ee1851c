package stipple.app.cli;

import static stipple.core.lisp.Values.T;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import stipple.core.lisp.EditorExit;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.NonLocalExit;
import stipple.core.lisp.Printer;

/** Runs the command line with no terminal. */
final class BatchRun {
    private static final int RESCUE_SECONDS = 10;

    private final Lisp lisp;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean terminated;

    private BatchRun(Lisp lisp) {
        this.lisp = lisp;
    }

    static int run(Lisp lisp, Invocation invocation) throws IOException {
        BatchRun run = new BatchRun(lisp);
        Thread onSignal = new Thread("termination") {
            @Override
            public void run() {
                run.terminate();
            }
        };
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            int status = run.runActions(invocation);
            lisp.call("kill-emacs", status);
            return status;
        } catch (EditorExit exit) {
            return exit.status();
        } finally {
            run.finished.countDown();
            if (!run.terminated) Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    private int runActions(Invocation invocation) throws IOException {
        try {
            lisp.service(Startup.class).prepareScratch();
            lisp.service(Actions.class).run(invocation.has(Option.DRAW));
            return 0;
        } catch (NonLocalExit exit) {
            throw exit;
        } catch (RuntimeException | VirtualMachineError failure) {
            LispError error = LispError.from(failure);
            if (terminated || error.is(lisp, "memory-full")) lisp.call("do-auto-save", T);
            lisp.host().out().flush();
            if (!terminated) report(error);
            return Main.ERROR_STATUS;
        }
    }

    /** A signal is ending the JVM: stop the script, and give it time to auto-save. */
    private void terminate() {
        terminated = true;
        lisp.requestQuit();
        try {
            if (!finished.await(RESCUE_SECONDS, TimeUnit.SECONDS)) Main.complain(lisp.host(), "stipple: terminated");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(LispError error) {
        Main.complain(
                lisp.host(),
                (error.place() == null ? "" : error.place() + ": ")
                        + error.message(lisp).replace("\n", "\\n"));
        for (Object frame : error.frames()) Main.complain(lisp.host(), "  " + Printer.print(frame));
    }
}
