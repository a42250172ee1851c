package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import stipple.core.buffer.Buffers;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.core.terminal.Terminal;
import stipple.tty.device.LocalTerminal;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.TerminalUnavailable;

/** Runs the editor on this process's terminal. */
final class TerminalRun {
    private static final int HANGUP_STATUS = 129;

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
                edit(lisp, terminal, invocation, emergency);
                return 0;
            });
        } finally {
            terminal.close();
            printed.writeTo(process.out());
        }
    }

    private static void edit(Lisp lisp, Terminal terminal, Invocation invocation, EmergencyExit emergency) {
        CommandLoop loop = lisp.service(CommandLoop.class);
        loop.attach(terminal);
        lisp.service(TerminalConnections.class).onHangup(() -> {
            try {
                doAutoSave(lisp, true);
            } finally {
                killEmacs(lisp, HANGUP_STATUS);
            }
        });
        lisp.service(Startup.class).begin(loop, invocation);
        // After the first frame, the terminal takes SIGTERM for a hang-up, which a blocked command would not heed.
        lisp.service(EventQueue.class)
                .post(() -> ProcessSignals.handle("TERM", () -> emergency.terminate(HANGUP_STATUS)));
        // A huge file that is still loading has a better use for the processor.
        if (!VisitedFile.of(lisp.service(Buffers.class).current()).isPartial())
            lisp.service(EventQueue.class)
                    .post(() -> Rehearsal.start(lisp.host().environment()));
        loop.run();
    }
}
