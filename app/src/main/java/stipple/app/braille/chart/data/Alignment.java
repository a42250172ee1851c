package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the columns of a table that is laid out with spaces. */
final class Alignment {
    private Alignment() {}

    /** The columns that a rule such as "---- --" marks out under the first line; empty if there is none. */
    static List<Words.Span> byRule(List<String> lines) {
        for (int i = 1; i < Math.min(lines.size(), 4); i++)
            if (lines.get(i).matches(" *[-=]{2,}[-= ]*|[-= ]*[-=]{3,} *")
                    && !lines.get(i - 1).isBlank()) {
                List<Words.Span> columns = Words.of(lines.get(i), false);
                if (columns.size() > 1) return columns;
            }
        return List.of();
    }

    /** The columns between the gutters that run through a header and its rows; empty if they do not make a table. */
    static List<Words.Span> byGutters(String header, List<String> rows) {
        String headings = AlignedRows.shown(header);
        List<String> lines = rows.stream().map(AlignedRows::shown).toList();
        if (header.contains("\t") || header.contains("\"") || !header.contains("  ")) return List.of();
        BitSet inked = inkOf(headings);
        for (String line : lines) inked.or(inkOf(line));
        List<Words.Span> columns = new ArrayList<>();
        for (int at = inked.nextSetBit(0); at >= 0; at = inked.nextSetBit(inked.nextClearBit(at)))
            columns.add(new Words.Span(at, inked.nextClearBit(at)));
        for (int i = columns.size() - 1; i > 0; i--) {
            Words.Span column = columns.get(i);
            boolean close = column.start() - columns.get(i - 1).end() == 1;
            if (column.of(headings).isBlank()) {
                Words.Span before = columns.get(i - 1);
                boolean afterNumbers = lines.stream()
                        .allMatch(line -> CellType.of(before.of(line).strip()) == CellType.NUMBER);
                boolean leadsNext = (!close || afterNumbers)
                        && i + 1 < columns.size()
                        && columns.get(i + 1).start() - column.end() == 1;
                merge(columns, leadsNext ? i : i - 1);
            } else if (close && lines.stream().allMatch(line -> column.of(line).isBlank())) merge(columns, i - 1);
        }
        for (Words.Span column : columns) if (holdsSeveralValues(column, lines)) return List.of();
        return columns.size() > 1 ? columns : List.of();
    }

    private static BitSet inkOf(String line) {
        BitSet ink = new BitSet();
        for (int i = 0; i < line.length(); i++) if (!RowReader.isBlank(line.charAt(i))) ink.set(i);
        return ink;
    }

    private static void merge(List<Words.Span> columns, int first) {
        Words.Span second = columns.remove(first + 1);
        columns.set(first, new Words.Span(columns.get(first).start(), second.end()));
    }

    /** Whether columns have run together: every cell has a number with something beside it, or one has only numbers. */
    private static boolean holdsSeveralValues(Words.Span column, List<String> lines) {
        boolean always = true;
        for (String line : lines) {
            String cell = column.of(line).strip();
            List<Words.Span> words = Words.of(cell, false);
            long numbers = words.stream()
                    .filter(word -> CellType.of(word.of(cell)) == CellType.NUMBER)
                    .count();
            if (numbers > 1 && numbers == words.size()) return true;
            always &= numbers > 0 && words.size() > 1 && CellType.of(cell) == CellType.TEXT;
        }
        return always && column.start() > 0;
    }
}
