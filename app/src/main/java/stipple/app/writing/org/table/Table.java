package stipple.app.writing.org.table;

import java.util.ArrayList;
import java.util.List;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;

/** A table as it was read from the buffer, from its first line's start to its last line's end, and the field that was asked about. */
record Table(long begin, long end, List<String> lines, Grid grid, int row, int column) {
    /** The table that has a row at the position. */
    static Table at(OrgDocument document, long position) {
        long here = document.lineStart(position);
        long begin = here;
        while (begin > 1 && isRow(document.line(document.lineStart(begin - 1)))) begin = document.lineStart(begin - 1);
        List<String> lines = new ArrayList<>();
        long end = begin;
        int row = 0;
        for (long line = begin; line < document.end() && isRow(document.line(line)); line = end + 1) {
            if (line == here) row = lines.size();
            lines.add(document.line(line));
            end = document.lineEnd(line);
        }
        return new Table(begin, end, lines, Grid.parse(lines), row, columnAt(document, position));
    }

    static boolean isRow(String line) {
        return line.startsWith("|", OrgText.indentOf(line).length());
    }

    /** The number of the field at the position; 0 before the first bar. */
    static int columnAt(OrgDocument document, long position) {
        String before = document.text(document.lineStart(position), position);
        boolean rule = Grid.isRule(before);
        return (int) before.chars().filter(c -> c == '|' || (rule && c == '+')).count();
    }

    String indent() {
        return OrgText.indentOf(lines.get(0));
    }

    String line() {
        return lines.get(row);
    }

    String field() {
        return grid.get(row, column);
    }

    boolean onRule() {
        return grid.isRule(row);
    }

    long lineStart(int index) {
        long start = begin;
        for (String line : lines.subList(0, index)) start += OrgText.length(line) + 1;
        return start;
    }
}
