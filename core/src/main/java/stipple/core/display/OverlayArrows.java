package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Draws an arrow over the start of a line, as a debugger does to show where a program stands. */
final class OverlayArrows {
    private OverlayArrows() {}

    /** The variable holds the marker, and may have a string of its own as a property. */
    static void paint(TextLayout layout, Symbol variable, long position, List<Row> rows, FrameMatrix matrix) {
        Object own = layout.lisp.get(variable, WindowPainter.ARROW_STRING);
        if (!((own != NIL ? own : layout.buffer().value(WindowPainter.ARROW_STRING)) instanceof LispString text))
            return;
        TextArea area = TextArea.of(layout.window());
        Object remapping = layout.settings().format().remapping();
        RowFormat format =
                RowFormat.plain(area.width(), RowFormat.Overflow.CLIP).withRemapping(remapping);
        Row arrow = layout.strings
                .rows(text, format, layout.faces.defaultStyle(remapping))
                .get(0);
        int cells = arrow.truncated ? arrow.length : arrow.length - 1;
        for (int y = 0; y < rows.size(); y++) {
            if (rows.get(y).start() != position) continue;
            for (int x = 0; x < cells; x++) {
                int width = x + 1 < cells && arrow.chars[x + 1] == FrameMatrix.WIDE_TAIL ? 2 : 1;
                if (arrow.chars[x] != FrameMatrix.WIDE_TAIL)
                    matrix.put(area.top() + y, area.left() + x, arrow.chars[x], width, arrow.styles[x]);
            }
            return;
        }
    }
}
