package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.CellType;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Column;
import stipple.app.braille.chart.data.Layout;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Origin;
import stipple.app.braille.chart.data.Table;

/** Decides which columns of a table a chart shows, and loads them. */
final class ColumnChoice {
    private static final int NONE = -1;
    private static final List<String> CANDLE_NAMES = List.of("open", "high", "low", "close");

    private final Table table;
    private final Layout layout;
    private final ChartOptions options;

    ColumnChoice(Table table, ChartOptions options) {
        this.table = table;
        this.options = options;
        layout = table.layout();
    }

    Dataset load(Consumer<String> notes, Runnable pollQuit) {
        List<Integer> ys = new ArrayList<>();
        for (String names : options.ys()) {
            if (layout.columnNamed(names) != NONE) ys.add(find(names));
            else for (String name : names.split(",", -1)) ys.add(find(name.strip()));
        }
        int x = options.x().isEmpty() ? defaultX(ys) : find(options.x());
        boolean hasNoX = options.kind() == ChartKind.HIST || options.kind() == ChartKind.SPARK;
        if (hasNoX && !options.x().isEmpty() && !ys.isEmpty())
            notes.accept("This kind of chart shows only the values of --y, so --x is not used");
        if (options.kind() == ChartKind.HIST && ys.isEmpty() && !options.x().isEmpty()) ys.add(x);
        if (ys.isEmpty()) ys = defaultYs(x);
        if (options.kind() == ChartKind.CANDLE && ys.size() != CANDLE_NAMES.size())
            throw new ChartException("A candle chart needs four columns of numbers: open, high, low and close");
        Column xColumn = xColumn(x);
        boolean positive = options.kind() == ChartKind.HIST ? options.logX() : options.logY();
        List<Series> series = new ArrayList<>();
        List<Origin> origins = new ArrayList<>();
        for (int y : ys) {
            NumberColumn column = table.numbers(y, positive);
            series.add(new Series(column.title(), column.values()));
            origins.add(new Origin(table, column, row -> row));
        }
        table.load(notes, pollQuit);
        Extent.of(series).check();
        Dataset data = new Dataset(xColumn, series, ys.size() == 1 ? layout.name(ys.get(0)) : "", origins, 0);
        if (data.label(data.rowCount() - 1).equalsIgnoreCase("total"))
            notes.accept("The last row is a total, and is plotted like the others");
        return data;
    }

    private int find(String nameOrNumber) {
        int column = layout.columnNamed(nameOrNumber);
        if (column == NONE && nameOrNumber.matches("[0-9]{1,6}")) column = Integer.parseInt(nameOrNumber) - 1;
        if (column >= 0 && column < layout.columnCount()) return column;
        List<String> known = new ArrayList<>();
        for (int i = 0; i < layout.columnCount(); i++) known.add(((i + 1) + " " + layout.name(i)).strip());
        throw new ChartException(
                "There is no column \"" + nameOrNumber + "\"; the columns are " + String.join(", ", known));
    }

    private int defaultX(List<Integer> ys) {
        List<Integer> filled = new ArrayList<>();
        for (int column = 0; column < layout.columnCount(); column++)
            if (layout.type(column) != CellType.EMPTY) filled.add(column);
        if (layout.columnCount() == 1 || filled.isEmpty()) return NONE;
        int first = filled.get(0);
        if (filled.size() == 1 && first > 0) return NONE;
        if (layout.type(first) == CellType.NUMBER && options.kind() != ChartKind.HIST)
            for (int column : filled) if (layout.type(column) == CellType.DATE) return column;
        List<Integer> numbers = numberColumns(NONE);
        boolean needed = options.kind() == ChartKind.CANDLE
                ? numbers.size() == CANDLE_NAMES.size() || layout.columnNamed("open") == first
                : numbers.size() == 1 && filled.size() > 1;
        if (ys.isEmpty() ? !(needed && numbers.contains(first)) : !ys.contains(first)) return first;
        // The first column is plotted, as in the output of uniq -c, so its labels come after it.
        for (int column : filled) if (layout.type(column) != CellType.NUMBER) return column;
        return NONE;
    }

    private List<Integer> defaultYs(int x) {
        List<Integer> numbers = numberColumns(x);
        if (options.kind() == ChartKind.CANDLE) {
            List<Integer> named = new ArrayList<>();
            for (String name : CANDLE_NAMES) named.add(layout.columnNamed(name));
            return named.contains(NONE) ? numbers.subList(0, Math.min(numbers.size(), named.size())) : named;
        }
        // With no column of numbers, reading the last as one names the cell that is at fault.
        return numbers.isEmpty() ? List.of(layout.columnCount() - 1) : numbers;
    }

    private List<Integer> numberColumns(int except) {
        List<Integer> numbers = new ArrayList<>();
        for (int column = 0; column < layout.columnCount(); column++) {
            // A named column may have its first value far down the file.
            boolean late = layout.type(column) == CellType.EMPTY
                    && layout.isPartial()
                    && !layout.name(column).isEmpty();
            if (column != except && (late || layout.type(column) == CellType.NUMBER)) numbers.add(column);
        }
        return numbers;
    }

    private @Nullable Column xColumn(int x) {
        ChartKind kind = options.kind();
        boolean labelled = kind == ChartKind.BAR || kind == ChartKind.COLUMN;
        if (labelled && options.logX())
            throw new ChartException("--log-x needs numbers on the x axis; the values' option is --log-y");
        if (x == NONE || kind == ChartKind.HIST) return null;
        if (labelled) return table.labels(x);
        if (kind == ChartKind.SPARK) return null;
        if (!options.logX() && layout.holdsCompactDates(x)) return table.dates(x);
        if (layout.type(x) == CellType.NUMBER) return table.numbers(x, options.logX());
        if (options.logX()) throw new ChartException("--log-x needs numbers, and column " + (x + 1) + " has none");
        return layout.type(x) == CellType.DATE ? table.dates(x) : table.labels(x);
    }
}
