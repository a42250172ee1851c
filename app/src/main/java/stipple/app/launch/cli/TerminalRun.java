package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.internalProtectBuffers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.Terminal;
import stipple.tty.device.TerminalUnavailable;

/** Runs the editor on this process's terminal. */
final class TerminalRun {
    static final int HANGUP_STATUS = 129;

    private TerminalRun() {}

    static int run(Host process, Invocation invocation, EmergencyExit emergency) throws IOException {
        TerminalOpening opening = new TerminalOpening(process.environment(), invocation.hasAction(Option.PRINT));
        opening.begin();
        // Whatever Lisp writes to standard output waits until the screen has been given back.
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Lisp lisp = Main.newEditor(
                new Host(process.in(), printed, process.err(), process.environment(), process.directory(), false),
                invocation);
        opening.sendInputTo(lisp.service(EventQueue.class));
        TerminalSession session = lisp.service(TerminalSession.class);
        // This needs no terminal, and builds the services that visiting the first file would wait for.
        internalProtectBuffers(lisp);
        Terminal terminal;
        try {
            terminal = opening.await();
        } catch (TerminalUnavailable unavailable) {
            Main.complain(process, "stipple: " + unavailable.getMessage());
            return 1;
        }
        emergency.restoreTerminalWith(terminal::close);
        try {
            return emergency.supervise(lisp, HANGUP_STATUS, () -> {
                session.edit(terminal, invocation, emergency);
                return 0;
            });
        } finally {
            terminal.close();
            printed.writeTo(process.out());
        }
    }
}
