package stipple.app.braille.image;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The curve from an image's lightness to ink. One serves all the frames of an animation, so that none flickers. */
final class Levels {
    /** The share of the image at each end that becomes pure black or white. */
    private static final double CLIPPED = 0.01;
    /** An image with less range than this is taken to be of one shade. */
    private static final double FLAT = 0.04;
    /** How much of the difference from its surroundings is added to a dot: dithering blurs edges. */
    private static final double SHARPENING = 0.9;

    private static final int SURROUNDINGS = 2;
    /** Shades this near to black or white are made so, since stray dots look like dirt. */
    private static final double TOE = 0.06;

    private final Toning toning;
    private final boolean adjusts;
    private final double black;
    private final double white;
    /** The lightness, once stretched, that gets half of the dots. */
    private final double middle;

    Levels(List<Samples> frames, Toning toning) {
        this.toning = toning;
        double[] histogram = new double[256];
        for (Samples frame : frames)
            for (int i = 0; i < frame.colors.length; i++)
                histogram[Math.round(255 * Rgb.lightness(frame.colors[i]))] += frame.opacity(i);
        double low = percentile(histogram, CLIPPED);
        double high = percentile(histogram, 1 - CLIPPED);
        adjusts = toning.contrast() != null && high - low > FLAT;
        black = adjusts ? low : 0;
        white = adjusts ? high : 1;
        Double threshold = toning.threshold();
        middle = threshold != null ? clamp(threshold / 100, 0.001, 0.999) : adjusts ? chosenMiddle(histogram) : 0.5;
    }

    /** For each dot, from 0 for none to 1. Transparent parts get none. */
    float[] ink(Samples frame) {
        float[] lightness = new float[frame.colors.length];
        for (int i = 0; i < lightness.length; i++) lightness[i] = Rgb.lightness(frame.colors[i]);
        double contrast = Objects.requireNonNullElse(toning.contrast(), 1.0);
        float[] ink = new float[lightness.length];
        for (int i = 0; i < ink.length; i++) {
            double shade = lightness[i];
            if (adjusts) shade = stretched(shade + SHARPENING * (shade - surroundings(frame, lightness, i)));
            // This curve keeps black and white, and takes the middle to a half.
            shade = shade * (1 - middle) / (shade * (1 - middle) + (1 - shade) * middle);
            shade = clamp(0.5 + (shade - 0.5) * contrast / (adjusts ? 1 - 2 * TOE : 1), 0, 1);
            ink[i] = (float) (toning.lightDots() ? shade : 1 - shade) * frame.opacity(i);
        }
        return ink;
    }

    /** A dark or pale image is brought part of the way to the middle. A few dots already look like many, so it leans away from them. */
    private double chosenMiddle(double[] histogram) {
        double sum = 0;
        for (int level = 0; level < histogram.length; level++) sum += histogram[level] * stretched(level / 255.0);
        double mean = sum / Arrays.stream(histogram).sum();
        if (toning.dither() == Toning.Dithering.NONE) return clamp(mean, 0.25, 0.75);
        return 0.5 + 0.4 * (mean - 0.5) + (toning.lightDots() ? 0.08 : -0.02);
    }

    private double stretched(double lightness) {
        return clamp((lightness - black) / (white - black), 0, 1);
    }

    private static double surroundings(Samples frame, float[] lightness, int index) {
        int x = index % frame.width;
        int y = index / frame.width;
        double sum = 0;
        double weight = 0;
        for (int row = Math.max(0, y - SURROUNDINGS); row <= Math.min(frame.height - 1, y + SURROUNDINGS); row++)
            for (int column = Math.max(0, x - SURROUNDINGS);
                    column <= Math.min(frame.width - 1, x + SURROUNDINGS);
                    column++) {
                int near = row * frame.width + column;
                sum += lightness[near] * frame.opacity(near);
                weight += frame.opacity(near);
            }
        return weight == 0 ? lightness[index] : sum / weight;
    }

    private static double percentile(double[] histogram, double share) {
        double wanted = share * Arrays.stream(histogram).sum();
        int level = 0;
        for (double seen = histogram[0]; seen < wanted && level < histogram.length - 1; ) seen += histogram[++level];
        return level / 255.0;
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
