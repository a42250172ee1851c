package stipple.app.writing.table;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.app.writing.table.Tables.Table;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Making a table, moving among its cells and changing their shape. */
@Feature("table")
@Provides
final class TableCommands {
    private static final String KEY = CellEditing.MAP + ": ";
    private static final List<String> SIDES = List.of("right", "left", "above", "below");
    static final List<String> WAYS = List.of("left", "center", "right", "top", "middle", "bottom", "none");

    private final Lisp lisp;
    private final Caret caret;
    private final Tables tables;

    TableCommands(Lisp lisp, Caret caret, Tables tables) {
        this.lisp = lisp;
        this.caret = caret;
        this.tables = tables;
    }

    /**
     * Insert an empty table of so many COLUMNS and ROWS. WIDTH and HEIGHT are those of a cell, each a number or a list
     * whose last number goes on.
     */
    @Command(reader = "readShape", value = "*")
    void tableInsert(long columns, long rows, @Opt Object width, Object height) {
        Grid.checkSize(rows, columns);
        if (columns < 1 || rows < 1) throw LispError.userError("A table needs at least one row and one column");
        tables.insert(Grid.of(
                sizes(width == NIL ? 5L : width, (int) columns), sizes(height == NIL ? 1L : height, (int) rows)));
    }

    private static List<Integer> sizes(Object given, int count) {
        List<Object> listed = given instanceof Cons ? toList(given) : List.of(given);
        List<Integer> sizes = new ArrayList<>();
        for (int i = 0; i < count; i++) sizes.add(toInt(listed.get(Math.min(i, listed.size() - 1))));
        if (Collections.min(sizes) < 1) throw LispError.userError("A cell’s width and height must be positive");
        return sizes;
    }

    List<Object> readShape() {
        return List.of(
                readNumber(lisp, "Number of columns: ", 3),
                readNumber(lisp, "Number of rows: ", 3),
                readSizes("Cell width(s)", "5"),
                readSizes("Cell height(s)", "1"));
    }

    private Object readSizes(String prompt, String offered) {
        return lisp.read("(" + readString(lisp, formatPrompt(lisp, prompt, offered), NIL, NIL, offered) + ")");
    }

    String choose(String prompt, List<String> choices) {
        return toText(completingRead(
                lisp, formatPrompt(lisp, prompt, choices.get(0)), listOf(choices), NIL, T, NIL, NIL, choices.get(0)));
    }

    /** Edit the cells of all the tables in the buffer. If OFF is negative, stop that. */
    @Command("P")
    void tableRecognize(@Opt Object off) {
        TableCommands_Calls.tableRecognizeRegion(lisp, caret.pointMin(), caret.pointMax(), off);
    }

