package stipple.core.display;

import static stipple.core.lisp.value.Values.symbolName;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.window.Window;

/** The line numbers at the left of a window. */
final class LineNumbers {
    /** Non-nil shows line numbers: t for the lines' own, relative for their distance from point, visual for that in rows. */
    @Defvar(local = true)
    static final String DISPLAY = "display-line-numbers";

    /** The least number of digits that line numbers have room for, or nil. */
    @Defvar(local = true)
    static final String WIDTH = "display-line-numbers-width";

    /** Non-nil counts lines from the start of the buffer even when it is narrowed. */
    @Defvar(local = true)
    static final String WIDEN = "display-line-numbers-widen";

    /** Non-nil shows the current line's own number among relative ones. */
    @Defvar("t")
    static final String CURRENT_ABSOLUTE = "display-line-numbers-current-absolute";

    private LineNumbers() {}

    /** Room for the greatest number that could be in view, and a space on each side; 0 if there are no numbers. */
    static int gutterWidth(Window window) {
        Buffer buffer = window.buffer();
        if (!buffer.isTrue(DISPLAY) || window.isMinibuffer()) return 0;
        long digits = Long.toString(lineAt(buffer, window.start()) + window.height() - 2)
                .length();
        if (buffer.value(WIDTH) instanceof Long least) digits = Math.max(digits, Math.min(least, Short.MAX_VALUE));
        return digits + 4 < window.bodyWidth() ? (int) digits + 2 : 0;
    }

    static void paint(TextLayout layout, List<Row> rows, int cursorRow, FrameMatrix matrix) {
        Window window = layout.window();
        Buffer buffer = layout.buffer();
        Object remapping = layout.settings().format().remapping();
        long base = layout.faces.defaultStyle(remapping);
        String kind = symbolName(buffer.value(DISPLAY));
        long current = lineAt(buffer, window.point());
        for (int y = 0; y < rows.size(); y++) {
            Row row = rows.get(y);
            long start = row.start();
            long line = lineAt(buffer, start);
            boolean isCurrent = kind.equals("visual") ? y == cursorRow : line == current;
            long number = kind.equals("visual")
                    ? Math.abs(y - cursorRow)
                    : kind.equals("relative") ? Math.abs(line - current) : line;
            if (isCurrent && buffer.isTrue(CURRENT_ABSOLUTE)) number = current;
            boolean startsLine = start == buffer.begin() || (row.index == 0 && buffer.charBefore(start) == '\n');
            String text = (startsLine || kind.equals("visual")) && start < buffer.end() ? number + " " : "";
            long style = layout.faces
                    .named(isCurrent ? "line-number-current-line" : "line-number", remapping)
                    .over(base);
            for (int x = 0; x < layout.gutter(); x++) {
                int index = x - (layout.gutter() - text.length());
                matrix.put(window.bodyTop() + y, window.bodyLeft() + x, index < 0 ? ' ' : text.charAt(index), 1, style);
            }
        }
    }

    private static long lineAt(Buffer buffer, long position) {
        return 1 + buffer.newlinesBetween(buffer.isTrue(WIDEN) ? 1 : buffer.begin(), position);
    }
}
