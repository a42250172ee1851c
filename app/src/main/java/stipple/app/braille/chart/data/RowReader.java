package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Steps through rows of trimmed cells. One array holds the current row, so that no cell need become a String. */
abstract class RowReader {
    private static final Pattern FOOTER =
            Pattern.compile("\\(\\d+ rows?\\)|\\d+ rows? in set.*|\\[\\d+ rows x \\d+ columns]"
                    + "|((Name|Freq|Length): .*)?dtype: \\w+");

    private char[] text = new char[256];
    private int[] starts = new int[16];
    private @Nullable CellPlace[] places = {};
    private int count;
    private int width;
    private long line;
    private LongUnaryOperator sourceLines = LongUnaryOperator.identity();

    /** Moves to the next row that is not blank, and says whether there is one. */
    abstract boolean next();

    /** Tells of what was passed over, once all is read. */
    void report(Consumer<String> notes) {}

    /** Signals an error if the row could not be divided, which is no fault in a title or a footer. */
    void checkShape() {}

    /** Whether {@link #place} knows where cells stand. */
    boolean knowsPlaces() {
        return true;
    }

    /** Whether a space follows a delimiter, as in prose. */
    boolean isSpaced() {
        return false;
    }

    /** For a text that has only some of the source's lines. */
    final void numberLines(LongUnaryOperator numbers) {
        sourceLines = numbers;
    }

    final long sourceLine(long lineOfText) {
        return sourceLines.applyAsLong(lineOfText);
    }

    /** The number of the line that the row starts on, from 1. */
    final long line() {
        return line;
    }

    /** The number of cells up to the last that is not empty. */
    final int width() {
        return width;
    }

    final int count() {
        return count;
    }

    final char[] text() {
        return text;
    }

    final int start(int cell) {
        return starts[Math.min(cell, count)];
    }

    final int end(int cell) {
        return start(cell + 1);
    }

    final String cell(int cell) {
        return new String(text, start(cell), end(cell) - start(cell));
    }

    final boolean cellIs(int cell, String wanted) {
        if (end(cell) - start(cell) != wanted.length()) return false;
        for (int i = 0; i < wanted.length(); i++) if (text[start(cell) + i] != wanted.charAt(i)) return false;
        return true;
    }

    final @Nullable CellPlace place(int cell) {
        return cell < Math.min(count, places.length) ? places[cell] : null;
    }

    /** All the cells, empty ones at the end included. */
    final List<String> cells() {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < count; i++) cells.add(cell(i));
        return cells;
    }

    /** Whether the row is a comment, or the fence of a Markdown code block. */
    boolean isRemark() {
        if (end(0) >= 3 && text[0] == '`' && text[1] == '`') return true;
        return end(0) > 0 && text[0] == '#' && (end(0) == 1 || text[1] == ' ');
    }

    /** Whether the row is a rule, or the count of rows with which a database or pandas ends a table. */
    final boolean isDecoration() {
        int length = start(count);
        if (length < 2) return false;
        char last = text[length - 1];
        if (last >= '0' && last <= '9' && text[0] <= '9') return false;
        if (last == ')' || last == ']' || text[0] == 'N' || text[0] == 'd' || text[0] == 'F' || text[0] == 'L')
            return (last == ')' || last == ']' || mentionsType(length))
                    && FOOTER.matcher(String.join(" ", cells()).strip()).matches();
        for (int i = 0; i < length; i++) if (!isRulePart(text[i])) return false;
        // Lone dashes are missing values.
        return length > 2 * count || (length > count && count > 1);
    }

    private boolean mentionsType(int length) {
        for (int i = Math.max(1, length - 12); i < length; i++) if (text[i] == ':' && text[i - 1] == 'e') return true;
        return false;
    }

    static boolean isRulePart(char c) {
        return c == '-' || c == '+' || c == '=' || c == ':' || c == '|' || c == ' ' || (c >= '─' && c <= '╿');
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    final void begin(long lineNumber) {
        line = sourceLine(lineNumber);
        clear();
    }

    final void clear() {
        count = 0;
        width = 0;
    }

    final void add(char[] buffer, int from, int to) {
        int end = starts[count] + to - from;
        if (end > text.length) text = Arrays.copyOf(text, 2 * end);
        if (count + 2 > starts.length) starts = Arrays.copyOf(starts, 2 * starts.length);
        System.arraycopy(buffer, from, text, starts[count], to - from);
        starts[++count] = end;
        if (to > from) width = count;
    }

    final void add(String cell, @Nullable CellPlace place) {
        if (count >= places.length) places = Arrays.copyOf(places, 2 * count + 8);
        places[count] = place;
        add(cell.toCharArray(), 0, cell.length());
    }
}
