package stipple.app.braille.chart.data;

import java.util.List;

/** Works out what kind of text a table is. */
final class Dialects {
    private Dialects() {}

    static boolean isJson(String sample, DataFormat format) {
        String text = afterRemarks(sample);
        return format.match() == null
                && format.delimiter() == null
                && (text.startsWith("{") || text.startsWith("["))
                && JsonRows.isJson(text);
    }

    /** The text from its first line that is not blank, a comment or a Markdown fence. */
    static String afterRemarks(String sample) {
        String text = sample.stripLeading();
        while (text.indexOf('\n') > 0 && (text.startsWith("```") || text.startsWith("//") || text.startsWith("# ")))
            text = text.substring(text.indexOf('\n')).stripLeading();
        return text;
    }

    /** With {@code whole}, the sample is all of the text. */
    static Dialect detect(String sample, boolean whole, DataFormat format) {
        if (format.match() != null) return MatchedRows.dialect(format.match());
        if (isJson(sample, format))
            return whole && JsonRows.isDocument(sample) ? JsonRows.ofDocument(sample) : JsonRows.ofRecords(sample);
        List<String> lines = sample.lines()
                .filter(line -> !line.isBlank())
                .limit(SampleRow.MOST_ROWS)
                .toList();
        if (whole && lines.size() == 1 && format.fewestInLoneRow() > 0) {
            Dialect column = LoneRow.dialect(lines.get(0), format.fewestInLoneRow());
            if (column != null) return column;
        }
        if (format.delimiter() != null) return withDelimiter(format.delimiter(), sample, lines);
        Dialect records = RecordRows.dialect(lines);
        if (records != null) return records;
        List<Words.Span> ruled = Alignment.byRule(lines);
        if (!ruled.isEmpty() && !sample.contains("\t"))
            return Dialect.of(DelimitedRows.SPACES, text -> new AlignedRows(text, ruled));
        if (SpacedDialects.countWidth(sample) > 0) {
            SpacedDialects spaced = new SpacedDialects(sample);
            if (spaced.hasOneLabelAfterCount()
                    && lines.stream().anyMatch(line -> line.strip().contains(" "))) return spaced.words(2);
        }
        Dialect table = withDelimiter(Delimiters.detect(sample), sample, lines);
        if (sample.indexOf('=') < 0) return table;
        List<SampleRow> body = SampleRow.body(SampleRow.split(sample, table));
        boolean hasNumbers = body.stream().allMatch(row -> row.types().contains(CellType.NUMBER));
        // A table's labels may look like pairs, but its rows end in their values or have a delimiter.
        if (hasNumbers
                && (table.delimiter() != DelimitedRows.SPACES
                        || body.stream()
                                .allMatch(row -> row.type(row.width() - 1).isValue()))) return table;
        Dialect pairs = PairRows.dialect(lines, hasNumbers ? 2 : 1);
        return pairs != null ? pairs : table;
    }

    private static Dialect withDelimiter(char delimiter, String sample, List<String> lines) {
        if (delimiter == DelimitedRows.SPACES) return new SpacedDialects(sample).choose();
        if (delimiter == ','
                && !lines.isEmpty()
                && lines.get(0).matches("'[^']*',.*")
                && !lines.get(0).contains("\""))
            return Dialect.of(',', text -> new DelimitedRows(text, ',', false, '\''));
        if (delimiter != '|' && delimiter != '│') return Dialect.delimited(delimiter);
        boolean ruled = lines.stream().anyMatch(line -> line.chars().allMatch(c -> RowReader.isRulePart((char) c)));
        boolean bordered = ruled
                && lines.stream()
                        .filter(line -> line.indexOf(delimiter) >= 0)
                        .allMatch(line -> line.strip().charAt(0) == delimiter);
        return Dialect.of(delimiter, text -> new DelimitedRows(text, delimiter, bordered));
    }
}
