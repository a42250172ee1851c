package stipple.app.braille.freehand;

import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Point;

/** A box, in dots, that the pointer passed through: a cell, or the edge between two, which has no width. */
record Gate(Point middle, double halfWidth, double halfHeight, Kind kind) {
    enum Kind {
        /** An edge or a corner between two cells that were reported in turn. */
        CROSSING,
        /** A cell beside a jump or at an end, of which nothing else tells. */
        REPORT,
        /** A cell between two crossings, which adds nothing to them. */
        PASSAGE,
        /** A place within a jump. */
        GUESS
    }

    private static final double ANYWHERE = 1e6;
    /** A diagonal step passes within this share of a cell of the corner, unless it is very fast. */
    private static final double NEAR_CORNER = 0.3;

    static Gate ofCell(Dot cell, Kind kind) {
        return new Gate(middleOf(cell), Braille.DOTS_ACROSS / 2.0, Braille.DOTS_DOWN / 2.0, kind);
    }

    static Gate between(Dot a, Dot b) {
        double across = a.x() == b.x() ? 0.5 : a.y() == b.y() ? 0 : NEAR_CORNER;
        double down = a.y() == b.y() ? 0.5 : a.x() == b.x() ? 0 : NEAR_CORNER;
        return new Gate(
                middleOf(a).toward(middleOf(b), 0.5),
                across * Braille.DOTS_ACROSS,
                down * Braille.DOTS_DOWN,
                Kind.CROSSING);
    }

    static Gate guess(Point place) {
        return new Gate(place, ANYWHERE, ANYWHERE, Kind.GUESS);
    }

    static Point middleOf(Dot cell) {
        return new Point((cell.x() + 0.5) * Braille.DOTS_ACROSS, (cell.y() + 0.5) * Braille.DOTS_DOWN);
    }

    boolean tells() {
        return kind == Kind.CROSSING || kind == Kind.REPORT;
    }

    boolean isCell() {
        return kind == Kind.REPORT || kind == Kind.PASSAGE;
    }

    /** How much it says about where an arc lies: the less, the wider it is across the arc. */
    double weightAcross(Arc arc) {
        Point normal = arc.normal(middle);
        double length = Math.max(1e-9, normal.x() * normal.x() + normal.y() * normal.y());
        return 1 / (0.3 + (Math.pow(halfWidth * normal.x(), 2) + Math.pow(halfHeight * normal.y(), 2)) / length);
    }

    /** The nearest point that is inside by the margin. */
    Point nearest(Point point, double margin) {
        double across = Math.max(0, halfWidth - margin);
        double down = Math.max(0, halfHeight - margin);
        return new Point(
                Math.max(middle.x() - across, Math.min(middle.x() + across, point.x())),
                Math.max(middle.y() - down, Math.min(middle.y() + down, point.y())));
    }

    /** The point of the gate that is on the arc, or else nearest to it. */
    Point nearest(Arc arc) {
        double off = arc.offset(middle);
        Point uphill = arc.normal(middle);
        Point corner = new Point(
                middle.x() - Math.signum(off * uphill.x()) * halfWidth,
                middle.y() - Math.signum(off * uphill.y()) * halfHeight);
        double cornerOff = arc.offset(corner);
        if (off * cornerOff < 0) return middle.toward(corner, off / (off - cornerOff));
        return Math.abs(cornerOff) < Math.abs(off) ? corner : middle;
    }
}
