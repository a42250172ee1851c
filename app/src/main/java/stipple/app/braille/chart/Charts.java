package stipple.app.braille.chart;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/** From the text of a table to its chart. */
final class Charts {
    private Charts() {}

    /** The notes hear of guesses and compromises. A fault in the data is a {@link ChartException}. */
    static Picture plot(Reader text, ChartOptions options, Consumer<String> notes, Runnable pollQuit)
            throws IOException {
        return draw(Dataset.read(text, options, notes, pollQuit), options, notes);
    }

    static Picture draw(Dataset data, ChartOptions options, Consumer<String> notes) {
        return switch (options.kind()) {
            case LINE -> XyCharts.line(data, options);
            case SCATTER -> XyCharts.scatter(data, options);
            case STEP -> XyCharts.step(data, options);
            case CANDLE -> XyCharts.candle(data, options);
            case BAR -> BarChart.draw(data, options, notes);
            case COLUMN -> ColumnChart.draw(data, options);
            case HIST -> Histogram.draw(data, options);
            case SPARK -> Sparklines.draw(data, options);
        };
    }
}