    /** Edit the cells of the tables between START and END. If OFF is negative, stop that. */
    @Command("r\nP")
    void tableRecognizeRegion(long start, long end, @Opt Object off) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(start, end);
        if (ThisCommand.numeric(off) < 0) tables.deactivate(start, end);
        else
            for (long at = start; at < end; at++) {
                lisp.pollQuit();
                if (buffer.charAfter(at) != '|'
                        || getTextProperty(lisp, at + 1, lisp.intern(Tables.CELL_PROPERTY)) != NIL) continue;
                boolean closesCell = getTextProperty(lisp, at, lisp.intern(Tables.CELL_PROPERTY)) != NIL;
                Table table = closesCell ? null : tables.at(at + 1);
                if (table != null) tables.activate(table, true);
            }
    }

    /** Make all the tables in the buffer plain text. */
    @Command
    void tableUnrecognize() {
        tables.deactivate(caret.pointMin(), caret.pointMax());
    }

    /** Make the tables between START and END plain text. */
    @Command("r")
    void tableUnrecognizeRegion(long start, long end) {
        tables.deactivate(start, end);
    }

    /** Edit the cells of the table at point. If OFF is negative, stop that. */
    @Command("P")
    void tableRecognizeTable(@Opt Object off) {
        Table table = tables.at(caret.point());
        if (table != null) tables.activate(table, ThisCommand.numeric(off) >= 0);
    }

    /** Make the table at point plain text. */
    @Command
    void tableUnrecognizeTable() {
        TableCommands_Calls.tableRecognizeTable(lisp, -1);
    }

    /** Edit the cell at point as a cell. */
    @Command
    void tableRecognizeCell() {
        Table table = tables.here();
        tables.activate(table, table.cell(), true);
    }

    /** Make the cell at point plain text. */
    @Command
    void tableUnrecognizeCell() {
        Table table = tables.here();
        tables.activate(table, table.cell(), false);
    }

    /** Move COUNT cells on. The first cell comes after the last. */
    @Command(value = "p", keys = KEY + "TAB")
    void tableForwardCell(@Opt Object count) {
        Table table = tables.here();
        List<Cell> cells = table.grid.inReadingOrder();
        table.enter(cells.get(Math.floorMod(cells.indexOf(table.cell()) + ThisCommand.numeric(count), cells.size())));
        tables.goTo(table);
    }

    /** Move COUNT cells back. */
    @Command(value = "p", keys = KEY + "<backtab>")
    void tableBackwardCell(@Opt Object count) {
        TableCommands_Calls.tableForwardCell(lisp, -ThisCommand.numeric(count));
    }

    /** Make this cell COUNT columns wider. */
    @Command(value = "*p", keys = KEY + "C->")
    void tableWidenCell(int count) {
        tables.change(table -> table.grid.shiftColumns(table.cell().right, Math.max(1, count)));
    }

    /** Make this cell COUNT columns narrower, as far as the words of its column allow. */
    @Command(value = "*p", keys = KEY + "C-<")
    void tableNarrowCell(int count) {
        tables.change(table -> {
            Cell cell = table.cell();
            table.grid.narrow(cell, Math.max(1, count));
            table.column = Math.min(table.column, cell.right);
        });
    }

    /** Make this cell COUNT lines taller. */
    @Command(value = "*p", keys = KEY + "C-}")
    void tableHeightenCell(int count) {
        tables.change(table -> table.grid.shiftRows(table.cell().bottom, Math.max(1, count)));
    }

    /** Make this cell COUNT lines shorter, as far as the empty lines of its row allow. */
    @Command(value = "*p", keys = KEY + "C-{")
    void tableShortenCell(int count) {
        tables.change(table -> {
            Cell cell = table.cell();
            table.grid.shorten(cell, Math.max(1, count));
            table.row = Math.min(table.row, cell.bottom - 1);
        });
    }

    /** Insert COUNT empty rows above this one. Just below a table, add them at its end. */
    @Command("*p")
    void tableInsertRow(int count) {
        Table inside = tables.at(caret.point());
        Table table = inside != null ? inside : above();
        for (int i = 0; i < Math.max(1, count); i++) table.enter(table.grid.insertRow(table.cell(), inside == null));
        tables.put(table);
    }

    private Table above() {
        Buffer buffer = caret.buffer();
        long line = buffer.lineStart(caret.point(), -2);
        for (long at = line; at < buffer.lineEnd(line); at++) {
            Table table = buffer.charAfter(at) == '|' ? tables.at(at + 1) : null;
            if (table != null) return table;
        }
        return tables.here();
    }

    /** Insert COUNT empty columns left of this one. Just right of a table, add them at its end. */
    @Command("*p")
    void tableInsertColumn(int count) {
        Table inside = tables.at(caret.point());
        Table beside = inside == null && !caret.atLineStart() ? tables.at(caret.point() - 1) : inside;
        Table table = beside != null ? beside : tables.here();
        for (int i = 0; i < Math.max(1, count); i++) table.enter(table.grid.insertColumn(table.cell(), inside == null));
        tables.put(table);
    }

    /** Insert COUNT rows or columns, as KIND says: `row' or `column'. */
    @Command(reader = "readKind", value = "*", keys = KEY + "C-+")
    void tableInsertRowColumn(Object kind, int count) {
        if (kind.toString().equals("row")) TableCommands_Calls.tableInsertRow(lisp, count);
        else TableCommands_Calls.tableInsertColumn(lisp, count);
    }

    List<Object> readKind() {
        return List.of(
                choose("Insert", List.of("row", "column")), ThisCommand.numeric(lisp.value("current-prefix-arg")));
    }

    /** Delete COUNT rows, from this one down. */
    @Command("*p")
    void tableDeleteRow(int count) {
        tables.change(table -> {
            for (int left = Math.max(1, count); left > 0 && table.row < table.grid.bottom(); left--) {
                Cell cell = table.cell();
                table.row = cell.top + 1;
                table.grid.deleteRow(cell);
            }
        });
    }

    /** Delete COUNT columns, from this one rightwards. */
    @Command("*p")
    void tableDeleteColumn(int count) {
        tables.change(table -> {
            for (int left = Math.max(1, count); left > 0 && table.grid.at(table.row, table.column) != null; left--) {
                Cell cell = table.cell();
                table.column = cell.left + 1;
                table.grid.deleteColumn(cell);
            }
            if (table.column > table.grid.right())
                table.column = table.grid.lefts().get(table.grid.lefts().size() - 1) + 1;
        });
    }

    /** Join this cell to its neighbour on SIDE: `right', `left', `above' or `below'. */
    @Command(reader = "readSide", value = "*", keys = KEY + "C-*")
    void tableSpanCell(Object side) {
        tables.change(table -> {
            Cell other = table.grid.neighbour(table.cell(), side.toString());
            if (other == null) throw LispError.userError("Can’t span " + side);
            table.grid.span(table.cell(), other);
        });
    }

    List<Object> readSide() {
        Table table = tables.here();
        List<String> sides = SIDES.stream()
                .filter(side -> table.grid.neighbour(table.cell(), side) != null)
                .toList();
        if (sides.isEmpty()) throw LispError.userError("Can’t span this cell");
        return List.of(choose("Span into", sides));
    }

    /** Split this cell in two, one above the other, at the line of point. */
    @Command(value = "*", keys = KEY + "C--")
    void tableSplitCellVertically() {
        tables.change(table -> table.row = table.grid.splitAtRow(table.cell(), table.row).top + 1);
    }

    /** Split this cell in two, side by side, at point. Text is split there too, or moved to one side, as you answer. */
    @Command(value = "*", keys = KEY + "C-|")
    void tableSplitCellHorizontally() {
        tables.change(table -> {
            Cell cell = table.cell();
            List<String> lines = cell.lines;
            Cell second = table.grid.splitAtColumn(cell, table.column);
            String where =
                    lines.isEmpty() ? "left" : choose("Existing cell contents to", List.of("split", "left", "right"));
            if (where.equals("split")) {
                cell.setLines(lines.stream()
                        .map(line -> line.substring(0, CellText.indexAt(line, cell.width())))
                        .toList());
                second.setLines(lines.stream()
                        .map(line -> line.substring(CellText.indexAt(line, cell.width()))
                                .stripLeading())
                        .toList());
            } else if (where.equals("right")) {
                cell.setLines(List.of());
                second.setLines(lines);
            }
            table.grid.refit();
            table.column = second.left + 1;
        });
    }

    /** Split this cell at point, as WAY says: `horizontally' or `vertically'. */
    @Command(reader = "readSplit", value = "*")
    void tableSplitCell(Object way) {
        if (way.toString().equals("vertically")) TableCommands_Calls.tableSplitCellVertically(lisp);
        else TableCommands_Calls.tableSplitCellHorizontally(lisp);
    }

    List<Object> readSplit() {
        return List.of(choose("Split orientation", List.of("horizontally", "vertically")));
    }

    /** Line up the text of this `cell', `row' or `column', as WHAT says. WAY is left, center, right, top, middle or bottom. */
    @Command(reader = "readJustification", value = "*", keys = KEY + "C-:")
    void tableJustify(Object what, Object way) {
        tables.change(table -> {
            Cell here = table.cell();
            for (Cell cell : table.grid.cells)
                if (switch (what.toString()) {
                    case "row" -> cell.top < here.bottom && cell.bottom > here.top;
                    case "column" -> cell.left < here.right && cell.right > here.left;
                    default -> cell == here;
                }) CellText.justify(cell, way.toString());
        });
    }

    List<Object> readJustification() {
        return List.of(choose("Justify what", List.of("cell", "row", "column")), choose("Justify", WAYS));
    }

    /** Say and return the size of this cell and table, as (WIDTH HEIGHT TABLE-WIDTH TABLE-HEIGHT COLUMNS ROWS CELLS). */
    @Command(keys = KEY + "C-#")
    Object tableQueryDimension() {
        Table table = tables.here();
        Grid grid = table.grid;
        Object[] sizes = {
            table.cell().width(),
            table.cell().height(),
            grid.right() + 1,
            grid.bottom() + 1,
            grid.lefts().size(),
            grid.tops().size(),
            grid.cells.size()
        };
        lisp.message("Cell: (%dw, %dh), Table: (%dw, %dh), Dim: (%dc, %dr), Total Cells: %d".formatted(sizes));
        return list(sizes);
    }
}
