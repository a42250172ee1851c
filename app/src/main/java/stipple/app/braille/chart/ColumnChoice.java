package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.CellType;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Column;
import stipple.app.braille.chart.data.DataFormat;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.Layout;
import stipple.app.braille.chart.data.Profile;
import stipple.app.braille.chart.data.Table;

/** Decides which columns of a table a chart shows, and loads them. */
final class ColumnChoice {
    private static final int NONE = DefaultColumns.NONE;

    private final Table table;
    private final Layout layout;
    private final ChartOptions options;
    private final ColumnUse use;
    private final Consumer<String> notes;
    private final Runnable pollQuit;
    private final DefaultColumns defaults;
    private final List<Integer> ys = new ArrayList<>();
    private int x = NONE;
    private int group = NONE;
    private boolean groupIsGuessed;

    ColumnChoice(Table table, ChartOptions options, Consumer<String> notes, Runnable pollQuit) {
        this.table = table;
        this.options = options;
        this.notes = notes;
        this.pollQuit = pollQuit;
        layout = table.layout();
        use = ColumnUse.of(options.kind());
        defaults = new DefaultColumns(layout, use, notes);
    }

    Dataset load() {
        ys.addAll(findAll(options.ys()));
        group = namedGroup();
        Dataset data = switch (use) {
            case TALLY -> tally();
            case GRID -> grid();
            default -> series();
        };
        Extent.of(data.series()).check();
        if (use != ColumnUse.TALLY && data.label(data.rowCount() - 1).equalsIgnoreCase("total"))
            notes.accept("The last row is a total, and is plotted like the others");
        return data;
    }

    private Dataset series() {
        List<Integer> seconds = findAll(options.view().secondAxis());
        chooseX();
        if (ys.isEmpty())
            ys.addAll(use == ColumnUse.BINNED && hasOnlyDates() ? List.of(Math.max(0, x)) : defaults.ys(x, group));
        ys.removeAll(seconds);
        if (ys.isEmpty()) throw new ChartException("--y2 leaves no column for the first axis");
        ys.addAll(seconds);
        if (use == ColumnUse.CANDLES && ys.size() != DefaultColumns.CANDLE_NAMES.size())
            throw new ChartException("A candle chart needs four columns of numbers: open, high, low and close");
        if (seeksGroups() && (use == ColumnUse.SAMPLES ? ys.size() == 1 : x != NONE))
            guessGroup(LongForm.candidate(layout, x, ys));
        Column xColumn = hasAxis() ? xColumn() : groupIsGuessed && x != NONE ? table.labels(x) : null;
        List<Column> values = ys.stream().map(this::valueColumn).toList();
        LabelColumn groups = group == NONE ? null : table.labels(group);
        table.load(notes, pollQuit);
        checkFilled(values);
        if (use == ColumnUse.LABELLED && xColumn instanceof DateColumn dates) xColumn = dates.asLabels();
        Reshaping reshaping = new Reshaping(table, values, seconds.size());
        Column shown = hasAxis() ? xColumn : null;
        if (groups == null || (groupIsGuessed && !confirmGroups(xColumn, groups))) return reshaping.plain(shown);
        return reshaping.grouped(shown, reshaping.pivot(xColumn, groups, options.kind() == ChartKind.PATH));
    }

    private void chooseX() {
        if (options.x().isEmpty()) {
            x = defaults.x(ys, group);
            if (seeksGroups() && !ys.contains(x + 1) && LongForm.startsWithGroups(layout, x)) guessGroup(x++);
            return;
        }
        x = namedX();
        if (x == NONE || hasAxis()) return;
        if (use == ColumnUse.SAMPLES && group == NONE && (!ys.isEmpty() || layout.type(x) != CellType.NUMBER))
            group = x;
        else if (!ys.isEmpty()) notes.accept("This kind of chart shows only the values of --y, so --x is not used");
        else if (use != ColumnUse.SEQUENCE) ys.add(x);
        if (use == ColumnUse.SAMPLES) x = NONE;
    }

    private boolean hasAxis() {
        return use != ColumnUse.BINNED && use != ColumnUse.SEQUENCE && use != ColumnUse.SAMPLES;
    }

    private boolean seeksGroups() {
        return options.group() == null && group == NONE && use != ColumnUse.CANDLES && use != ColumnUse.BINNED;
    }

    private void guessGroup(int column) {
        group = column;
        groupIsGuessed = column != NONE;
    }

    /** The first rows may have misled. */
    private boolean confirmGroups(@Nullable Column xColumn, LabelColumn groups) {
        if (!LongForm.hasFewGroups(groups, table.rowCount())) return false;
        boolean shared = xColumn == null || repeats(xColumn);
        if (shared) notes.accept("The rows were grouped by " + layout.title(group) + "; --no-group says otherwise");
        else if (use == ColumnUse.POSITIONED)
            notes.accept("All rows were taken as one group; --group " + (group + 1) + " parts them by "
                    + layout.title(group));
        return shared;
    }

