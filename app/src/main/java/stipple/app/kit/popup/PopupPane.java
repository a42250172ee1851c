package stipple.app.kit.popup;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stipple.core.display.FrameMatrix;
import stipple.tty.menu.Labels;

/** The rows of the pop-up: where they go on the frame, and which of them is at a cell. */
final class PopupPane {
    private static final int LEAST_WIDTH = 12;

    /** A completion's text, what stands before it, and its annotation. */
    record Entry(String prefix, String text, String note) {}

    /** The styles of a row, the selected row, an annotation and the scroll bar's thumb. */
    record Look(long plain, long selected, long note, long thumb) {}

    private int top;
    private int left;
    private int width;
    private int height;
    private int first;

    /** Paints below the cursor, or above it where there is more room, with the texts under what was typed. */
    FrameMatrix paint(
            FrameMatrix plain,
            IntFunction<Entry> entries,
            int count,
            int selected,
            int typedWidth,
            int most,
            Look look) {
        FrameMatrix frame = plain.copy();
        int below = frame.rows() - frame.cursorRow() - 2;
        int above = frame.cursorRow();
        height = Math.min(count, most);
        boolean goesUp = below < height && above > below;
        height = Math.max(0, Math.min(height, goesUp ? above : below));
        top = goesUp ? above - height : above + 1;
        first = Math.max(0, Math.min(Math.max(Math.min(first, selected), selected - height + 1), count - height));
        List<Entry> shown =
                IntStream.range(first, first + height).mapToObj(entries).toList();
        int prefixes = widest(shown, Entry::prefix);
        int notes = widest(shown, Entry::note);
        int texts = widest(shown, Entry::text);
        width = Math.min(frame.columns(), Math.max(LEAST_WIDTH, prefixes + texts + (notes > 0 ? notes + 1 : 0) + 3));
        left = Math.max(0, Math.min(frame.cursorColumn() - typedWidth - prefixes - 1, frame.columns() - width));
        int end = left + width;
        for (int i = 0; i < height; i++) {
            int row = top + i;
            boolean chosen = first + i == selected;
            long style = chosen ? look.selected : look.plain;
            clear(frame, row, end, style);
            put(frame, row, left + 1, end - 1, shown.get(i).prefix, style);
            put(frame, row, left + 1 + prefixes, end - 1, shown.get(i).text, style);
            put(frame, row, left + 2 + prefixes + texts, end - 1, shown.get(i).note, chosen ? style : look.note);
            if (count > height && i == (int) ((long) first * (height - 1) / (count - height)))
                frame.put(row, end - 1, ' ', 1, look.thumb);
        }
        return frame;
    }

    /** Half of a wide character cannot stay beside the pane. */
    private void clear(FrameMatrix frame, int row, int end, long style) {
        if (left > 0 && frame.charAt(row, left) == FrameMatrix.WIDE_TAIL)
            frame.put(row, left - 1, ' ', 1, frame.styleAt(row, left - 1));
        if (end < frame.columns() && frame.charAt(row, end) == FrameMatrix.WIDE_TAIL)
            frame.put(row, end, ' ', 1, frame.styleAt(row, end));
        frame.fill(row, left, end, ' ', style);
    }

    private static int widest(List<Entry> entries, Function<Entry, String> part) {
        return entries.stream().map(part).mapToInt(Labels::width).max().orElse(0);
    }

    private static void put(FrameMatrix frame, int row, int start, int end, String text, long style) {
        Labels.paint(frame, row, start, end, text, style);
    }

    /** The index of the entry that was last painted at a cell, or -1. */
    int entryAt(long column, long row) {
        return column >= left && column < left + width && row >= top && row < top + height
                ? first + (int) row - top
                : -1;
    }
}
