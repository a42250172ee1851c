package stipple.tty.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.text.Chars;
import stipple.core.text.Mirroring;
import stipple.core.text.VisualOrder;

/**
 * A frame as it must be sent to PuTTY. That runs the bidirectional algorithm on each row of its screen, in the direction
 * of the row's first letter, and no sequence turns it off. So each row is put in an order which it turns into the wanted
 * one. Its cursor and its mouse reports count the cells as they were sent.
 */
public final class PuttyOrder {
    /** A blank braille pattern, which counts as a left-to-right letter. */
    private static final int BLANK_LETTER = 0x2800;

    /** No right-to-left letter is blank. This is the smallest, and it is drawn in black. */
    private static final int FAINT_LETTER = 0x05F3;

    /** Which blanks are sent as letters, to settle a direction that the text would not give. */
    private enum Anchors {
        NONE,
        FIRST,
        ALL,
        LAST
    }

    /** For each character as it is sent: what it is, the column that it comes from, and the one where it will be seen. */
    private record Arrangement(int[] chars, int[] sources, int[] seenAt, int faults) {}

    private final FrameMatrix wanted;
    private final FrameMatrix sent;
    private final @Nullable Arrangement[] rows;

    /** Rows that have not changed since the previous frame are not worked out again. */
    public PuttyOrder(FrameMatrix frame, @Nullable PuttyOrder previous) {
        wanted = frame;
        sent = frame.copy();
        rows = new Arrangement[frame.rows()];
        boolean sameSize =
                previous != null && previous.rows.length == rows.length && previous.wanted.columns() == frame.columns();
        for (int row = 0; row < rows.length; row++) {
            Arrangement best = previous != null && sameSize && frame.isSameRow(row, previous.wanted, row)
                    ? previous.rows[row]
                    : arrange(row);
            rows[row] = best;
            if (best != null) write(row, best);
        }
    }

    public FrameMatrix frame() {
        return sent;
    }

    /** Where on the screen the cell is that PuTTY reports. */
    public int seenColumn(int reportedColumn, int row) {
        Arrangement arranged = row >= 0 && row < rows.length ? rows[row] : null;
        int column = 0;
        for (int i = 0; arranged != null && reportedColumn >= 0 && i < arranged.chars.length; i++) {
            column += widthAt(row, arranged.sources[i]);
            if (column > reportedColumn) return arranged.seenAt[i];
        }
        return reportedColumn;
    }

    private void write(int row, Arrangement arranged) {
        sent.fill(row, 0, sent.columns(), ' ', Style.PLAIN);
        int column = 0;
        for (int i = 0; i < arranged.chars.length; i++) {
            int source = arranged.sources[i];
            int at = column;
            long style = wanted.styleAt(row, source);
            if (arranged.chars[i] == FAINT_LETTER
                    && wanted.charAt(row, source) == ' '
                    && (Style.attributes(style) & Style.INVERSE) == 0) {
                int background = Style.background(style);
                style = Style.of(background == Style.DEFAULT_COLOR ? Style.indexed(0) : background, background, 0);
            }
            sent.put(row, at, arranged.chars[i], widthAt(row, source), style);
            String marks = wanted.marksAt(row, source);
            if (marks != null) marks.codePoints().forEach(mark -> sent.addMark(row, at, mark));
            if (row == wanted.cursorRow() && arranged.seenAt[i] == wanted.cursorColumn()) sent.setCursor(row, at);
            column += widthAt(row, source);
        }
    }

    private @Nullable Arrangement arrange(int row) {
        int[] columns = IntStream.range(0, wanted.columns())
                .filter(column -> wanted.charAt(row, column) != FrameMatrix.WIDE_TAIL)
                .toArray();
        int[] seen =
                Arrays.stream(columns).map(column -> wanted.charAt(row, column)).toArray();
        if (Arrays.stream(seen).noneMatch(Chars::isRightToLeft)) return null;
        Arrangement best = attempt(row, seen, columns, false);
        for (Anchors anchors : Anchors.values()) {
            if (best.faults == 0) break;
            Arrangement other =
                    attempt(row, anchored(seen, anchors), columns, anchors == Anchors.NONE || anchors == Anchors.LAST);
            if (other.faults < best.faults) best = other;
        }
        return best;
    }

    private static int[] anchored(int[] seen, Anchors anchors) {
        int[] chars = seen.clone();
        int end = chars.length;
        while (chars[end - 1] == ' ') end--;
        if (anchors == Anchors.LAST && end < chars.length) chars[chars.length - 1] = FAINT_LETTER;
        for (int i = 0; i < end && (anchors == Anchors.FIRST || anchors == Anchors.ALL); i++) {
            if (chars[i] != ' ') continue;
            chars[i] = BLANK_LETTER;
            if (anchors == Anchors.FIRST) break;
        }
        return chars;
    }

    /** Reordering is nearly its own inverse. This reorders once, and then does as PuTTY will to see how near that came. */
    private Arrangement attempt(int row, int[] seen, int[] columns, boolean rightToLeft) {
        int[] order = VisualOrder.order(VisualOrder.levels(rightToLeft ? reversed(seen) : seen, rightToLeft));
        int[] origins = rightToLeft
                ? reversed(Arrays.stream(order)
                        .map(index -> seen.length - 1 - index)
                        .toArray())
                : order;
        int[] chars = Arrays.stream(origins).map(index -> seen[index]).toArray();
        int[] sources = Arrays.stream(origins).map(index -> columns[index]).toArray();
        int first = Arrays.stream(chars)
                .map(VisualOrder::strongDirection)
                .filter(direction -> direction != 0)
                .findFirst()
                .orElse(1);
        byte[] levels = VisualOrder.levels(chars, first < 0);
        for (int i = 0; i < chars.length; i++) if (levels[i] % 2 == 1) chars[i] = Mirroring.of(chars[i]);
        // Mirroring has changed which brackets make pairs.
        levels = VisualOrder.levels(chars, first < 0);
        int[] seenAt = new int[chars.length];
        int faults = 0;
        int column = 0;
        int place = 0;
        for (int index : VisualOrder.order(levels)) {
            seenAt[index] = column;
            int shown = levels[index] % 2 == 1 ? Mirroring.of(chars[index]) : chars[index];
            if (shown != seen[place++] || wanted.styleAt(row, sources[index]) != wanted.styleAt(row, column)) faults++;
            column += widthAt(row, sources[index]);
        }
        return new Arrangement(chars, sources, seenAt, faults);
    }

    private static int[] reversed(int[] items) {
        return IntStream.range(0, items.length)
                .map(index -> items[items.length - 1 - index])
                .toArray();
    }

    private int widthAt(int row, int column) {
        return column + 1 < wanted.columns() && wanted.charAt(row, column + 1) == FrameMatrix.WIDE_TAIL ? 2 : 1;
    }
}
