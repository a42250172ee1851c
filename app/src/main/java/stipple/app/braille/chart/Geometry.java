package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.DotBox;

/** What is where in a chart's picture. It is filled in as the chart is drawn. */
public final class Geometry {
    private final List<Spot> legend = new ArrayList<>();
    private final List<Spot> spots = new ArrayList<>();
    private DotBox plot = new DotBox(0, 0, 0, 0);
    private @Nullable Axis x;
    private @Nullable Axis y;
    private @Nullable Axis y2;
    private boolean sideways;

    /** The cells inside the axes. */
    public DotBox plot() {
        return plot;
    }

    /** The axis of x values, or of row numbers. A box chart has none. */
    public @Nullable Axis x() {
        return x;
    }

    /** The axis of the values. A heat map has none. */
    public @Nullable Axis y() {
        return y;
    }

    public @Nullable Axis y2() {
        return y2;
    }

    /** Whether the values run across and the rows down. */
    public boolean isSideways() {
        return sideways;
    }

    public List<Spot> legend() {
        return legend;
    }

    /** Empty where the marks are points, which the axes place. */
    public List<Spot> spots() {
        return spots;
    }

    void setPlot(DotBox cells) {
        plot = cells;
    }

    void setAxes(@Nullable Axis xAxis, @Nullable Axis yAxis, boolean valuesAcross) {
        x = xAxis;
        y = yAxis;
        sideways = valuesAcross;
    }

    void setSecondAxis(Axis axis) {
        y2 = axis;
    }
}
