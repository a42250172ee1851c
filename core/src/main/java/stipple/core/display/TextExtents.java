package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** How much room a window's text takes. On a terminal a pixel is a cell. */
final class TextExtents {

    private final Lisp lisp;
    private final Windows windows;
    private final Layouts layouts;
    private final Columns columns;

    TextExtents(Lisp lisp, Windows windows, Layouts layouts, Columns columns) {
        this.lisp = lisp;
        this.windows = windows;
        this.layouts = layouts;
        this.columns = columns;
    }

    /**
     * Return the (COLUMNS . ROWS) that WINDOW's text takes from FROM to TO. With t for these, blank lines at that end do
     * not count. X-LIMIT, by default the window's width, and Y-LIMIT are the most to report. MODE-LINES adds the rows of
     * the mode-line, the header-line, or with t both.
     */
    @Defun
    Object windowTextPixelSize(
            @Opt Object window, Object from, Object to, Object xLimit, Object yLimit, Object modeLines) {
        Window measured = windows.live(window);
        Buffer buffer = measured.buffer();
        long start = from == NIL ? buffer.begin() : from == T ? firstText(buffer) : buffer.clamp(toLong(from));
        long end = Math.max(start, to == NIL ? buffer.end() : to == T ? lastText(buffer) : buffer.clamp(toLong(to)));
        long mostRows = yLimit instanceof Long limit ? limit : Long.MAX_VALUE;
        TextLayout layout = layouts.of(measured);
        Row first = layout.rowAt(start);
        Row last = layout.rowAt(end);
        long width = 0;
        long height = 0;
        for (Row row = first; row != null && height < mostRows && !last.isAbove(row); row = layout.next(row)) {
            lisp.pollQuit();
            boolean isLast = !row.isAbove(last);
            long cells = isLast && !row.truncated ? row.cellOf(end) : row.length - (row.isContinued() ? 0 : 1);
            if (isLast && cells <= 0 && !row.truncated) break;
            if (xLimit != NIL)
                cells = row.truncated
                        ? columns.columnAt(buffer, Math.min(end, buffer.lineEnd(row.start())))
                        : cells + row.firstColumn;
            width = Math.max(width, isLast && height == 0 ? cells - Math.max(0, row.cellOf(start)) : cells);
            height++;
        }
        if (measured.hasModeLine() && (modeLines == T || isSymbol(modeLines, "mode-line"))) height++;
        if (measured.hasHeaderLine() && (modeLines == T || isSymbol(modeLines, "header-line"))) height++;
        if (measured.hasTabLine() && (modeLines == T || isSymbol(modeLines, "tab-line"))) height++;
        return cons(xLimit instanceof Long limit ? Math.min(width, limit) : width, height);
    }

    /** Return how many rows the text of WINDOW's buffer takes, counting the empty one after a last newline. */
    @Feature("window")
    @Defun
    long windowBufferHeight(Object window) {
        TextLayout layout = layouts.of(windows.live(window));
        return 1
                + layout.move(layout.rowAt(layout.buffer().begin()), Integer.MAX_VALUE)
                        .distance();
    }

    /** Return (HEIGHT ROW ROW 0) for row LINE of WINDOW, or nil if no text is there. LINE nil is point's row, a negative one counts from the end, and mode-line and header-line are those. */
    @Defun
    Object windowLineHeight(@Opt Object line, Object window) {
        Window measured = windows.live(window);
        int above = measured.bodyTop() - measured.top();
        if (isSymbol(line, "header-line")) return measured.hasHeaderLine() ? list(1, 0, 0, 0) : NIL;
        if (isSymbol(line, "tab-line")) return measured.hasTabLine() ? list(1, 0, 0, 0) : NIL;
        if (isSymbol(line, "mode-line")) return measured.hasModeLine() ? list(1, 0, measured.height() - 1, 0) : NIL;
        TextLayout layout = layouts.of(measured);
        long rows = 1 + layout.move(layout.topRow(), measured.bodyHeight() - 1L).distance();
        long row = line == NIL
                ? layout.screenRow(measured.point())
                : toLong(line) < 0 ? rows + toLong(line) : toLong(line);
        return row < 0 || row >= rows ? NIL : list(1, row, row + above, 0);
    }

    private long firstText(Buffer buffer) {
        long at = buffer.begin();
        while (at < buffer.end() && isBlank(buffer.charBefore(at + 1))) at++;
        return buffer.lineStart(at);
    }

    private long lastText(Buffer buffer) {
        long at = buffer.end();
        while (at > buffer.begin() && isBlank(buffer.charBefore(at))) at--;
        return buffer.lineEnd(at);
    }

    private boolean isBlank(int character) {
        lisp.pollQuit();
        return character == ' ' || character == '\t' || character == '\n' || character == '\r';
    }
}
