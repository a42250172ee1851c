package stipple.app.braille.canvas;

import java.util.ArrayList;
import java.util.List;

/** Makes unbroken lines that are one dot thick: none steps sideways and then down where one diagonal step would do. */
public final class ThinLine {
    /** A right angle between two straight runs of this length is meant. */
    private static final int DELIBERATE_RUN = 3;

    private ThinLine() {}

    /** The dots nearest to a curve, which is given by points close together. */
    public static List<Dot> along(List<Point> curve) {
        List<Dot> dots = new ArrayList<>(List.of(curve.get(0).dot()));
        for (int i = 1; i < curve.size(); i++) {
            Point a = curve.get(i - 1);
            Point b = curve.get(i);
            boolean flat = Math.abs(b.x() - a.x()) >= Math.abs(b.y() - a.y());
            double from = flat ? a.x() : a.y();
            double to = flat ? b.x() : b.y();
            // One dot for each column, or on a steep part each row, whose middle the curve passes.
            int step = to > from ? 1 : -1;
            for (long passed = Math.round(from); passed != Math.round(to); passed += step)
                dots.add(a.toward(b, (passed + step / 2.0 - from) / (to - from)).dot());
        }
        dots.add(curve.get(curve.size() - 1).dot());
        return through(dots, DELIBERATE_RUN);
    }

    /** The dots of a line through these. */
    public static List<Dot> through(List<Dot> corners) {
        return through(corners, DELIBERATE_RUN);
    }

    /** As {@link #through(List)}, keeping the right angles between runs of so many steps. */
    public static List<Dot> through(List<Dot> corners, int deliberateRun) {
        List<Dot> all = new ArrayList<>(corners.subList(0, Math.min(1, corners.size())));
        for (int i = 1; i < corners.size(); i++)
            Shapes.walk(corners.get(i - 1), corners.get(i), (x, y) -> {
                Dot dot = new Dot(x, y);
                if (!dot.equals(all.get(all.size() - 1))) all.add(dot);
            });
        List<Dot> thin = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            boolean doubled = i > 0
                    && i + 1 < all.size()
                    && areDiagonal(thin.get(thin.size() - 1), all.get(i + 1))
                    && !(runsStraight(all, i, -deliberateRun) && runsStraight(all, i, deliberateRun));
            if (!doubled) thin.add(all.get(i));
        }
        return thin;
    }

    private static boolean areDiagonal(Dot a, Dot b) {
        return Math.abs(a.x() - b.x()) == 1 && Math.abs(a.y() - b.y()) == 1;
    }

    private static boolean runsStraight(List<Dot> dots, int from, int steps) {
        if (from + steps < 0 || from + steps >= dots.size()) return false;
        int dx = Math.abs(dots.get(from + steps).x() - dots.get(from).x());
        int dy = Math.abs(dots.get(from + steps).y() - dots.get(from).y());
        return Math.min(dx, dy) == 0 && dx + dy == Math.abs(steps);
    }
}
