package stipple.app.braille.canvas;

/** A place between dots. The dot at X, Y reaches from there to X + 1, Y + 1. */
public record Point(double x, double y) {
    /** Makes the middle of a cell, where four dots meet, belong to the dot that a click on the cell sets. */
    private static final double BIAS = 0.01;

    public static Point middleOf(Dot dot) {
        return new Point(dot.x() + 0.5, dot.y() + 0.5);
    }

    public Dot dot() {
        return new Dot((int) Math.floor(x - BIAS), (int) Math.floor(y - BIAS));
    }

    public Point toward(Point other, double share) {
        return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    public double distanceTo(Point other) {
        return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
    }
}
