package stipple.app.cli;

import java.io.IOException;
import stipple.core.lisp.EditorExit;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.NonLocalExit;
import stipple.core.lisp.Printer;

/** Runs the command line with no terminal. */
final class BatchRun {
    private BatchRun() {}

    static int run(Lisp lisp, Invocation invocation) throws IOException {
        try {
            try {

                lisp.service(Startup.class).prepareScratch();
                lisp.service(Actions.class).run(invocation.has(Option.DRAW));
            } catch (NonLocalExit exit) {
                throw exit;
            } catch (RuntimeException | VirtualMachineError failure) {
                report(lisp, LispError.from(failure));
                return finish(lisp, Main.ERROR_STATUS);
            }
            return finish(lisp, 0);
        } catch (EditorExit exit) {
            return exit.status();
        }
    }

    private static int finish(Lisp lisp, int status) {
        lisp.call("kill-emacs", status);
        return status;
    }

    private static void report(Lisp lisp, LispError error) throws IOException {
        lisp.host().out().flush();
        Main.complain(
                lisp.host(),
                (error.place() == null ? "" : error.place() + ": ")
                        + error.message(lisp).replace("\n", "\\n"));
        for (Object frame : error.frames()) Main.complain(lisp.host(), "  " + Printer.print(frame));
    }
}
