package stipple.app.writing.table;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Defface;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;

/** Finds the table at point, and puts it back changed. The text beside it stays. */
final class Tables {
    static final String CELL_PROPERTY = "table-cell";

    /** The face of the cells of a table that is being edited. */
    @Defface(
            "((((min-colors 256) (background dark)) :background \"#303050\") (((min-colors 256)) :background \"#e4e4ff\") (t :underline t))")
    static final String CELL_FACE = "table-cell";

    private final Lisp lisp;
    private final Caret caret;
    private final LineColumns columns;
    private final EditPath editPath;

    Tables(Lisp lisp, Caret caret, LineColumns columns, EditPath editPath) {
        this.lisp = lisp;
        this.caret = caret;
        this.columns = columns;
        this.editPath = editPath;
    }

    /** A table of the buffer. Point's row and column count from its corner, and may be changed before it is put back. */
    static final class Table {
        final Grid grid;
        final long start;
        final List<String> before = new ArrayList<>();
        final List<String> after = new ArrayList<>();
        int indentation;
        int row;
        int column;

        Table(Grid grid, long start) {
            this.grid = grid;
            this.start = start;
        }

        Cell cell() {
            return Objects.requireNonNull(grid.at(row, column));
        }

        void enter(Cell cell) {
            row = cell.top + 1;
            column = cell.left + 1;
        }

        /** Brings point back into the nearest cell after a change of shape. */
        void settle() {
            row = Math.max(1, Math.min(row, grid.bottom() - 1));
            column = Math.max(1, Math.min(column, grid.right()));
            while (grid.at(row, column) == null) row--;
        }
    }

    Table here() {
        Table table = at(caret.point());
        if (table == null) throw LispError.userError("Table not found here");
        return table;
    }

    @Nullable
    Table at(long position) {
        Buffer buffer = caret.buffer();
        long start = buffer.lineStart(position);
        long end = buffer.lineEnd(position);
        for (int lines = 0; lines < Grid.LARGEST && start > buffer.begin() && hasBorder(start - 1); lines++)
            start = buffer.lineStart(start - 1);
        for (int lines = 0; lines < Grid.LARGEST && end < buffer.end() && hasBorder(end + 1); lines++)
            end = buffer.lineEnd(end + 1);
        if (!hasBorder(position)) return null;
        Drawing drawing =
                new Drawing(List.of(buffer.text(start, end).split("\n", -1)), Math.max(1, lisp.intValue("tab-width")));
        int row = (int) buffer.newlinesBetween(start, position);
        int column = (int) columns.columnAt(position);
        Drawing.Found found = drawing.around(row, column);
        if (found == null) return null;
        Table table = new Table(found.grid(), buffer.lineStart(start, found.top()));
        table.row = row - found.top();
        table.column = column - found.left();
        table.indentation = found.left();
        for (int i = 0; i <= table.grid.bottom(); i++) {
            table.before.add(drawing.text(found.top() + i, 0, found.left()));
            table.after.add(drawing.text(found.top() + i, found.left() + table.grid.right() + 1, Integer.MAX_VALUE));
        }
        return table.grid.at(table.row, table.column) == null ? null : table;
    }

    private boolean hasBorder(long position) {
        Buffer buffer = caret.buffer();
        long start = buffer.lineStart(position);
        long end = buffer.lineEnd(position);
        if (end - start > 2L * Grid.LARGEST) return false;
        String line = buffer.text(start, end);
        return line.indexOf('|') >= 0 || line.indexOf('+') >= 0;
    }

    void change(Consumer<Table> change) {
        Table table = here();
        change.accept(table);
        put(table);
    }

    /** Inserts the grid on lines of its own, with point in its first cell. */
    void insert(Grid grid) {
        String margin = caret.buffer().text(caret.lineStart(), caret.point());
        if (!margin.isBlank()) caret.insert("\n");
        else caret.delete(caret.lineStart(), caret.point());
        Table table = new Table(grid, caret.point());
        table.indentation = margin.isBlank() ? margin.length() : 0;
        caret.insert("\n");
        table.before.add(" ".repeat(table.indentation));
        table.after.add("");
        table.enter(grid.inReadingOrder().get(0));
        put(table);
    }

