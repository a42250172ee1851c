package stipple.app.writing.org.table;

import static stipple.app.writing.org.table.TableFields_Calls.orgTableNextRow;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Copying, summing and wrapping rectangles of fields. */
@Feature("org-table")
final class TableRegions {
    /** The fields that were last copied, as a list of rows. */
    @Defvar
    static final String CLIP = "org-table-clip";

    /** What `org-table-copy-down' adds to a number or date: t for the step between the fields above, a number, or nil for nothing. */
    @Defvar("t")
    static final String INCREMENT = "org-table-copy-increment";

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?");
    private static final List<Pattern> COUNTERS = List.of(
            Pattern.compile("()([-+]?\\d+(?:\\.\\d+)?)()"),
            Pattern.compile("()(\\d++)(.+)"),
            Pattern.compile("(.*\\D)(\\d+)()"));

    private record Rectangle(Table table, int[] rows, int left, int right) {
        List<List<String>> fields() {
            return Arrays.stream(rows)
                    .mapToObj(row -> IntStream.rangeClosed(left, right)
                            .mapToObj(column -> table.grid().get(row, column))
                            .toList())
                    .toList();
        }
    }

    private final Lisp lisp;
    private final OrgText text;

    private final Tables tables;
    private final FormulaCommands formulas;

    TableRegions(Lisp lisp, OrgText text, Tables tables, FormulaCommands formulas) {
        this.lisp = lisp;
        this.text = text;

        this.tables = tables;
        this.formulas = formulas;
    }

    List<Object> corners() {
        return useRegionP(lisp) ? List.of(regionBeginning(lisp), regionEnd(lisp)) : List.of(text.point(), text.point());
    }

    private Rectangle rectangle(long start, long end) {
        Table first = cornerAt(Math.min(start, end));
        Table last = cornerAt(Math.max(start, end));
        if (first.begin() != last.begin() || first.begin() != tables.current().begin())
            throw LispError.userError("The region is not within one table");
        return new Rectangle(
                tables.current(),
                IntStream.rangeClosed(first.row(), last.row())
                        .filter(row -> !first.grid().isRule(row))
                        .toArray(),
                Math.min(first.column(), last.column()),
                Math.max(first.column(), last.column()));
    }

    private Table cornerAt(long position) {
        try (Restore back = text.visit(position)) {
            return tables.inField();
        }
    }

    /** Copy the rectangle of fields from START to END for `org-table-paste-rectangle'. With CUT, empty them. */
    @Command(reader = "corners", keys = Tables.KEY + "C-c C-x M-w")
    Object orgTableCopyRegion(long start, long end, @Opt boolean cut) {
        Rectangle area = rectangle(start, end);
        lisp.set(CLIP, new Grid(area.fields()).toLisp(lisp, LispString::of));
        lisp.set("deactivate-mark", T);
        if (cut) {
            for (int row : area.rows())
                for (int column = area.left(); column <= area.right(); column++)
                    area.table().grid().set(row, column, "");
            tables.write(area.table(), area.table().row(), area.table().column());
        }
        return lisp.value(CLIP);
    }

    /** Copy the rectangle of fields from START to END, and empty them. */
    @Command(value = "*", reader = "corners", keys = Tables.KEY + "C-c C-x C-w")
    Object orgTableCutRegion(long start, long end) {
        return TableRegions_Calls.orgTableCopyRegion(lisp, start, end, true);
    }

    /** Put the copied fields in the table from the field at point on, adding rows and columns as needed. */
    @Command(value = "*", keys = Tables.KEY + "C-c C-x C-y")
    void orgTablePasteRectangle() {
        if (lisp.value(CLIP) == NIL) throw LispError.userError("First cut/copy a region to paste!");
        Table table = tables.inField();
        fill(
                table.grid(),
                table.row(),
                table.column(),
                Grid.fromLisp(lisp, lisp.value(CLIP)).data());
        tables.write(table, table.row(), table.column());
    }

    private static void fill(Grid grid, int top, int left, List<List<String>> rows) {
        int row = top - 1;
        for (List<String> fields : rows) {
            if (grid.neighbour(row, 1) < 0) grid.addRow(grid.size());
            row = grid.neighbour(row, 1);
            for (int i = 0; i < fields.size(); i++) grid.set(row, left + i, fields.get(i));
        }
    }

    /** Add up the numbers or times in this column, or in the region's rectangle. The sum is shown, and can be yanked. */
    @Command(keys = "org-mode-map: C-c +")
    Object orgTableSum() {
        Table table = tables.inField();
        Rectangle area = useRegionP(lisp)
                ? rectangle(regionBeginning(lisp), regionEnd(lisp))
                : new Rectangle(
                        table, IntStream.range(0, table.grid().size()).toArray(), table.column(), table.column());
        BigDecimal sum = BigDecimal.ZERO;
        long seconds = 0;
        int numbers = 0;
        int times = 0;
        for (String field : area.fields().stream().flatMap(List::stream).toList()) {
            Matcher time = Durations.PATTERN.matcher(field);
            Matcher number = DECIMAL.matcher(field);
            if (time.matches()) {
                seconds += Durations.seconds(time);
                times++;
            } else if (number.lookingAt()) {
                sum = sum.add(new BigDecimal(number.group()));
                numbers++;
            }
        }
        String total = times == 0
                ? (sum.scale() > 0 && sum.stripTrailingZeros().scale() <= 0
                                ? sum.setScale(1)
                                : sum.stripTrailingZeros())
                        .toPlainString()
                : Durations.written(seconds + sum.doubleValue() * 3600, 'T').replaceFirst("^(-?)0", "$1");
        killNew(lisp, LispString.of(total));
        lisp.message("Sum of " + (numbers + times) + " items: " + total + "  (C-y inserts it)");
        return times == 0 ? stringToNumber(lisp, total) : LispString.of(total);
    }

