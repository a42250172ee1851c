package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import stipple.core.buffer.Buffers;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.core.terminal.Terminal;
import stipple.tty.device.ProcessSignals;

/** An editor's life on its own terminal, from the init file to the exit. */
final class TerminalSession {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CommandLoop loop;
    private final TerminalConnections connections;
    private final EventQueue queue;
    private final Startup startup;

    TerminalSession(
            Lisp lisp,
            Buffers buffers,
            CommandLoop loop,
            TerminalConnections connections,
            EventQueue queue,
            Startup startup) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.loop = loop;
        this.connections = connections;
        this.queue = queue;
        this.startup = startup;
    }

    void edit(Terminal terminal, Invocation invocation, EmergencyExit emergency) {
        connections.attach(terminal);
        connections.onHangup(() -> {
            try {
                doAutoSave(lisp, true);
            } finally {
                killEmacs(lisp, TerminalRun.HANGUP_STATUS);
            }
        });
        startup.begin(loop, invocation);
        // After the first frame, the terminal takes SIGTERM for a hang-up, which a blocked command would not heed.
        queue.post(() -> ProcessSignals.handle("TERM", () -> emergency.terminate(TerminalRun.HANGUP_STATUS)));
        // A huge file that is still loading has a better use for the processor.
        if (!VisitedFile.of(buffers.current()).isPartial())
            queue.post(() -> Rehearsal.start(lisp.host().environment()));
        loop.run();
    }
}
