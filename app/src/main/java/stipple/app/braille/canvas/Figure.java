package stipple.app.braille.canvas;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * A shape, apart from what it is drawn in.
 *
 * @param path the corners of its line, for inks that are coarser than dots
 * @param line gives the dots of that line
 * @param inside gives the dots that are to be filled
 * @param arrow whether the path ends in an arrowhead
 */
public record Figure(List<Dot> path, Consumer<DotSink> line, Consumer<DotSink> inside, boolean arrow) {

    private static final int MOST_STEPS = 4096;
    private static final double BARB_ANGLE = Math.toRadians(35);

    /** Straight lines from each dot to the next. */
    public static Figure through(List<Dot> path) {
        return new Figure(
                path,
                sink -> {
                    for (int i = 0; i < path.size(); i++) Shapes.line(path.get(Math.max(0, i - 1)), path.get(i), sink);
                },
                Figure::nothing,
                false);
    }

    public static Figure line(Dot from, Dot to) {
        return through(List.of(from, to));
    }

    public static Figure arrow(Dot from, Dot to) {
        Figure shaft = line(from, to);
        return new Figure(shaft.path, shaft.line, Figure::nothing, !from.equals(to));
    }

    /** An area without a line around it. */
    public static Figure area(DotSet dots) {
        return new Figure(List.of(), Figure::nothing, dots::forEach, false);
    }

    /** Single dots, which are not joined. */
    public static Figure scattered(DotSet dots) {
        return new Figure(List.of(), dots::forEach, Figure::nothing, false);
    }

    public static Figure rectangle(DotBox box, boolean filled) {
        Dot first = box.topLeft();
        return new Figure(
                List.of(
                        first,
                        new Dot(box.right(), box.top()),
                        new Dot(box.right(), box.bottom()),
                        new Dot(box.left(), box.bottom()),
                        first),
                sink -> Shapes.rectangle(box, false, sink),
                filled ? sink -> Shapes.rectangle(box, true, sink) : Figure::nothing,
                false);
    }

    public static Figure ellipse(DotBox box, boolean filled) {
        int steps = Math.min(MOST_STEPS, 4 * (box.width() + box.height()));
        List<Dot> path = new ArrayList<>();
        for (int i = 0; i <= steps; i++) {
            double angle = 2 * Math.PI * (i % steps) / steps;
            path.add(new Dot(
                    box.left() + (int) Math.round((box.width() - 1) * (1 + Math.cos(angle)) / 2),
                    box.top() + (int) Math.round((box.height() - 1) * (1 + Math.sin(angle)) / 2)));
        }
        return new Figure(
                path,
                sink -> Shapes.ellipse(box, false, sink),
                filled ? sink -> Shapes.ellipse(box, true, sink) : Figure::nothing,
                false);
    }

    /** The last corner is joined to the first. Where the sides cross, the inside is what an odd number of them enclose. */
    public static Figure polygon(List<Dot> corners, boolean filled) {
        List<Dot> path = new ArrayList<>(corners);
        path.add(corners.get(0));
        return new Figure(path, through(path).line, filled ? sink -> fill(path, sink) : Figure::nothing, false);
    }

    /** The Bezier curve from the first of the dots to the last, which those between pull aside. */
    public static Figure curve(List<Dot> controls) {
        DotBox box = DotBox.around(controls);
        int steps = Math.min(MOST_STEPS, box.width() + box.height());
        List<Point> points = new ArrayList<>();
        for (int i = 0; i <= steps; i++) {
            Point[] row = controls.stream().map(Point::middleOf).toArray(Point[]::new);
            for (int left = row.length - 1; left > 0; left--)
                for (int k = 0; k < left; k++) row[k] = row[k].toward(row[k + 1], (double) i / steps);
            points.add(row[0]);
        }
        return through(ThinLine.along(points));
    }

    /** The dots of the arrowhead, if there is one, in a size that suits the brush. */
    public void traceHead(int brush, DotSink sink) {
        if (!arrow) return;
        Dot tail = path.get(0);
        Dot tip = path.get(1);
        double back = Math.atan2(tail.y() - tip.y(), tail.x() - tip.x());
        double length = Math.min(5 + 2 * brush, Math.hypot(tail.x() - tip.x(), tail.y() - tip.y()));
        for (double angle : new double[] {back - BARB_ANGLE, back + BARB_ANGLE})
            Shapes.walk(
                    tip,
                    tip.plus((int) Math.rint(length * Math.cos(angle)), (int) Math.rint(length * Math.sin(angle))),
                    sink);
    }

    private static void nothing(DotSink unused) {}

    private static void fill(List<Dot> path, DotSink sink) {
        DotBox box = DotBox.around(path);
        for (int y = box.top(); y <= box.bottom(); y++) {
            List<Double> crossings = new ArrayList<>();
            for (int i = 1; i < path.size(); i++) {
                Dot a = path.get(i - 1);
                Dot b = path.get(i);
                if ((a.y() <= y) != (b.y() <= y))
                    crossings.add(a.x() + (double) (y - a.y()) * (b.x() - a.x()) / (b.y() - a.y()));
            }
            Collections.sort(crossings);
            for (int i = 1; i < crossings.size(); i += 2)
                for (int x = (int) Math.ceil(crossings.get(i - 1)); x <= crossings.get(i); x++) sink.dot(x, y);
        }
    }
}
