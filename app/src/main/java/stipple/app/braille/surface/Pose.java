package stipple.app.braille.surface;

import java.util.LinkedHashMap;
import java.util.Map;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.Shapes;

/**
 * How a cutout is mirrored, then turned clockwise, then scaled. It is always applied to the cutout as it was picked up,
 * so four turns, or halving and doubling, lose nothing.
 */
public record Pose(boolean mirrored, int turns, double scale) {
    public static final Pose UNCHANGED = new Pose(false, 0, 1);

    public Pose turned(int quarters) {
        return new Pose(mirrored, Math.floorMod(turns + quarters % 4, 4), scale);
    }

    public Pose flipped(boolean vertically) {
        return new Pose(!mirrored, Math.floorMod((vertically ? 2 : 0) - turns, 4), scale);
    }

    public Pose scaled(double factor) {
        return new Pose(mirrored, turns, Math.abs(scale * factor - 1) < 1e-9 ? 1 : scale * factor);
    }

    Cutout apply(Cutout from) {
        if (equals(UNCHANGED)) return from;
        boolean sideways = turns % 2 == 1;
        Map<Dot, CellColor> dots = new LinkedHashMap<>();
        from.dots()
                .forEach((dot, color) -> Shapes.rectangle(
                        map(from, DotBox.between(dot, dot)), true, (x, y) -> dots.put(new Dot(x, y), color)));
        return new Cutout(
                length(sideways ? from.height() : from.width()),
                length(sideways ? from.width() : from.height()),
                dots,
                new PosedGlyphs(from, this).glyphs());
    }

    private int length(int dots) {
        return Math.max(1, (int) Math.ceil(dots * scale));
    }

    /** Where a box of the cutout goes. It keeps at least one dot, so that shrinking breaks no line. */
    DotBox map(Cutout in, DotBox box) {
        DotBox turned = DotBox.between(turn(in, box.topLeft()), turn(in, new Dot(box.right(), box.bottom())));
        int left = (int) Math.floor(turned.left() * scale);
        int top = (int) Math.floor(turned.top() * scale);
        return new DotBox(
                left,
                top,
                Math.max(left, (int) Math.floor((turned.right() + 1) * scale) - 1),
                Math.max(top, (int) Math.floor((turned.bottom() + 1) * scale) - 1));
    }

    private Dot turn(Cutout in, Dot dot) {
        int x = mirrored ? in.width() - 1 - dot.x() : dot.x();
        int y = dot.y();
        return switch (turns) {
            case 0 -> new Dot(x, y);
            case 1 -> new Dot(in.height() - 1 - y, x);
            case 2 -> new Dot(in.width() - 1 - x, in.height() - 1 - y);
            default -> new Dot(y, in.width() - 1 - x);
        };
    }

    /** Where a step of -1, 0 or 1 along each axis points afterwards. */
    Dot direction(Dot step) {
        Dot result = new Dot(mirrored ? -step.x() : step.x(), step.y());
        for (int i = 0; i < turns; i++) result = new Dot(-result.y(), result.x());
        return result;
    }
}
