package stipple.app.writing.org.table;

import static stipple.core.edit.mark.MarkRings_Calls.exchangePointAndMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readCharExclusive;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Sorting a table's rows. */
@Feature("org-table")
final class TableSorting {
    private record Line(String text, Object key) {}

    private final Lisp lisp;
    private final OrgText text;
    private final LineColumns columns;
    private final Tables tables;

    TableSorting(Lisp lisp, OrgText text, LineColumns columns, Tables tables) {
        this.lisp = lisp;
        this.text = text;
        this.columns = columns;
        this.tables = tables;
    }

    /**
     * Sort the rows between the nearest rules, or in the region, by the column at point. CASED tells capitals from small
     * letters. TYPE is ?a, ?n or ?t for text, numbers or times, or ?f to COMPARE what the function KEY makes of each field; a capital
     * reverses the order.
     */
    @Command(value = "*P", keys = Tables.KEY + "C-c ^")
    void orgTableSortLines(@Opt boolean cased, @Opt Object type, @Opt Object key, @Opt Object compare) {
        boolean region = useRegionP(lisp);
        if (region && text.point() > regionBeginning(lisp)) exchangePointAndMark(lisp);
        Table table = tables.inField();
        int from = table.row();
        int to = from + 1;
        while (!region && from > 0 && !table.grid().isRule(from - 1)) from--;
        long limit = region
                ? from + text.buffer().newlinesBetween(text.point(), regionEnd(lisp) - 1) + 1
                : table.grid().size();
        while (to < Math.min(limit, table.grid().size()) && !table.grid().isRule(to)) to++;
        int letter = toChar(
                type != NIL
                        ? type
                        : readCharExclusive(
                                lisp,
                                LispString.of(
                                        "Sort Table: [a]lphabetic, [n]umeric, [t]ime, [f]unc.  A/N/T/F means reversed: ")));
        int kind = Character.toLowerCase(letter);
        Function<String, Object> keyOf = keys(kind, cased, key);
        Comparator<Object> order = kind == 'f' ? byFunction(compare) : TableSorting::natural;
        List<Line> sorted = new ArrayList<>();
        for (int row = from; row < to; row++)
            sorted.add(new Line(table.lines().get(row), keyOf.apply(table.grid().get(row, table.column()))));
        try {
            sorted.sort(Comparator.comparing(Line::key, kind == letter ? order : order.reversed()));
        } catch (IllegalArgumentException e) {
            throw LispError.userError("The comparison gives no consistent order");
        }
        List<String> lines = new ArrayList<>(table.lines());
        for (int row = from; row < to; row++)
            lines.set(row, sorted.get(row - from).text());
        long column = columns.column();
        tables.writeLines(table, lines);
        tables.goTo(table, table.row(), 0);
        columns.moveToColumn(column);
    }

    private Function<String, Object> keys(int kind, boolean cased, Object key) {
        return switch (kind) {
            case 'a' ->
                field -> {
                    String plain = OrgText.shown(field).replaceAll("^([*/_=~+])(.+)\\1$", "$2");
                    return LispString.of(cased ? plain : plain.toLowerCase(Locale.ROOT));
                };
            case 'n' -> field -> stringToNumber(lisp, field);
            case 't' -> TableSorting::seconds;
            case 'f' -> {
                Object function = key != NIL
                        ? key
                        : lisp.read(toText(readString(lisp, LispString.of("Function for extracting keys: "))));
                yield field -> lisp.funcall(function, LispString.of(field));
            }
            default -> throw LispError.userError("Invalid sorting type");
        };
    }

    private static Object seconds(String field) {
        Matcher found = OrgTimestamp.PATTERN.matcher(field);
        OrgTimestamp stamp = found.find() ? OrgTimestamp.parse(found.group()) : null;
        if (stamp != null) return stamp.start().toEpochSecond(java.time.ZoneOffset.UTC);
        Matcher time = Durations.PATTERN.matcher(field);
        return time.find() ? Durations.seconds(time) : 0L;
    }

    private static int natural(Object a, Object b) {
        return a instanceof LispString ? toText(a).compareTo(toText(b)) : Double.compare(toDouble(a), toDouble(b));
    }

    private Comparator<Object> byFunction(Object less) {
        if (less == NIL) return TableSorting::natural;
        return (a, b) -> lisp.funcall(less, a, b) != NIL ? -1 : lisp.funcall(less, b, a) != NIL ? 1 : 0;
    }
}
