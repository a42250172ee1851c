package stipple.app.launch.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.Terminal;
import stipple.tty.device.LocalTerminal;
import stipple.tty.device.TerminalUnavailable;

/** Runs the editor on this process's terminal. */
final class TerminalRun {
    static final int HANGUP_STATUS = 129;

    private TerminalRun() {}

    static int run(Host process, Invocation invocation, EmergencyExit emergency) throws IOException {
        Thread library = new Thread("terminal library") {
            @Override
            public void run() {
                LocalTerminal.preload();
            }
        };
        library.setDaemon(true);
        try {
            library.start();
        } catch (OutOfMemoryError noMoreThreads) {
            // Opening the terminal loads it then.
        }
        // Whatever Lisp writes to standard output waits until the screen has been given back.
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Lisp lisp = Main.newEditor(
                new Host(process.in(), printed, process.err(), process.environment(), process.directory(), false),
                invocation);
        Terminal terminal;
        try {
            terminal = LocalTerminal.open(
                    lisp.service(EventQueue.class), process.environment(), invocation.hasAction(Option.PRINT));
        } catch (TerminalUnavailable unavailable) {
            Main.complain(process, "stipple: " + unavailable.getMessage());
            return 1;
        }
        emergency.restoreTerminalWith(terminal::close);
        try {
            return emergency.supervise(lisp, HANGUP_STATUS, () -> {
                lisp.service(TerminalSession.class).edit(terminal, invocation, emergency);
                return 0;
            });
        } finally {
            terminal.close();
            printed.writeTo(process.out());
        }
    }
}
