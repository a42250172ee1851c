package stipple.app.braille.chart.data;

/** What a cell holds, or what most of a column does. */
public enum CellType {
    EMPTY,
    NUMBER,
    DATE,
    TEXT;

    static CellType of(String cell) {
        if (cell.isEmpty()) return EMPTY;
        if (new NumberParser().parse(cell)) return NUMBER;
        return new DateParser().parse(cell) ? DATE : TEXT;
    }

    boolean isValue() {
        return this == NUMBER || this == DATE;
    }
}
