package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.chart.data.Unit;

/** The charts that place rows by their x values: line, path, area, scatter, step and candle. */
final class XyCharts {
    private final ChartInput input;
    private final Dataset data;
    private final ChartFrame frame;
    private final Scale yScale;
    private final @Nullable Scale secondScale;
    private final Scale xScale;
    private final SeriesLetters letters = new SeriesLetters();

    /** Draws the frame for a plot that has so many places across and down each cell. */
    private XyCharts(ChartInput input, Legend legend, int across, int down) {
        this.input = input;
        data = input.data();
        frame = new ChartFrame(input.size(), input.options().title(), legend, data.valueLabel(), data.xLabel());
        yScale = valueScale(false, down);
        secondScale = data.secondAxisCount() > 0 ? valueScale(true, down) : null;
        frame.drawAxes(yScale, secondScale, down);
        xScale = XScales.of(data, input.view().x(), input.options().logX(), frame.columns());
        frame.labelX(xScale, across);
        Geometry geometry = frame.picture().geometry();
        geometry.setAxes(frame.across(xScale, across), frame.upward(yScale, down), false);
        if (secondScale != null) geometry.setSecondAxis(frame.upward(secondScale, down));
    }

    private static XyCharts dotted(ChartInput input) {
        return new XyCharts(input, Legend.of(input, "■", true), Braille.DOTS_ACROSS, Braille.DOTS_DOWN);
    }

    static Picture line(ChartInput input) {
        XyCharts chart = dotted(input);
        return chart.drawDots((series, dots) -> dots.line(chart.envelope(series, dots.width())));
    }

    static Picture path(ChartInput input) {
        return dotted(input).drawDots((series, dots) -> dots.path(input.data().positions(), input.values(series)));
    }

    static Picture scatter(ChartInput input) {
        return dotted(input).drawDots((series, dots) -> dots.points(input.data().positions(), input.values(series)));
    }

    static Picture area(ChartInput input) {
        XyCharts chart = dotted(input);
        Map<Integer, DotField> outlines = new LinkedHashMap<>();
        for (int series : input.shown()) {
            DotField dots = chart.field(series);
            dots.line(chart.envelope(series, dots.width()));
            outlines.put(series, dots);
        }
        Areas.fill(outlines, chart::dot);
        return chart.finish();
    }

    static Picture step(ChartInput input) {
        XyCharts chart = new XyCharts(input, Legend.of(input, "■", true), 1, 1);
        for (int series : input.shown()) chart.drawSteps(series);
        return chart.finish();
    }

    static Picture candle(ChartInput input) {
        XyCharts chart = new XyCharts(input, Candles.legend(input), 1, 2);
        chart.frame.picture().geometry().legend().clear();
        List<List<Envelope.Slot>> parts = new ArrayList<>();
        for (int series : input.shown()) parts.add(chart.envelope(series, chart.frame.columns()));
        Candles.draw(chart.frame, chart.yScale, parts);
        return chart.frame.picture();
    }

    private Scale valueScale(boolean second, int down) {
        Limits limits = second ? input.view().y2() : input.view().y();
        boolean logarithmic = input.options().logY();
        Extent all = Extent.EMPTY;
        Extent inView = Extent.EMPTY;
        Unit unit = Unit.PLAIN;
        boolean followsX = input.view().x().isSet() && Double.isNaN(limits.low() + limits.high());
        for (int series : input.shown()) {
            if (data.isOnSecondAxis(series) != second) continue;
            unit = input.values(series).unit();
            all = all.union(Extent.of(input.values(series)));
            if (followsX)
                inView = inView.union(
                        input.index().extent(input.values(series), input.view().x()));
        }
        Extent values = inView.orElse(all).orElse(new Extent(1, 1));
        if (input.options().kind() == ChartKind.AREA && !logarithmic) values = values.union(new Extent(0, 0));
        return ValueScales.of(values, limits, logarithmic, unit, frame.rows(), down);
    }

    private Scale scaleOf(int series) {
        return secondScale != null && data.isOnSecondAxis(series) ? secondScale : yScale;
    }

    private List<Envelope.Slot> envelope(int series, int slots) {
        return input.index().envelope(input.values(series), xScale, slots);
    }

    private DotField field(int series) {
        return new DotField(
                xScale, scaleOf(series), frame.columns() * Braille.DOTS_ACROSS, frame.rows() * Braille.DOTS_DOWN);
    }

    private Picture drawDots(BiConsumer<Integer, DotField> drawSeries) {
        for (int series : input.shown()) {
            DotField dots = field(series);
            drawSeries.accept(series, dots);
            dots.forEach((x, y) -> dot(series, x, y));
        }
        return finish();
    }

    private Picture finish() {
        if (data.series().size() > 1) letters.writeOn(frame);
        return frame.picture();
    }

    private void dot(int series, int x, int y) {
        frame.dot(x, y, Ink.ofSeries(series));
        letters.passes(series, Braille.column(x), Braille.row(y));
    }

    /** A value holds until the next row's column, in which the whole step is drawn. */
    private void drawSteps(int series) {
        Scale scale = scaleOf(series);
        int rows = frame.rows();
        int level = 0;
        int column = Integer.MIN_VALUE;
        for (Envelope.Slot slot : envelope(series, frame.columns())) {
            if (column == Integer.MIN_VALUE || slot.afterGap) level = scale.slotOrBeyond(slot.first, rows);
            else
                for (int held = column + 1; held < slot.index; held++)
                    addArms(series, held, level, BoxLines.LEFT | BoxLines.RIGHT);
            column = slot.index;
            if (column == 0 && level >= 0 && level < rows) frame.addArms(-1, level, BoxLines.RIGHT);
            addArms(series, column, level, BoxLines.LEFT);
            BoxLines.line(
                    new Dot(column, Math.min(level, scale.slotOrBeyond(slot.low, rows))),
                    new Dot(column, Math.max(level, scale.slotOrBeyond(slot.high, rows))),
                    (x, y, arms) -> addArms(series, x, y, arms ^ (BoxLines.UP | BoxLines.DOWN)));
            level = scale.slotOrBeyond(slot.last, rows);
            addArms(series, column, level, BoxLines.RIGHT);
        }
    }

    private void addArms(int series, int column, int row, int arms) {
        if (!frame.contains(column, row)) return;
        frame.addArms(column, row, arms, Ink.ofSeries(series));
        letters.passes(series, column, row);
    }
}
