package stipple.app.braille.chart.data;

import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Where the values of a series came from. */
public final class Origin {
    private final Table table;
    private final Column column;
    private final IntUnaryOperator tableRows;

    /** {@code tableRows} gives the table's row for each of the series, or -1. */
    public Origin(Table table, Column column, IntUnaryOperator tableRows) {
        this.table = table;
        this.column = column;
        this.tableRows = tableRows;
    }

    /** 0 if the series has no such row. */
    public long line(int row) {
        int tableRow = tableRows.applyAsInt(row);
        return tableRow < 0 ? 0 : table.line(tableRow, column.index());
    }

    public @Nullable CellPlace place(int row, LongFunction<String> lines) {
        int tableRow = tableRows.applyAsInt(row);
        return tableRow < 0 ? null : table.place(tableRow, column.index(), lines);
    }

    public String spell(double value) {
        return column instanceof NumberColumn numbers ? numbers.spell(value) : NumberColumn.plain(value);
    }
}
