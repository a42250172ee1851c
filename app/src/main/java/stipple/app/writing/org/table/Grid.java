package stipple.app.writing.org.table;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stipple.app.writing.org.base.OrgText;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;

/** The fields of a table, apart from any buffer. A row without fields is a rule. Rows count from 0 and columns from 1. */
public final class Grid {
    static final int MOST_COLUMNS = 10_000;
    static final Pattern COOKIE = Pattern.compile("<(?=[^>])([lrc]?)(\\d{0,4})>");
    private static final Pattern NUMBER = Pattern.compile(
            "[<>]?(?:[-+^.]*+\\d[-+^.\\deEdDx()%:]*+|[-+]?0[xX][\\p{XDigit}.]++|[-+]?\\d++#[\\p{Alnum}.]++)|nan|[-+u]?inf");

    private final List<List<String>> rows = new ArrayList<>();

    /** A bar or a newline in a field would end it, so they are written otherwise. */
    public Grid(List<List<String>> fields) {
        for (List<String> row : fields)
            rows.add(new ArrayList<>(row.stream().map(Grid::fieldText).toList()));
        widenTo(columns());
    }

    public static Grid parse(List<String> lines) {
        return new Grid(lines.stream().map(Grid::fieldsOf).toList());
    }

    static boolean isRule(String line) {
        return line.startsWith("|-", OrgText.indentOf(line).length());
    }

    static List<String> fieldsOf(String line) {
        if (isRule(line)) return List.of();
        String inner = line.substring(line.indexOf('|') + 1).trim();
        if (inner.endsWith("|")) inner = inner.substring(0, inner.length() - 1);
        return List.of(inner.split("\\|", -1));
    }

    private static String fieldText(String text) {
        return text.trim().replace("|", "\\vert{}").replace('\n', ' ');
    }

    public List<List<String>> rows() {
        return rows;
    }

    /** The rows that are not rules. */
    public List<List<String>> data() {
        return rows.stream().filter(row -> !row.isEmpty()).toList();
    }

    int size() {
        return rows.size();
    }

    int columns() {
        return Math.max(1, rows.stream().mapToInt(List::size).max().orElse(1));
    }

    boolean isRule(int row) {
        return rows.get(row).isEmpty();
    }

    /** The row's number in formulas, which do not count rules. */
    int number(int row) {
        return (int) rows.subList(0, row + 1).stream()
                .filter(each -> !each.isEmpty())
                .count();
    }

    /** The nearest row of fields in a direction, or -1. */
    int neighbour(int row, int step) {
        for (int at = row + step; at >= 0 && at < size(); at += step) if (!isRule(at)) return at;
        return -1;
    }

    /** The first row after the heading, which a rule ends; 0 if there is no heading. */
    int bodyStart() {
        for (int row = neighbour(-1, 1) + 1; row < size(); row++)
            if (isRule(row)) return Math.max(0, neighbour(row, 1));
        return 0;
    }

    String get(int row, int column) {
        return column >= 1 && column <= rows.get(row).size() ? rows.get(row).get(column - 1) : "";
    }

    void set(int row, int column, String text) {
        if (column > rows.get(row).size()) widenTo(column);
        rows.get(row).set(column - 1, fieldText(text));
    }

    void widenTo(int columns) {
        for (List<String> row : rows) while (!row.isEmpty() && row.size() < columns) row.add("");
    }

    void addRow(int index) {
        rows.add(index, new ArrayList<>(Collections.nCopies(columns(), "")));
    }

    Grid transposed() {
        List<List<String>> data = data();
        return new Grid(IntStream.range(0, columns())
                .mapToObj(column -> data.stream().map(row -> row.get(column)).toList())
                .toList());
    }

    /** The rows as Lisp has them: lists of what the function makes of each field, and `hline'. */
    public Object toLisp(Lisp lisp, Function<String, Object> field) {
        return listOf(rows.stream()
                .map(row -> row.isEmpty()
                        ? lisp.intern("hline")
                        : listOf(row.stream().map(field).toList()))
                .toList());
    }

    public static Grid fromLisp(Lisp lisp, Object table) {
        Function<Object, String> printed = field -> new Printer(lisp, false).toText(field);
        return new Grid(toList(table).stream()
                .map(row -> isSymbol(row, "hline")
                        ? List.<String>of()
                        : row == NIL
                                ? List.of("")
                                : toList(row).stream().map(printed).toList())
                .toList());
    }

    /** The aligned lines, with links as wide as their descriptions. */
    public List<String> lines(String indent) {
        return lines(indent, field -> OrgText.width(OrgText.shown(field)), 0.5);
    }

    /** The aligned lines. A column goes to the right if this share of its fields are numbers. */
    List<String> lines(String indent, ToIntFunction<String> width, double share) {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder(indent + "|")).toList();
        for (int column = 1, columns = columns(); column <= columns; column++) {
            int[] widths = new int[size()];
            for (int row = 0; row < size(); row++) widths[row] = width.applyAsInt(get(row, column));
            int widest = Math.max(1, Arrays.stream(widths).max().orElse(1));
            char side = side(column, share);
            for (int row = 0; row < size(); row++) {
                int spare = widest - widths[row];
                int before = side == 'r' ? spare : side == 'c' ? spare / 2 : 0;
                lines.get(row)
                        .append(
                                isRule(row)
                                        ? "-".repeat(widest + 2) + (column < columns ? "+" : "|")
                                        : " ".repeat(before + 1) + get(row, column) + " ".repeat(spare - before + 1)
                                                + "|");
            }
        }
        return lines.stream().map(StringBuilder::toString).toList();
    }

    char side(int column, double share) {
        int filled = 0;
        int numbers = 0;
        for (int row = 0; row < size(); row++) {
            String field = get(row, column);
            if (field.isEmpty()) continue;
            Matcher cookie = COOKIE.matcher(field);
            if (cookie.matches() && !cookie.group(1).isEmpty())
                return cookie.group(1).charAt(0);
            filled++;
            if (NUMBER.matcher(field).matches()) numbers++;
        }
        return numbers >= share * filled ? 'r' : 'l';
    }
}
