package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An X server with no screen, with one terminal in its corner, worked by xdotool. */
final class VirtualDisplay implements AutoCloseable {
    private static final int CELL_WIDTH = 6;
    private static final int CELL_HEIGHT = 13;
    private static final int BORDER = 2;

    private final Process server;
    private final String name;
    private final Path home;
    private @Nullable Process terminal;

    VirtualDisplay(Path home) throws IOException {
        this.home = home;
        server = new ProcessBuilder("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1900x1100x24")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        name = ":"
                + Objects.requireNonNull(
                        server.inputReader(StandardCharsets.UTF_8).readLine(), "Xvfb did not start");
    }

    /** Opens xterm or pterm, 300 columns by 40 rows, with its default settings but for the font. */
    Process openTerminal(String program, List<String> command) throws IOException {
        String font = program.equals("pterm") ? "server:" : "";
        List<String> line = new ArrayList<>(List.of(
                program,
                "-fn",
                font + "-misc-fixed-medium-r-semicondensed--13-120-75-75-c-60-iso10646-1",
                "-geometry",
                "300x40+0+0",
                "-e"));
        line.addAll(command);
        terminal = start(line);
        return terminal;
    }

    /** Opens a terminal by its whole command line. */
    Process open(List<String> line) throws IOException {
        terminal = start(line);
        return terminal;
    }

    /** Starts a program beside the terminal. The caller ends it. */
    Process run(String... line) throws IOException {
        return start(List.of(line));
    }

    /** Keys are in X's notation, such as ctrl+x. */
    void keys(String... keys) throws IOException, InterruptedException {
        xdotool(Stream.concat(Stream.of("key"), Stream.of(keys)).toArray(String[]::new));
    }

    /** Moves the pointer to the middle of a cell. Cells count from 0. */
    void point(int column, int row) throws IOException, InterruptedException {
        xdotool(
                "mousemove",
                "" + (BORDER + column * CELL_WIDTH + CELL_WIDTH / 2),
                "" + (BORDER + row * CELL_HEIGHT + CELL_HEIGHT / 2));
    }

    void click(int column, int row) throws IOException, InterruptedException {
        point(column, row);
        xdotool("click", "1");
    }

    void drag(int column, int row, int toColumn, int toRow) throws IOException, InterruptedException {
        point(column, row);
        xdotool("mousedown", "1");
        point((column + toColumn) / 2, (row + toRow) / 2);
        point(toColumn, toRow);
        xdotool("mouseup", "1");
    }

    /** Returns what it printed. */
    String xdotool(String... arguments) throws IOException, InterruptedException {
        Process run =
                start(Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toList());
        String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, run.waitFor());
        return printed;
    }

    private Process start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .putAll(Map.of("DISPLAY", name, "HOME", home.toString(), "LC_ALL", "C.UTF-8", "NO_AT_BRIDGE", "1"));
        return builder.start();
    }

    @Override
    public void close() {
        if (terminal != null) terminal.destroyForcibly();
        server.destroy();
        server.onExit().join();
    }
}
