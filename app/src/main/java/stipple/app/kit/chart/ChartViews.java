package stipple.app.kit.chart;

import java.util.List;
import stipple.core.buffer.Buffer;

/** Charts of other features' data. */
public interface ChartViews {
    /**
     * Shows the table in the buffer as a chart that the mouse zooms, in the selected window. The chart follows edits of
     * the buffer. The kind and the options are those of stipple --plot.
     */
    void show(Buffer table, String kind, List<String> options);
}
