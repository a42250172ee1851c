package stipple.app.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stipple.app.daemon.AttachClient;
import stipple.app.daemon.Daemon;
import stipple.app.daemon.DaemonLauncher;
import stipple.app.daemon.DaemonRefusal;
import stipple.app.daemon.Request;
import stipple.app.daemon.SocketDirectory;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.Host;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;
import stipple.core.loop.CommandLoop;
import stipple.tty.device.TerminalDevice;
import stipple.tty.device.TerminalUnavailable;

/** Runs the options for the daemon and its clients. */
final class DaemonRun implements Daemon.CommandLine {
    private final Lisp lisp;

    DaemonRun(Lisp lisp) {
        this.lisp = lisp;
    }

    static int run(Host host, Invocation invocation) throws IOException {
        try {
            SocketDirectory directory = SocketDirectory.open(host.environment());
            if (invocation.has(Option.ATTACH)) return attach(host, invocation, directory);
            if (invocation.has(Option.FOREGROUND_DAEMON)) return serve(host, invocation, directory);
            launcher(host, invocation, directory, invocation.actions()).start();
            return 0;
        } catch (DaemonRefusal | TerminalUnavailable refusal) {
            Main.complain(host, "stipple: " + refusal.getMessage());
            return 1;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }

    private static int serve(Host process, Invocation invocation, SocketDirectory directory)
            throws IOException, InterruptedException {
        Host host =
                new Host(process.in(), process.out(), process.err(), process.environment(), process.directory(), false);
        Lisp lisp = Main.newEditor(host, invocation);
        return new Daemon(lisp, directory)
                .run(
                        () -> lisp.service(Startup.class).begin(lisp.service(CommandLoop.class), invocation),
                        new DaemonRun(lisp));
    }

    private static int attach(Host host, Invocation invocation, SocketDirectory directory)
            throws IOException, InterruptedException {
        if (invocation.actions().contains("-")) {
            Main.complain(host, "stipple: --attach cannot read standard input");
            return 1;
        }
        TerminalDevice device = null;
        try {
            if (!evaluates(invocation)) device = TerminalDevice.open(host.environment(), false);
        } catch (TerminalUnavailable unavailable) {
            // From a shell inside the editor, files are shown on the terminal that the editor already has.
            if (invocation.actions().isEmpty()) throw unavailable;
        }
        return AttachClient.run(host, launcher(host, invocation, directory, List.of()), invocation.arguments(), device);
    }

    private static DaemonLauncher launcher(
            Host host, Invocation invocation, SocketDirectory directory, List<String> actions) {
        List<String> program = new ArrayList<>(
                List.of(Main.class.getName(), Option.FOREGROUND_DAEMON.names()[0]));
        for (Option setting : List.of(Option.NO_INIT_FILE, Option.DEBUG_INIT)) {
            if (invocation.has(setting)) program.add(setting.names()[0]);
        }
        program.addAll(actions);
        return new DaemonLauncher(directory, host.directory(), program);
    }

    private static boolean evaluates(Invocation invocation) {
        return invocation.actions().stream()
                .takeWhile(action -> !action.equals("--"))
                .anyMatch(action -> Option.find(action) == Option.EVAL);
    }

    private static Invocation invocationOf(Request request) {
        return new Invocation(request.arguments().toArray(new String[0]));
    }

    @Override
    public boolean hasActions(Request request) {
        return !invocationOf(request).actions().isEmpty();
    }

    @Override
    public boolean visitsFiles(Request request) {
        Invocation invocation = invocationOf(request);
        return !invocation.actions().isEmpty() && !evaluates(invocation);
    }

    @Override
    public List<Buffer> run(Request request, Consumer<Object> values) {
        Invocation invocation = invocationOf(request);
        Object directory = lisp.call("file-name-as-directory", request.directory());
        try (Restore arguments = lisp.bind(Actions.ARGUMENTS_LEFT, invocation.actions());
                Restore start = lisp.bind(Startup.START_DIRECTORY, directory)) {
            Actions actions = new Actions(lisp, lisp.service(Buffers.class));
            actions.reportValuesTo(values);
            actions.run(invocation.has(Option.DRAW));
            return evaluates(invocation) ? List.of() : actions.visited();
        }
    }
}
