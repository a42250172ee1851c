package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first rows show of one column. */
public final class Profile {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern ADDRESS = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    private final List<String> cells = new ArrayList<>();
    private final List<Double> numbers = new ArrayList<>();
    private int dates;
    private int texts;
    private boolean sizes;
    private @Nullable Epoch epoch;

    Profile(List<SampleRow> rows, int column) {
        NumberParser parser = new NumberParser();
        for (SampleRow row : rows) {
            if (row.comment()) continue;
            CellType type = row.type(column);
            String cell = type == CellType.EMPTY ? "" : row.cells().get(column);
            cells.add(cell);
            if (type == CellType.NUMBER && parser.parse(cell)) {
                numbers.add(parser.value());
                sizes |= parser.isSize();
            } else if (type == CellType.DATE) dates++;
            else if (type == CellType.TEXT) texts++;
        }
    }

    /** Finds whether the numbers are moments. */
    void findEpoch(String heading, boolean isFirst, DataFormat.@Nullable Dates said) {
        if (type() == CellType.NUMBER && !sizes) epoch = Epoch.of(heading, numbers, isFirst, said);
    }

    /** Takes the numbers as moments, if the user has said how they are counted. */
    public void takeAsDates(DataFormat.@Nullable Dates said) {
        if (epoch == null && type() == CellType.NUMBER && !numbers.isEmpty()) epoch = Epoch.named(said, numbers.get(0));
    }

    CellType type() {
        if (epoch != null) return CellType.DATE;
        if (numbers.size() + dates + texts == 0) return CellType.EMPTY;
        if (2 * (numbers.size() + dates) < texts) return CellType.TEXT;
        // An address such as 192.168.100.200 is also a number with thousands marks.
        if (cells.stream()
                .allMatch(cell -> cell.isEmpty() || ADDRESS.matcher(cell).matches())) return CellType.TEXT;
        return dates > numbers.size() ? CellType.DATE : CellType.NUMBER;
    }

    @Nullable
    Epoch epoch() {
        return epoch;
    }

    public boolean holdsCountedDates() {
        return epoch != null;
    }

    public List<String> cells() {
        return cells;
    }

    public int distinctCount() {
        return new HashSet<>(cells).size();
    }

    public boolean hasRepeats() {
        return distinctCount() < cells.size();
    }

    public boolean hasText() {
        return texts > 0;
    }

    /** Whether a number has a unit such as K or MiB. */
    public boolean holdsSizes() {
        return sizes;
    }

    public boolean holdsPercentages() {
        return cells.stream().anyMatch(cell -> cell.endsWith("%"));
    }

    public boolean holdsCounts() {
        return allMatch("[0-9]+");
    }

    public boolean holdsYears() {
        return allMatch("(19|20)[0-9][0-9]");
    }

    /** Whether the numbers are all dates such as 20240131. */
    public boolean holdsCompactDates() {
        return type() == CellType.NUMBER
                && allMatch("((19|20)[0-9]{6})?")
                && cells.stream().allMatch(cell -> cell.isEmpty() || new DateParser().parse(cell));
    }

    /** Whether the cells count up from 0 or 1. */
    public boolean countsRows() {
        return holdsCounts()
                && !numbers.isEmpty()
                && numbers.get(0) <= 1
                && numbers.get(numbers.size() - 1) - numbers.get(0) == numbers.size() - 1
                && rises()
                && !hasRepeats();
    }

    /** Whether no number is less than the one before. */
    public boolean rises() {
        for (int i = 1; i < numbers.size(); i++) if (numbers.get(i) < numbers.get(i - 1)) return false;
        return true;
    }

    public boolean falls() {
        for (int i = 1; i < numbers.size(); i++) if (numbers.get(i) > numbers.get(i - 1)) return false;
        return true;
    }

    private boolean allMatch(String regexp) {
        return cells.stream().allMatch(Pattern.compile(regexp).asMatchPredicate());
    }
}
