package stipple.core.display;

import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;

/** Copies a window's rows into the frame matrix, with their signs, line numbers, mode line and divider. */
final class WindowPainter {
    /** Non-nil highlights blanks at the ends of lines. */
    @Defvar(local = true, safe = "booleanp")
    static final String SHOW_TRAILING_WHITESPACE = "show-trailing-whitespace";

    /** Non-nil draws a line down the window, where it is blank, at display-fill-column-indicator-column. */
    @Defvar(local = true)
    static final String INDICATOR = "display-fill-column-indicator";

    /** The column of the line that display-fill-column-indicator draws; t means fill-column. */
    @Defvar(value = "t", local = true)
    static final String INDICATOR_COLUMN = "display-fill-column-indicator-column";

    /** The line at the fill column. */
    @Defface("((t :inherit shadow))")
    static final String INDICATOR_FACE = "fill-column-indicator";

    /** A marker at the start of a line, over which `overlay-arrow-string' is drawn; or nil. */
    @Defvar
    static final String ARROW_POSITION = "overlay-arrow-position";

    /** What an overlay arrow looks like, unless its variable has a property of this name. */
    @Defvar("\"=>\"")
    static final String ARROW_STRING = "overlay-arrow-string";

    /** The variables that, like `overlay-arrow-position', may each hold the marker of an arrow. */
    @Defvar("(overlay-arrow-position)")
    static final String ARROW_VARIABLES = "overlay-arrow-variable-list";

    private final Faces faces;
    private final ModeLines modeLines;
    private final Lazy<Fontification> fontification;

    WindowPainter(Faces faces, ModeLines modeLines, Lazy<Fontification> fontification) {
        this.faces = faces;
        this.modeLines = modeLines;
        this.fontification = fontification;
    }

    void paint(TextLayout layout, FrameMatrix matrix) {
        Window window = layout.window();
        TextArea area = TextArea.of(window);
        RowFormat format = layout.settings().format();
        long base = faces.defaultStyle(format.remapping());
        boolean knewDirections = layout.hasMetRightToLeft();
        List<Row> rows = visibleRows(layout);
        if (knewDirections != layout.hasMetRightToLeft()) rows = visibleRows(layout);
        if (base != Style.PLAIN)
            for (int y = area.width() == window.width() ? rows.size() : 0; y < area.height(); y++)
                matrix.fill(area.top() + y, window.left(), window.left() + window.width(), ' ', base);
        RowFormat signs = layout.gutter() > 0 ? format.scrolledTo(0) : format;
        for (int y = 0; y < rows.size(); y++) paintRow(rows.get(y), signs, base, matrix, area.top() + y, area.left());
        Row pointRow = layout.rowAt(window.point());
        int cursorRow = 0;
        while (cursorRow + 1 < rows.size() && rows.get(cursorRow).isAbove(pointRow)) cursorRow++;
        if (window.isSelected())
            matrix.setCursor(
                    area.top() + cursorRow,
                    area.left()
                            + Math.max(
                                    0, Math.min(pointRow.columnOf(pointRow.cellOf(window.point())), area.width() - 1)));
        if (layout.gutter() > 0) {
            LineNumbers.paint(layout, rows, cursorRow, matrix);
            for (int y = 0; y < rows.size() && format.hscroll() > 0; y++)
                if (rows.get(y).segment.length > 0)
                    paintSign(
                            format,
                            DisplayTable.TRUNCATION,
                            base,
                            matrix,
                            area.top() + y,
                            window.left(),
                            window.left() + 1);
        }
        if (layout.buffer().isTrue(SHOW_TRAILING_WHITESPACE)) paintTrailingBlanks(layout, rows, area, matrix);
        if (layout.buffer().isTrue(INDICATOR)) paintIndicator(layout.buffer(), rows, area, matrix);
        for (int y = 0; y < rows.size(); y++)
            if (rows.get(y).margins != null) Margins.paint(layout, rows.get(y), area.top() + y, matrix);
        paintArrows(layout, rows, matrix);
        BufferPainting.Painter painter = BufferPainting.of(layout.buffer());
        if (painter != null) painter.paint(area, matrix);
        paintBorders(window, format, rows.get(rows.size() - 1).end(), matrix);
    }

    /** The signs of continuation and truncation are in {@code base}. */
    static void paintRow(Row row, RowFormat format, long base, FrameMatrix matrix, int y, int left) {
        int right = Math.min(matrix.columns(), left + format.width());
        int count = Math.min(row.length, right - left);
        boolean whole = right - left == matrix.columns();
        if (row.segment.hasMouseFace || row.segment.hasHelp) matrix.place(row, y, left, count);
        if (row.visual != null && row.segment.hasRightToLeft) matrix.setReordering(TerminalReordering.DETECT);
        if (right <= left || (whole && matrix.keepRow(y, row))) return;
        boolean leftward = row.isRightToLeft();
        Row seen = row.visual == null ? row : row.visual.picture;
        matrix.copyCells(y, leftward ? right - count : left, seen, count);
        int restFrom = leftward ? left : left + count;
        int restTo = leftward ? right - count : right;
        if (format.overflow() != RowFormat.Overflow.CLIP && (row.truncated || row.ending == Row.Ending.CONTINUED)) {
            paintSign(
                    format,
                    row.truncated ? DisplayTable.TRUNCATION : DisplayTable.WRAP,
                    base,
                    matrix,
                    y,
                    restFrom,
                    restTo);
            if (leftward && matrix.charAt(y, left) == '\\') matrix.fill(y, restFrom, restTo, '/', base);
        } else if (row.fill != Style.PLAIN) matrix.fill(y, restFrom, restTo, ' ', row.fill);
        if (format.hscroll() > 0 && row.segment.length > 0) {
            int from = leftward ? right - 1 : left;
            int width = !leftward && count > 1 && seen.chars[1] == FrameMatrix.WIDE_TAIL ? 2 : 1;
            paintSign(format, DisplayTable.TRUNCATION, base, matrix, y, from, from + width);
        }
        if (whole) matrix.setOrigin(y, row);
    }

