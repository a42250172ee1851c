package stipple.app.braille.canvas;

/** Turns shapes into dots. */
public final class Shapes {
    private Shapes() {}

    /** Bresenham's line. The ends are ordered first, so that a line is the same from either end. */
    public static void line(Dot a, Dot b, DotSink sink) {
        boolean inOrder = a.x() < b.x() || (a.x() == b.x() && a.y() <= b.y());
        walk(inOrder ? a : b, inOrder ? b : a, sink);
    }

    /** The dots of a line, in order from its start. Each touches the one before, at least by a corner. */
    public static void walk(Dot from, Dot to, DotSink sink) {
        long width = Math.abs((long) to.x() - from.x());
        long height = Math.abs((long) to.y() - from.y());
        long error = width - height;
        int x = from.x();
        int y = from.y();
        sink.dot(x, y);
        while (x != to.x() || y != to.y()) {
            long doubled = 2 * error;
            if (doubled > -height) {
                error -= height;
                x += Integer.compare(to.x(), from.x());
            }
            if (doubled < width) {
                error += width;
                y += Integer.compare(to.y(), from.y());
            }
            sink.dot(x, y);
        }
    }

    public static void rectangle(DotBox box, boolean filled, DotSink sink) {
        for (int y = box.top(); y <= box.bottom(); y++) {
            if (filled || y == box.top() || y == box.bottom()) span(box.left(), box.right(), y, sink);
            else {
                sink.dot(box.left(), y);
                sink.dot(box.right(), y);
            }
        }
    }

    /** The ellipse that touches all four sides of the box. Its outline is the edge of the filled one. */
    public static void ellipse(DotBox box, boolean filled, DotSink sink) {
        for (int row = 0; row < box.height(); row++) {
            int inset = inset(box, row);
            int y = box.top() + row;
            int inner = Math.max(inset, Math.max(inset(box, row - 1), inset(box, row + 1)) - 1);
            if (filled || 2 * inner + 2 >= box.width()) span(box.left() + inset, box.right() - inset, y, sink);
            else {
                span(box.left() + inset, box.left() + inner, y, sink);
                span(box.right() - inner, box.right() - inset, y, sink);
            }
        }
    }

    /** How many dots at either end of a row of the box lie outside its ellipse. */
    private static int inset(DotBox box, int row) {
        if (row < 0 || row >= box.height()) return box.width();
        double fromMiddle = Math.abs(row - (box.height() - 1) / 2.0);
        if (fromMiddle <= 0.5) return 0;
        // Radii a quarter dot short of the box keep small circles from looking square.
        double down = fromMiddle / (box.height() / 2.0 - 0.25);
        double reach = (box.width() / 2.0 - 0.25) * Math.sqrt(1 - down * down);
        return Math.max(0, Math.min((box.width() - 1) / 2, (int) Math.ceil((box.width() - 1) / 2.0 - reach)));
    }

    private static void span(int left, int right, int y, DotSink sink) {
        for (int x = left; x <= right; x++) sink.dot(x, y);
    }
}
