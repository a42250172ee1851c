package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import java.io.IOException;
import java.io.OutputStream;
import stipple.core.lisp.runtime.Host;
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
    private final Lazy<EditRun> editRun;
    private final Lazy<JavaBugs> javaBugs;

    BatchRun(Lisp lisp, Startup startup, Actions actions, Lazy<EditRun> editRun, Lazy<JavaBugs> javaBugs) {
        this.editRun = editRun;
        this.lisp = lisp;
        this.startup = startup;
        this.actions = actions;
        this.javaBugs = javaBugs;
    }

    static int run(Host host, Invocation invocation, EmergencyExit emergency) {
        // What Lisp prints must not get into a patch.
        Lisp lisp = Main.newEditor(
                invocation.has(Option.DIFF)
                        ? new Host(host.in(), host.err(), host.err(), host.environment(), host.directory(), true)
                        : host,
                invocation);
        return emergency.supervise(lisp, null, () -> {
            int status = lisp.service(BatchRun.class).runActions(invocation, host.out());
            killEmacs(lisp, status);
            return status;
        });
    }

    private int runActions(Invocation invocation, OutputStream out) throws IOException {
        try {
            if (invocation.editsFiles()) return editRun.get().run(invocation, out);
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
