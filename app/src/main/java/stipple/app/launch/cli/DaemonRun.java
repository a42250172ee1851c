package stipple.app.launch.cli;

import static stipple.core.file.system.FileNameParts_Calls.fileNameAsDirectory;
import static stipple.core.lisp.value.Conversions.toLisp;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stipple.app.launch.daemon.AttachClient;
import stipple.app.launch.daemon.Daemon;
import stipple.app.launch.daemon.DaemonLauncher;
import stipple.app.launch.daemon.DaemonRefusal;
import stipple.app.launch.daemon.Request;
import stipple.app.launch.daemon.SocketDirectory;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.tty.device.TerminalDevice;
import stipple.tty.device.TerminalUnavailable;

/** Runs the options for the daemon and its clients. */
final class DaemonRun implements Daemon.CommandLine {
    private static final int TERMINATED_STATUS = 143;

    private final Lisp lisp;

    DaemonRun(Lisp lisp) {
        this.lisp = lisp;
    }

    static int run(Host host, Invocation invocation, EmergencyExit emergency) throws IOException {
        try {
            refuseIdleOptions(invocation);
            SocketDirectory directory = SocketDirectory.open(host.environment());
            if (invocation.has(Option.ATTACH)) return attach(host, invocation, directory);
            if (invocation.has(Option.FOREGROUND_DAEMON)) return serve(host, invocation, directory, emergency);
            List<String> arguments = new ArrayList<>(named(invocation, Option.DRAW));
            arguments.addAll(invocation.actions());
            launcher(host, invocation, directory, arguments).start();
            return 0;
        } catch (DaemonRefusal | TerminalUnavailable refusal) {
            if (emergency.complaint() == null) Main.complain(host, "stipple: " + refusal.getMessage());
            return 1;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }

    private static void refuseIdleOptions(Invocation invocation) throws DaemonRefusal {
        boolean attaches = invocation.has(Option.ATTACH);
        if (!attaches && invocation.has(Option.NO_WAIT)) throw new DaemonRefusal("--no-wait needs --attach");
        if (!attaches && invocation.has(Option.FOREGROUND_DAEMON)) return;
        for (Option option :
                List.of(Option.PRINT, Option.DUMP_SCREEN, Option.HTML, Option.KILL, Option.FOREGROUND_DAEMON))
            if (invocation.has(option) || invocation.hasAction(option))
                throw new DaemonRefusal(
                        option.names()[0] + " cannot be used with " + (attaches ? "--attach" : "--daemon"));
    }

    private static int serve(Host process, Invocation invocation, SocketDirectory directory, EmergencyExit emergency)
            throws IOException, InterruptedException {
        Host host =
                new Host(process.in(), process.out(), process.err(), process.environment(), process.directory(), false);
        Lisp lisp = Main.newEditor(host, invocation);
        Daemon daemon = new Daemon(lisp, directory);
        try (Closeable listening = daemon.listen(new DaemonRun(lisp))) {
            return emergency.supervise(lisp, TERMINATED_STATUS, () -> {
                CommandLoop loop = lisp.service(CommandLoop.class);
                lisp.service(Startup.class).begin(loop, invocation);
                loop.run();
                return 0;
            });
        } finally {
            String complaint = emergency.complaint();
            if (complaint == null) daemon.dismissClients(0, "");
            else daemon.dismissClients(Main.ERROR_STATUS, "the daemon has stopped: " + complaint);
        }
    }

    private static int attach(Host host, Invocation invocation, SocketDirectory directory)
            throws IOException, InterruptedException {
        if (invocation.actions().contains("-")) {
            Main.complain(host, "stipple: --attach cannot read standard input");
            return 1;
        }
        if (invocation.has(Option.NO_WAIT) && invocation.actions().isEmpty())
            throw new DaemonRefusal("--no-wait needs a file to show");
        TerminalDevice device = null;
        try {
            if (!evaluates(invocation) && !invocation.isBatch() && !invocation.has(Option.NO_WAIT))
                device = TerminalDevice.open(host.environment(), false);
        } catch (TerminalUnavailable unavailable) {
            // From a shell inside the editor, files are shown on the terminal that the editor already has.
            if (invocation.actions().isEmpty()) throw unavailable;
        }
        return AttachClient.run(host, launcher(host, invocation, directory, List.of()), invocation.arguments(), device);
    }

    private static DaemonLauncher launcher(
            Host host, Invocation invocation, SocketDirectory directory, List<String> actions) {
        List<String> arguments =
                new ArrayList<>(named(invocation, Option.NO_INIT_FILE, Option.DEBUG_INIT, Option.BATCH));
        arguments.add(Option.FOREGROUND_DAEMON.names()[0]);
        arguments.addAll(actions);
        return new DaemonLauncher(directory, Main.class, new Request(host.directory(), arguments, Map.of()));
    }

    private static List<String> named(Invocation invocation, Option... settings) {
        return Stream.of(settings)
                .filter(invocation::has)
                .map(setting -> setting.names()[0])
                .toList();
    }

    private static boolean evaluates(Invocation invocation) {
        return invocation.hasAction(Option.EVAL);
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
    public boolean waits(Request request) {
        Invocation invocation = invocationOf(request);
        return !evaluates(invocation) && !invocation.has(Option.NO_WAIT);
    }

    @Override
    public boolean suitsScript(Request request) {
        Invocation invocation = invocationOf(request);
        List<Option> settings =
                List.of(Option.ATTACH, Option.NO_WAIT, Option.DRAW, Option.NO_INIT_FILE, Option.IGNORED);
        List<Option> actions = List.of(Option.FILE, Option.FUNCALL, Option.KEYS, Option.LOAD, Option.INSERT);
        for (Option option : Option.values())
            if (invocation.has(option)
                    ? !settings.contains(option)
                    : invocation.hasAction(option) && !actions.contains(option)) return false;
        return invocation.has(Option.ATTACH)
                && invocation.fault() == null
                && !invocation.actions().contains("-")
                && (waits(request) || hasActions(request));
    }

    @Override
    public List<Buffer> run(Request request, Consumer<Object> values) {
        Invocation invocation = invocationOf(request);
        Object directory = toLisp(fileNameAsDirectory(lisp, request.directory()));
        try (Restore arguments = lisp.bind(Actions.ARGUMENTS_LEFT, invocation.actions());
                Restore start = lisp.bind(Startup.START_DIRECTORY, directory)) {
            Actions actions = lisp.service(Actions.class).fresh();
            actions.reportValuesTo(values);
            actions.run(invocation.has(Option.DRAW));
            return waits(request) ? actions.visited() : List.of();
        }
    }
}
