package stipple.app.braille.chart.interactive;

import static stipple.core.buffer.primitives.Columns_Calls.currentColumn;
import static stipple.core.buffer.primitives.Columns_Calls.moveToColumn;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.Ink;
import stipple.app.braille.chart.LispCharts;
import stipple.app.braille.chart.Picture;
import stipple.app.braille.chart.data.ChartException;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Keeps the text of a chart's buffer up to date with its view, its window and its data. */
@Feature("plot")
final class ChartBuffers {
    /** Data of more characters than this is read again only when typing pauses, and not during a drag. */
    static final long LARGE = 500_000;

    private static final double PAUSE = 0.5;

    /** What the buffer's text was last made from. */
    private static final class State {
        @Nullable
        ChartView view;

        @Nullable
        Rope read;

        List<@Nullable Object> written = List.of();

        @Nullable
        Place mark;

        boolean waiting;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    ChartBuffers(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Reads the source, and shows its chart in the selected window, in a buffer that has this mode. */
    ChartView open(Buffer source, String name, ChartKind kind, ChartView.Loader loader, Runnable mode) {
        List<String> notes = new ArrayList<>();
        ChartView view;
        try {
            view = new ChartView(source, kind, loader, loader.load(textOf(source), notes::add));
        } catch (ChartException | IllegalArgumentException | IOException fault) {
            throw LispError.userError(String.valueOf(fault.getMessage()));
        }
        Buffer buffer = buffers.generate("*" + name + ": " + source.name() + "*");
        buffer.setLocal(Buffers.DEFAULT_DIRECTORY, source.value(Buffers.DEFAULT_DIRECTORY));
        state(buffer).view = view;
        state(buffer).read = source.rope();
        switchToBuffer(lisp, buffer);
        mode.run();
        current();
        DotBox plot = view.geometry().plot();
        moveCursor(Place.middleOf((plot.left() + plot.right()) / 2, (plot.top() + plot.bottom()) / 2));
        if (!notes.isEmpty()) lisp.message(String.join("\n", notes));
        return view;
    }

    /** The current buffer's view, as it was last drawn. */
    ChartView view() {
        ChartView view = state(buffers.current()).view;
        if (view == null) throw LispError.userError("This buffer is not a chart; M-x plot-buffer makes one");
        return view;
    }

    /** The current buffer's view, drawn from the data as it is now. */
    ChartView current() {
        ChartView view = view();
        readIfChanged(state(buffers.current()), view);
        Window window = windows.showing(buffers.current());
        write(view, windows.selected().shows(buffers.current()) || window == null ? windows.selected() : window);
        return view;
    }

    /** As {@link #current}, for a command that needs the chart and its data to agree. */
    ChartView withData() {
        ChartView view = current();
        if (!view.source.isLive()) throw LispError.userError("The buffer of this chart's data has been killed");
        if (!view.fault().isEmpty()) throw LispError.userError(view.fault());
        return view;
    }

    /** The whole text, whatever the narrowing. */
    String textOf(Buffer source) {
        return inWhole(source, () -> source.text(source.begin(), source.end()));
    }

    /** Does something with the source current and widened. */
    <R> R inWhole(Buffer source, Supplier<R> action) {
        try (Restore selected = buffers.select(source);
                Restore narrowing = buffers.saveRestriction()) {
            source.widen();
            return action.get();
        }
    }

    Place cursor() {
        Buffer buffer = buffers.current();
        return Place.middleOf((int) currentColumn(lisp), (int) buffer.newlinesBetween(buffer.begin(), buffer.point()));
    }

    void moveCursor(Place place) {
        Buffer buffer = buffers.current();
        buffer.setPoint(buffer.lineStart(buffer.begin(), Math.max(0, place.cellRow())));
        moveToColumn(lisp, Math.max(0, place.cellColumn()));
    }

    /** Bring the chart in WINDOW up to date. */
    @Defun("plot--redraw")
    void redraw(Window window) {
        Buffer buffer = buffers.current();
        State state = state(buffer);
        ChartView view = state.view;
        // Of several windows, the selected one decides the size.
        if (view == null
                || !window.shows(buffer)
                || (!window.isSelected() && windows.selected().shows(buffer))) return;
        if (view.source.size() < LARGE) readIfChanged(state, view);
        else if (isStale(state, view) && !state.waiting) {
            state.waiting = true;
            runWithIdleTimer(lisp, PAUSE, NIL, lisp.intern("plot--read-again"), buffer);
        }
        write(view, window);
    }

    /** Read the data of the chart in BUFFER, if it has changed. */
    @Defun("plot--read-again")
    void readAgain(Buffer buffer) {
        State state = state(buffer);
        state.waiting = false;
        if (buffer.isLive() && state.view != null) readIfChanged(state, state.view);
    }

    @SuppressWarnings("ReferenceEquality") // A rope never changes, and comparing texts would take long.
    private static boolean isStale(State state, ChartView view) {
        return view.source.isLive() && view.source.rope() != state.read;
    }

    private void readIfChanged(State state, ChartView view) {
        if (!isStale(state, view)) return;
        view.load(textOf(view.source), note -> {});
        state.read = view.source.rope();
    }

    private void write(ChartView view, Window window) {
        Buffer buffer = buffers.current();
        TextArea area = TextArea.of(window);
        CellSize size = new CellSize(Math.max(1, area.width() - 1), Math.max(1, area.height()));
        Picture before = view.picture();
        Picture plain = view.picture(size);
        if (view.box != null && !before.equals(plain))
            view.box = view.box.carried(before.geometry(), plain.geometry(), view.kind.hasPoints());
        Place cursor = cursor();
        // The cursor stays on the picked point when the chart moves under it.
        Place marked = state(buffer).mark;
        if (marked != null && marked.isInCellOf(cursor) && !before.equals(plain) && view.corner == null)
            cursor = Objects.requireNonNullElse(view.mark(), cursor);
        if (view.corner != null)
            view.box = new Box(view.corner, cursor.within(view.geometry().plot()), true);
        Place mark = view.mark();
        List<@Nullable Object> wanted = Arrays.asList(plain, view.box, mark, view.fault());
        if (wanted.equals(state(buffer).written)) return;
        state(buffer).written = wanted;
        state(buffer).mark = mark;
        Picture picture = plain.copy(size.rows());
        if (view.box != null) view.box.drawOn(picture);
        if (mark != null) picture.put(mark.cellColumn(), mark.cellRow(), '●', Ink.PLAIN);
        LispString text = LispCharts.text(lisp, picture, true);
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.widen();
            buffer.replace(buffer.begin(), buffer.end(), text.substring(0, text.length() - 1));
        }
        buffer.contents().setModified(false);
        boolean movable = mark != null && view.pick != null && view.isMovable(view.pick) && !view.sketched;
        buffer.setLocal(PlotMode.POINT_HINT, movable ? LispString.of(PlotMode.MOVING_HINT) : NIL);
        buffer.setLocal(PlotMode.FAULT, view.fault().isEmpty() ? NIL : LispString.of(view.fault()));
        buffer.setLocal(PlotMode.REMARK, view.remark().isEmpty() ? NIL : LispString.of(" - " + view.remark()));
        moveCursor(new Place(Math.min(cursor.column(), size.columns() - 1), Math.min(cursor.row(), size.rows() - 1)));
        if (!window.shows(buffer)) return;
        window.setPoint(buffer.point());
        window.setStart(buffer.begin(), false);
    }

    private static State state(Buffer buffer) {
        return buffer.attachment(State.class, unused -> new State());
    }
}
