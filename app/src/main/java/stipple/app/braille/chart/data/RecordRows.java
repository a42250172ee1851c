package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows that are written with a line for each cell, as by sqlite3 -line and psql -x. */
final class RecordRows extends LineRows {
    private static final Pattern FIELD = Pattern.compile(" *([^=|]*?) +[=|](?: +(.*?))? *");

    private final List<String> names;
    private final Map<String, String> cells = new HashMap<>();
    private final Map<String, CellPlace> places = new HashMap<>();

    private RecordRows(Reader source, List<String> names) {
        super(source);
        this.names = names;
    }

    /** Null unless the lines are such records. */
    static @Nullable Dialect dialect(List<String> lines) {
        Set<String> keys = new LinkedHashSet<>();
        int fields = 0;
        boolean expanded = !lines.isEmpty() && lines.get(0).startsWith("-[ RECORD ");
        for (String line : lines) {
            if (isBreak(line)) continue;
            if (!expanded && !line.contains(" =")) return null;
            Matcher field = FIELD.matcher(line);
            if (!field.matches()) return null;
            keys.add(field.group(1));
            fields++;
        }
        List<String> names = List.copyOf(keys);
        return expanded || fields > keys.size() ? Dialect.named(names, text -> new RecordRows(text, names)) : null;
    }

    private static boolean isBreak(String line) {
        return line.isBlank() || line.startsWith("-[ RECORD ");
    }

    @Override
    boolean next() {
        cells.clear();
        places.clear();
        for (String line = readLine(); line != null; line = readLine()) {
            if (cells.isEmpty()) begin(lineNumber());
            if (!isBreak(line)) split(line);
            if (isBreak(line) ? !cells.isEmpty() : cells.size() == names.size()) break;
        }
        for (String name : names) add(cells.getOrDefault(name, ""), places.get(name));
        return !cells.isEmpty();
    }

    @Override
    void split(String line) {
        Matcher field = FIELD.matcher(line);
        if (!field.matches() || !names.contains(field.group(1)) || cells.containsKey(field.group(1)))
            throw new ChartException(
                    "Row " + line() + ": " + ChartException.quote(line) + " does not belong in this record");
        cells.put(field.group(1), field.group(2) == null ? "" : field.group(2));
        if (field.group(2) != null)
            places.put(field.group(1), new CellPlace(lineNumber(), field.start(2), field.end(2)));
    }
}
