package stipple.app.launch.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import stipple.app.AppIndex;
import stipple.app.braille.printing.Complaints;
import stipple.app.launch.daemon.DaemonLauncher;
import stipple.app.launch.daemon.Request;
import stipple.core.CoreIndex;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.loop.Editor;
import stipple.core.os.local.LocalMachine;
import stipple.core.os.local.NativePaths;
import stipple.core.os.local.ProcessOrigin;
import stipple.tty.TtyIndex;

/** The program: chooses between help, batch and the terminal, and turns every way out into an exit status. */
public final class Main {
    static final int ERROR_STATUS = 255;
    /** Lisp recursion is Java recursion. The stack is reserved, not used, until a program needs it. */
    private static final long STACK_MEGABYTES = 512;

    private Main() {}

    public static void main(String[] arguments) {
        Runnable program = new Runnable() {
            @Override
            public void run() {
                System.exit(runProcess(arguments));
            }
        };
        try {
            new Thread(null, program, "editor", Long.getLong("stipple.stack.megabytes", STACK_MEGABYTES) << 20).start();
        } catch (OutOfMemoryError noThread) {
            System.err.println("stipple: " + Complaints.describe(Map.of(), noThread));
            Runtime.getRuntime().halt(1);
        }
    }

    private static int runProcess(String[] decoded) {
        try {
            Request handed = Boolean.getBoolean(DaemonLauncher.HANDS_OVER) ? Request.read(System.in) : null;
            Map<String, String> environment = UserEnvironment.restore(ProcessOrigin.environment());
            UserEnvironment.adoptNetworkProperties(environment);
            Host process = new Host(
                    new FileInputStream(FileDescriptor.in),
                    new StandardOutput(),
                    new FileOutputStream(FileDescriptor.err),
                    environment,
                    handed == null ? ProcessOrigin.directory() : handed.directory(),
                    true);
            EmergencyExit emergency = new EmergencyExit(process);
            Thread.setDefaultUncaughtExceptionHandler(emergency);
            return run(
                    handed == null ? exactly(decoded) : handed.arguments().toArray(new String[0]), process, emergency);
        } catch (IOException | RuntimeException | Error failure) {
            System.err.println("stipple: " + Complaints.describe(System.getenv(), failure));
            return ERROR_STATUS;
        }
    }

    private static String[] exactly(String[] decoded) throws IOException {
        for (int i = 0; i < decoded.length; i++)
            if (decoded[i].indexOf(0xFFFD) >= 0
                    && !new LocalMachine().files().permits("/proc/self/cmdline", AccessMode.READ))
                throw new IOException("argument " + (i + 1) + " is not UTF-8, and without /proc its bytes are lost");
        return ProcessOrigin.arguments(decoded);
    }

    /** Runs a command line, and returns its exit status. Whether it is batch is for the arguments to say. */
    public static int run(String[] arguments, Host process) {
        return run(arguments, process, new EmergencyExit(process));
    }

    private static int run(String[] arguments, Host process, EmergencyExit emergency) {
        int status = ERROR_STATUS;
        try {
            status = dispatch(new Invocation(arguments), process, emergency);
            process.out().flush();
        } catch (EditorExit exit) {
            status = exit.status();
        } catch (IOException | RuntimeException | Error failure) {
            emergency.note(failure);
        }
        return emergency.finish(status);
    }

    private static int dispatch(Invocation invocation, Host process, EmergencyExit emergency) throws IOException {
        boolean prints = invocation.has(Option.PLOT)
                || invocation.has(Option.CALC)
                || invocation.has(Option.SKETCH)
                || invocation.has(Option.IMAGE)
                || invocation.has(Option.PLAY);
        if (invocation.has(Option.HELP) && !prints) return print(process, Usage.help());
        if (invocation.has(Option.VERSION)) return print(process, "Stipple " + Startup.VERSION + "\n");
        if (invocation.fault() != null && !prints) {
            complain(process, "stipple: " + invocation.fault());
            return ERROR_STATUS;
        }
        String directory = process.directory();
        String wanted = invocation.value(Option.CHDIR);
        if (wanted != null) {
            Path changed =
                    NativePaths.of(directory).resolve(NativePaths.of(wanted)).normalize();
            if (!new LocalMachine().files().isDirectory(NativePaths.nameOf(changed))) {
                complain(process, "stipple: cannot change to " + wanted + ": no such directory");
                return 1;
            }
            directory = NativePaths.nameOf(changed);
        }
        Host host = new Host(
                process.in(), process.out(), process.err(), process.environment(), directory, invocation.isBatch());
        if (invocation.has(Option.WINDOW) || invocation.has(Option.FONT))
            return WindowRun.run(host, invocation, emergency);
        if (prints && ChartRun.isWanted(host, invocation)) return ChartRun.run(host, invocation, emergency);
        if (prints) return PrintingRun.run(host, invocation);
        if (invocation.has(Option.NO_WAIT)
                || invocation.has(Option.DAEMON)
                || invocation.has(Option.FOREGROUND_DAEMON)
                || invocation.has(Option.ATTACH)) return DaemonRun.run(host, invocation, emergency);
        return invocation.isBatch()
                ? BatchRun.run(host, invocation, emergency)
                : TerminalRun.run(host, invocation, emergency);
    }

    private static int print(Host process, String text) throws IOException {
        process.out().write(text.getBytes(StandardCharsets.UTF_8));
        return 0;
    }

    static Lisp newEditor(Host host, Invocation invocation) {
        Lisp lisp = new Editor(host, List.of(new CoreIndex(), new TtyIndex(), new AppIndex())).lisp();
        lisp.service(Startup.class).noteArguments(invocation);
        return lisp;
    }

    /** Writes one line to standard error. */
    static void complain(Host host, String message) {
        Complaints.writeLine(host.err(), message);
    }
}
