package stipple.app.braille.chart.interactive;

import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.Picture;
import stipple.app.braille.chart.Spot;
import stipple.app.braille.chart.Zoom;
import stipple.app.braille.chart.data.ChartException;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.Restore;

/** What a chart's buffer shows: its data, the part in view, and what the user has marked. It draws only when asked. */
final class ChartView {
    /** Makes a chart of a table's text. A fault in the data is a {@link ChartException}. */
    @FunctionalInterface
    interface Loader {
        Chart load(String text, Consumer<String> notes) throws IOException;
    }

    private record Drawing(Chart chart, CellSize size, Zoom zoom, Set<Integer> hidden) {}

    final Buffer source;
    final ChartKind kind;
    final Navigator navigator;
    final Set<Integer> hidden = new HashSet<>();

    @Nullable
    Pick pick;

    @Nullable
    Box box;
    /** Where a box that follows the cursor began. */
    @Nullable
    Place corner;
    /** Where a point is being dragged to. */
    @Nullable
    Place dragged;
    /** Whether the editor was started to show this chart, and ends with it. */
    boolean alone;
    /** Whether drags draw the curve. */
    boolean sketched;

    private final Loader loader;
    private Chart chart;
    private String fault = "";
    private String remark = "";
    private @Nullable Supplier<String> preview;
    private @Nullable Chart beforePreview;
    private @Nullable Drawing drawn;
    private Picture picture = Picture.saying("", new CellSize(1, 1));

    ChartView(Buffer source, ChartKind kind, Loader loader, Chart chart) {
        this.source = source;
        this.kind = kind;
        this.loader = loader;
        this.chart = chart;
        navigator = new Navigator(kind.hasPoints());
    }

    Chart chart() {
        return chart;
    }

    /** What is wrong with the data, which the chart is then older than; or empty. */
    String fault() {
        return fault;
    }

    /** What the last drawing had to leave out; or empty. */
    String remark() {
        return remark;
    }

    void load(String text, Consumer<String> notes) {
        try {
            Chart loaded = loader.load(text, notes);
            if (loaded.seriesCount() != chart.seriesCount()) hidden.clear();
            chart = loaded;
            fault = "";
        } catch (ChartException | IOException bad) {
            fault = String.valueOf(bad.getMessage());
        }
    }

    /** Shows other data than the source's, until the result is closed. Only what gets drawn is asked for. */
    Restore previewing() {
        beforePreview = chart;
        return () -> {
            chart = Objects.requireNonNull(beforePreview);
            beforePreview = null;
            preview = null;
            dragged = null;
            fault = "";
        };
    }

    void preview(Supplier<String> text) {
        preview = text;
    }

    /** The chart without the user's marks. */
    Picture picture(CellSize size) {
        if (preview != null) load(preview.get(), note -> {});
        preview = null;
        Drawing wanted = new Drawing(chart, size, navigator.zoom(), Set.copyOf(hidden));
        if (wanted.equals(drawn)) return picture;
        remark = "";
        try {
            picture = chart.draw(size, wanted.zoom(), wanted.hidden(), note -> remark = note);
        } catch (ChartException impossible) {
            picture = Picture.saying(String.valueOf(impossible.getMessage()), size);
        }
        drawn = wanted;
        return picture;
    }

    /** The picture that was drawn last. */
    Picture picture() {
        return picture;
    }

    Geometry geometry() {
        return picture.geometry();
    }

    Points points() {
        return new Points(chart, kind, geometry(), hidden);
    }

    /** Where the picked value is marked; null if nowhere. */
    @Nullable
    Place mark() {
        return dragged != null ? dragged : pick == null ? null : points().placeOf(pick);
    }

    /** Whether a drag can change this value. A part of a stack does not end at its own value. */
    boolean isMovable(Pick wanted) {
        return wanted.row() >= 0
                && kind != ChartKind.STACK
                && geometry().y() != null
                && source.isLive()
                && fault.isEmpty()
                && chart.line(wanted.series(), wanted.row()) > 0;
    }

    /** The ranges of the box; or without one, those in view. */
    Zoom ranges() {
        if (box != null) return box.ranges(geometry(), kind.hasPoints());
        DotBox plot = geometry().plot();
        return new Box(Place.middleOf(plot.left(), plot.top()), Place.middleOf(plot.right(), plot.bottom()), true)
                .ranges(geometry(), kind.hasPoints());
    }

    /** To be called when the view has changed: a box no longer covers what it did, and bars must stay in sight. */
    void moved() {
        box = null;
        corner = null;
        if (chart.hasEvenRows()) navigator.keepTo(new Extent(0.5, chart.rowCount() + 0.5));
    }

    /** The series whose entry in the legend is here, or -1. */
    int legendAt(Place place) {
        for (Spot entry : geometry().legend())
            if (place.cellRow() == entry.top()
                    && place.cellColumn() >= entry.left()
                    && place.cellColumn() <= entry.right()) return entry.series();
        return -1;
    }

    void toggle(int series) {
        if (!hidden.remove(series)) hidden.add(series);
    }
}
