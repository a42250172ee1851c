package stipple.app.braille.following;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;

/** Shows a picture of a stream's latest lines until the stream ends or the program is stopped. */
public final class Following {
    private static final long FRAME_MILLIS = 50;
    private static final long SIZE_POLL_MILLIS = 200;
    private static final long PRINT_MILLIS = 1000;
    private static final int MOST_NOTES = 2;

    /** What is drawn. */
    public interface Subject {
        /**
         * Null if there is nothing to draw yet; a note may say why. A fault that more lines cannot mend is an exception.
         *
         * @param room the terminal's size; null if the output is not one
         * @param ended whether no more lines will come
         */
        @Nullable
        String draw(@Nullable CellSize room, boolean ended, Consumer<String> notes) throws IOException;
    }

    private final RecentLines lines;
    private final Subject subject;
    private final OutputStream out;
    private final Consumer<String> report;
    private final Supplier<@Nullable CellSize> terminal;
    private final Semaphore arrivals = new Semaphore(0);
    private final Semaphore end = new Semaphore(0);
    private final LiveScreen screen = new LiveScreen();
    private volatile @Nullable Throwable readFailure;
    private volatile boolean ended;
    private @Nullable CellSize room;
    private List<String> notes = List.of();
    private String picture = "";
    private boolean finished;
    private Runnable claim = () -> {};

    /** {@code terminal} gives the room above the cursor's row, or null if the output is not a terminal. */
    public Following(
            RecentLines lines,
            Subject subject,
            OutputStream out,
            Consumer<String> report,
            Supplier<@Nullable CellSize> terminal) {
        this.lines = lines;
        this.subject = subject;
        this.out = out;
        this.report = report;
        this.terminal = terminal;
        room = terminal.get();
    }

    /** Returns at the text's end. Even opening it may wait. {@code claimTerminal} is run before a terminal is drawn on afresh. */
    public void run(Callable<Reader> text, Runnable claimTerminal) throws IOException {
        claim = claimTerminal;
        Thread reader = new Thread(() -> read(text), "follow");
        reader.setDaemon(true);
        reader.start();
        try {
            long rest = room == null ? PRINT_MILLIS : FRAME_MILLIS;
            while (!end.tryAcquire(rest, TimeUnit.MILLISECONDS)) {
                boolean arrived = arrivals.tryAcquire(SIZE_POLL_MILLIS, TimeUnit.MILLISECONDS);
                arrivals.drainPermits();
                long start = System.nanoTime();
                if (!ended) step(arrived, false);
                // Drawing leaves most of the time to reading.
                rest = Math.max(
                        room == null ? PRINT_MILLIS : FRAME_MILLIS,
                        3 * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
            }
            Throwable failure = readFailure;
            if (failure instanceof Error error) throw error;
            if (failure != null) throw new IOException(failure.getMessage(), failure);
            step(true, true);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            reader.interrupt();
            finish();
        }
    }

    /** Draws the last rows and leaves the output in order. For another thread, when the program is being ended. */
    public synchronized void stop() {
        try {
            step(true, false);
        } catch (IOException unshowable) {
            report.accept(String.valueOf(unshowable.getMessage()));
        }
        finish();
    }

    /** Draws afresh, when others have written on the terminal. */
    public synchronized void redraw() {
        if (room != null) room = new CellSize(0, 0);
    }

    private void read(Callable<Reader> text) {
        try {
            lines.readAll(text.call(), arrivals::release);
        } catch (Exception | Error failure) {
            readFailure = failure;
        }
        ended = true;
        end.release();
        arrivals.release();
    }

    private synchronized void step(boolean arrived, boolean last) throws IOException {
        CellSize size = room == null ? null : terminal.get();
        boolean resized = size != null && !size.equals(room);
        if (finished || !(arrived || resized)) return;
        if (resized) room = size;
        // A fault ends the run, and must be the last word.
        List<String> earlier = notes;
        notes = List.of();
        Set<String> heard = new LinkedHashSet<>();
        String drawn = subject.draw(roomBeside(earlier), last, heard::add);
        if (!Objects.equals(roomBeside(earlier), roomBeside(heard)))
            drawn = subject.draw(roomBeside(heard), last, unused -> {});
        notes = List.copyOf(heard);
        String before = picture;
        if (drawn != null) picture = drawn;
        if (room != null && (resized || before.isEmpty())) claim.run();
        if (room != null) write((resized ? screen.reset() : "") + frame(room, notes));
        else if (!picture.equals(before)) write((before.isEmpty() ? "" : "\n") + picture);
    }

    /** Notes stand under the picture for now, since on standard error they would scroll it away. */
    private @Nullable CellSize roomBeside(Collection<String> shownNotes) {
        return room == null
                ? null
                : new CellSize(room.columns(), Math.max(1, room.rows() - Math.min(MOST_NOTES, shownNotes.size())));
    }

    private String frame(CellSize size, List<String> shownNotes) {
        List<String> rows = new ArrayList<>(picture.lines().toList());
        shownNotes.stream().limit(MOST_NOTES).map(PrintingCommand::printable).forEach(rows::add);
        StringBuilder text = new StringBuilder();
        rows.stream().limit(size.rows()).forEach(row -> text.append(row).append('\n'));
        return screen.update(text.toString(), size.columns());
    }

    private synchronized void finish() {
        if (finished) return;
        finished = true;
        try {
            if (room != null && room.rows() > 0) write(frame(room, List.of()));
        } catch (IOException closed) {
            // Nobody is looking any more.
        }
        notes.forEach(report);
    }

    private void write(String text) throws IOException {
        out.write(Complaints.bytesOf(text));
        out.flush();
    }
}
