package stipple.app.braille.chart.interactive;

import static stipple.app.braille.chart.interactive.PlotMode_Calls.plotBuffer;

import java.util.List;
import stipple.app.kit.chart.ChartViews;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Shows other features' tables through `plot-buffer'. */
@Adapter
final class SharedCharts implements ChartViews {
    private final Lisp lisp;
    private final Buffers buffers;

    SharedCharts(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    @Override
    public void show(Buffer table, String kind, List<String> options) {
        buffers.setCurrent(table);
        plotBuffer(lisp, kind, options);
    }
}
