package stipple.app.braille.surface;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.ThinLine;

/** Lines of plain ASCII characters, as in source comments. */
final class AsciiLines {
    private static final String LINES = "-|+/\\X";
    private static final String ARROWHEADS = "<>^v";

    private AsciiLines() {}

    /** Whether it is a character of a line, which another line may cross. */
    static boolean isLine(int c) {
        return LINES.indexOf(c) >= 0;
    }

    /** Adds the characters of a line through the cells of these dots. */
    static void trace(List<Dot> path, boolean arrow, Map<Dot, Character> characters) {
        // Only the corners that were given are meant; those of a curve are an accident of the grid.
        boolean curved = IntStream.range(1, path.size())
                .allMatch(i -> DotBox.cellAround(path.get(i))
                        .grown(1)
                        .contains(path.get(i - 1).x(), path.get(i - 1).y()));
        List<Dot> cells = ThinLine.through(path.stream().map(Dot::cell).toList(), curved ? 2 : 1);
        int last = cells.size() - 1;
        boolean closed = last > 1 && cells.get(0).equals(cells.get(last));
        for (int i = 0; i <= (closed ? last - 1 : last); i++) {
            Dot before = cells.get(i > 0 ? i - 1 : closed ? last - 1 : 0);
            characters.merge(
                    cells.get(i), between(before, cells.get(i), cells.get(Math.min(last, i + 1))), AsciiLines::join);
        }
        if (arrow && last > 0) characters.put(cells.get(last), arrowhead(path.get(0), path.get(1)));
    }

    /** The character for a new line on an old character. */
    static char join(int old, int added) {
        if (!isLine(old) || !isLine(added) || old == added) return (char) added;
        return "/\\X".indexOf(old) >= 0 && "/\\X".indexOf(added) >= 0 ? 'X' : '+';
    }

    /** Whether the eraser takes it for part of a drawing in ASCII: anything but letters and digits. */
    static boolean isDrawn(int c) {
        return isLine(c) || ARROWHEADS.indexOf(c) >= 0 || (c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c));
    }

    private static char between(Dot before, Dot cell, Dot after) {
        int inX = cell.x() - before.x();
        int inY = cell.y() - before.y();
        int outX = after.x() - cell.x();
        int outY = after.y() - cell.y();
        boolean atEnd = before.equals(cell) || after.equals(cell);
        if (before.equals(after) || (!atEnd && inX * outX + inY * outY <= 0)) return '+';
        // Of the two cells of a diagonal step between straight runs, the upper one slants.
        if (inX != 0 && inY != 0 && (inY < 0 || atEnd)) return inX == inY ? '\\' : '/';
        if (outX != 0 && outY != 0 && (outY > 0 || atEnd)) return outX == outY ? '\\' : '/';
        int dx = inX + outX;
        int dy = inY + outY;
        return Math.abs(dx) > Math.abs(dy) ? '-' : Math.abs(dx) < Math.abs(dy) ? '|' : dx == dy ? '\\' : '/';
    }

    private static char arrowhead(Dot from, Dot to) {
        int dx = to.x() - from.x();
        int dy = to.y() - from.y();
        return ARROWHEADS.charAt(Math.abs(dx) >= Math.abs(dy) ? (dx < 0 ? 0 : 1) : dy < 0 ? 2 : 3);
    }
}
