package stipple.app.braille.play;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.ans.Grids;
import stipple.core.display.FrameMatrix;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.ScreenSize;
import stipple.tty.device.TerminalDevice;
import stipple.tty.output.Abilities;
import stipple.tty.output.FrameDiffer;

/** Plays frames on the terminal's alternate screen, sending only what changes. However it ends, it gives the terminal back. */
final class Player {
    private static final String ENTER = "\033[?1049h\033[?25l";
    private static final String LEAVE = "\033[m\033[?25h\033[?1049l";
    private static final int INTERRUPT_KEY = 3;
    private static final int SUSPEND_KEY = 26;

    record Frame(FrameMatrix grid, double seconds) {}

    private final OutputStream out;
    private final FrameDiffer differ;
    private final @Nullable TerminalDevice keyboard;
    /** False for a pipe or file, whose reader may stop before the sequences that would undo these. */
    private final boolean switchesScreen = TerminalDevice.sizeOfOutput() != null;

    private boolean onScreen;
    private boolean ended;

    Player(OutputStream out, Abilities abilities, @Nullable TerminalDevice keyboard) {
        this.out = out;
        this.keyboard = keyboard;
        differ = new FrameDiffer(abilities);
    }

    /** Returns after so many rounds, when q or C-c is typed, or when nobody reads the output any more. */
    void play(List<Frame> frames, long rounds) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::end));
        try {
            long due = System.nanoTime();
            for (long shown = 0; shown / frames.size() < rounds; shown++) {
                Frame frame = frames.get((int) (shown % frames.size()));
                show(frame.grid);
                // After a stall it goes on from now, rather than rush to catch up.
                due = Math.max(due + (long) (frame.seconds * 1e9), System.nanoTime());
                if (!waitUntil(due)) break;
            }
        } catch (IOException closed) {
            // That is how a pipeline says that it has seen enough.
        } finally {
            end();
        }
    }

    private synchronized void show(FrameMatrix grid) throws IOException {
        if (ended) return;
        if (!onScreen) {
            onScreen = true;
            if (keyboard != null) keyboard.enterRawMode();
            if (switchesScreen) out.write(ENTER.getBytes(StandardCharsets.US_ASCII));
            differ.invalidate();
        }
        ScreenSize size = TerminalDevice.sizeOfOutput();
        FrameMatrix screen = size == null
                ? Grids.copy(grid, grid.columns() + 1, grid.rows(), style -> style)
                : Grids.copy(grid, size.columns(), size.rows(), style -> style);
        screen.setCursor(grid.rows() - 1, 0);
        out.write(differ.update(screen));
        out.flush();
    }

    /** Says whether to go on. */
    private boolean waitUntil(long due) throws IOException {
        do {
            while (keyboard != null && keyboard.input().available() > 0) {
                int key = keyboard.input().read();
                if (key == 'q' || key == INTERRUPT_KEY || key < 0) return false;
                if (key != SUSPEND_KEY) continue;
                leave();
                ProcessSignals.stopJob();
                return true;
            }
            LockSupport.parkNanos(Math.min(ShellTerminal.POLL_NANOS, due - System.nanoTime()));
        } while (System.nanoTime() < due);
        return true;
    }

    private synchronized void end() {
        ended = true;
        leave();
    }

    private synchronized void leave() {
        if (!onScreen) return;
        onScreen = false;
        if (keyboard != null) keyboard.restore();
        try {
            out.write((switchesScreen ? LEAVE : "\033[m\n").getBytes(StandardCharsets.US_ASCII));
            out.flush();
        } catch (IOException closed) {
            // There is no screen left to give back.
        }
    }
}
