package stipple.app.terminal;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineLibrary;
import org.jline.nativ.JLineNativeLoader;
import stipple.core.testkit.TerminalEmulator;
import stipple.core.text.CharWidth;

/** A program on a real pseudo-terminal, seen through an emulator. Every wait is for something to show, never for a time. */
public final class PtyRun implements AutoCloseable {
    /** The command that starts the built editor. */
    public static final String LAUNCHER =
            Objects.requireNonNull(System.getProperty("stipple.launcher"), "stipple.launcher");

    private static final long PATIENCE_SECONDS = 30;
    private static final long POLL_NANOS = 300_000;

    private final int slaveNumber;
    private final FileInputStream slave;
    private final FileInputStream output;
    private final FileOutputStream input;
    private final TerminalEmulator emulator;
    private final String initialSettings;
    private final Process process;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private boolean hungUp;

    /** How to start a program. Its home, and the place of its daemon, is the directory that it starts in. */
    public static final class Setup {
        private final ProcessBuilder builder;
        private TerminalEmulator.Model model = TerminalEmulator.Model.XTERM;
        private int columns = 80;
        private int rows = 24;

        private Setup(Path directory) {
            builder = new ProcessBuilder().directory(directory.toFile());
            builder.environment()
                    .keySet()
                    .removeAll(Set.of("XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME", "NO_COLOR", "COLORTERM"));
            builder.environment()
                    .putAll(Map.of(
                            "HOME",
                            directory.toString(),
                            "XDG_RUNTIME_DIR",
                            directory.toString(),
                            "TERM",
                            "xterm-256color"));
        }

        public Setup size(int newColumns, int newRows) {
            columns = newColumns;
            rows = newRows;
            return this;
        }

        public Setup model(TerminalEmulator.Model newModel) {
            model = newModel;
            return this;
        }

        public Setup variable(String name, String value) {
            builder.environment().put(name, value);
            return this;
        }

        /** Starts the editor, with no init file. */
        public PtyRun edit(String... arguments) throws IOException {
            return new PtyRun(this, editor(arguments));
        }

        public PtyRun run(List<String> command) throws IOException {
            return new PtyRun(this, command);
        }

        /** Starts a class of the tests in a JVM of its own. */
        public PtyRun run(Class<?> main) throws IOException {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            return new PtyRun(this, List.of(java, "-cp", System.getProperty("java.class.path"), main.getName()));
        }

        /** Starts an interactive shell, with job control, in which the editor is the command $EDITOR. */
        public PtyRun shell() throws IOException {
            variable("EDITOR", LAUNCHER).variable("PS1", "prompt> ").variable("ENV", "");
            return new PtyRun(this, List.of("sh", "-i")).await("prompt>");
        }

        /** Runs the editor to its end with no terminal at all. */
        public Outcome withoutTerminal(String... arguments) throws IOException, InterruptedException {
            Process run = builder.command(editor(arguments))
                    .redirectInput(new File("/dev/null"))
                    .start();
            String out = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            String err = new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(run.waitFor(), out, err);
        }

        private static List<String> editor(String... arguments) {
            return Stream.concat(Stream.of(LAUNCHER, "-Q"), Stream.of(arguments))
                    .toList();
        }
    }

    public record Outcome(int status, String out, String err) {}

    private PtyRun(Setup setup, List<String> command) throws IOException {
        JLineNativeLoader.initialize();
        int[] masterNumber = new int[1];
        int[] slaveNumbers = new int[1];
        CLibrary.WinSize size = new CLibrary.WinSize((short) setup.rows, (short) setup.columns);
        if (CLibrary.openpty(masterNumber, slaveNumbers, new byte[128], null, size) != 0)
            throw new IOException("openpty failed");
        slaveNumber = slaveNumbers[0];
        slave = new FileInputStream(JLineLibrary.newFileDescriptor(slaveNumber));
        FileDescriptor master = JLineLibrary.newFileDescriptor(masterNumber[0]);
        output = new FileInputStream(master);
        input = new FileOutputStream(master);
        emulator = new TerminalEmulator(setup.model, setup.columns, setup.rows, this::sendBytes);
        initialSettings = settings();
        // A build started in the background ignores SIGINT, and its children would too.
        // The leader of a new session gets the first terminal that it opens as its controlling one.
        List<String> session = new ArrayList<>(List.of(
                "setsid",
                "env",
                "--default-signal",
                "sh",
                "-c",
                "exec \"$@\" <>\"$0\" >&0 2>&0",
                CLibrary.ttyname(slaveNumber)));
        session.addAll(command);
        process = setup.builder.command(session).start();
    }

    public static Setup in(Path directory) {
        return new Setup(directory);
    }

    /** Types keys in Emacs's notation, such as "C-x C-f notes.txt RET". */
    public PtyRun keys(String keys) {
        StringBuilder bytes = new StringBuilder();
        for (String key : keys.split(" ", -1)) bytes.append(encode(key));
        return text(bytes.toString());
    }

