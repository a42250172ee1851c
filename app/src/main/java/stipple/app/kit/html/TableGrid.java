package stipple.app.kit.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A table's cells side by side. */
final class TableGrid {
    private static final int GAP = 2;
    private static final int MOST_COLUMNS = 64;

    private record Cell(Element element, int column, int span) {}

    private TableGrid() {}

    /** Null if the cells must follow one another: the table holds another, or cannot be made narrow enough. */
    static @Nullable List<List<Flow.Span>> lines(Element table, int room, BiFunction<Element, Integer, Flow> layOut) {
        List<List<Cell>> rows = table.getElementsByTag("table").size() > 1 ? null : cells(table);
        int[] widths = rows == null ? null : widths(rows, room, layOut);
        if (rows == null || widths == null) return null;
        int[] starts = new int[MOST_COLUMNS + 1];
        for (int i = 0; i < MOST_COLUMNS; i++) starts[i + 1] = starts[i] + widths[i] + (widths[i] == 0 ? 0 : GAP);
        List<List<Flow.Span>> lines = new ArrayList<>();
        for (List<Cell> row : rows) {
            int top = lines.size();
            for (Cell cell : row) {
                int start = starts[cell.column];
                int at = top;
                for (List<Flow.Span> text : layOut.apply(
                                cell.element, Math.max(1, starts[cell.column + cell.span] - start - GAP))
                        .finish()) {
                    if (at == lines.size()) lines.add(new ArrayList<>());
                    List<Flow.Span> line = lines.get(at++);
                    line.add(new Flow.Span(" ".repeat(Math.max(0, start - Flow.widthOf(line))), Look.PLAIN));
                    line.addAll(text);
                }
            }
        }
        return lines;
    }

    private static @Nullable List<List<Cell>> cells(Element table) {
        List<List<Cell>> rows = new ArrayList<>();
        int[] freeFromRow = new int[MOST_COLUMNS + 1];
        for (Element tr : table.getElementsByTag("tr")) {
            if (DocumentWalk.isHidden(tr)) continue;
            List<Cell> row = new ArrayList<>();
            int column = 0;
            for (Element cell : tr.children()) {
                if (DocumentWalk.isHidden(cell) || !(cell.nameIs("td") || cell.nameIs("th"))) continue;
                while (freeFromRow[column] > rows.size()) column++;
                if (column == MOST_COLUMNS) return null;
                int span = Math.max(1, Math.min(MOST_COLUMNS - column, DocumentWalk.number(cell, "colspan", 1)));
                Arrays.fill(freeFromRow, column, column + span, rows.size() + DocumentWalk.number(cell, "rowspan", 1));
                row.add(new Cell(cell, column, span));
                column += span;
            }
            rows.add(row);
        }
        return rows.isEmpty() ? null : rows;
    }

    /** Each column gets its longest word; what is left is dealt out to those that want more. */
    private static int @Nullable [] widths(List<List<Cell>> rows, int room, BiFunction<Element, Integer, Flow> layOut) {
        int[] widths = new int[MOST_COLUMNS];
        int[] wanted = new int[MOST_COLUMNS];
        for (Cell cell : rows.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Cell::span))
                .toList()) {
            Flow flow = layOut.apply(cell.element, room);
            widen(
                    wanted,
                    cell,
                    flow.finish().stream().mapToInt(Flow::widthOf).max().orElse(0));
            widen(widths, cell, flow.longestWord());
        }
        for (int i = 0; i < MOST_COLUMNS; i++) if (wanted[i] > 0) widths[i] = Math.max(1, widths[i]);
        int left = room
                + GAP
                - Arrays.stream(widths)
                        .map(width -> width == 0 ? 0 : width + GAP)
                        .sum();
        if (left < 0) return null;
        for (int before = -1; left != before; ) {
            before = left;
            for (int i = 0; i < MOST_COLUMNS && left > 0; i++) {
                if (widths[i] >= wanted[i]) continue;
                widths[i]++;
                left--;
            }
        }
        return widths;
    }

    private static void widen(int[] widths, Cell cell, int needed) {
        widths[cell.column] += Math.max(
                0,
                needed
                        - Arrays.stream(widths, cell.column, cell.column + cell.span)
                                .sum());
    }
}
