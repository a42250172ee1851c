package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.data.ChartException;

/**
 * What surrounds a plot: the title, the legend or the values' label, the two axes and the x label. In a low chart the
 * labels give way to the plot. Columns and rows of the plot count from its bottom left.
 */
final class ChartFrame {
    private static final int FEWEST_PLOT_ROWS = 2;
    private static final int FEWEST_PLOT_COLUMNS = 4;
    private static final int AXIS_ROWS = 2;
    private static final int ROWS_PER_LEGEND_ROW = 5;

    private final CellSize size;
    private final Picture picture;
    private final String xLabel;
    private final int top;
    private final int rows;
    private int left;
    private int right;
    private int nextLabelColumn;

    /** Without a legend, the label stands in its place. */
    ChartFrame(CellSize size, String title, Legend legend, String label, String xLabel) {
        this(size, size.rows(), title, legend, label, xLabel);
    }

    /** A frame that is less high than its size, if the plot needs only so many rows. */
    ChartFrame(CellSize size, int mostPlotRows, String title, Legend legend, String label, String xLabel) {
        this.size = size;
        int spare = size.rows() - AXIS_ROWS - FEWEST_PLOT_ROWS;
        if (spare < 0) throw tooSmall();
        int legendRows = Math.max(1, size.rows() / ROWS_PER_LEGEND_ROW);
        Picture head = new Picture(size.columns(), legendRows + 1);
        int row = 0;
        if (!title.isEmpty() && row < spare) head.centre(0, size.columns(), row++, title);
        if (!legend.isEmpty()) row += legend.write(head, row, Math.min(legendRows, spare - row));
        else if (!label.isEmpty() && row < spare) head.write(0, row++, Picture.shorten(label, size.columns()));
        top = row;
        this.xLabel = row < spare ? xLabel : "";
        int below = AXIS_ROWS + (this.xLabel.isEmpty() ? 0 : 1);
        rows = Math.min(size.rows() - top - below, Math.max(FEWEST_PLOT_ROWS, mostPlotRows));
        picture = head.copy(top + rows + below);
    }

    Picture picture() {
        return picture;
    }

    int rows() {
        return rows;
    }

    /** Known once the axes are drawn. */
    int columns() {
        return size.columns() - left - right;
    }

    /** Draws both axes, with each label on the row that is its key. Row -1 is that of the x axis. */
    void drawAxes(Map<Integer, String> labels, boolean ticks) {
        int margin = widest(labels);
        left = margin + (margin > 0 ? 2 : 1);
        if (columns() < FEWEST_PLOT_COLUMNS) throw tooSmall();
        for (int row = 0; row < rows; row++) addArms(-1, row, BoxLines.UP | BoxLines.DOWN);
        addArms(-1, -1, BoxLines.UP | BoxLines.RIGHT);
        for (int column = 0; column < columns(); column++) addArms(column, -1, BoxLines.LEFT | BoxLines.RIGHT);
        for (Map.Entry<Integer, String> label : labels.entrySet()) {
            picture.write(margin - Picture.width(label.getValue()), pictureRow(label.getKey()), label.getValue());
            if (ticks && label.getKey() >= 0) addArms(-1, label.getKey(), BoxLines.LEFT);
        }
        picture.centre(left, columns(), picture.rows() - 1, xLabel);
        picture.geometry().setPlot(new DotBox(left, top, left + columns() - 1, top + rows - 1));
    }

    /** Draws the axes for scales that have so many places in each row. The second stands on the right. */
    void drawAxes(Scale scale, @Nullable Scale second, int slotsInRow) {
        Map<Integer, String> labels = second == null ? Map.of() : labelsOf(second, slotsInRow);
        right = second == null ? 0 : widest(labels) + 2;
        drawAxes(labelsOf(scale, slotsInRow), true);
        if (second == null) return;
        for (int row = 0; row < rows; row++) addArms(columns(), row, BoxLines.UP | BoxLines.DOWN);
        addArms(columns(), -1, BoxLines.UP | BoxLines.LEFT);
        labels.forEach((row, label) -> {
            addArms(columns(), row, BoxLines.RIGHT);
            write(columns() + 2, row, label);
        });
    }

