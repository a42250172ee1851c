package stipple.app.braille.chart;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.CellPlace;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Unit;
import stipple.app.braille.printing.PrintingCommand;

/** A table that has been read, ready to be drawn at any size and zoom, and to say what its values are. */
public final class Chart {
    private final Dataset data;
    private final ChartOptions options;
    private final RowIndex index;
    private final List<BoxChart.Sample> samples = new ArrayList<>();

    Chart(Dataset read, ChartOptions options) {
        this.options = options;
        Limits limits = options.view().x();
        DateColumn times = options.kind() == ChartKind.COLUMN ? ColumnChart.timesOf(read, limits) : null;
        data = times == null
                ? read
                : new Dataset(times, read.series(), read.valueLabel(), read.origins(), read.secondAxisCount());
        index = new RowIndex(data);
        if (limits.isWritten() && options.kind() != ChartKind.HIST && data.positions() == null && data.x() != null)
            throw new ChartException("--xlim needs " + (options.kind() == ChartKind.COLUMN ? "" : "numbers or ")
                    + "dates on the x axis, and these rows have labels");
        limits.checkAgainst("--xlim", xUnit());
        if (options.kind() == ChartKind.BOX)
            for (Series series : data.series()) samples.add(new BoxChart.Sample(series.values()));
    }

    /** Whether this option says what is charted or how, rather than where the chart goes. */
    public static boolean takes(String option) {
        return ChartOptions.declare(CommandSpec.create()).findOption(option) != null;
    }

    /** Signals an IllegalArgumentException unless these are options of --plot for a chart that fills a window. */
    public static void checkOptions(ChartKind kind, List<String> words) {
        optionsOf(kind, words);
    }

    /** Reads a table for a chart that fills a window. A fault in the data is a {@link ChartException}. */
    public static Chart read(Reader text, ChartKind kind, List<String> words, Consumer<String> notes, Runnable pollQuit)
            throws IOException {
        ChartOptions options = optionsOf(kind, words);
        return new Chart(Dataset.read(text, options, notes, pollQuit), options);
    }

    /** The axes of a line chart, with nothing on them. The options must give both ends of each. */
    public static Chart blank(List<String> words) {
        ChartOptions options = optionsOf(ChartKind.LINE, words);
        for (Limits limits : List.of(options.view().x(), options.view().y()))
            if (limits.isSet() && Double.isNaN(limits.low() + limits.high()))
                throw new ChartException("An end of an axis is missing");
        return new Chart(
                new Dataset(
                        NumberColumn.of("x", Doubles.of(0, 1)),
                        List.of(new Series("y", Doubles.of(Double.NaN, Double.NaN))),
                        "y"),
                options);
    }

    private static ChartOptions optionsOf(ChartKind kind, List<String> words) {
        ParseResult given =
                PrintingCommand.parse(ChartOptions.declare(CommandSpec.create()), words.toArray(new String[0]));
        if (kind == ChartKind.SPARK)
            throw new IllegalArgumentException("A sparkline has no axes to work with; use line or column");
        if (given.hasMatchedOption("--size"))
            throw new IllegalArgumentException("This chart fills its window, so it takes no --size");
        return ChartOptions.of(kind, CellSize.DEFAULT, given).withSize(CellSize.DEFAULT);
    }

    public Picture draw(CellSize size, Zoom zoom, Set<Integer> hidden, Consumer<String> notes) {
        ViewOptions given = options.view();
        return draw(
                new ViewOptions(
                        given.secondAxis(),
                        zoomed(zoom.x(), given.x()),
                        zoomed(zoom.y(), given.y()),
                        zoomed(zoom.y2(), given.y2()),
                        hidden),
                size,
                notes);
    }

    private static Limits zoomed(@Nullable Extent extent, Limits given) {
        return extent == null ? given : Limits.zoomedTo(extent);
    }

    Picture draw(ViewOptions view, CellSize size, Consumer<String> notes) {
        ChartInput input = new ChartInput(data, index, options, view, size, notes);
        return switch (options.kind()) {
            case LINE -> XyCharts.line(input);
            case PATH -> XyCharts.path(input);
            case AREA -> XyCharts.area(input);
            case SCATTER -> XyCharts.scatter(input);
            case STEP -> XyCharts.step(input);
            case CANDLE -> XyCharts.candle(input);
            case BAR, COUNT -> BarChart.draw(input, false);
            case STACK -> BarChart.draw(input, true);
            case COLUMN -> ColumnChart.draw(input);
            case HIST -> Histogram.draw(input);
            case BOX -> BoxChart.draw(input, samples);
            case HEAT -> HeatMap.draw(input);
            case SPARK -> Sparklines.draw(input);
        };
    }

    public int rowCount() {
        return data.rowCount();
    }

    /** Whether the x axis is one of bars or tiles, which stand by their rows' numbers. */
    public boolean hasEvenRows() {
        ChartKind kind = options.kind();
        return !kind.hasPoints() && kind != ChartKind.HIST && kind != ChartKind.BOX && data.positions() == null;
    }

    /** The line of the source where the values begin; 1 if that is not known. */
    public long firstLine() {
        long first = Long.MAX_VALUE;
        for (int series = 0; series < seriesCount(); series++)
            for (int row = 0; row < rowCount(); row++)
                if (line(series, row) > 0) first = Math.min(first, line(series, row));
        return first == Long.MAX_VALUE ? 1 : first;
    }

    public int seriesCount() {
        return data.series().size();
    }

    public String name(int series) {
        return data.series().get(series).name();
    }

    /** NaN at a gap. */
    public double value(int series, int row) {
        return data.series().get(series).values().get(row);
    }

    /** Where a value lies on the x axis: by its row's x or number, but in a histogram by itself. */
    public double x(int series, int row) {
        return options.kind() == ChartKind.HIST ? value(series, row) : Envelope.position(data.positions(), row);
    }

    public boolean isOnSecondAxis(int series) {
        return data.isOnSecondAxis(series);
    }

    /** Whether the series has only whole numbers. */
    public boolean hasIntegers(int series) {
        return data.series().get(series).values().areIntegers();
    }

    /** A row's x, with the name of its column. */
    public String describeX(int row) {
        String text = data.positions() == null ? data.label(row) : ValueText.exact(x(0, row), xUnit());
        return (data.x() == null ? "row " : data.xLabel().isEmpty() ? "" : data.xLabel() + " = ") + text;
    }

    public String exactText(int series, double value) {
        return ValueText.exact(value, data.series().get(series).values().unit());
    }

    public String roundedText(int series, double value) {
        return ValueText.rounded(value, data.series().get(series).values().unit());
    }

    /** The line of the source that a value came from, counted from 1; 0 if it was computed. */
    public long line(int series, int row) {
        return data.line(series, row);
    }

    /** The cell that a value came from, given the source's lines by number; null if it has none. */
    public @Nullable CellPlace place(int series, int row, LongFunction<String> lines) {
        return data.place(series, row, lines);
    }

    /** A value as its cell should have it. */
    public String spell(int series, double value) {
        return data.spell(series, value);
    }

    private Unit xUnit() {
        if (options.kind() == ChartKind.HIST)
            return data.series().get(0).values().unit();
        return XScales.unitOf(data);
    }
}
