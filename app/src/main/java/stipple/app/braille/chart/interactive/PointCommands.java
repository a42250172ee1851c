package stipple.app.braille.chart.interactive;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.BitSet;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Picking a chart's points, and going from them to the rows of the data. */
@Feature("plot")
final class PointCommands {
    private static final String MAP = PlotMode.MAP;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ChartBuffers charts;

    PointCommands(Lisp lisp, Buffers buffers, ChartBuffers charts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.charts = charts;
    }

    /** Mark the point that is nearest to the cursor, and say its values. */
    @Command(keys = MAP + ".")
    void plotPickNearest() {
        ChartView view = charts.current();
        pick(view, atCursor(view));
    }

    /** Pick the next point in view of the same series. */
    @Command(keys = MAP + "n")
    void plotNextPoint() {
        step(1);
    }

    /** Pick the previous point in view of the same series. */
    @Command(keys = MAP + "p")
    void plotPreviousPoint() {
        step(-1);
    }

    /** Pick the point of the next series at the same x. */
    @Command(keys = MAP + "TAB")
    void plotNextSeries() {
        ChartView view = charts.current();
        pick(view, view.points().inNextSeries(atCursor(view)));
    }

    /**
     * Visit the row of the point at the cursor, in another window. For a bin or a box, list its rows. On the legend,
     * hide the series or show it again.
     */
    @Command(keys = MAP + "RET")
    void plotVisitRow() {
        ChartView view = charts.withData();
        int series = view.legendAt(charts.cursor());
        if (series >= 0) {
            view.toggle(series);
            return;
        }
        Pick pick = atCursor(view);
        pick(view, pick);
        if (pick.row() < 0) {
            list(view, view.points().linesOf(pick));
            return;
        }
        long line = view.chart().line(pick.series(), pick.row());
        if (line == 0) throw LispError.userError("This value was computed, and has no row of its own");
        Buffer source = view.source;
        long position = charts.inWhole(source, () -> {
            SourceCell cell = SourceCell.of(view, pick);
            return cell == null ? source.lineStart(1, line - 1) : cell.start();
        });
        switchToBufferOtherWindow(lisp, source);
        if (position < source.begin() || position > source.end()) source.widen();
        source.setPoint(position);
    }

    /** Show the chart's data in another window. */
    @Command(keys = MAP + "v")
    void plotShowData() {
        Buffer source = charts.view().source;
        if (!source.isLive()) throw LispError.userError("The buffer of this chart's data has been killed");
        switchToBufferOtherWindow(lisp, source);
    }

    /** Copy the rows that have a value in the box, or without one in view, to a buffer of their own. */
    @Command(keys = MAP + "o")
    void plotListRows() {
        ChartView view = charts.withData();
        view.corner = null;
        list(view, view.points().linesIn(view.ranges()));
    }

    /** Marks a point, takes the cursor there and says its values. */
    void pick(ChartView view, Pick pick) {
        view.pick = pick;
        Place place = view.mark();
        if (place != null && view.corner == null) charts.moveCursor(place);
        lisp.message(view.points().describe(pick));
    }

    /** The picked point if the cursor is on it, and else the nearest. */
    Pick atCursor(ChartView view) {
        Place mark = view.mark();
        Pick pick = mark != null && mark.isInCellOf(charts.cursor())
                ? view.pick
                : view.points().nearest(charts.cursor());
        if (pick == null) throw LispError.userError("No point is in view");
        return pick;
    }

    private void step(int direction) {
        ChartView view = charts.current();
        Pick from = atCursor(view);
        Pick next = from.equals(view.pick) ? view.points().next(from, direction) : from;
        if (next == null) throw LispError.userError("No more points in view");
        pick(view, next);
    }

    /** What stands above the first row of the data, such as its header, is copied too. */
    private void list(ChartView view, BitSet lines) {
        if (lines.isEmpty()) throw LispError.userError("No rows of the data are there");
        int count = lines.cardinality();
        lines.set(1, (int) view.chart().firstLine());
        Buffer source = view.source;
        String text = charts.inWhole(source, () -> {
            StringBuilder rows = new StringBuilder();
            for (int line = lines.nextSetBit(0); line >= 0; line = lines.nextSetBit(line)) {
                lisp.pollQuit();
                long start = source.lineStart(1, line - 1);
                line = lines.nextClearBit(line);
                rows.append(source.text(start, source.lineStart(1, line - 1)));
            }
            return rows.toString();
        });
        Buffer rows = buffers.getOrCreate("*Plot Rows*");
        try (Restore selected = buffers.select(rows);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            rows.widen();
            rows.replace(rows.begin(), rows.end(), text.endsWith("\n") ? text : text + "\n");
            rows.setPoint(1);
            rows.contents().setModified(false);
            specialMode(lisp);
        }
        displayBuffer(lisp, rows);
        lisp.message(count == 1 ? "1 row" : count + " rows");
    }
}