    void put(Table table) {
        Buffer buffer = caret.buffer();
        List<String> drawn = Drawing.linesOf(table.grid);
        // A margin that is the same on every line, such as a comment's, goes with the lines that come and go.
        boolean sameMargin = table.before.stream().distinct().count() == 1;
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < Math.max(drawn.size(), table.before.size()); i++) {
            boolean old = i < table.before.size();
            String before =
                    old ? table.before.get(i) : sameMargin ? table.before.get(0) : " ".repeat(table.indentation);
            String after = old ? table.after.get(i) : "";
            if (i < drawn.size()) lines.add(before + drawn.get(i) + after);
            else if (!after.isBlank() || !(sameMargin || before.isBlank()))
                lines.add((before + " ".repeat(table.grid.right() + 1) + after).stripTrailing());
        }
        replaceDiffering(table.start, endOf(table), String.join("\n", lines));
        table.settle();
        activate(table, true);
        goTo(table);
        buffer.setLocal("deactivate-mark", NIL);
    }

    long endOf(Table table) {
        return caret.buffer().lineEnd(caret.buffer().lineStart(table.start, table.before.size() - 1));
    }

    /** Markers and the undo list are spared the part that stays the same. */
    private void replaceDiffering(long start, long end, String text) {
        int[] old = caret.buffer().text(start, end).codePoints().toArray();
        int[] now = text.codePoints().toArray();
        int head = Arrays.mismatch(old, now);
        if (head < 0) return;
        int tail = 0;
        while (tail < Math.min(old.length, now.length) - head
                && old[old.length - 1 - tail] == now[now.length - 1 - tail]) tail++;
        caret.buffer().replace(start + head, end - tail, new String(now, head, now.length - head - tail));
    }

    void goTo(Table table) {
        caret.goTo(positionOf(table, table.row, table.column));
    }

    private long positionOf(Table table, int row, int column) {
        caret.goTo(caret.buffer().lineStart(table.start, row));
        columns.moveToColumn(table.indentation + column);
        return caret.point();
    }

    /** Gives the cells the keys for editing them, or takes those away. */
    void activate(Table table, boolean on) {
        if (on && !lisp.isTrue("table--menu-mode")) lisp.setLocal("table--menu-mode", T);
        long here = caret.point();
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            deactivate(table.start, positionOf(table, table.grid.bottom(), table.grid.right()));
            if (on) for (Cell cell : table.grid.cells) activate(table, cell, true);
        }
        caret.goTo(here);
    }

    void activate(Table table, Cell cell, boolean on) {
        long here = caret.point();
        Object keys = list(
                lisp.intern(CELL_PROPERTY),
                T,
                lisp.intern("keymap"),
                lisp.value(CellEditing.MAP),
                lisp.intern("rear-nonsticky"),
                T);
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            for (int row = cell.top + 1; row < cell.bottom; row++) {
                long from = positionOf(table, row, cell.left + 1);
                long to = positionOf(table, row, cell.right);
                if (!on) {
                    deactivate(from, to + 1);
                    continue;
                }
                addTextProperties(lisp, from, to + 1, keys);
                putTextProperty(lisp, from, to, lisp.intern("font-lock-face"), lisp.intern(CELL_FACE));
            }
        }
        caret.goTo(here);
    }

    void deactivate(long from, long to) {
        Object marker = lisp.intern(CELL_PROPERTY);
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            caret.buffer().changeProperties(from, to, properties -> {
                if (Plists.get(properties, marker) == NIL) return properties;
                Object rest = properties;
                for (String name : List.of(CELL_PROPERTY, "keymap", "rear-nonsticky", "font-lock-face"))
                    rest = Plists.without(rest, lisp.intern(name));
                return rest;
            });
        }
    }
}
