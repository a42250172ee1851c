package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import java.util.function.UnaryOperator;
import stipple.app.braille.canvas.Dot;

/** The symmetry of drawing. */
public enum Mirror {
    NIL,
    HORIZONTAL,
    VERTICAL,
    BOTH;

    /** What takes a dot to each of its images, itself first. The axes run along the left and the top of the centre. */
    public List<UnaryOperator<Dot>> images(Dot centre) {
        UnaryOperator<Dot> across = dot -> new Dot(2 * centre.x() - 1 - dot.x(), dot.y());
        UnaryOperator<Dot> down = dot -> new Dot(dot.x(), 2 * centre.y() - 1 - dot.y());
        return switch (this) {
            case NIL -> List.of(dot -> dot);
            case HORIZONTAL -> List.of(dot -> dot, across);
            case VERTICAL -> List.of(dot -> dot, down);
            case BOTH -> List.of(dot -> dot, across, down, dot -> across.apply(down.apply(dot)));
        };
    }
}
