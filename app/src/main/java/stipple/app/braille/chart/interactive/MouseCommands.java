package stipple.app.braille.chart.interactive;

import static stipple.app.braille.chart.interactive.ViewCommands_Calls.plotGoBack;
import static stipple.app.braille.chart.interactive.ViewCommands_Calls.plotSummarize;
import static stipple.app.braille.chart.interactive.ViewCommands_Calls.plotZoomToBox;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.NumberTicks;
import stipple.app.braille.chart.Zoom;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;

/** Working a chart with the mouse. A step only changes the view; redisplay draws it, unless more input waits. */
@Feature("plot")
final class MouseCommands {
    private static final String MAP = PlotMode.MAP;
    private static final double WHEEL_STEP = 1.25;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ChartBuffers charts;
    private final ChartPointer pointer;
    private final PointCommands points;
    private final DataCommands data;

    MouseCommands(
            Lisp lisp,
            Buffers buffers,
            ChartBuffers charts,
            ChartPointer pointer,
            PointCommands points,
            DataCommands data) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.charts = charts;
        this.pointer = pointer;
        this.points = points;
        this.data = data;
    }

    /**
     * Follow button 1 from the press EVENT. A drag zooms to its box; from the picked point, it changes that value. A
     * click picks the nearest point, or on the legend hides a series. A double click goes back.
     */
    @Command(value = "e", keys = MAP + "<down-mouse-1>")
    void plotMousePress(Object event) {
        Place start = pointer.select(event);
        ChartView view = charts.current();
        Pick pick = view.pick;
        DragTracker.Outcome outcome = pick != null && view.points().isAtHandle(pick, start) && view.isMovable(pick)
                ? dragPoint(event, view, pick)
                : dragBox(event, view, lisp.isTrue(ViewCommands.MEASURING));
        if (!outcome.released() || outcome.moved()) return;
        int series = view.legendAt(start);
        if (series >= 0) view.toggle(series);
        else if (Clicks.count(lisp, event) > 1) {
            view.pick = null;
            lisp.message("");
            plotGoBack(lisp);
        } else {
            Pick nearest = view.points().nearest(start);
            if (nearest == null) lisp.message("No point is in view");
            else points.pick(view, nearest);
        }
    }

    /** Say the count, the mean and the extremes of the values in the box that is dragged from the press EVENT. */
    @Command(value = "e", keys = MAP + "M-<down-mouse-1>")
    void plotMouseMeasure(Object event) {
        pointer.select(event);
        dragBox(event, charts.current(), true);
    }

    /** Pull the chart along with the pointer, from the press EVENT until the button is released. */
    @Command(
            value = "e",
            keys = {MAP + "<down-mouse-2>", MAP + "<down-mouse-3>"})
    void plotMousePan(Object event) {
        Place start = pointer.select(event);
        ChartView view = charts.current();
        Geometry geometry = view.geometry();
        Zoom before = view.navigator.zoom();
        view.navigator.remember();
        pointer.follow(event, DragTracker.Motions.LATEST, place -> {
            view.navigator.pan(geometry, before, start, place);
            view.moved();
        });
    }

    /** Zoom in about the pointer of EVENT. Over an axis's labels, zoom only that axis. */
    @Command(value = "e", keys = MAP + "<wheel-up>")
    void plotWheelIn(Object event) {
        turn(event, 1 / WHEEL_STEP);
    }

    /** Zoom out about the pointer of EVENT. Over an axis's labels, zoom only that axis. */
    @Command(value = "e", keys = MAP + "<wheel-down>")
    void plotWheelOut(Object event) {
        turn(event, WHEEL_STEP);
    }

    private void turn(Object event, double factor) {
        try (Restore selected = buffers.select(pointer.windowOf(event).buffer())) {
            ChartView view = charts.view();
            // A run of turns is one step back.
            if (!(lisp.value("last-command") instanceof Symbol last
                    && last.name().startsWith("plot-wheel-"))) view.navigator.remember();
            view.navigator.scale(view.geometry(), pointer.start(event), factor);
            view.moved();
        }
    }

    private DragTracker.Outcome dragBox(Object event, ChartView view, boolean measures) {
        DotBox plot = view.geometry().plot();
        Place start = pointer.start(event);
        view.corner = null;
        view.box = null;
        boolean kept = false;
        try {
            DragTracker.Outcome outcome = pointer.follow(
                    event,
                    DragTracker.Motions.LATEST,
                    place -> view.box = place.isInCellOf(start)
                            ? null
                            : new Box(start.within(plot), place.within(plot), pointer.isCoarse(event)));
            kept = outcome.released() && view.box != null;
            if (kept && measures) plotSummarize(lisp);
            else if (kept) plotZoomToBox(lisp);
            return outcome;
        } finally {
            if (!kept) view.box = null;
        }
    }

    private DragTracker.Outcome dragPoint(Object event, ChartView view, Pick pick) {
        Geometry geometry = view.geometry();
        Axis axis = Objects.requireNonNull(view.points().axisOf(pick.series()));
        Place mark = Objects.requireNonNull(view.mark());
        Place start = pointer.start(event);
        Chart chart = view.chart();
        SourceCell cell = data.cellOf(view, pick);
        double original = chart.value(pick.series(), pick.row());
        double[] value = {original};
        Zoom before = view.navigator.zoom();
        DragTracker.Outcome outcome;
        try (Restore previewing = view.previewing()) {
            outcome = pointer.follow(event, DragTracker.Motions.LATEST, place -> {
                if (view.dragged == null && place.isInCellOf(start)) return;
                value[0] = place.alongY(geometry) == start.alongY(geometry)
                        ? original
                        : valueAt(axis, place.alongY(geometry), chart.hasIntegers(pick.series()));
                // The axes stand still under the pointer.
                view.navigator.show(new Zoom(before.x(), extentOf(geometry.y()), extentOf(geometry.y2())));
                view.dragged = (geometry.isSideways()
                                ? new Place(place.column(), mark.row())
                                : new Place(mark.column(), place.row()))
                        .within(geometry.plot());
                String text = chart.spell(pick.series(), value[0]);
                if (view.source.size() < ChartBuffers.LARGE) view.preview(() -> sourceWith(view.source, cell, text));
                try (Restore unlogged = lisp.bind("message-log-max", NIL)) {
                    lisp.message(chart.name(pick.series()) + " = " + text);
                }
            });
        } finally {
            view.navigator.show(before);
        }
        if (outcome.released() && value[0] != original) data.set(view, pick, value[0]);
        return outcome;
    }

    /** With no more digits than the pointer can tell. Whole numbers stay whole, if the axis has several of them. */
    private static double valueAt(Axis axis, double place, boolean integers) {
        double value = axis.valueAt(place);
        double precision = Math.abs(axis.valueAt(place + 0.25) - value);
        boolean whole = integers && axis.extent().length() >= 5 && Math.rint(value) * value > 0;
        return NumberTicks.rounded(value, whole ? Math.max(1, precision) : precision);
    }

    private String sourceWith(Buffer source, SourceCell cell, String text) {
        return charts.inWhole(
                source,
                () -> source.text(1, source.clamp(cell.start()))
                        + text
                        + source.text(source.clamp(cell.end()), source.end()));
    }

    private static @Nullable Extent extentOf(@Nullable Axis axis) {
        return axis == null ? null : axis.extent();
    }
}
