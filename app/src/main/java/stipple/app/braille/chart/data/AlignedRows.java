package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.List;
import stipple.core.text.CharWidth;

/** Rows whose cells stand under their headings, so that a cell may be empty or have spaces in it. */
final class AlignedRows extends LineRows {
    private final List<Words.Span> columns;
    private boolean outOfLine;

    AlignedRows(Reader source, List<Words.Span> columns) {
        super(source);
        this.columns = columns;
    }

    /** The line with a char for each column of the screen. */
    static String shown(String line) {
        StringBuilder shown = new StringBuilder();
        line.codePoints()
                .forEach(c ->
                        shown.append(c < 0x300 ? Character.toString(c) : "x".repeat(Math.max(0, CharWidth.of(c)))));
        return shown.toString();
    }

    @Override
    void split(String line) {
        List<Words.Span> words = Words.of(line, false);
        int[] owners = new int[words.size()];
        int column = 0;
        int at = 0;
        int shownAt = 0;
        for (int i = 0; i < owners.length; i++) {
            Words.Span word = words.get(i);
            int start = shownAt + CharWidth.of(line.substring(at, word.start()));
            shownAt = start + CharWidth.of(word.of(line));
            at = word.end();
            while (column + 1 < columns.size()
                    && start >= columns.get(column).end()
                    && shownAt > columns.get(column + 1).start()) column++;
            owners[i] = column;
            if (column + 1 < columns.size() && shownAt > columns.get(column + 1).start()) {
                splitOutOfLine(line, words);
                return;
            }
        }
        int next = 0;
        for (int cell = 0; cell < columns.size(); cell++) {
            int first = next;
            while (next < owners.length && owners[next] == cell) next++;
            if (next == first) add("", null);
            else add(line, words.get(first).start(), words.get(next - 1).end());
        }
    }

    /** A long cell has pushed its neighbours aside, so only their number can tell which is which. */
    private void splitOutOfLine(String line, List<Words.Span> words) {
        if (words.size() == columns.size()) for (Words.Span word : words) add(line, word.start(), word.end());
        else add(line, words.get(0).start(), words.get(words.size() - 1).end());
        outOfLine = words.size() != columns.size();
    }

    @Override
    boolean next() {
        outOfLine = false;
        return super.next();
    }

    @Override
    void checkShape() {
        if (outOfLine)
            throw new ChartException("Row " + line() + ", column 1: " + ChartException.quote(cell(0))
                    + " does not line up with the headings");
    }
}
