package stipple.app.braille.canvas;

import java.util.ArrayList;
import java.util.List;

/** A box-drawing character is a set of arms. Lines join by taking the union of their arms. */
public final class BoxLines {
    public static final int UP = 1;
    public static final int DOWN = 2;
    public static final int LEFT = 4;
    public static final int RIGHT = 8;

    private static final String SQUARE = " ╵╷│╴┘┐┤╶└┌├─┴┬┼";
    private static final String ROUNDED = " ╵╷│╴╯╮┤╶╰╭├─┴┬┼";

    /** Receives arms for a cell. A cell may be given arms more than once. */
    @FunctionalInterface
    public interface ArmSink {
        void arms(int column, int row, int arms);
    }

    private BoxLines() {}

    /** Text and heavy, dashed or double lines have none. */
    public static int armsOf(int c) {
        return Math.max(0, Math.max(SQUARE.indexOf(c), ROUNDED.indexOf(c)));
    }

    public static int character(int arms, boolean rounded) {
        return (rounded ? ROUNDED : SQUARE).charAt(arms);
    }

    /** The character with more arms added. */
    public static int join(int c, int arms, boolean rounded) {
        return character(armsOf(c) | arms, rounded);
    }

    /** A line between two cells. Where it would step diagonally, it goes sideways first and turns a corner. */
    public static void line(Dot from, Dot to, ArmSink sink) {
        List<Dot> cells = new ArrayList<>();
        Shapes.walk(from, to, (x, y) -> cells.add(new Dot(x, y)));
        for (int i = 1; i < cells.size(); i++) {
            Dot a = cells.get(i - 1);
            Dot b = cells.get(i);
            if (a.x() != b.x()) {
                sink.arms(Math.min(a.x(), b.x()), a.y(), RIGHT);
                sink.arms(Math.max(a.x(), b.x()), a.y(), LEFT);
            }
            if (a.y() != b.y()) {
                sink.arms(b.x(), Math.min(a.y(), b.y()), DOWN);
                sink.arms(b.x(), Math.max(a.y(), b.y()), UP);
            }
        }
    }
}
