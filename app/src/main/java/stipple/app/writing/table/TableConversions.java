package stipple.app.writing.table;

import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.table.Tables.Table;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Values;

/** Between tables and other text: delimited rows, sequences, and the source of other markups. */
@Feature("table")
final class TableConversions {
    private static final Pattern COUNTER = Pattern.compile("(\\d{1,15}|[a-zA-Z])([^0-9a-zA-Z]*)$");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Tables tables;
    private final TableCommands commands;

    TableConversions(Lisp lisp, Buffers buffers, Caret caret, Tables tables, TableCommands commands) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.tables = tables;
        this.commands = commands;
    }

    /**
     * Turn the text from START to END into a table. The regexps COLUMN-DELIMITER and ROW-DELIMITER separate its cells
     * and rows. JUSTIFY lines the cells up, and each is at least WIDTH wide. Without ROW-DELIMITER, COLUMNS cells make a row.
     */
    @Command(reader = "readCapture", value = "*")
    void tableCapture(
            long start,
            long end,
            @Opt Object columnDelimiter,
            Object rowDelimiter,
            Object justify,
            Object width,
            Object columns) {
        List<List<String>> rows = new ArrayList<>();
        for (String row : split(caret.buffer().text(start, end).replaceFirst("\n\\z", ""), rowDelimiter)) {
            List<String> cells = split(row, columnDelimiter);
            int size = columns == NIL || rowDelimiter != NIL ? cells.size() : Math.max(1, toInt(columns));
            for (int i = 0; i < cells.size(); i += size) rows.add(cells.subList(i, Math.min(cells.size(), i + size)));
        }
        int count = rows.stream().mapToInt(List::size).max().orElse(1);
        Grid grid = Grid.of(
                Collections.nCopies(count, width == NIL ? 5 : Math.max(1, toInt(width))),
                Collections.nCopies(rows.size(), 1));
        for (int i = 0; i < grid.cells.size(); i++) {
            List<String> row = rows.get(i / count);
            if (i % count < row.size())
                grid.cells
                        .get(i)
                        .setLines(row.get(i % count)
                                .strip()
                                .replace('\t', ' ')
                                .lines()
                                .toList());
        }
        grid.refit();
        for (Cell cell : grid.cells) CellText.justify(cell, justify == NIL ? "left" : justify.toString());
        caret.delete(Math.min(start, end), Math.max(start, end));
        caret.goTo(Math.min(start, end));
        tables.insert(grid);
    }

    private List<String> split(String text, Object delimiter) {
        if (delimiter == NIL || toText(delimiter).isEmpty()) return List.of(text);
        return Conversions.each(Conversions.toLisp(splitString(lisp, text, delimiter)), Values::toText);
    }

    List<Object> readCapture() {
        Object start = regionBeginning(lisp);
        Object end = regionEnd(lisp);
        Object columnDelimiter = readString(lisp, "Column delimiter regexp: ");
        Object rowDelimiter = readString(lisp, "Row delimiter regexp: ");
        String justify = commands.choose("Justify", TableCommands.WAYS.subList(0, 3));
        Object width = readNumber(lisp, "Minimum cell width: ", 5);
        boolean counted =
                toText(rowDelimiter).isEmpty() && !toText(columnDelimiter).isEmpty();
        return List.of(
                start,
                end,
                columnDelimiter,
                counted ? NIL : rowDelimiter,
                justify,
                width,
                counted ? readNumber(lisp, "Number of columns: ", 3) : NIL);
    }

    /** Take the borders of this table away, and leave its text where it is. */
    @Command("*")
    void tableRelease() {
        Table table = tables.here();
        List<String> lines = new ArrayList<>();
        for (int row = 1; row < table.grid.bottom(); row++) {
            String line = "";
            for (Cell cell : table.grid.cells.stream()
                    .sorted(Comparator.comparingInt(each -> each.left))
                    .toList())
                if (row > cell.top && row < cell.bottom)
                    line = CellText.padded(line, cell.left + 1) + cell.line(row - cell.top - 1);
            lines.add((table.before.get(row) + CellText.padded(line, table.grid.right() + 1) + table.after.get(row))
                    .stripTrailing());
        }
        caret.buffer().replace(table.start, tables.endOf(table), String.join("\n", lines));
        caret.goTo(table.start);
    }

    /**
     * Write FIRST in this cell, and its successors in every INTERVALth cell after it: COUNT in all, or to the table's end
     * if that is 0. The last number or letter in FIRST grows by STEP. JUSTIFY lines them up.
     */
    @Command(reader = "readSequence", value = "*")
    void tableInsertSequence(String first, int count, int step, int interval, Object justify) {
        tables.change(table -> {
            List<Cell> cells = table.grid.inReadingOrder();
            Cell start = table.cell();
            long index = cells.indexOf(start);
            for (int i = 0;
                    (count <= 0 || i < count) && index >= 0 && index < cells.size() && (i == 0 || interval != 0);
                    i++, index += interval) {
                Cell cell = cells.get((int) index);
                List<String> lines = new ArrayList<>(cell.lines.isEmpty() ? List.of("") : cell.lines);
                lines.set(0, successor(first, (long) i * step) + lines.get(0));
                cell.setLines(lines);
                table.grid.fit(cell);
                CellText.justify(cell, justify.toString());
            }
            table.enter(start);
        });
    }

    private static String successor(String first, long by) {
        Matcher counter = COUNTER.matcher(first);
        if (!counter.find()) return first;
        String old = counter.group(1);
        char base = Character.isUpperCase(old.charAt(0)) ? 'A' : 'a';
        String next = Character.isDigit(old.charAt(0))
                ? ("%0" + old.length() + "d").formatted(Long.parseLong(old) + by)
                : Character.toString(base + Math.floorMod(old.charAt(0) - base + by, 26));
        return first.substring(0, counter.start()) + next + counter.group(2);
    }

    List<Object> readSequence() {
        return List.of(
                readString(lisp, "Sequence base string: ", NIL, NIL, "0"),
                readNumber(lisp, "How many (0 for all): ", 0),
                readNumber(lisp, "Increment element by: ", 1),
                readNumber(lisp, "Cell interval: ", 1),
                commands.choose("Justify", TableCommands.WAYS.subList(0, 3)));
    }

    /** Write this table in LANGUAGE, one of `html', `latex', `cals', `wiki' and `mediawiki', in the buffer DESTINATION, under CAPTION. Return that buffer. */
    @Command(reader = "readSource", keys = CellEditing.MAP + ": C-^")
    Buffer tableGenerateSource(Object language, @Opt Object destination, @Nullable String caption) {
        String source = Markup.of(tables.here().grid, language.toString(), caption == null ? "" : caption);
        Buffer target = destination instanceof Buffer given
                ? given
                : buffers.getOrCreate(destination == NIL ? "table." + language : toText(destination));
        target.insert(source);
        displayBuffer(lisp, target);
        return target;
    }

    List<Object> readSource() {
        tables.here();
        String language = commands.choose("Language", List.of("html", "latex", "cals", "wiki", "mediawiki"));
        return List.of(
                language,
                readBuffer(lisp, "Destination buffer: ", "table." + language),
                readString(lisp, "Table Caption: "));
    }
}