    private static void paintSign(RowFormat format, int slot, long style, FrameMatrix matrix, int y, int from, int to) {
        int usual = slot == DisplayTable.TRUNCATION ? '$' : slot == DisplayTable.WRAP ? '\\' : '|';
        DisplayTable table = format.table();
        if (table == null) {
            matrix.fill(y, from, to, usual, style);
        } else {
            DisplayTable.Glyph sign = table.sign(slot, usual);
            matrix.fill(y, from, to, sign.character(), sign.paint().over(style));
        }
    }

    private static void paintArrows(TextLayout layout, List<Row> rows, FrameMatrix matrix) {
        Buffer buffer = layout.buffer();
        for (Object name : Lenient.elements(buffer.value(ARROW_VARIABLES)))
            if (name instanceof Symbol variable
                    && buffer.value(variable.name()) instanceof Marker marker
                    && marker.buffer() == buffer)
                OverlayArrows.paint(layout, variable, marker.position(), rows, matrix);
    }

    private List<Row> visibleRows(TextLayout layout) {
        boolean fontifies = layout.buffer().isTrue(Fontification.FUNCTIONS);
        int height = layout.window().bodyHeight();
        List<Row> rows = new ArrayList<>(height);
        Segment previous = null;
        for (Row row = layout.topRow(); row != null; row = rows.size() < height ? layout.next(row) : null) {
            if (fontifies && row.segment != previous && !row.segment.fontified) {
                if (fontification.get().fontify(layout.buffer(), row.segment)) row = layout.rowFrom(row.start());
                row.segment.fontified = true;
            }
            previous = row.segment;
            rows.add(row);
        }
        return rows;
    }

    /** Blanks just before point are being typed, and are left alone. */
    private void paintTrailingBlanks(TextLayout layout, List<Row> rows, TextArea area, FrameMatrix matrix) {
        Paint paint =
                faces.named("trailing-whitespace", layout.settings().format().remapping());
        for (int y = 0; y < rows.size(); y++) {
            Row row = rows.get(y);
            if (row.isContinued()
                    || row.truncated
                    || row.positionAt(row.length) == layout.window().point()) continue;
            for (int x = Math.min(row.length - 2, area.width() - 1); x >= 0 && row.sourceAt(x) == null; x--) {
                int c = layout.buffer().charAfter(row.positionAt(x));
                if (c == '\n') continue;
                if ((c != ' ' && c != '\t') || row.chars[x] == FrameMatrix.WIDE_TAIL) break;
                matrix.put(area.top() + y, area.left() + row.columnOf(x), row.chars[x], 1, paint.over(row.styles[x]));
            }
        }
    }

    private void paintIndicator(Buffer buffer, List<Row> rows, TextArea area, FrameMatrix matrix) {
        if (!(buffer.value(buffer.value(INDICATOR_COLUMN) == T ? "fill-column" : INDICATOR_COLUMN)
                instanceof Long column)) return;
        long x = column - area.window().hscroll();
        if (x <= 0 || x >= area.width() - 1) return;
        Paint paint = faces.named(INDICATOR_FACE, buffer.value(Faces.REMAPPING));
        for (int y = 0; y < rows.size(); y++) {
            Row row = rows.get(y);
            if (!row.isContinued() && !row.truncated && x >= row.length - 1)
                matrix.put(area.top() + y, area.left() + row.columnOf((int) x), '│', 1, paint.over(row.fill));
        }
    }

    private void paintBorders(Window window, RowFormat ofText, long end, FrameMatrix matrix) {
        RowFormat format = ModeLines.format(window);
        if (window.hasTabLine())
            paintRow(modeLines.row(window, "tab-line", end), format, Style.PLAIN, matrix, window.top(), window.left());
        if (window.hasHeaderLine())
            paintRow(
                    modeLines.row(window, "header-line", end),
                    format,
                    Style.PLAIN,
                    matrix,
                    window.bodyTop() - 1,
                    window.left());
        if (window.hasModeLine())
            paintRow(
                    modeLines.row(window, "mode-line", end),
                    format,
                    Style.PLAIN,
                    matrix,
                    window.top() + window.height() - 1,
                    window.left());
        if (!window.hasDivider()) return;
        long style = faces.styleOf("vertical-border");
        int right = window.left() + window.width();
        for (int y = 0; y < window.height(); y++)
            paintSign(ofText, DisplayTable.VERTICAL_BORDER, style, matrix, window.top() + y, right - 1, right);
    }
}
