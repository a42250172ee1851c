package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.ChartException;

/**
 * What surrounds a plot: the title, the legend or the values' label, the two axes and the x label. In a low chart the
 * labels give way to the plot. Columns and rows of the plot count from its bottom left.
 */
final class ChartFrame {
    private static final int FEWEST_PLOT_ROWS = 2;
    private static final int FEWEST_PLOT_COLUMNS = 4;
    private static final int AXIS_ROWS = 2;

    private final CellSize size;
    private final Picture picture;
    private final String xLabel;
    private final int top;
    private final int rows;
    private int left;
    private int nextLabelColumn;

    /** With several series there is a legend; with one, the label stands in its place. */
    ChartFrame(CellSize size, String title, List<Series> legend, String label, String xLabel) {
        this(size, title, legend, false, label, xLabel);
    }

    /** @param lettered whether the legend gives each series its letter as well as its colour */
    ChartFrame(CellSize size, String title, List<Series> legend, boolean lettered, String label, String xLabel) {
        this.size = size;
        picture = new Picture(size.columns(), size.rows());
        int spare = size.rows() - AXIS_ROWS - FEWEST_PLOT_ROWS;
        if (spare < 0) throw tooSmall();
        int row = 0;
        if (!title.isEmpty() && row < spare) picture.centre(0, size.columns(), row++, title);
        if (legend.size() > 1) row = writeLegend(legend, lettered, row, spare);
        else if (!label.isEmpty() && row < spare) picture.write(0, row++, Picture.shorten(label, size.columns()));
        top = row;
        this.xLabel = row < spare ? xLabel : "";
        rows = size.rows() - top - AXIS_ROWS - (this.xLabel.isEmpty() ? 0 : 1);
    }

    Picture picture() {
        return picture;
    }

    int rows() {
        return rows;
    }

    /** Known once the axes are drawn. */
    int columns() {
        return size.columns() - left;
    }

    /** Draws both axes, with each label on the row that is its key. Row -1 is that of the x axis. */
    void drawAxes(Map<Integer, String> labels, boolean ticks) {
        int margin = 0;
        for (String label : labels.values()) margin = Math.max(margin, Picture.width(label));
        left = margin + (margin > 0 ? 2 : 1);
        if (columns() < FEWEST_PLOT_COLUMNS) throw tooSmall();
        for (int row = 0; row < rows; row++) addArms(-1, row, BoxLines.UP | BoxLines.DOWN);
        addArms(-1, -1, BoxLines.UP | BoxLines.RIGHT);
        for (int column = 0; column < columns(); column++) addArms(column, -1, BoxLines.LEFT | BoxLines.RIGHT);
        for (Map.Entry<Integer, String> label : labels.entrySet()) {
            picture.write(margin - Picture.width(label.getValue()), pictureRow(label.getKey()), label.getValue());
            if (ticks && label.getKey() >= 0) addArms(-1, label.getKey(), BoxLines.LEFT);
        }
        picture.centre(left, columns(), size.rows() - 1, xLabel);
    }

    /** Draws the axes for a scale that has so many places in each row. */
    void drawAxes(Scale scale, int slotsInRow) {
        Map<Integer, String> labels = new HashMap<>();
        for (Tick tick : scale.ticks())
            labels.putIfAbsent(scale.slot(tick.value(), rows * slotsInRow) / slotsInRow, tick.label());
        drawAxes(labels, true);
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
        return column >= 0
                && column < columns()
                && row >= 0
                && row < rows
                && picture.at(left + column, pictureRow(row)) == ' ';
    }

    /** Adds to the lines of the axes. */
    void addArms(int column, int row, int arms) {
        picture.addArms(left + column, pictureRow(row), arms, false, Ink.PLAIN);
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

    private int writeLegend(List<Series> legend, boolean lettered, int firstRow, int spare) {
        int row = firstRow;
        int column = 0;
        for (int i = 0; i < legend.size(); i++) {
            String letter = lettered ? " (" + SeriesLetters.letter(i) + ")" : "";
            String name = Picture.shorten(legend.get(i).name(), size.columns() - 2 - letter.length()) + letter;
            if (column > 0 && column + 2 + Picture.width(name) > size.columns()) {
                row++;
                column = 0;
            }
            if (row >= spare) return row;
            picture.put(column, row, '■', Ink.ofSeries(i));
            picture.write(column + 2, row, name);
            column += Picture.width(name) + 4;
        }
        return row + 1;
    }
}