    /** Copy this field to the row below, or fill an empty field from the COUNTth filled one above. Numbers and dates count on, unless COUNT is 0. */
    @Command(value = "*p", keys = Tables.KEY + "S-<return>")
    void orgTableCopyDown(long count) {
        Table table = tables.inField();
        boolean filled = !table.field().isEmpty();
        int source = table.row();
        for (long left = filled ? 0 : Math.max(1, count); left > 0; ) {
            if (--source < 0) throw LispError.userError("No non-empty field found");
            if (!table.grid().get(source, table.column()).isEmpty()) left--;
        }
        String value = table.grid().get(source, table.column());
        if (count != 0 && lisp.isTrue(INCREMENT))
            value = following(value, source == 0 ? "" : table.grid().get(source - 1, table.column()));
        if (filled) orgTableNextRow(lisp);
        Table target = tables.inField();
        target.grid().set(target.row(), target.column(), value);
        tables.write(target, target.row(), target.column());
        formulas.recalculateMarkedRow();
    }

    private String following(String value, String previous) {
        BigDecimal fixed = lisp.value(INCREMENT) instanceof Number step && Double.isFinite(step.doubleValue())
                ? new BigDecimal(step.toString())
                : null;
        OrgTimestamp stamp = OrgTimestamp.PATTERN.matcher(value).matches() ? OrgTimestamp.parse(value) : null;
        if (stamp != null) {
            OrgTimestamp before = OrgTimestamp.parse(previous);
            long days = fixed != null
                    ? fixed.shortValue()
                    : before == null
                            ? 1
                            : stamp.start().toLocalDate().toEpochDay()
                                    - before.start().toLocalDate().toEpochDay();
            return stamp.movedTo(stamp.start().plusDays(days)).toString();
        }
        for (Pattern counter : COUNTERS) {
            Matcher now = counter.matcher(value);
            if (!now.matches()) continue;
            Matcher before = counter.matcher(previous);
            BigDecimal number = new BigDecimal(now.group(2));
            boolean series = before.matches()
                    && before.group(1).equals(now.group(1))
                    && before.group(3).equals(now.group(3));
            BigDecimal step =
                    fixed != null ? fixed : series ? number.subtract(new BigDecimal(before.group(2))) : BigDecimal.ONE;
            return now.group(1) + number.add(step).toPlainString() + now.group(3);
        }
        return value;
    }

    /** Move the rest of this field to the start of the one below. With a PREFIX, join this field to the one above. Wrap the text of a region in one column over its rows, or over PREFIX rows. */
    @Command(value = "*P", keys = Tables.KEY + "M-RET")
    void orgTableWrapRegion(Object prefix) {
        if (useRegionP(lisp)) {
            wrap(rectangle(regionBeginning(lisp), regionEnd(lisp)), prefix);
            return;
        }
        Table table = tables.inField();
        Grid grid = table.grid();
        int column = table.column();
        if (prefix != NIL) {
            int above = grid.neighbour(table.row(), -1);
            if (above < 0) throw LispError.userError("No field above this one");
            grid.set(above, column, grid.get(above, column) + " " + table.field());
            grid.set(table.row(), column, "");
            tables.write(table, above, column);
            return;
        }
        String rest = text.buffer().text(text.point(), text.lineEnd()).split("\\|", -1)[0];
        text.replace(text.point(), text.point() + OrgText.length(rest), " ");
        orgTableNextRow(lisp);
        Table below = tables.inField();
        below.grid().set(below.row(), column, rest.trim() + " " + below.field());
        tables.write(below, below.row(), column);
    }

    private void wrap(Rectangle area, Object prefix) {
        if (area.left() != area.right()) throw LispError.userError("Region must be limited to single column");
        long asked = prefix == NIL ? 0 : ThisCommand.numeric(prefix);
        long wanted = Math.max(1, asked > 0 ? asked : area.rows().length + asked);
        String[] words = area.fields().stream()
                .map(row -> row.get(0))
                .collect(Collectors.joining(" "))
                .trim()
                .split(" +");
        List<String> lines = wrapped(words, 0);
        for (int width = 1; lines.size() > wanted; width++) {
            lisp.pollQuit();
            lines = wrapped(words, width);
        }
        for (int row : area.rows()) area.table().grid().set(row, area.left(), "");
        fill(
                area.table().grid(),
                area.rows()[0],
                area.left(),
                lines.stream().map(List::of).toList());
        tables.write(area.table(), area.rows()[0], area.left());
    }

    private static List<String> wrapped(String[] words, int width) {
        List<String> lines = new ArrayList<>();
        for (String word : words) {
            int last = lines.size() - 1;
            if (last >= 0 && OrgText.width(lines.get(last) + " " + word) <= width)
                lines.set(last, lines.get(last) + " " + word);
            else lines.add(word);
        }
        return lines;
    }
}
