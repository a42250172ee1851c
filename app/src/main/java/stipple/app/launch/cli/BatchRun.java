package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import java.io.IOException;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;

/** Runs the command line with no terminal. */
final class BatchRun {
    private final Lisp lisp;
    private final Startup startup;
    private final Actions actions;
    private final Lazy<JavaBugs> javaBugs;

    BatchRun(Lisp lisp, Startup startup, Actions actions, Lazy<JavaBugs> javaBugs) {
        this.lisp = lisp;
        this.startup = startup;
        this.actions = actions;
        this.javaBugs = javaBugs;
    }

    static int run(Lisp lisp, Invocation invocation, EmergencyExit emergency) {
        return emergency.supervise(lisp, null, () -> {
            int status = lisp.service(BatchRun.class).runActions(invocation);
            killEmacs(lisp, status);
            return status;
        });
    }

    private int runActions(Invocation invocation) throws IOException {
        try {
            startup.prepareScratch();
            actions.run(invocation.has(Option.DRAW));
            return 0;
        } catch (NonLocalExit exit) {
            throw exit;
        } catch (RuntimeException | Error failure) {
            LispError error = javaBugs.get().asError(failure);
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