    private boolean repeats(Column column) {
        if (column instanceof LabelColumn labels) {
            Set<String> seen = new HashSet<>();
            for (int row = 0; row < table.rowCount(); row++) if (!seen.add(labels.get(row))) return true;
            return false;
        }
        double[] places = new double[table.rowCount()];
        Arrays.setAll(places, Reshaping.numbersOf(column)::get);
        Arrays.sort(places);
        for (int i = 1; i < places.length; i++) if (places[i] == places[i - 1]) return true;
        return false;
    }

    private Dataset tally() {
        if (!options.x().isEmpty()) ys.add(find(options.x()));
        if (ys.size() > 1 || group != NONE) throw new ChartException("A count is of one column; name it with --x");
        LabelColumn labels = table.labels(ys.isEmpty() ? defaults.counted() : ys.get(0));
        table.load(notes, pollQuit);
        return Reshaping.tally(labels, table.rowCount());
    }

    private Dataset grid() {
        if (!options.x().isEmpty()) x = namedX();
        else if (options.group() == null && ys.isEmpty() && LongForm.isGrid(layout)) {
            notes.accept("The three columns were taken as x, y and value; --no-group reads them as a matrix");
            x = 0;
            group = 1;
        } else x = group != NONE ? defaults.x(ys, group) : defaults.rowLabels();
        if (ys.isEmpty()) ys.addAll(defaults.ys(x, group));
        if (group != NONE && (x == NONE || ys.size() != 1))
            throw new ChartException("A heat map by --group needs one column each for --x and --y");
        LabelColumn across = x == NONE ? null : table.labels(x);
        LabelColumn down = group == NONE ? null : table.labels(group);
        Reshaping reshaping =
                new Reshaping(table, ys.stream().map(this::valueColumn).toList(), 0);
        table.load(notes, pollQuit);
        return down == null || across == null ? reshaping.plain(across) : reshaping.grid(across, down);
    }

    private void checkFilled(List<Column> values) {
        List<String> empty = new ArrayList<>();
        for (Column column : values)
            if (Reshaping.numbersOf(column).low() > Reshaping.numbersOf(column).high()) empty.add(column.title());
        if (empty.isEmpty() || empty.size() == values.size()) return;
        String message = "There are no values in " + String.join(", ", empty);
        if (use == ColumnUse.CANDLES) throw new ChartException(message + ", and a candle needs all four");
        notes.accept(message);
    }

    private boolean hasOnlyDates() {
        for (int column = 0; column < layout.columnCount(); column++)
            if (layout.type(column) == CellType.NUMBER) return false;
        return layout.type(Math.max(0, x)) == CellType.DATE;
    }

    private Column valueColumn(int column) {
        if (use != ColumnUse.BINNED) return table.numbers(column, options.logY());
        layout.profile(column).takeAsDates(options.format().dates());
        boolean dates =
                layout.type(column) == CellType.DATE || layout.profile(column).holdsCountedDates();
        return dates && !options.logX() ? table.dates(column) : table.numbers(column, options.logX());
    }

    private @Nullable Column xColumn() {
        if (use == ColumnUse.LABELLED && options.logX())
            throw new ChartException("--log-x needs numbers on the x axis; the values' option is --log-y");
        if (x == NONE) return null;
        Profile profile = layout.profile(x);
        profile.takeAsDates(options.format().dates());
        if (profile.holdsCountedDates()) return options.logX() ? table.numbers(x, true) : table.dates(x);
        if (use == ColumnUse.LABELLED || (profile.holdsSizes() && !options.logX())) return table.labels(x);
        if (!options.logX() && options.format().dates() != DataFormat.Dates.NONE && profile.holdsCompactDates())
            return table.dates(x);
        if (layout.type(x) == CellType.NUMBER) return table.numbers(x, options.logX());
        if (options.logX()) throw new ChartException("--log-x needs numbers, and column " + (x + 1) + " has none");
        return layout.type(x) == CellType.DATE ? table.dates(x) : table.labels(x);
    }

    private int namedX() {
        return options.x().equals("0") && layout.columnNamed("0") == NONE ? NONE : find(options.x());
    }

    private int namedGroup() {
        String name = options.group();
        if (name == null || name.isEmpty()) return NONE;
        if (use == ColumnUse.CANDLES) throw new ChartException("A candle chart has no groups");
        return find(name);
    }

    private List<Integer> findAll(List<String> words) {
        List<Integer> columns = new ArrayList<>();
        for (String names : words) {
            if (layout.columnNamed(names) != NONE) columns.add(find(names));
            else for (String name : names.split(",", -1)) columns.add(find(name.strip()));
        }
        return columns;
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
}
