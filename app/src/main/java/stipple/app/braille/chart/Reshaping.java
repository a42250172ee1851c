package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.Column;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Origin;
import stipple.app.braille.chart.data.Table;

/** Makes a chart's series from loaded columns. */
final class Reshaping {
    private final Table table;
    private final List<Column> values;
    private final int secondAxisCount;

    /** The values are columns of numbers or of dates. */
    Reshaping(Table table, List<Column> values, int secondAxisCount) {
        this.table = table;
        this.values = values;
        this.secondAxisCount = secondAxisCount;
    }

    /** A series for each column. */
    Dataset plain(@Nullable Column x) {
        List<Series> series = new ArrayList<>();
        List<Origin> origins = new ArrayList<>();
        for (Column column : values) {
            series.add(new Series(column.title(), numbersOf(column)));
            origins.add(new Origin(table, column, row -> row));
        }
        return new Dataset(x, series, valueLabel(), origins, secondAxisCount);
    }

    /** With {@code apart}, groups do not share rows, so that each keeps its order. */
    Pivot pivot(@Nullable Column x, LabelColumn groups, boolean apart) {
        IntFunction<Object> keys;
        if (x == null) keys = row -> "";
        else if (apart) keys = row -> row;
        else keys = x instanceof LabelColumn labels ? labels::get : numbersOf(x)::get;
        return new Pivot(table.rowCount(), keys, groups);
    }

    /** A series for each column and group. */
    Dataset grouped(@Nullable Column x, Pivot pivot) {
        return grouped(x, pivot, pivot.groups());
    }

    /** Rows of x,y,value as a matrix. Labels that are numbers rise to the right and upward. */
    Dataset grid(LabelColumn x, LabelColumn y) {
        Pivot pivot = pivot(y, x, false);
        List<String> rowLabels =
                Arrays.stream(pivot.representatives()).mapToObj(y::get).toList();
        if (areNumbers(rowLabels)) pivot.sort(Comparator.comparingDouble(row -> -Double.parseDouble(y.get(row))));
        List<String> order = new ArrayList<>(pivot.groups());
        if (areNumbers(order)) order.sort(Comparator.comparingDouble(Double::parseDouble));
        return grouped(y, pivot, order);
    }

    /** How often each label occurs, the commonest first. Empty cells are not counted. */
    static Dataset tally(LabelColumn labels, int rows) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int row = 0; row < rows; row++) counts.merge(labels.composed(row), 1, Integer::sum);
        counts.remove("");
        List<String> order = new ArrayList<>(counts.keySet());
        order.sort(areNumbers(order) ? Comparator.comparingDouble(Double::parseDouble) : Comparator.naturalOrder());
        order.sort(Comparator.comparing(label -> -counts.getOrDefault(label, 0)));
        Doubles frequencies = Doubles.of(order.stream()
                .mapToDouble(label -> counts.getOrDefault(label, 0))
                .toArray());
        return new Dataset(LabelColumn.of(labels.name(), order), List.of(new Series("count", frequencies)), "count");
    }

    static Doubles numbersOf(Column column) {
        return column instanceof DateColumn dates ? dates.values() : ((NumberColumn) column).values();
    }

    private Dataset grouped(@Nullable Column x, Pivot pivot, List<String> order) {
        List<Series> series = new ArrayList<>();
        List<Origin> origins = new ArrayList<>();
        List<String> groups = pivot.groups();
        int[][] rowsOfGroups = pivot.rows();
        for (Column column : values)
            for (String group : order) {
                int[] rows = rowsOfGroups[groups.indexOf(group)];
                String name = (group.isEmpty() ? "(empty)" : group) + (values.size() > 1 ? " " + column.title() : "");
                series.add(new Series(name, numbersOf(column).select(rows)));
                origins.add(new Origin(table, column, row -> rows[row]));
            }
        return new Dataset(
                x == null ? null : select(x, pivot.representatives()),
                series,
                valueLabel(),
                origins,
                secondAxisCount * groups.size());
    }

    private static Column select(Column x, int[] rows) {
        if (x instanceof LabelColumn labels)
            return LabelColumn.of(
                    x.name(), Arrays.stream(rows).mapToObj(labels::get).toList());
        return x instanceof DateColumn dates
                ? dates.select(rows)
                : NumberColumn.of(x.name(), numbersOf(x).select(rows));
    }

    private String valueLabel() {
        return values.size() - secondAxisCount == 1 ? values.get(0).name() : "";
    }

    private static boolean areNumbers(List<String> labels) {
        return labels.stream()
                .allMatch(Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?").asMatchPredicate());
    }
}
