package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import stipple.app.braille.chart.data.CellType;
import stipple.app.braille.chart.data.Layout;
import stipple.app.braille.chart.data.Profile;

/** The columns that a chart shows if the user names none. A choice that could have gone otherwise is noted. */
final class DefaultColumns {
    static final int NONE = -1;
    static final List<String> CANDLE_NAMES = List.of("open", "high", "low", "close");

    private final Layout layout;
    private final ColumnUse use;
    private final Consumer<String> notes;
    private final List<Integer> filled = new ArrayList<>();

    DefaultColumns(Layout layout, ColumnUse use, Consumer<String> notes) {
        this.layout = layout;
        this.use = use;
        this.notes = notes;
        for (int column = 0; column < layout.columnCount(); column++)
            if (layout.type(column) != CellType.EMPTY) filled.add(column);
    }

    /** The x column for these series, if any are named, and apart from the column of groups. */
    int x(List<Integer> ys, int group) {
        List<Integer> free = new ArrayList<>(filled);
        free.remove((Integer) group);
        if (free.size() > 1 && numbersRows(free.get(0)) && layout.type(free.get(1)) != CellType.NUMBER) free.remove(0);
        if (layout.columnCount() == 1 || free.isEmpty()) return NONE;
        int first = free.get(0);
        if (free.size() == 1 && (first > 0 || group != NONE)) return NONE;
        if (use == ColumnUse.SAMPLES) return NONE;
        if (layout.type(first) != CellType.NUMBER) return ys.contains(first) ? NONE : first;
        if (use != ColumnUse.BINNED)
            for (int column : free) if (layout.type(column) == CellType.DATE && !ys.contains(column)) return column;
        if (ys.isEmpty() && areValuesBeforeLabels(free)) return free.get(free.size() - 1);
        List<Integer> numbers = numberColumns(List.of(group));
        boolean needed = use == ColumnUse.CANDLES
                ? numbers.size() == CANDLE_NAMES.size() || layout.columnNamed("open") == first
                : (numbers.size() == 1 && free.size() > 1) || layout.measures().contains(layout.name(first));
        if (ys.isEmpty() ? !(needed && numbers.contains(first)) : !ys.contains(first))
            return isOneMoreSeries(first) ? NONE : firstOrRival(free, ys);
        // The first column is plotted, as in the output of uniq -c, so its labels come after it.
        if (layout.measures().isEmpty())
            for (int column : free) if (layout.type(column) != CellType.NUMBER) return column;
        return NONE;
    }

    List<Integer> ys(int x, int group) {
        List<Integer> numbers = numberColumns(List.of(x, group));
        if (use == ColumnUse.CANDLES) {
            List<Integer> named = CANDLE_NAMES.stream().map(layout::columnNamed).toList();
            return named.contains(NONE) ? numbers.subList(0, Math.min(numbers.size(), named.size())) : named;
        }
        // With no column of numbers, reading the last as one names the cell that is at fault.
        if (numbers.isEmpty()) return List.of(layout.columnCount() - 1);
        List<Integer> kept = those(numbers, column -> layout.measures().contains(layout.name(column)));
        // Sizes would dwarf whatever else shared their axis.
        if (kept.isEmpty()
                && numbers.stream().anyMatch(column -> layout.profile(column).holdsSizes())) {
            kept = those(
                    numbers,
                    column -> !layout.profile(column).holdsSizes()
                            && !layout.profile(column).holdsPercentages()
                            && !isZero(column));
            if (kept.isEmpty())
                kept = those(numbers, column -> !layout.profile(column).holdsPercentages());
        }
        if (kept.isEmpty() || kept.size() == numbers.size()) return numbers;
        numbers.removeAll(kept);
        notes.accept("Not plotted: "
                + String.join(", ", numbers.stream().map(layout::title).toList()) + "; --y chooses the columns");
        return kept;
    }

    /** The column whose labels are counted. */
    int counted() {
        List<Integer> texts = those(filled, column -> layout.type(column) == CellType.TEXT);
        int column = !texts.isEmpty() ? texts.get(0) : filled.isEmpty() ? 0 : filled.get(0);
        if (filled.size() > 1)
            notes.accept("The labels of " + layout.title(column) + " were counted; --x names another column");
        return column;
    }

    /** The column that names the rows of a matrix. */
    int rowLabels() {
        Profile first = layout.profile(0);
        if (layout.type(0) != CellType.NUMBER) return x(List.of(), NONE);
        if (!layout.hasNames() || layout.columnCount() == 1) return NONE;
        if (layout.name(0).isEmpty()) return x(List.of(), NONE);
        boolean labels = first.holdsCounts() && first.rises() && !first.hasRepeats();
        notes.accept(
                "The first column was taken as " + (labels ? "labels; --x 0" : "values; --x 1") + " says otherwise");
        return labels ? 0 : NONE;
    }

