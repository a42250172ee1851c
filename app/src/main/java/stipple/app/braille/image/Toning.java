package stipple.app.braille.image;

import org.jspecify.annotations.Nullable;

/**
 * How an image's shades become dots. A value out of range is an IllegalArgumentException.
 *
 * @param lightDots whether dots go on the light parts, as suits a dark background
 * @param threshold the lightness, in percent, that gets half of the dots; null to choose it from the image
 * @param contrast what the contrast is multiplied by once the levels are stretched; null to leave the levels alone
 */
public record Toning(
        boolean lightDots,
        @Nullable Double threshold,
        @Nullable Double contrast,
        Dithering dither,
        boolean color) {
    /** AUTO is diffusion for a still, and for an animation the ordered pattern, which does not shimmer. */
    public enum Dithering {
        AUTO,
        DIFFUSION,
        ORDERED,
        NONE;

        public static Dithering named(String name) {
            for (Dithering each : values()) if (each.name().equalsIgnoreCase(name)) return each;
            throw new IllegalArgumentException("The dither is auto, diffusion, ordered or none, not \"" + name + "\"");
        }
    }

    public Toning {
        if (threshold != null && !(threshold >= 0 && threshold <= 100))
            throw new IllegalArgumentException("The threshold must be from 0 to 100");
        if (contrast != null && !(contrast > 0 && contrast <= 100))
            throw new IllegalArgumentException("The contrast must be above 0 and at most 100");
    }
}
