package stipple.app.writing.table;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.transform.WhitespaceCommands_Calls.untabify;
import static stipple.core.edit.typing.SpecialCharacters_Calls.insertChar;
import static stipple.core.edit.undo.UndoAmalgamation_Calls.undoAutoAmalgamate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;

import java.util.ArrayList;
import java.util.List;
import stipple.app.writing.table.Tables.Table;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.text.CharWidth;

/** Runs the usual editing commands on the text of one cell, as if that were the whole buffer. */
@Feature("table")
final class CellEditing {
    /** The keys in the cells of a table that is being edited. */
    @Defmap(keys = {"RET = table--edit-cell", "C-j = table--edit-cell"})
    static final String MAP = "table-cell-map";

    private static final String MENU = """
            ("Table"
             ["Insert Row" table-insert-row] ["Insert Column" table-insert-column]
             ["Delete Row" table-delete-row] ["Delete Column" table-delete-column]
             "--"
             ["Wider" table-widen-cell] ["Narrower" table-narrow-cell]
             ["Taller" table-heighten-cell] ["Shorter" table-shorten-cell]
             ["Join Cells..." table-span-cell] ["Split Cell..." table-split-cell]
             ["Justify..." table-justify]
             ["Fixed Width" table-fixed-width-mode :style toggle :selected table-fixed-width-mode]
             "--"
             ["Fill with a Sequence..." table-insert-sequence] ["Generate Source..." table-generate-source]
             ["Turn into Text" table-release] ["Stop Editing Cells" table-unrecognize-table])""";

    private static final String REMAP = MAP + ": <remap> ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final LineColumns columns;
    private final Tables tables;

    CellEditing(Lisp lisp, Buffers buffers, Caret caret, LineColumns columns, Tables tables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.columns = columns;
        this.tables = tables;
    }

    /** Show the Table menu, since this buffer has a table that is being edited. */
    @MinorMode(name = "table--menu-mode", menu = MENU)
    void menuMode(boolean unusedOn) {}

    /** Cut a word that is wider than its cell, and do not widen the cell. */
    @MinorMode(name = "table-fixed-width-mode", keys = MAP + ": C-!")
    void fixedWidthMode(boolean unusedOn) {}