    /** As R and pandas do in a column without a name. */
    private boolean numbersRows(int column) {
        return column == 0
                && layout.columnCount() > 1
                && layout.hasNames()
                && layout.name(0).matches("|index|Unnamed: 0")
                && layout.profile(0).countsRows();
    }

    /** As in the output of uniq -c, du and wc, whose labels may be numbers too. */
    private boolean areValuesBeforeLabels(List<Integer> free) {
        if (layout.hasNames() || !layout.isSpaced() || free.size() < 2) return false;
        int last = free.get(free.size() - 1);
        if (free.size() > 2) {
            boolean named = use == ColumnUse.LABELLED
                    && layout.type(last) == CellType.TEXT
                    && numberColumns(List.of()).size() == free.size() - 1;
            if (named) notes.accept("The last column was taken as the labels; --x 1 says otherwise");
            return named;
        }
        if (layout.type(last) != CellType.NUMBER) return false;
        Profile left = layout.profile(free.get(0));
        Profile right = layout.profile(last);
        boolean swapped = layout.countWidth() > (use == ColumnUse.LABELLED ? 0 : 4) && !right.hasRepeats();
        if (use == ColumnUse.LABELLED && !right.hasRepeats() && !left.rises() && !left.holdsYears())
            swapped |= left.holdsSizes()
                    ? !right.holdsSizes()
                    : left.holdsCounts() && (right.holdsCounts() || right.hasText());
        if (swapped)
            notes.accept(
                    "Column 1 was taken as the values and column 2 as their labels, as uniq -c and du print them; --x 1 says otherwise");
        else if (use == ColumnUse.LABELLED && (left.holdsCounts() || left.holdsSizes()) && !right.hasRepeats())
            notes.accept("Column 1 was taken as the labels and column 2 as their values; --x 2 says otherwise");
        return swapped;
    }

    /** A later column may make a better x than the first. It is taken where the columns have no true order. */
    private int firstOrRival(List<Integer> free, List<Integer> ys) {
        int first = free.get(0);
        boolean ordered = layout.profile(first).rises() || layout.profile(first).falls();
        if (!layout.hasNames()
                || (use == ColumnUse.LABELLED ? ordered && !layout.isKeyed() : ordered || use != ColumnUse.POSITIONED))
            return first;
        for (int column : free) {
            Profile rival = layout.profile(column);
            boolean fits = use == ColumnUse.LABELLED
                    ? layout.type(column) == CellType.TEXT
                    : layout.isKeyed() && layout.type(column) == CellType.NUMBER && rival.rises();
            if (!fits || rival.hasRepeats() || ys.contains(column)) continue;
            int taken = layout.isKeyed() ? column : first;
            notes.accept(
                    layout.title(taken) + " was taken as x; --x " + (first + column - taken + 1) + " says otherwise");
            return taken;
        }
        return first;
    }

    /** Whether the first column is a measurement like its neighbours, as in the output of vmstat. */
    private boolean isOneMoreSeries(int first) {
        if (use != ColumnUse.POSITIONED && use != ColumnUse.SEQUENCE) return false;
        Profile values = layout.profile(first);
        boolean wanders = values.hasRepeats() && !values.rises() && !values.falls();
        boolean vmstat = layout.name(0).equals("r") && layout.name(1).equals("b");
        if (!vmstat
                && !(wanders
                        && layout.isSpaced()
                        && layout.hasNames()
                        && numberColumns(List.of()).size() > 4)) return false;
        if (!vmstat)
            notes.accept(
                    "The rows are numbered, since " + layout.title(first) + " is in no order; --x 1 says otherwise");
        return true;
    }

    private boolean isZero(int column) {
        return layout.profile(column).cells().stream().allMatch("0"::equals);
    }

    private List<Integer> numberColumns(List<Integer> except) {
        List<Integer> numbers = new ArrayList<>();
        for (int column = 0; column < layout.columnCount(); column++) {
            // A named column may have its first value far down the file.
            boolean late = layout.type(column) == CellType.EMPTY
                    && layout.isPartial()
                    && !layout.name(column).isEmpty();
            if (!except.contains(column) && !numbersRows(column) && (late || layout.type(column) == CellType.NUMBER))
                numbers.add(column);
        }
        return numbers;
    }

    private static List<Integer> those(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().filter(test).toList();
    }
}
