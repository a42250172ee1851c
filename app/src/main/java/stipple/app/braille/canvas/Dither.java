package stipple.app.braille.canvas;

/** Turns shades into dots by Floyd-Steinberg error diffusion. */
public final class Dither {
    private Dither() {}

    /** The ink is given row by row, from 0 for no dot to 1 for a dot. */
    public static DotSet of(float[] ink, int width) {
        DotSet dots = new DotSet();
        float[] errors = new float[width + 2];
        for (int y = 0; y < ink.length / width; y++) {
            float[] errorsBelow = new float[width + 2];
            // Going back and forth avoids the diagonal grain of one direction.
            int step = y % 2 == 0 ? 1 : -1;
            for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
                float wanted = ink[y * width + x] + errors[x + 1];
                if (wanted >= 0.5f) dots.dot(x, y);
                float error = (wanted >= 0.5f ? wanted - 1 : wanted) / 16;
                errors[x + 1 + step] += 7 * error;
                errorsBelow[x + 1 - step] += 3 * error;
                errorsBelow[x + 1] += 5 * error;
                errorsBelow[x + 1 + step] += error;
            }
            errors = errorsBelow;
        }
        return dots;
    }
}
