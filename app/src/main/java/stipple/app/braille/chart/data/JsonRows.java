package stipple.app.braille.chart.data;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.JsonValues.Kind;
import stipple.app.braille.chart.data.JsonValues.Node;

/** Rows from JSON. The keys of objects are the columns, and those of inner objects are joined on with a point. */
final class JsonRows extends RowReader {
    private final Function<LongUnaryOperator, @Nullable Node> records;
    private final @Nullable List<String> names;
    private final Map<String, Node> cells = new LinkedHashMap<>();
    private String doubt = "";

    private JsonRows(Function<LongUnaryOperator, @Nullable Node> records, @Nullable List<String> names) {
        this.records = records;
        this.names = names;
    }

    /** Whether the text, which starts with a bracket, is JSON and not a log with times in brackets. */
    static boolean isJson(String sample) {
        if (Pattern.compile("\\s*(\\[\\s*)*+\\{\\s*[\"}]|\\s*\\[\\s*[\\[\\]]")
                .matcher(sample)
                .lookingAt()) return true;
        String first = sample.strip().lines().findFirst().orElse("").strip();
        int close = first.indexOf(']');
        return Pattern.compile("\\s*\\[\\s*([-\\d\"]|null|NaN)").matcher(sample).lookingAt()
                && (close < 0 || close == first.length() - 1);
    }

    /** Whether the text is one object, which must be read whole, and not an object for each row. */
    static boolean isDocument(String sample) {
        return Dialects.afterRemarks(sample).startsWith("{")
                && firstValues(sample, false, 2).size() < 2
                && !Pattern.compile("}[ \t]*\\R\\s*\\{").matcher(sample).find();
    }

    static Dialect ofDocument(String text) {
        JsonValues values = new JsonValues(new StringReader(text), false);
        Node root = Objects.requireNonNull(values.next(LongUnaryOperator.identity()));
        if (values.next(LongUnaryOperator.identity()) != null)
            throw new ChartException("The first JSON object is too long to be a row");
        List<Node> rows = JsonDocument.rows(root);
        List<String> names = names(rows);
        return new Dialect(
                unused -> {
                    Iterator<Node> each = rows.iterator();
                    JsonRows reader = new JsonRows(lines -> each.hasNext() ? each.next() : null, names);
                    if (JsonDocument.isDoubtful(root))
                        reader.doubt =
                                "The outer JSON keys were taken as columns and the inner as rows; an array of objects leaves no doubt";
                    return reader;
                },
                Delimiters.NONE,
                names,
                List.of());
    }

    static Dialect ofRecords(String sample) {
        List<Node> outer = Dialects.afterRemarks(sample).startsWith("[") ? firstValues(sample, false, 2) : List.of();
        boolean opensArray = Dialects.afterRemarks(sample).startsWith("[")
                && (outer.size() < 2 || !outer.get(0).allMembersAre(Kind.SCALAR));
        List<String> names = names(firstValues(sample, opensArray, SampleRow.MOST_ROWS));
        return new Dialect(
                text -> new JsonRows(new JsonValues(text, opensArray)::next, names), Delimiters.NONE, names, List.of());
    }

    private static List<Node> firstValues(String sample, boolean opensArray, int most) {
        List<Node> found = new ArrayList<>();
        JsonValues values = new JsonValues(new StringReader(sample), opensArray);
        try {
            for (Node value = values.next(LongUnaryOperator.identity());
                    value != null && found.size() < most;
                    value = values.next(LongUnaryOperator.identity())) found.add(value);
        } catch (ChartException cutOff) {
            // A true fault is met again when the rows are read.
        }
        return found;
    }

    /** Null if the rows are not objects. */
    private static @Nullable List<String> names(List<Node> rows) {
        if (rows.isEmpty() || rows.get(0).kind() != Kind.OBJECT) return null;
        Map<String, Node> all = new LinkedHashMap<>();
        for (Node row : rows) flatten("", row, all);
        return List.copyOf(all.keySet());
    }

    private static void flatten(String path, Node node, Map<String, Node> into) {
        if (node.kind() == Kind.SCALAR) into.put(path, node);
        else node.members().forEach((key, member) -> flatten(path.isEmpty() ? key : path + "." + key, member, into));
    }

    @Override
    boolean next() {
        Node record = records.apply(this::sourceLine);
        if (record == null) return false;
        begin(record.place().line());
        if (names != null && record.kind() != Kind.OBJECT)
            throw new ChartException("Row " + line() + " is not a JSON object, as the first is");
        cells.clear();
        flatten("", record, cells);
        for (String name : names == null ? List.copyOf(cells.keySet()) : names) {
            Node cell = cells.remove(name);
            if (cell == null) add("", null);
            else add(cell.text().strip(), cell.place().end() > 0 ? cell.place() : null);
        }
        if (!cells.isEmpty() && doubt.isEmpty())
            doubt = "Row " + line() + " has the key "
                    + ChartException.quote(cells.keySet().iterator().next())
                    + ", which is not in the first rows and so is not a column";
        return true;
    }

    @Override
    boolean isRemark() {
        return false;
    }

    @Override
    void report(Consumer<String> notes) {
        if (!doubt.isEmpty()) notes.accept(doubt);
    }
}