    private static String encode(String key) {
        if (key.startsWith("M-")) return "\033" + encode(key.substring(2));
        if (key.startsWith("C-M-")) return "\033" + encode("C-" + key.substring(4));
        return switch (key) {
            case "RET" -> "\r";
            case "TAB" -> "\t";
            case "SPC" -> " ";
            case "DEL" -> "\177";
            case "ESC" -> "\033";
            case "C-SPC" -> "\0";
            case "<up>" -> "\033[A";
            case "<down>" -> "\033[B";
            case "<right>" -> "\033[C";
            case "<left>" -> "\033[D";
            case "<f10>" -> "\033[21~";
            default -> key.startsWith("C-") ? Character.toString(key.charAt(2) & 31) : key;
        };
    }

    public PtyRun text(String text) {
        return sendBytes(new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
    }

    /** Each character of the text is one byte. */
    public PtyRun sendBytes(String bytes) {
        try {
            input.write(bytes.getBytes(StandardCharsets.ISO_8859_1));
            return this;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Sends an SGR report for the middle of a cell, in the unit that the editor has asked for. Cells count from 0. */
    public PtyRun mouse(int code, int column, int row, boolean released) {
        pump();
        boolean pixels = emulator.modes().contains(1016);
        int x = pixels ? column * TerminalEmulator.CELL_WIDTH + TerminalEmulator.CELL_WIDTH / 2 : column;
        int y = pixels ? row * TerminalEmulator.CELL_HEIGHT + TerminalEmulator.CELL_HEIGHT / 2 : row;
        return sendBytes("\033[<" + code + ";" + (x + 1) + ";" + (y + 1) + (released ? "m" : "M"));
    }

    public PtyRun click(int column, int row) {
        return mouse(0, column, row, false).mouse(0, column, row, true);
    }

    /** Clicks on the text, once it is on the screen. */
    public PtyRun click(String text) {
        await(text);
        int row = 0;
        while (!line(row).contains(text)) row++;
        return click(CharWidth.of(line(row).substring(0, line(row).indexOf(text))), row);
    }

    /** Drags button 1 in one jump. */
    public PtyRun drag(int column, int row, int toColumn, int toRow) {
        return mouse(0, column, row, false).mouse(32, toColumn, toRow, false).mouse(0, toColumn, toRow, true);
    }

    public PtyRun resize(int columns, int rows) {
        pump();
        emulator.resize(columns, rows);
        CLibrary.ioctl(slaveNumber, CLibrary.TIOCSWINSZ, new CLibrary.WinSize((short) rows, (short) columns));
        return this;
    }

    public TerminalEmulator terminal() {
        return emulator;
    }

    public String line(int row) {
        return emulator.screen().line(row);
    }

    public String screen() {
        return emulator.screen().text();
    }

    /** All that the program has written. */
    public String received() {
        return received.toString(StandardCharsets.UTF_8);
    }

    public Process process() {
        return process;
    }

    public PtyRun await(String text) {
        return await("\"" + text + "\"", () -> screen().contains(text));
    }

    public PtyRun awaitGone(String text) {
        return await("the end of \"" + text + "\"", () -> !screen().contains(text));
    }

    public PtyRun awaitLine(int row, String text) {
        return await("row " + row + " to be \"" + text + "\"", () -> line(row).equals(text));
    }

    public PtyRun awaitCursor(int column, int row) {
        return await(
                "the cursor at " + column + "," + row,
                () -> emulator.cursorColumn() == column && emulator.cursorRow() == row);
    }

    public PtyRun await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        for (pump(); !condition.getAsBoolean(); pump()) {
            if (System.nanoTime() > deadline)
                throw new AssertionError("Waited in vain for " + what + " on this screen:\n" + screen());
            LockSupport.parkNanos(POLL_NANOS);
        }
        return this;
    }

    /** Returns the exit status. */
    public int awaitExit() {
        await("the program to exit", () -> !process.isAlive());
        pump();
        return process.exitValue();
    }

    /** Whether the terminal's settings and modes are as they were before the program started. */
    public boolean isRestored() {
        return settings().equals(initialSettings) && emulator.modes().equals(Set.of(7));
    }

    /** Closes the terminal, as a dropped link does. */
    public void hangUp() throws IOException {
        hungUp = true;
        output.close();
        slave.close();
    }

    private void pump() {
        try {
            while (!hungUp && output.available() > 0) {
                byte[] bytes = new byte[output.available()];
                bytes = Arrays.copyOf(bytes, output.read(bytes));
                received.writeBytes(bytes);
                emulator.feed(bytes);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String settings() {
        CLibrary.Termios termios = new CLibrary.Termios();
        CLibrary.tcgetattr(slaveNumber, termios);
        return List.of(termios.c_iflag, termios.c_oflag, termios.c_cflag, termios.c_lflag)
                + Arrays.toString(termios.c_cc);
    }

    @Override
    public void close() throws IOException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        hangUp();
    }
}
