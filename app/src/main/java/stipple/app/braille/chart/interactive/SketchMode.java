package stipple.app.braille.chart.interactive;

import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.LispCharts;
import stipple.app.braille.chart.Zoom;
import stipple.app.braille.chart.data.ChartException;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.DragTracker;

/** From a drag to numbers: a curve that is drawn on axes, and kept in a buffer as rows of x and y. */
@Feature("plot")
public final class SketchMode {
    private static final String MAP = "plot-sketch-mode-map: ";
    private static final String HINT = "Drag: draw  C-/: undo  C-x C-s: save  Wheel: zoom  Right drag: pan  ?: keys";
    private static final Set<String> OPTIONS = Set.of("--xlim", "--ylim", "--title");

    private final Lisp lisp;
    private final Buffers buffers;
    private final ChartBuffers charts;
    private final ChartPointer pointer;
    private final DataCommands data;

    SketchMode(Lisp lisp, Buffers buffers, ChartBuffers charts, ChartPointer pointer, DataCommands data) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.charts = charts;
        this.pointer = pointer;
        this.data = data;
    }

    /** Signals an IllegalArgumentException unless these are options for a sketch. */
    public static void checkOptions(List<String> words) {
        for (int i = 0; i < words.size(); i += words.get(i).contains("=") ? 1 : 2)
            if (!OPTIONS.contains(words.get(i).split("=", 2)[0]))
                throw new IllegalArgumentException("A sketch takes --xlim, --ylim and --title, not " + words.get(i));
        try {
            load("", words, note -> {}, () -> {}).draw(CellSize.DEFAULT, Zoom.NONE, Set.of(), note -> {});
        } catch (ChartException | IOException unfit) {
            throw new IllegalArgumentException(
                    "A sketch's --xlim and --ylim each take two numbers, such as 0,10", unfit);
        }
    }

    /**
     * Sketch a curve that `plot-sketch' shows. A drag with button 1 draws, and replaces the part of the curve that it
     * covers. With the keys, SPC puts a point at the cursor, and RET draws a line from there to the cursor. The rest is
     * as in `plot-mode'.
     */
    @MajorMode(value = "Sketch", parent = "plot-mode", map = "m = undefined")
    void plotSketchMode() {
        charts.view().sketched = true;
        lisp.setLocal(PlotMode.HINT, LispString.of(HINT));
    }

    /**
     * Draw a curve with the mouse, to be kept in FILE as rows of x and y; see `plot-sketch-mode'. OPTIONS are --xlim,
     * --ylim and --title, as a string or a list of strings. The axes are otherwise those of the file's curve, or 0 to 1.
     */
    @Command("FSketch into file: \nsOptions (such as --xlim 0,10 --ylim 0,100): ")
    void plotSketch(String file, @Opt Object options) {
        List<String> words = LispCharts.words(options);
        try {
            checkOptions(words);
        } catch (IllegalArgumentException fault) {
            throw LispError.userError(String.valueOf(fault.getMessage()));
        }
        Buffer source = buffers.resolve(findFileNoselect(lisp, file));
        switchToBuffer(lisp, source);
        // The axes are settled once, so that they do not move under the pen.
        List<String> fixed = new ArrayList<>();
        charts.open(
                source,
                "Sketch",
                ChartKind.LINE,
                (text, notes) -> {
                    if (fixed.isEmpty()) {
                        fixed.addAll(limitsOf(
                                new Curve(text).isEmpty() ? null : load(text, List.of(), notes, lisp::pollQuit)));
                        fixed.addAll(words);
                    }
                    return load(text, fixed, notes, lisp::pollQuit);
                },
                () -> SketchMode_Calls.plotSketchMode(lisp));
    }

    /** Do what the command line asks with --sketch FILE. */
    @Defun("plot--start-sketch")
    void start(String file, Object options) {
        SketchMode_Calls.plotSketch(lisp, file, options);
        charts.view().alone = true;
        lisp.message("q quits; F10 opens the menus");
    }

    /** Draw the curve along the pointer's path, from the press EVENT until the button is released. */
    @Command(value = "e", keys = MAP + "<down-mouse-1>")
    void plotSketchStroke(Object event) {
        Place start = pointer.select(event);
        ChartView view = sketch();
        Curve curve = curveOf(view);
        Stroke stroke = new Stroke(view.geometry(), pointer.isCoarse(event));
        stroke.moveTo(start);
        try (Restore previewing = view.previewing()) {
            view.preview(() -> curve.with(stroke.points()));
            pointer.follow(event, DragTracker.Motions.ALL, place -> {
                stroke.moveTo(place);
                view.preview(() -> curve.with(stroke.points()));
                charts.moveCursor(place.within(view.geometry().plot()));
            });
        }
        keep(view, curve, stroke);
    }

    /** Put a point of the curve at the cursor, from which \\[plot-sketch-line] can draw on. */
    @Command(keys = MAP + "SPC")
    void plotSketchPoint() {
        lineFrom(charts.cursor());
    }

    /** Draw the curve straight from the point that was put last to the cursor. */
    @Command(keys = MAP + "RET")
    void plotSketchLine() {
        Place last = buffers.current().attachment(Pen.class, unused -> new Pen()).place;
        lineFrom(last == null ? charts.cursor() : last);
    }

    /** Where the keys put a point last. */
    private static final class Pen {
        @Nullable
        Place place;
    }

    private void lineFrom(Place start) {
        ChartView view = sketch();
        Stroke stroke = new Stroke(view.geometry(), true);
        stroke.moveTo(start);
        stroke.moveTo(charts.cursor());
        keep(view, curveOf(view), stroke);
        buffers.current().attachment(Pen.class, unused -> new Pen()).place = charts.cursor();
    }

    private ChartView sketch() {
        if (!charts.view().sketched)
            throw LispError.userError("This buffer is not a sketch; M-x plot-sketch makes one");
        return charts.withData();
    }

    private Curve curveOf(ChartView view) {
        return new Curve(charts.textOf(view.source));
    }

    private void keep(ChartView view, Curve curve, Stroke stroke) {
        view.pick = null;
        data.replace(view, 1, view.source.size() + 1, curve.with(stroke.points()));
    }

    private static List<String> limitsOf(@Nullable Chart chart) {
        Geometry geometry = chart == null
                ? null
                : chart.draw(CellSize.DEFAULT, Zoom.NONE, Set.of(), note -> {}).geometry();
        return List.of(
                "--xlim",
                endsOf(geometry == null ? null : geometry.x()),
                "--ylim",
                endsOf(geometry == null ? null : geometry.y()));
    }

    private static String endsOf(@Nullable Axis axis) {
        if (axis == null) return "0,1";
        Extent ends = axis.part(axis.extent(), 0, 1);
        return ends.low() + "," + ends.high();
    }

    private static Chart load(String text, List<String> words, Consumer<String> notes, Runnable pollQuit)
            throws IOException {
        Curve curve = new Curve(text);
        List<String> all = new ArrayList<>(words);
        all.addAll(
                List.of("--x", "1", "--y", "2", "--decimal", "point", curve.hasHeader() ? "--header" : "--no-header"));
        return curve.isEmpty()
                ? Chart.blank(words)
                : Chart.read(new StringReader(text), ChartKind.LINE, all, notes, pollQuit);
    }
}
