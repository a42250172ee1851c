package stipple.app.braille.chart.data;

/** A column that is being read, and then its contents. */
public abstract class Column {
    private final int index;
    private final String name;
    private long gapCount;
    private String firstGap = "";

    Column(int index, String name) {
        this.index = index;
        this.name = name;
    }

    final int index() {
        return index;
    }

    /** The heading; empty if there is none. */
    public final String name() {
        return name;
    }

    /** The heading, or else the column's number. */
    public final String title() {
        return name.isEmpty() ? "column " + (index + 1) : name;
    }

    /** Takes the column's cell from the reader's current row. */
    final void read(RowReader row) {
        add(row, row.start(index), row.end(index));
    }

    abstract void add(RowReader row, int from, int to);

    /** Says whether the current cell is a word for a missing value, and counts it if so. */
    final boolean takeGap(RowReader row) {
        if (!CellType.isGap(row.cell(index))) return false;
        if (gapCount++ == 0) firstGap = describe(row);
        return true;
    }

    final long gapCount() {
        return gapCount;
    }

    final String firstGap() {
        return firstGap;
    }

    /** The current cell's place and text, as the start of a message. */
    final String describe(RowReader row) {
        return "Row " + row.line() + ", column " + (index + 1) + (name.isEmpty() ? "" : " (" + name + ")") + ": "
                + ChartException.quote(row.cell(index));
    }
}
