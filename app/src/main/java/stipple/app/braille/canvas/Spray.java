package stipple.app.braille.canvas;

import java.util.Random;

/** Scatters dots as a spray can does. */
public final class Spray {
    private Spray() {}

    /** The radius that goes with a width of brush. */
    public static int radiusFor(int brush) {
        return 3 + 2 * brush;
    }

    /** One puff: a few dots at random within the radius. */
    public static Figure puff(Dot centre, int radius, Random random) {
        DotSet dots = new DotSet();
        for (int i = 0; i < 2 + radius * radius / 8; i++) {
            double angle = 2 * Math.PI * random.nextDouble();
            double distance = radius * Math.sqrt(random.nextDouble());
            dots.dot(centre.x() + (int) (distance * Math.cos(angle)), centre.y() + (int) (distance * Math.sin(angle)));
        }
        return Figure.scattered(dots);
    }
}
