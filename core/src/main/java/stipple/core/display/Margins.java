package stipple.core.display;

import stipple.core.window.Window;

/** Lays out what display properties have put in a window's margins. */
final class Margins {
    /** A string or a space specification, for the margin beside one row. */
    record Item(boolean left, Object content) {}

    private Margins() {}

    static void paint(TextLayout layout, Row row, int y, FrameMatrix matrix) {
        Window window = layout.window();
        paint(layout, row, true, y, window.left(), matrix);
        paint(layout, row, false, y, window.bodyLeft() + window.bodyWidth(), matrix);
    }

    /** The cells of the left or right margin beside a row of text. What does not fit is cut off. */
    static Row beside(TextLayout layout, Row row, boolean left) {
        RowFormat format = format(layout, left);
        long style = layout.faces.defaultStyle(format.remapping());
        Segment segment = new Segment(row.start());
        RowBuilder builder = new RowBuilder(layout.faces, format, segment, style, 0);
        if (row.margins != null)
            for (Item item : row.margins)
                if (item.left == left) layout.strings.putReplacement(builder, format, item.content, style, 0, true);
        builder.endLine(style, style, 0, null);
        layout.strings.reorder(segment, format);
        return segment.rows.get(0);
    }

    private static void paint(TextLayout layout, Row row, boolean left, int y, int x, FrameMatrix matrix) {
        RowFormat format = format(layout, left);
        if (format.width() > 0) WindowPainter.paintRow(beside(layout, row, left), format, Style.PLAIN, matrix, y, x);
    }

    private static RowFormat format(TextLayout layout, boolean left) {
        Window window = layout.window();
        int leftWidth = window.bodyLeft() - window.left();
        int rightWidth = window.width() - leftWidth - window.bodyWidth() - (window.hasDivider() ? 1 : 0);
        return RowFormat.plain(left ? leftWidth : rightWidth, RowFormat.Overflow.CLIP)
                .withRemapping(layout.settings().format().remapping());
    }
}
