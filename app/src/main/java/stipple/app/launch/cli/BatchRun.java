package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import java.io.IOException;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;

/** Runs the command line with no terminal. */
final class BatchRun {
    private final Lisp lisp;

    private BatchRun(Lisp lisp) {
        this.lisp = lisp;
    }

    static int run(Lisp lisp, Invocation invocation, EmergencyExit emergency) {
        return emergency.supervise(lisp, null, () -> {
            int status = new BatchRun(lisp).runActions(invocation);
            killEmacs(lisp, status);
            return status;
        });
    }

    private int runActions(Invocation invocation) throws IOException {
        try {
            lisp.service(Startup.class).prepareScratch();
            lisp.service(Actions.class).run(invocation.has(Option.DRAW));
            return 0;
        } catch (NonLocalExit exit) {
            throw exit;
        } catch (RuntimeException | Error failure) {
            LispError error = lisp.service(JavaBugs.class).asError(failure);
            if (error.is(lisp, "internal-error") || error.is(lisp, "memory-full")) doAutoSave(lisp, true);
            lisp.host().out().flush();
            report(error);
            return Main.ERROR_STATUS;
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
