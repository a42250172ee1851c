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
        return new Chart(data, options).draw(options.view(), options.size(), notes);
    }
}
