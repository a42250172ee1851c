package stipple.app.braille.chart.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Steps through rows of trimmed cells. One array holds the current row, so that no cell need become a String. */
final class RowReader extends AbstractBaseCsvCallbackHandler<Boolean> {
    /** As a delimiter, this stands for any run of spaces. */
    static final char SPACES = ' ';

    /** As {@link #SPACES}, but in a row that has values, neighbouring words are one label. */
    static final char SPACES_OUTSIDE_LABELS = '\uFFFE';

    private final char delimiter;
    private final boolean joinsWords;
    private final Iterator<Boolean> records;
    private char[] text = new char[256];
    private int[] starts = new int[16];
    private int count;
    private int width;
    private boolean spaced;

    RowReader(Reader source, char delimiter) {
        joinsWords = delimiter == SPACES_OUTSIDE_LABELS;
        this.delimiter = joinsWords ? SPACES : delimiter;
        records = CsvReader.builder()
                .fieldSeparator(this.delimiter)
                .ignoreDifferentFieldCount(true)
                .acceptCharsAfterQuotes(true)
                .build(this, source)
                .iterator();
    }

    /** Moves to the next row that is not blank, and says whether there is one. */
    boolean next() {
        try {
            while (records.hasNext()) {
                records.next();
                if (joinsWords && !isRemark()) joinWords();
                if (width > 0) return true;
            }
            return false;
        } catch (CsvParseException tooLong) {
            throw new ChartException("Row " + line() + " does not end: is a closing quote missing?");
        }
    }

    /** The number of the line that the row starts on, from 1. */
    long line() {
        return getStartingLineNumber();
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        return width;
    }

    char[] text() {
        return text;
    }

    int start(int cell) {
        return starts[Math.min(cell, count)];
    }

    int end(int cell) {
        return start(cell + 1);
    }

    String cell(int cell) {
        return new String(text, start(cell), end(cell) - start(cell));
    }

    /** All the cells, empty ones at the end included. */
    List<String> cells() {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < count; i++) cells.add(cell(i));
        return cells;
    }

    /** Whether a space follows a delimiter, as in prose. */
    boolean isSpaced() {
        return spaced;
    }

    /** Whether the row is a comment, or the fence of a Markdown code block. */
    boolean isRemark() {
        if (end(0) >= 3 && text[0] == '`' && text[1] == '`') return true;
        return end(0) > 0 && text[0] == '#' && (end(0) == 1 || text[1] == ' ');
    }

    private void joinWords() {
        List<String> joined = new ArrayList<>();
        boolean hasValue = false;
        boolean afterWord = false;
        for (String cell : cells()) {
            CellType type = CellType.of(cell);
            joined.add(afterWord && type == CellType.TEXT ? joined.remove(joined.size() - 1) + " " + cell : cell);
            afterWord = type == CellType.TEXT;
            hasValue |= type.isValue();
        }
        if (!hasValue) return;
        handleBegin(line());
        for (String cell : joined) handleField(count, cell.toCharArray(), 0, cell.length(), true);
    }

    @Override
    protected void handleBegin(long unusedLine) {
        count = 0;
        width = 0;
        spaced = false;
    }

    @Override
    protected void handleField(int unusedIndex, char[] buffer, int offset, int length, boolean quoted) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(buffer[from])) from++;
        spaced |= from > offset && count > 0;
        while (from < to && isBlank(buffer[to - 1])) to--;
        if (!quoted && from == to && delimiter == SPACES) return;
        // The parser sees no quotes when a space comes between the delimiter and them.
        if (!quoted && to - from >= 2 && buffer[from] == '"' && buffer[to - 1] == '"') {
            from++;
            to--;
        }
        int end = starts[count] + to - from;
        if (end > text.length) text = Arrays.copyOf(text, 2 * end);
        if (count + 2 > starts.length) starts = Arrays.copyOf(starts, 2 * starts.length);
        System.arraycopy(buffer, from, text, starts[count], to - from);
        starts[++count] = end;
        if (to > from) width = count;
    }

    @Override
    protected RecordWrapper<Boolean> buildRecord() {
        return wrapRecord(true);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
