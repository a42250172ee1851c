package stipple.app.braille.following;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The first lines of a stream, which show its layout, and its latest rows. One thread adds while another looks. */
public final class RecentLines {
    private static final int HEAD_LINES = 200;
    private static final int LONGEST_LINE = 1 << 20;
    private static final long MOST_CHARS = 1 << 26;
    private static final Pattern NUMBER = Pattern.compile("(?<![^\\s,;|=:\\[\"])[-+$]?\\.?\\d[\\d.]*(?![-\\d.]|\\w+-)");

    /**
     * The latest rows.
     *
     * @param head the stream's first lines
     * @param lines the line of the stream on which each row stood
     * @param rowsBefore how many rows came before these
     */
    public record Window(String head, String text, List<Long> lines, long rowsBefore) {}

    private record Row(String text, long line, long rowsBefore) {}

    private final int capacity;
    private final Predicate<String> wanted;
    private final StringBuilder head = new StringBuilder();
    private final Set<String> headings = new HashSet<>();
    private final ArrayDeque<Row> rows = new ArrayDeque<>();
    private int headLines;
    private long lineCount;
    private long rowCount;
    private long chars;
    private boolean pastHeadings;

    /** Lines that are not {@code wanted} are only counted. */
    public RecentLines(int capacity, Predicate<String> wanted) {
        this.capacity = capacity;
        this.wanted = wanted;
    }

    /** Adds the text's lines as they come, and runs {@code added} after each batch. */
    void readAll(Reader text, Runnable added) throws IOException {
        char[] chunk = new char[1 << 14];
        StringBuilder line = new StringBuilder();
        char previous = 0;
        for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
            long before = lineCount();
            for (int i = 0; i < count; previous = chunk[i++]) {
                char c = chunk[i];
                if (c == 0) throw new IOException("The data is not text");
                if (c != '\n' && c != '\r') {
                    if (c != '\uFEFF') line.append(c);
                } else if (c == '\r' || previous != '\r') {
                    add(line.toString());
                    line.setLength(0);
                }
            }
            if (line.length() > LONGEST_LINE)
                throw new IOException("Row " + (lineCount() + 1) + " is too long to follow");
            if (lineCount() > before) added.run();
        }
        if (!line.isEmpty()) add(line.toString());
    }

    synchronized long lineCount() {
        return lineCount;
    }

    public synchronized Window latest(int count) {
        List<Row> all = List.copyOf(rows);
        List<Row> last = all.subList(Math.max(0, all.size() - count), all.size());
        StringBuilder text = new StringBuilder();
        for (Row row : last) text.append(row.text).append('\n');
        return new Window(
                head.toString(),
                text.toString(),
                last.stream().map(Row::line).toList(),
                last.isEmpty() ? 0 : last.get(0).rowsBefore);
    }

    private synchronized void add(String line) {
        lineCount++;
        if (!wanted.test(line)) return;
        if (headLines < HEAD_LINES) {
            head.append(line).append('\n');
            headLines++;
        }
        if (line.isBlank()) return;
        rows.add(new Row(line, lineCount, rowCount));
        // Headings stand above the first number, and may come again.
        pastHeadings = pastHeadings
                || headLines == HEAD_LINES
                || (!line.startsWith("# ") && NUMBER.matcher(line).find());
        if (!pastHeadings) headings.add(line);
        else if (!line.startsWith("# ") && !headings.contains(line)) rowCount++;
        chars += line.length();
        while (rows.size() > capacity || chars > MOST_CHARS)
            chars -= rows.remove().text.length();
    }
}
