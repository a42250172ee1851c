package stipple.app.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.app.AppIndex;
import stipple.app.chart.PlotCommand;
import stipple.app.draw.ImageCommand;
import stipple.core.CoreIndex;
import stipple.core.file.system.ProcessOrigin;
import stipple.core.lisp.EditorExit;
import stipple.core.lisp.Host;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.loop.Editor;
import stipple.tty.TtyIndex;

/** The program: chooses between help, batch and the terminal, and turns every way out into an exit status. */
public final class Main {
    static final int ERROR_STATUS = 255;
    /** Lisp recursion is Java recursion. The stack is reserved, not used, until a program needs it. */
    private static final long STACK_BYTES = 512L << 20;

    private Main() {}

    public static void main(String[] arguments) {
        Runnable program = new Runnable() {
            @Override
            public void run() {
                System.exit(Main.run(
                        ProcessOrigin.arguments(arguments),
                        new Host(
                                new FileInputStream(FileDescriptor.in),
                                new StandardOutput(),
                                new FileOutputStream(FileDescriptor.err),
                                userEnvironment(),
                                ProcessOrigin.directory(),
                                true)));
            }
        };
        new Thread(null, program, "editor", STACK_BYTES).start();
    }

    /** Runs a command line, and returns its exit status. Whether it is batch is for the arguments to say. */
    public static int run(String[] arguments, Host process) {
        try {
            int status = dispatch(arguments, process);
            process.out().flush();
            return status;
        } catch (EditorExit exit) {
            return exit.status();
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            complain(process, "stipple: " + (failure instanceof LispError ? failure.getMessage() : failure));
            return ERROR_STATUS;
        }
    }

    private static int dispatch(String[] arguments, Host process) throws IOException {
        Invocation invocation = new Invocation(arguments);
        if (invocation.has(Option.PLOT)) return PlotCommand.run(arguments, process);
        if (invocation.has(Option.IMAGE)) return ImageCommand.run(arguments, process);
        if (invocation.has(Option.HELP) || invocation.has(Option.VERSION)) {
            process.out()
                    .write((invocation.has(Option.HELP) ? Usage.help() : "Stipple " + Startup.VERSION + "\n")
                            .getBytes(StandardCharsets.UTF_8));
            return 0;
        }
        String directory = process.directory();
        String wanted = invocation.value(Option.CHDIR);
        if (wanted != null) {
            directory = Path.of(directory).resolve(wanted).normalize().toString();
            if (!new File(directory).isDirectory()) {
                complain(process, "stipple: cannot change to " + wanted + ": no such directory");
                return 1;
            }
        }
        Host host = new Host(
                process.in(), process.out(), process.err(), process.environment(), directory, invocation.isBatch());
        if (invocation.has(Option.DAEMON) || invocation.has(Option.FOREGROUND_DAEMON) || invocation.has(Option.ATTACH))
            return DaemonRun.run(host, invocation);
        return invocation.isBatch()
                ? BatchRun.run(newEditor(host, invocation), invocation)
                : TerminalRun.run(host, invocation);
    }

    static Lisp newEditor(Host host, Invocation invocation) {
        Lisp lisp = new Editor(host, List.of(new CoreIndex(), new TtyIndex(), new AppIndex())).lisp();
        lisp.service(Startup.class).noteArguments(invocation);
        return lisp;
    }

    /** Writes one line to standard error. */
    static void complain(Host host, String message) {
        new PrintStream(host.err(), true, StandardCharsets.UTF_8).println(message);
    }

    /** The launcher may have had to change the locale for the JVM; Lisp and child processes get the user's own. */
    private static Map<String, String> userEnvironment() {
        Map<String, String> environment = new LinkedHashMap<>(System.getenv());
        String original = environment.remove("STIPPLE_USER_LC_ALL");
        if (original != null && original.isEmpty()) environment.remove("LC_ALL");
        else if (original != null) environment.put("LC_ALL", original);
        return environment;
    }
}
