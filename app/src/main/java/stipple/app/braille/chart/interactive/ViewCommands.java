package stipple.app.braille.chart.interactive;

import static stipple.core.edit.mark.QuitCommands_Calls.keyboardQuit;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.List;
import java.util.stream.IntStream;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.Zoom;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Zooming, panning and measuring a chart with the keys. The cursor stands for the pointer. */
@Feature("plot")
final class ViewCommands {
    /** Whether a drag in this chart measures instead of zooming. */
    @Defvar("nil")
    static final String MEASURING = "plot--measuring";

    private static final String MAP = PlotMode.MAP;
    private static final double ZOOM_STEP = 1.5;
    private static final double PAN_STEP = 0.25;

    private final Lisp lisp;
    private final ChartBuffers charts;

    ViewCommands(Lisp lisp, ChartBuffers charts) {
        this.lisp = lisp;
        this.charts = charts;
    }

    /** Zoom in about the cursor. With the cursor on an axis's labels, zoom only that axis. */
    @Command(keys = {MAP + "+", MAP + "="})
    void plotZoomIn() {
        scale(1 / ZOOM_STEP);
    }

    /** Zoom out about the cursor. With the cursor on an axis's labels, zoom only that axis. */
    @Command(keys = MAP + "-")
    void plotZoomOut() {
        scale(ZOOM_STEP);
    }

    /** Show more of what is to the left. */
    @Command(keys = {MAP + "<", MAP + "S-<left>"})
    void plotPanLeft() {
        pan(1, 0);
    }

    /** Show more of what is to the right. */
    @Command(keys = {MAP + ">", MAP + "S-<right>"})
    void plotPanRight() {
        pan(-1, 0);
    }

    /** Show more of what is above. */
    @Command(keys = {MAP + "<prior>", MAP + "M-v", MAP + "S-<up>"})
    void plotPanUp() {
        pan(0, 1);
    }

    /** Show more of what is below. */
    @Command(keys = {MAP + "<next>", MAP + "C-v", MAP + "S-<down>"})
    void plotPanDown() {
        pan(0, -1);
    }

    /** Go back to the view before the last zoom or pan. */
    @Command(keys = {MAP + "l", MAP + "DEL"})
    void plotGoBack() {
        ChartView view = charts.view();
        if (!view.navigator.back()) lisp.message("This is the first view");
        view.moved();
    }

    /** Show the chart as it was at first, with all its series. */
    @Command(keys = {MAP + "0", MAP + "g"})
    void plotShowAll() {
        ChartView view = charts.current();
        view.navigator.remember();
        view.navigator.show(Zoom.NONE);
        view.hidden.clear();
        view.moved();
    }

    /** Start a box at the cursor. Its other corner follows the cursor. */
    @Command(keys = {MAP + "SPC", MAP + "<remap> <set-mark-command>"})
    void plotStartBox() {
        ChartView view = charts.current();
        view.corner = charts.cursor().within(view.geometry().plot());
        lisp.message("Move the cursor; then z zooms, s measures, o lists the rows, and C-g cancels");
    }

    /** Take away the box and the mark on the picked point, and quit. */
    @Command(keys = MAP + "<remap> <keyboard-quit>")
    void plotCancel() {
        ChartView view = charts.view();
        view.box = null;
        view.corner = null;
        view.pick = null;
        keyboardQuit(lisp);
    }

    /** Zoom to the box. One that is flat changes only the axis that it runs along. */
    @Command(keys = MAP + "z")
    void plotZoomToBox() {
        ChartView view = charts.current();
        if (view.box == null) throw LispError.userError("There is no box; SPC starts one at the cursor");
        view.navigator.remember();
        view.navigator.zoomTo(view.geometry(), view.ranges());
        view.moved();
    }

    /** Say the count, the mean and the extremes of each series in the box; or without one, in view. */
    @Command(keys = MAP + "s")
    void plotSummarize() {
        ChartView view = charts.current();
        view.corner = null;
        lisp.message(view.points().summary(view.ranges()));
    }

    /** Switch between a drag with button 1 measuring and its zooming. */
    @Command(keys = MAP + "m")
    void plotToggleMeasuring() {
        charts.view();
        boolean measuring = !lisp.isTrue(MEASURING);
        lisp.setLocal(MEASURING, measuring);
        lisp.setLocal(PlotMode.HINT, LispString.of(measuring ? PlotMode.MEASURING_HINT : PlotMode.ZOOMING_HINT));
    }

    /** Hide the series called NAME, or show it again. */
    @Command(reader = "readSeries", keys = MAP + "t")
    void plotToggleSeries(String name) {
        ChartView view = charts.current();
        int series = names(view).indexOf(name);
        if (series < 0) throw LispError.userError("No series is called " + name);
        view.toggle(series);
    }

    List<Object> readSeries() {
        return List.of(completingRead(lisp, "Hide or show series: ", listOf(names(charts.current())), NIL, T));
    }

    private static List<String> names(ChartView view) {
        if (view.chart().seriesCount() < 2
                || List.of(ChartKind.CANDLE, ChartKind.BOX, ChartKind.HEAT).contains(view.kind))
            throw LispError.userError("This chart has no legend of series");
        return IntStream.range(0, view.chart().seriesCount())
                .mapToObj(view.chart()::name)
                .toList();
    }

    private void scale(double factor) {
        ChartView view = charts.view();
        view.navigator.remember();
        view.navigator.scale(view.geometry(), charts.cursor(), factor);
        view.moved();
    }

    private void pan(int right, int down) {
        ChartView view = charts.view();
        DotBox plot = view.geometry().plot();
        view.navigator.remember();
        view.navigator.pan(
                view.geometry(),
                view.navigator.zoom(),
                new Place(0, 0),
                new Place(right * PAN_STEP * plot.width(), down * PAN_STEP * plot.height()));
        view.moved();
    }
}
