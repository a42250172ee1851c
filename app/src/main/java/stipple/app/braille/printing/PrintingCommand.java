package stipple.app.braille.printing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.core.lisp.runtime.Host;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.local.LocalMachine;
import stipple.tty.device.ScreenSize;
import stipple.tty.device.TerminalDevice;

/** A use of the command line that prints a picture and exits, without starting an editor. */
public abstract class PrintingCommand {
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;

    protected final Host host;

    protected PrintingCommand(Host host) {
        this.host = host;
    }

    /** The text to print. An IllegalArgumentException is a fault in the options, and an IOException one in the input. */
    protected abstract String picture(ParseResult options) throws IOException;

    public abstract CommandSpec options();

    /** Takes the {@link #options} and the arguments for them, and returns the exit status. */
    public int run(CommandSpec spec, String[] arguments) {
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        try {
            ParseResult options = parse(spec, arguments);
            String text = options.isUsageHelpRequested()
                    ? spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF)
                    : picture(options);
            host.out().write(Complaints.bytesOf(text));
            host.out().flush();
            return 0;
        } catch (IllegalArgumentException badOption) {
            report(String.valueOf(badOption.getMessage()));
            return BAD_USAGE;
        } catch (IOException badInput) {
            report(String.valueOf(badInput.getMessage()));
            return FAILED;
        } catch (OutOfMemoryError tooMuch) {
            report("The input is too large for the memory");
            return FAILED;
        }
    }

    /** A fault in the arguments is an IllegalArgumentException. */
    public static ParseResult parse(CommandSpec spec, String[] arguments) {
        spec.usageMessage().sortOptions(false);
        try {
            return new CommandLine(spec)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(arguments);
        } catch (CommandLine.ParameterException fault) {
            throw new IllegalArgumentException(fault.getMessage(), fault);
        }
    }

    /** Adds an option that takes text; or, if the label is empty, one that takes nothing. */
    public static void addOption(CommandSpec spec, String name, String label, String description) {
        OptionSpec.Builder option = OptionSpec.builder(name).description(description);
        spec.addOption((label.isEmpty()
                        ? option.type(boolean.class)
                        : option.type(String.class).paramLabel(label))
                .build());
    }

    /** Text from a file with its control characters made spaces, so that it cannot steer a terminal. */
    public static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) if (Character.isISOControl(chars[i])) chars[i] = ' ';
        return new String(chars);
    }

    /** Writes one line to standard error. */
    protected final void report(String message) {
        Complaints.writeLine(host.err(), "stipple: " + printable(message));
    }

    /** The file's bytes, or for - those of standard input. */
    protected final InputStream open(String name) throws IOException {
        return name.equals("-")
                ? new Unseekable(host.in())
                : openFile(
                        new LocalMachine().files(),
                        name.startsWith("/") ? name : Names.child(host.directory(), name),
                        name);
    }

    /** Opens a file, or fails with a message that gives this name and the cause. */
    public static InputStream openFile(FileSystem files, String file, String name) throws IOException {
        if (!files.exists(file)) throw new IOException(name + ": No such file");
        if (files.isDirectory(file)) throw new IOException(name + ": Is a directory");
        if (!files.permits(file, AccessMode.READ)) throw new IOException(name + ": Permission denied");
        return new Unseekable(files.stream(file));
    }

    /** Offers only plain reads: the JDK's own streams seek for readNBytes and available, which fails on a pipe. */
    private static final class Unseekable extends InputStream {
        private final InputStream in;

        Unseekable(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] bytes, int from, int count) throws IOException {
            return in.read(bytes, from, count);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    /** The size that --size gives; else that of the terminal, less a row for the prompt; else 80x24. */
    protected final CellSize size(ParseResult options) {
        CellSize terminal = terminalSize();
        return CellSize.parse(
                options.matchedOptionValue("--size", "0x0"), terminal == null ? CellSize.DEFAULT : terminal);
    }

    /** Null unless the output goes to a terminal. */
    protected static @Nullable CellSize terminalSize() {
        ScreenSize screen = TerminalDevice.sizeOfOutput();
        return screen == null ? null : new CellSize(screen.columns(), Math.max(1, screen.rows() - 1));
    }
}
