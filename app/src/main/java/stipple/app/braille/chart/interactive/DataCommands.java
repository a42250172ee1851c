package stipple.app.braille.chart.interactive;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.edit.undo.UndoCommands_Calls.undo;
import static stipple.core.edit.undo.UndoCommands_Calls.undoRedo;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;

import java.util.List;
import java.util.Optional;
import stipple.app.braille.chart.Chart;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Changing a chart's data from the chart. The changes are ordinary edits of the data's buffer. */
@Feature("plot")
final class DataCommands {
    private static final String MAP = PlotMode.MAP;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ChartBuffers charts;
    private final PointCommands points;

    DataCommands(Lisp lisp, Buffers buffers, ChartBuffers charts, PointCommands points) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.charts = charts;
        this.points = points;
    }

    /** Write VALUE in the cell of the data that the point at the cursor comes from. */
    @Command(reader = "readValue", keys = MAP + "e")
    void plotSetValue(Object value) {
        ChartView view = charts.withData();
        set(view, points.atCursor(view), toDouble(value));
    }

    List<Object> readValue() {
        ChartView view = charts.withData();
        Pick pick = points.atCursor(view);
        points.pick(view, pick);
        cellOf(view, pick);
        Chart chart = view.chart();
        return List.of(readNumber(
                lisp,
                "Change " + chart.name(pick.series()) + " from "
                        + chart.exactText(pick.series(), chart.value(pick.series(), pick.row())) + " to: "));
    }

    /** Undo the last change to the chart's data. */
    @Command(keys = MAP + "<remap> <undo>")
    void plotUndo() {
        inSource(() -> undo(lisp));
    }

    /** Make the change to the chart's data again that was undone last. */
    @Command(keys = MAP + "<remap> <undo-redo>")
    void plotRedo() {
        inSource(() -> undoRedo(lisp));
    }

    /** Save the chart's data in its file. */
    @Command(keys = MAP + "<remap> <save-buffer>")
    void plotSaveData() {
        inSource(() -> saveBuffer(lisp));
    }

    SourceCell cellOf(ChartView view, Pick pick) {
        SourceCell cell = charts.inWhole(view.source, () -> Optional.ofNullable(SourceCell.of(view, pick)))
                .orElse(null);
        if (cell == null) throw LispError.userError("This value has no cell of its own in the data");
        return cell;
    }

    /** Writes a value in its cell. */
    void set(ChartView view, Pick pick, double value) {
        if (!(Math.abs(value) <= 1e300)) throw LispError.userError("That number cannot be plotted");
        SourceCell cell = cellOf(view, pick);
        replace(view, cell.start(), cell.end(), view.chart().spell(pick.series(), value));
        charts.current();
        if (view.fault().isEmpty() && view.points().placeOf(pick) != null) points.pick(view, pick);
    }

    /** Changes the source, as one step of undo. */
    void replace(ChartView view, long start, long end, String text) {
        charts.inWhole(view.source, () -> {
            undoBoundary(lisp);
            view.source.replace(start, end, text);
            undoBoundary(lisp);
            return text;
        });
    }

    private void inSource(Runnable action) {
        Buffer source = charts.view().source;
        if (!source.isLive()) throw LispError.userError("The buffer of this chart's data has been killed");
        try (Restore selected = buffers.select(source)) {
            action.run();
            undoBoundary(lisp);
        }
    }
}