    private Map<Integer, String> labelsOf(Scale scale, int slotsInRow) {
        Map<Integer, String> labels = new HashMap<>();
        for (Tick tick : scale.ticks())
            labels.putIfAbsent(scale.slot(tick.value(), rows * slotsInRow) / slotsInRow, tick.label());
        return labels;
    }

    private static int widest(Map<Integer, String> labels) {
        int widest = 0;
        for (String label : labels.values()) widest = Math.max(widest, Picture.width(label));
        return widest;
    }

    /** Where a scale lies that runs across the plot, with so many places in each column. */
    Axis across(Scale scale, int slotsInColumn) {
        return new Axis(scale, left + 0.5 / slotsInColumn, left + columns() - 0.5 / slotsInColumn);
    }

    Axis upward(Scale scale, int slotsInRow) {
        return new Axis(scale, top + rows - 0.5 / slotsInRow, top + 0.5 / slotsInRow);
    }

    /** Notes a {@link Spot} between two cells of the plot. */
    void addSpot(Dot from, Dot to, int series, int row, Extent values, String text) {
        picture.geometry()
                .spots()
                .add(new Spot(
                        left + Math.min(from.x(), to.x()),
                        pictureRow(Math.max(from.y(), to.y())),
                        left + Math.max(from.x(), to.x()),
                        pictureRow(Math.min(from.y(), to.y())),
                        series,
                        row,
                        values,
                        text));
    }

    /** Labels the x axis for a scale that has so many places in each column. */
    void labelX(Scale scale, int slotsInColumn) {
        for (Tick tick : scale.ticks())
            labelX(scale.slot(tick.value(), columns() * slotsInColumn) / slotsInColumn, tick.label());
    }

    /** Puts a tick and its label under a column, unless the label would touch the one before. */
    void labelX(int column, String label) {
        int width = Picture.width(label);
        int start = Math.max(0, Math.min(left + column - (width - 1) / 2, size.columns() - width));
        if (start < nextLabelColumn || width == 0 || width > size.columns()) return;
        picture.write(start, pictureRow(-2), label);
        addArms(column, -1, BoxLines.DOWN);
        nextLabelColumn = start + width + 1;
    }

    void put(int column, int row, int c, Ink ink) {
        picture.put(left + column, pictureRow(row), c, ink);
    }

    void write(int column, int row, String text) {
        picture.write(left + column, pictureRow(row), text);
    }

    /** Sets a dot, counted from the plot's bottom left. */
    void dot(int x, int y, Ink ink) {
        picture.addDots(left + Braille.column(x), pictureRow(Braille.row(y)), Braille.bit(x, -1 - y), ink);
    }

    /** Whether the cell is in the plot and has nothing in it. */
    boolean isFree(int column, int row) {
        return contains(column, row) && picture.at(left + column, pictureRow(row)) == ' ';
    }

    boolean contains(int column, int row) {
        return column >= 0 && column < columns() && row >= 0 && row < rows;
    }

    /** Adds to the lines of the axes. */
    void addArms(int column, int row, int arms) {
        addSquareArms(column, row, arms, Ink.PLAIN);
    }

    void addSquareArms(int column, int row, int arms, Ink ink) {
        picture.addArms(left + column, pictureRow(row), arms, false, ink);
    }

    /** Adds to the line of a series. */
    void addArms(int column, int row, int arms, Ink ink) {
        picture.addArms(left + column, pictureRow(row), arms, true, ink);
    }

    ChartException tooSmall() {
        return new ChartException("A size of " + size.columns() + "x" + size.rows() + " is too small for this chart");
    }

    private int pictureRow(int row) {
        return top + rows - 1 - row;
    }
}
