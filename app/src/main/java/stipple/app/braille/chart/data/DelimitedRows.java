package stipple.app.braille.chart.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Rows of CSV and its relatives. */
final class DelimitedRows extends RowReader {
    /** As a delimiter, this stands for any run of spaces. */
    static final char SPACES = ' ';

    /** As {@link #SPACES}, but in a row that has values, neighbouring words are one label. */
    static final char SPACES_OUTSIDE_LABELS = '\uFFFE';

    /** The parser's limit. */
    private static final int MOST_CELLS = 16_384;

    private final char delimiter;
    private final boolean joinsWords;
    private final boolean bordered;
    private final Iterator<Boolean> records;
    private boolean spaced;
    private int fields;

    /** With {@code bordered}, a delimiter that starts a line is only the table's edge. */
    DelimitedRows(Reader source, char delimiter, boolean bordered) {
        this(source, delimiter, bordered, '"');
    }

    DelimitedRows(Reader source, char delimiter, boolean bordered, char quote) {
        joinsWords = delimiter == SPACES_OUTSIDE_LABELS;
        this.delimiter = joinsWords ? SPACES : delimiter;
        this.bordered = bordered;
        records = CsvReader.builder()
                .fieldSeparator(this.delimiter)
                .quoteCharacter(quote)
                .ignoreDifferentFieldCount(true)
                .acceptCharsAfterQuotes(true)
                .build(new Handler(), source)
                .iterator();
    }

    @Override
    boolean next() {
        try {
            while (records.hasNext()) {
                records.next();
                if (joinsWords && !isRemark()) joinWords();
                if (width() > 0) return true;
            }
            return false;
        } catch (CsvParseException tooLong) {
            throw new ChartException("Row " + line()
                    + (fields >= MOST_CELLS - 1
                            ? " has too many columns: the limit is " + MOST_CELLS
                            : " does not end: is a closing quote missing?"));
        }
    }

    @Override
    boolean knowsPlaces() {
        return false;
    }

    @Override
    boolean isSpaced() {
        return spaced;
    }

    private void joinWords() {
        List<String> joined = new ArrayList<>();
        boolean hasValue = false;
        boolean afterWord = false;
        for (int i = 0; i < count(); i++) {
            String cell = cell(i);
            CellType type = CellType.of(cell);
            boolean word = type == CellType.TEXT
                    || (type == CellType.GAP && afterWord && CellType.of(cell(i + 1)) == CellType.TEXT);
            joined.add(afterWord && word ? joined.remove(joined.size() - 1) + " " + cell : cell);
            afterWord = word;
            hasValue |= type.isValue() || (type == CellType.GAP && !word);
        }
        if (!hasValue) return;
        clear();
        for (String cell : joined) add(cell, null);
    }

    private final class Handler extends AbstractBaseCsvCallbackHandler<Boolean> {
        @Override
        protected void handleBegin(long line) {
            begin(line);
            spaced = false;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            fields = index;
            if (index >= MOST_CELLS) throw new CsvParseException("too many cells");
            int from = offset;
            int to = offset + length;
            while (from < to && isBlank(buffer[from])) from++;
            spaced |= from > offset && count() > 0;
            while (from < to && isBlank(buffer[to - 1])) to--;
            if (!quoted && from == to && (delimiter == SPACES || (bordered && index == 0))) return;
            // The parser sees no quotes when a space comes between the delimiter and them.
            if (!quoted && to - from >= 2 && buffer[from] == '"' && buffer[to - 1] == '"') {
                from++;
                to--;
            }
            add(buffer, from, to);
        }

        @Override
        protected RecordWrapper<Boolean> buildRecord() {
            return wrapRecord(true);
        }
    }
}
