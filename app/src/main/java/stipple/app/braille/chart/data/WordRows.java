package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.List;

/** Rows of words, in which the last column takes the rest of the line, as the commands do in the output of ps. */
final class WordRows extends LineRows {
    private final int columns;
    private final boolean withDates;

    WordRows(Reader source, int columns, boolean withDates) {
        super(source);
        this.columns = columns;
        this.withDates = withDates;
    }

    @Override
    void split(String line) {
        List<Words.Span> words = Words.of(line, withDates);
        for (int i = 0; i < Math.min(columns, words.size()); i++)
            add(
                    line,
                    words.get(i).start(),
                    words.get(i == columns - 1 ? words.size() - 1 : i).end());
    }
}
