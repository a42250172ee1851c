package stipple.app.braille.chart;

import org.jspecify.annotations.Nullable;

/** What part of a chart is in view. An axis that has null shows what the options and the data give it. */
public record Zoom(
        @Nullable Extent x, @Nullable Extent y, @Nullable Extent y2) {
    public static final Zoom NONE = new Zoom(null, null, null);
}
