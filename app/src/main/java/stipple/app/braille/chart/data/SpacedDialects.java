package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out how a table whose cells are parted by spaces is to be divided. */
final class SpacedDialects {
    private static final char SPACE = DelimitedRows.SPACES;

    private final String sample;
    private final List<String> lines;
    private final boolean withDates;
    private final List<SampleRow> rows = new ArrayList<>();
    private @Nullable SampleRow header;

    SpacedDialects(String sample) {
        this.sample = sample;
        lines = sample.lines().toList();
        List<String> first = lines.subList(0, Math.min(lines.size(), SampleRow.MOST_ROWS));
        withDates = 3
                        * first.stream()
                                .filter(line -> Words.SPACED_DATE.matcher(line).find())
                                .count()
                >= first.size();
        List<SampleRow> above = new ArrayList<>();
        for (SampleRow row : SampleRow.split(sample, words(Integer.MAX_VALUE))) {
            if (row.comment()) continue;
            if (row.valueCount() > 0) rows.add(row);
            else if (rows.isEmpty()) above.add(row);
        }
        // Pandas puts the name of the index on a line of its own, under the headings.
        if (above.size() > 1
                && above.get(above.size() - 1).width() == 1
                && text(above.get(above.size() - 2)).startsWith("  ")) above.remove(above.size() - 1);
        if (!above.isEmpty()) header = above.get(above.size() - 1);
    }

    /** The width of the counts, if every line is as uniq -c prints it; else 0. */
    static int countWidth(String sample) {
        for (int width : new int[] {7, 4}) {
            Pattern counted = Pattern.compile("(?=[ 0-9]{" + width + "}(?: |$)) *[1-9][0-9]*(?<=^.{" + width
                    + "})(?: .*)?|[0-9]{" + width + ",} .*");
            if (sample.lines()
                            .limit(SampleRow.MOST_ROWS)
                            .allMatch(line -> counted.matcher(line).matches())
                    && sample.lines().limit(SampleRow.MOST_ROWS).anyMatch(line -> line.startsWith(" "))) return width;
        }
        return 0;
    }

    Dialect choose() {
        Dialect plain = withDates ? words(Integer.MAX_VALUE) : Dialect.delimited(SPACE);
        if (rows.isEmpty()) return plain;
        if (header != null && !isRegular(header)) {
            if (endsInFreeText(header)) return words(header.width());
            List<Words.Span> columns = Alignment.byGutters(
                    text(header), rows.stream().map(this::text).toList());
            if (!columns.isEmpty()) return Dialect.of(SPACE, text -> new AlignedRows(text, columns));
        }
        if (withDates) return plain;
        Dialect joined = Dialect.of(SPACE, text -> new DelimitedRows(text, DelimitedRows.SPACES_OUTSIDE_LABELS, false));
        if (widthCount(SampleRow.split(sample, plain)) == 1) return plain;
        if (widthCount(SampleRow.split(sample, joined)) == 1) return joined;
        int numbers = 0;
        while (holdsOnly(numbers, CellType.NUMBER)) numbers++;
        return header == null && numbers > 0 && isFreeTextFrom(numbers) ? words(numbers + 1) : plain;
    }

    /** Whether what follows the counts of uniq -c is a label, and not columns of numbers. */
    boolean hasOneLabelAfterCount() {
        return rows.stream().allMatch(row -> row.width() <= 2) || isFreeTextFrom(1);
    }

    Dialect words(int columns) {
        return Dialect.of(SPACE, text -> new WordRows(text, columns, withDates));
    }

    private String text(SampleRow row) {
        return lines.get((int) row.line() - 1);
    }

    /** Whether each row has a word for each heading, and the headings leave no room for the rows' names. */
    private boolean isRegular(SampleRow headings) {
        return !skipsFirstColumn(headings) && rows.stream().allMatch(row -> row.width() == headings.width());
    }

    private boolean skipsFirstColumn(SampleRow headings) {
        int start = Words.of(text(headings), false).get(0).start();
        return rows.stream().allMatch(row -> Words.of(text(row), false).get(0).end() <= start);
    }

    private boolean endsInFreeText(SampleRow headings) {
        int last = headings.width() - 1;
        if (last == 0 || skipsFirstColumn(headings) || !holdsOnly(last, CellType.TEXT)) return false;
        if (headings.cells().get(last).matches("COMMAND|CMD")) return true;
        for (int column = 0; column < last; column++) if (mixesNumbersAndText(column)) return false;
        return widthCount(rows) > 1 && isFreeTextFrom(last);
    }

    /** Whether no column from this one on is a column of numbers. */
    private boolean isFreeTextFrom(int first) {
        int widest = rows.stream().mapToInt(SampleRow::width).max().orElse(0);
        for (int column = first; column < widest; column++)
            if (2 * count(column, CellType.NUMBER) > rows.size() && count(column, CellType.TEXT) == 0) return false;
        return true;
    }

    private boolean mixesNumbersAndText(int column) {
        return count(column, CellType.NUMBER) > 0 && count(column, CellType.TEXT) > 0;
    }

    private boolean holdsOnly(int column, CellType type) {
        return count(column, type) == rows.size();
    }

    private long count(int column, CellType type) {
        return rows.stream().filter(row -> row.type(column) == type).count();
    }

    /** How many different widths the rows with values have. */
    private static int widthCount(List<SampleRow> rows) {
        BitSet widths = new BitSet();
        for (SampleRow row : rows) if (!row.comment() && row.valueCount() > 0) widths.set(row.width());
        return widths.cardinality();
    }
}
