package stipple.app.launch.cli;

import static stipple.core.keymap.KeymapEditing_Calls.globalSetKey;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.core.terminal.Terminal;
import stipple.tty.device.TerminalUnavailable;
import stipple.tty.window.WindowTerminal;

/** Runs the editor in a window of its own. */
final class WindowRun {
    private static final String CLOSE_KEY = "close-window";

    private final Lisp lisp;
    private final EventQueue queue;
    private final TerminalConnections connections;
    private final TerminalSession session;

    WindowRun(Lisp lisp, EventQueue queue, TerminalConnections connections, TerminalSession session) {
        this.lisp = lisp;
        this.queue = queue;
        this.connections = connections;
        this.session = session;
    }

    static int run(Host host, Invocation invocation, EmergencyExit emergency) {
        String obstacle = obstacle(host, invocation);
        try {
            if (obstacle == null) {
                // The launcher keeps pictures from waking a display.
                System.setProperty("java.awt.headless", "false");
                return Main.newEditor(host, invocation).service(WindowRun.class).edit(invocation, emergency);
            }
        } catch (TerminalUnavailable unavailable) {
            obstacle = unavailable.getMessage();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return 1;
        }
        Main.complain(host, "stipple: " + obstacle);
        return 1;
    }

    private static @Nullable String obstacle(Host host, Invocation invocation) {
        if (!invocation.has(Option.WINDOW)) return "--font needs --window";
        if ("".equals(invocation.value(Option.FONT))) return "--font needs the name or size of a font";
        if (invocation.isBatch()) return "--window cannot be used in batch";
        for (Option option : List.of(
                Option.ATTACH, Option.NO_WAIT, Option.DAEMON, Option.FOREGROUND_DAEMON, Option.PLOT, Option.IMAGE))
            if (invocation.has(option)) return "--window cannot be used with " + option.names()[0];
        if (host.environment().getOrDefault("DISPLAY", "").isEmpty()
                && !System.getProperty("os.name").startsWith("Mac"))
            return "--window needs a display, and DISPLAY is not set";
        return Complaints.missingModule("java.desktop", "--window");
    }

    private int edit(Invocation invocation, EmergencyExit emergency) throws InterruptedException {
        Terminal window =
                WindowTerminal.open(queue, invocation.value(Option.FONT), () -> queue.postUrgent(this::askToExit));
        try {
            return emergency.supervise(lisp, TerminalRun.HANGUP_STATUS, () -> {
                lisp.set("select-enable-clipboard", true);
                lisp.set("interprogram-paste-function", lisp.intern("gui-selection-value"));
                globalSetKey(lisp, new LispVector(lisp.intern(CLOSE_KEY)), lisp.intern("save-buffers-kill-terminal"));
                session.edit(window, invocation, emergency);
                return 0;
            });
        } finally {
            window.close();
        }
    }

    /** Closing is a key, so that it asks what C-x C-c asks. A prompt or half a key must not swallow it. */
    private void askToExit() {
        queue.postInput(new InputEvent.FunctionKey(CLOSE_KEY, 0));
        if (connections.isHeld()) connections.abandonTurn();
    }
}
