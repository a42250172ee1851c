package stipple.core.display;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.text.ArabicJoining;
import stipple.core.text.VisualOrder;

/**
 * Gives the rows of a segment their visual order. The rows themselves stay in the order of the text, so that all else
 * can ignore direction. Levels are resolved over a whole line, and then each row is reordered by itself.
 */
final class Reordering {
    private static final String JOINER = "\u200D";

    private final Segment segment;
    private final RowFormat format;
    private final @Nullable Buffer buffer;

    /** The buffer is null for a string that stands alone. */
    Reordering(Segment segment, RowFormat format, @Nullable Buffer buffer) {
        this.segment = segment;
        this.format = format;
        this.buffer = buffer;
    }

    void apply(boolean rightToLeft) {
        int first = 0;
        for (int last = 0; last < segment.rows.size(); last++) {
            if (segment.rows.get(last).isContinued() && last + 1 < segment.rows.size()) continue;
            reorderLine(segment.rows.subList(first, last + 1), rightToLeft);
            first = last + 1;
        }
    }

    private void reorderLine(List<Row> rows, boolean rightToLeft) {
        List<int[]> cellsOfRows = rows.stream().map(Reordering::firstCells).toList();
        int[] chars =
                new int[cellsOfRows.stream().mapToInt(cells -> cells.length).sum()];
        boolean[] joiners = new boolean[chars.length];
        int at = 0;
        for (int y = 0; y < rows.size(); y++) {
            Row row = rows.get(y);
            for (int cell : cellsOfRows.get(y)) {
                joiners[at] = row.marks != null && row.marks[cell] != null && row.marks[cell].contains(JOINER);
                chars[at++] = meaning(row, cell);
            }
        }
        byte[] levels = VisualOrder.levels(chars, rightToLeft);
        int from = 0;
        for (int y = 0; y < rows.size(); y++) {
            Row row = rows.get(y);
            int[] cells = cellsOfRows.get(y);
            int[] shapes = new int[cells.length];
            for (int i = 0; i < cells.length; i++)
                shapes[i] = row.chars[cells[i]] == ' ' ? ' ' : shape(chars, joiners, from + i);
            byte[] own = Arrays.copyOfRange(levels, from, from + cells.length);
            for (int i = cells.length - 1; i >= 0 && shapes[i] == ' '; i--) own[i] = (byte) (rightToLeft ? 1 : 0);
            row.visual = new VisualRow(row, cells, shapes, own, rightToLeft, format.width());
            from += cells.length;
        }
    }

    private static int[] firstCells(Row row) {
        return IntStream.range(0, row.length)
                .filter(cell -> row.chars[cell] != FrameMatrix.WIDE_TAIL)
                .toArray();
    }

    /** A blank cell may stand for a tab or a directional control. In a mode line, several blanks part fields as a tab does. */
    private int meaning(Row row, int cell) {
        if (row.chars[cell] != ' ') return row.chars[cell];
        if (format.overflow() == RowFormat.Overflow.CLIP && cell > 0 && row.chars[cell - 1] == ' ') return '\t';
        Row.Source source = row.sourceAt(cell);
        int c = source != null
                ? source.index() < source.string().length() ? source.string().charAt(source.index()) : ' '
                : buffer != null ? buffer.charAfter(segment.start + row.offsets[cell]) : ' ';
        return c == '\t' || Character.getType(c) == Character.FORMAT ? c : ' ';
    }

    private static int shape(int[] chars, boolean[] joiners, int at) {
        int c = chars[at];
        if (!ArabicJoining.joinsPrevious(c)) return c;
        boolean toPrevious = at > 0 && (joiners[at - 1] || ArabicJoining.joinsNext(chars[at - 1]));
        boolean nextJoins = joiners[at] || (at + 1 < chars.length && ArabicJoining.joinsPrevious(chars[at + 1]));
        return ArabicJoining.formOf(c, toPrevious, nextJoins && ArabicJoining.joinsNext(c));
    }
}
