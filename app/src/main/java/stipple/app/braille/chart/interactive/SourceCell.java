package stipple.app.braille.chart.interactive;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.CellPlace;
import stipple.core.buffer.Buffer;

/** The positions in a chart's source between which a value is written. */
record SourceCell(long start, long end) {
    /** Null if the value has no cell. The source must be widened. */
    static @Nullable SourceCell of(ChartView view, Pick pick) {
        Buffer source = view.source;
        CellPlace place =
                pick.row() < 0 ? null : view.chart().place(pick.series(), pick.row(), line -> textOf(source, line));
        if (place == null) return null;
        String text = textOf(source, place.line());
        long lineStart = source.lineStart(1, place.line() - 1);
        return new SourceCell(
                lineStart + text.codePointCount(0, place.start()), lineStart + text.codePointCount(0, place.end()));
    }

    private static String textOf(Buffer source, long line) {
        long start = source.lineStart(1, line - 1);
        return source.text(start, source.lineEnd(start));
    }
}
