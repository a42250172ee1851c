package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotSink;
import stipple.app.braille.canvas.Shapes;
import stipple.app.braille.chart.data.Doubles;

/** The charts that place rows by their x values: line, scatter, step and candle. */
final class XyCharts {
    private static final int ROWS_PER_TICK = 3;

    private final Dataset data;
    private final ChartFrame frame;
    private final Scale yScale;
    private final Scale xScale;
    private final SeriesLetters letters = new SeriesLetters();

    /** Draws the frame for a plot that has so many places across and down each cell. */
    private XyCharts(Dataset data, ChartOptions options, List<Series> legend, int across, int down) {
        this.data = data;
        frame = new ChartFrame(options.size(), options.title(), legend, true, data.valueLabel(), data.xLabel());
        yScale =
                Scale.around(Extent.of(data.series()), options.logY(), Math.max(2, (frame.rows() + 1) / ROWS_PER_TICK));
        frame.drawAxes(yScale, down);
        xScale = XScales.of(data, options.logX(), frame.columns());
        frame.labelX(xScale, across);
    }

    static Picture line(Dataset data, ChartOptions options) {
        XyCharts chart = new XyCharts(data, options, data.series(), Braille.DOTS_ACROSS, Braille.DOTS_DOWN);
        return chart.draw(chart::drawLine);
    }

    static Picture scatter(Dataset data, ChartOptions options) {
        XyCharts chart = new XyCharts(data, options, data.series(), Braille.DOTS_ACROSS, Braille.DOTS_DOWN);
        return chart.draw(chart::drawPoints);
    }

    static Picture step(Dataset data, ChartOptions options) {
        XyCharts chart = new XyCharts(data, options, data.series(), 1, 1);
        return chart.draw(chart::drawSteps);
    }

    static Picture candle(Dataset data, ChartOptions options) {
        XyCharts chart = new XyCharts(data, options, List.of(), 1, 2);
        chart.drawCandles();
        return chart.frame.picture();
    }

    private Picture draw(BiConsumer<Doubles, Ink> drawSeries) {
        for (int i = 0; i < data.series().size(); i++) {
            letters.startSeries();
            drawSeries.accept(data.series().get(i).values(), Ink.ofSeries(i));
        }
        letters.writeOn(frame);
        return frame.picture();
    }

    private void dot(int x, int y, Ink ink) {
        frame.dot(x, y, ink);
        letters.passes(Braille.column(x), Braille.row(y));
    }

    private void drawLine(Doubles values, Ink ink) {
        int height = frame.rows() * Braille.DOTS_DOWN;
        DotSink sink = (x, y) -> dot(x, y, ink);
        Dot previous = null;
        for (Envelope.Slot slot :
                Envelope.of(data.positions(), values, xScale, frame.columns() * Braille.DOTS_ACROSS)) {
            if (previous != null && !slot.afterGap)
                Shapes.line(previous, new Dot(slot.index, yScale.slot(slot.first, height)), sink);
            Shapes.line(
                    new Dot(slot.index, yScale.slot(slot.low, height)),
                    new Dot(slot.index, yScale.slot(slot.high, height)),
                    sink);
            previous = new Dot(slot.index, yScale.slot(slot.last, height));
        }
    }

    private void drawPoints(Doubles values, Ink ink) {
        int width = frame.columns() * Braille.DOTS_ACROSS;
        int height = frame.rows() * Braille.DOTS_DOWN;
        BitSet hit = new BitSet();
        Doubles positions = data.positions();
        for (int row = 0; row < values.size(); row++) {
            double x = Envelope.position(positions, row);
            double y = values.get(row);
            if (!Double.isNaN(x) && !Double.isNaN(y)) hit.set(yScale.slot(y, height) * width + xScale.slot(x, width));
        }
        for (int at = hit.nextSetBit(0); at >= 0; at = hit.nextSetBit(at + 1)) dot(at % width, at / width, ink);
    }

    /** A value holds until the next row's column, in which the whole step is drawn. */
    private void drawSteps(Doubles values, Ink ink) {
        int level = -1;
        int column = -1;
        for (Envelope.Slot slot : Envelope.of(data.positions(), values, xScale, frame.columns())) {
            if (level < 0 || slot.afterGap) level = yScale.slot(slot.first, frame.rows());
            else
                for (int held = column + 1; held < slot.index; held++)
                    frame.addArms(held, level, BoxLines.LEFT | BoxLines.RIGHT, ink);
            column = slot.index;
            if (column == 0) frame.addArms(-1, level, BoxLines.RIGHT);
            frame.addArms(column, level, BoxLines.LEFT, ink);
            BoxLines.line(
                    new Dot(column, Math.min(level, yScale.slot(slot.low, frame.rows()))),
                    new Dot(column, Math.max(level, yScale.slot(slot.high, frame.rows()))),
                    (x, y, arms) -> frame.addArms(x, y, arms ^ (BoxLines.UP | BoxLines.DOWN), ink));
            level = yScale.slot(slot.last, frame.rows());
            frame.addArms(column, level, BoxLines.RIGHT, ink);
            letters.passes(column, level);
        }
    }

    /** The rows that share a column make one candle. */
    private void drawCandles() {
        List<Map<Integer, Envelope.Slot>> parts = new ArrayList<>();
        for (Series series : data.series()) {
            Map<Integer, Envelope.Slot> byColumn = new HashMap<>();
            for (Envelope.Slot slot : Envelope.of(data.positions(), series.values(), xScale, frame.columns()))
                byColumn.put(slot.index, slot);
            parts.add(byColumn);
        }
        for (int column = 0; column < frame.columns(); column++) {
            Envelope.Slot open = parts.get(0).get(column);
            Envelope.Slot high = parts.get(1).get(column);
            Envelope.Slot low = parts.get(2).get(column);
            Envelope.Slot close = parts.get(3).get(column);
            if (open == null || high == null || low == null || close == null) continue;
            for (int row = 0; row < frame.rows(); row++) {
                char c = Blocks.candle(
                        row,
                        height(low.low),
                        height(Math.min(open.first, close.last)),
                        height(Math.max(open.first, close.last)),
                        height(high.high));
                frame.put(column, row, c, close.last >= open.first ? Ink.GREEN : Ink.RED);
            }
        }
    }

    private double height(double value) {
        return yScale.slot(value, 2 * frame.rows()) / 2.0;
    }
}
