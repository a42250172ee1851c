package stipple.app.braille.canvas;

import java.util.ArrayList;
import java.util.List;

/** Receives the dots of a shape, some of them perhaps more than once. */
@FunctionalInterface
public interface DotSink {
    void dot(int x, int y);

    /** A sink that passes on only the dots inside the box. */
    default DotSink clippedTo(DotBox box) {
        return (x, y) -> {
            if (box.contains(x, y)) dot(x, y);
        };
    }

    /** A sink that passes on a round brush mark, so many dots wide, for each dot. */
    default DotSink thickened(int size) {
        if (size == 1) return this;
        List<Dot> mark = new ArrayList<>();
        int before = (size - 1) / 2;
        Shapes.ellipse(
                new DotBox(0, 0, size - 1, size - 1).moved(-before, -before), true, (x, y) -> mark.add(new Dot(x, y)));
        return (x, y) -> {
            for (Dot offset : mark) dot(x + offset.x(), y + offset.y());
        };
    }
}