    /** Do to the text of this cell what the key does elsewhere to the buffer. */
    @Command(
            name = "table--edit-cell",
            keys = {
                REMAP + "<self-insert-command>",
                REMAP + "<delete-char>",
                REMAP + "<delete-forward-char>",
                REMAP + "<delete-backward-char>",
                REMAP + "<backward-delete-char-untabify>",
                REMAP + "<open-line>",
                REMAP + "<kill-line>",
                REMAP + "<kill-word>",
                REMAP + "<backward-kill-word>",
                REMAP + "<kill-sentence>",
                REMAP + "<kill-region>",
                REMAP + "<kill-ring-save>",
                REMAP + "<yank>",
                REMAP + "<xterm-paste>",
                REMAP + "<quoted-insert>",
                REMAP + "<transpose-chars>",
                REMAP + "<transpose-words>",
                REMAP + "<just-one-space>",
                REMAP + "<delete-horizontal-space>",
                REMAP + "<fill-paragraph>",
                REMAP + "<center-line>",
                REMAP + "<move-beginning-of-line>",
                REMAP + "<move-end-of-line>",
                REMAP + "<forward-word>",
                REMAP + "<backward-word>",
                REMAP + "<beginning-of-buffer>",
                REMAP + "<end-of-buffer>"
            })
    void editCell() {
        Object typed = lisp.value("this-original-command");
        Object command = isSymbol(typed, "table--edit-cell") ? lisp.intern("newline") : typed;
        lisp.set("this-command", command);
        if (isSymbol(command, "self-insert-command")) undoAutoAmalgamate(lisp);
        Table table = tables.at(caret.point());
        if (table == null) {
            callInteractively(lisp, command);
            return;
        }
        Cell cell = table.cell();
        List<String> before = cell.lines;
        boolean cutsWords = lisp.isTrue("table-fixed-width-mode");
        Table marked = caret.buffer().mark().isSet()
                ? tables.at(caret.buffer().clamp(caret.buffer().mark().position()))
                : null;
        Buffer scratch = buffers.generate(" *table cell*");
        try (Restore current = buffers.select(scratch);
                Restore plain = lisp.bind("electric-indent-inhibit", T)) {
            lisp.setLocal("fill-column", cell.width());
            lisp.setLocal("indent-tabs-mode", NIL);
            scratch.insert(String.join("\n", cell.lines));
            if (marked != null && marked.start == table.start && cell.holds(marked.row, marked.column)) {
                reach(marked.row - cell.top - 1, marked.column - cell.left - 1);
                scratch.mark().set(scratch, scratch.point());
                lisp.setLocal("mark-active", typed.toString().startsWith("kill-r"));
            }
            reach(table.row - cell.top - 1, table.column - cell.left - 1);
            if (isSymbol(command, "self-insert-command"))
                insertChar(
                        lisp, lisp.value("last-command-event"), ThisCommand.numeric(lisp.value("current-prefix-arg")));
            else callInteractively(lisp, command);
            buffers.setCurrent(scratch);
            untabify(lisp, scratch.begin(), scratch.end());
            takeBack(table, cell, cutsWords);
        } finally {
            killBuffer(lisp, scratch);
        }
        if (cell.lines.equals(before) && table.row < cell.bottom && table.column <= cell.right) {
            tables.goTo(table);
            return;
        }
        table.grid.fit(cell);
        if (table.row >= cell.bottom) table.grid.shiftRows(cell.bottom, table.row - cell.bottom + 1);
        tables.put(table);
    }

    private void reach(int line, int column) {
        Buffer scratch = caret.buffer();
        caret.goTo(scratch.end());
        caret.insert("\n".repeat((int) Math.max(0, line - scratch.newlinesBetween(1, scratch.end()))));
        caret.goTo(scratch.lineStart(1, line));
        columns.forceToColumn(column);
    }

    /** Reads the cell's text and point from the current buffer. Lines that are too long flow into those below. */
    private void takeBack(Table table, Cell cell, boolean cutsWords) {
        Buffer scratch = caret.buffer();
        String head = scratch.text(1, scratch.point());
        List<String> lines =
                new ArrayList<>(List.of(scratch.text(1, scratch.end()).split("\n", -1)));
        int line = (int) scratch.newlinesBetween(1, scratch.point());
        int column = (int) columns.column();
        int first = 0;
        while (first < lines.size() && CharWidth.of(lines.get(first).stripTrailing()) <= cell.width()) first++;
        if (first < lines.size()) {
            int last = first + 1;
            while (last < lines.size() && (last <= line || !lines.get(last).isBlank())) last++;
            List<String> flowing = lines.subList(first, last);
            List<String> filled = CellText.filled(flowing, cell.width(), cutsWords);
            flowing.clear();
            flowing.addAll(filled);
            if (line >= first) {
                int letters = head.replaceAll("[ \n]", "").length();
                for (line = 0; line < lines.size() - 1 && lettersIn(lines.get(line)) < letters; line++)
                    letters -= lettersIn(lines.get(line));
                int index = 0;
                for (String text = lines.get(line); letters > 0 && index < text.length(); index++)
                    if (text.charAt(index) != ' ') letters--;
                column = CharWidth.of(lines.get(line).substring(0, index)) + (head.endsWith(" ") ? 1 : 0);
            }
        }
        cell.setLines(lines);
        if (column > Math.max(cell.width(), cell.widestLine())) {
            line++;
            column = 0;
        }
        table.row = cell.top + 1 + line;
        table.column = cell.left + 1 + column;
    }

    private static int lettersIn(String line) {
        return line.replace(" ", "").length();
    }
}
