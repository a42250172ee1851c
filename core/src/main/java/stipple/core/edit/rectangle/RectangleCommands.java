package stipple.core.edit.rectangle;

import static stipple.core.buffer.primitives.Columns_Calls.moveToColumn;
import static stipple.core.buffer.primitives.PointMotion_Calls.countLines;
import static stipple.core.edit.kill.Yanking_Calls.insertForYank;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.filterBufferSubstring;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;
import stipple.core.window.Windows;

/** Cutting, pasting and filling rectangles. Each has its corners at two positions, by default point and the mark. */
@Feature("rect")
@Provides
public final class RectangleCommands {
    /** The rectangle last killed or copied, as a list of its lines. */
    @Defvar
    static final String KILLED = "killed-rectangle";
    /** The texts that rectangles have been filled with. */
    @Defvar
    static final String HISTORY = "string-rectangle-history";

    private final RectangleCorners corners;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final ThisCommand thisCommand;
    private final Lazy<Windows> windows;

    RectangleCommands(
            Lisp lisp,
            RectangleCorners corners,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            ThisCommand thisCommand,
            Lazy<Windows> windows) {

        this.corners = corners;
        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.thisCommand = thisCommand;
        this.windows = windows;
    }

    /** Call FUNCTION at the start of each line of the rectangle from START to END, with its two columns and ARGUMENTS. */
    @Defun
    long applyOnRectangle(Object function, long start, long end, Object... arguments) {
        RectangleShape shape = corners.between(start, end);
        return corners.forEachRow(shape, () -> apply(lisp, function, shape.left(), shape.right(), list(arguments)));
    }

    /** Return the lines of the rectangle from START to END, all of its full width. */
    @Defun
    public List<Object> extractRectangle(long start, long end) {
        RectangleShape shape = corners.between(start, end);
        List<Object> rows = new ArrayList<>();
        forEachRow(shape, () -> rows.add(copyRow(shape)));
        return rows;
    }

    private LispString copyRow(RectangleShape shape) {
        long first = lineColumns.moveToColumn(shape.left());
        long from = caret.point();
        long last = lineColumns.moveToColumn(shape.right());
        List<LispString> parts = new ArrayList<>();
        parts.add(spaces(first - shape.left()));
        for (long at = from; at < caret.point(); at++) {
            if (caret.buffer().charAfter(at) != '\t') continue;
            parts.add(caret.buffer().substring(from, at));
            parts.add(spaces(lineColumns.columnAt(at + 1) - lineColumns.columnAt(at)));
            from = at + 1;
        }
        parts.add(caret.buffer().substring(from, caret.point()));
        parts.add(spaces(shape.right() - Math.max(last, shape.left())));
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    private static LispString spaces(long count) {
        return LispString.of(repeat(" ", count));
    }

    /** Return the ends of each line of the rectangle from START to END, as pairs. */
    @Defun
    List<Object> extractRectangleBounds(long start, long end) {
        RectangleShape shape = corners.between(start, end);
        List<Object> bounds = new ArrayList<>();
        forEachRow(
                shape,
                () -> bounds.add(cons(
                        excursions.positionAfter(() -> lineColumns.moveToColumn(shape.left())),
                        excursions.positionAfter(() -> lineColumns.moveToColumn(shape.right())))));
        return bounds;
    }

    /** Delete the rectangle from START to END and return its lines. With FILL, lengthen lines that stop short of it. */
    @Defun
    public List<Object> deleteExtractRectangle(long start, long end, @Opt boolean fill) {
        RectangleShape shape = corners.between(start, end);
        List<Object> rows = new ArrayList<>();
        forEachRow(shape, () -> {
            if (enter(shape.left(), fill) < shape.left()) {
                rows.add(spaces(shape.width()));
                return;
            }
            long from = caret.point();
            lineColumns.forceToColumn(shape.right());
            rows.add(filterBufferSubstring(lisp, from, caret.point(), true));
        });
        return rows;
    }

    /** Goes to the column, splitting a tab that spans it. Returns the column reached. */
    private long enter(long column, boolean lengthen) {
        return moveToColumn(lisp, column, lengthen ? T : lisp.intern("coerce"));
    }

    /** Delete the rectangle from START to END. With FILL, lengthen lines that stop short of it. */
    @Command(value = "*r\nP", keys = "C-x r d")
    public void deleteRectangle(long start, long end, @Opt boolean fill) {
        RectangleShape shape = corners.between(start, end);
        forEachRow(shape, () -> deleteRow(shape, fill));
    }

    private void deleteRow(RectangleShape shape, boolean fill) {
        if (enter(shape.left(), fill) != shape.left()) return;
        long from = caret.point();
        enter(shape.right(), false);
        caret.delete(from, caret.point());
    }

    /** Delete the rectangle from START to END and keep it for `yank-rectangle'. FILL is as for `delete-rectangle'. */
    @Command(value = "r\nP", keys = "C-x r k")
    void killRectangle(long start, long end, @Opt boolean fill) {
        if (lisp.succeeds(
                "buffer-read-only",
                () -> lisp.set(KILLED, RectangleCommands_Calls.deleteExtractRectangle(lisp, start, end, fill)))) return;
        RectangleCommands_Calls.copyRectangleAsKill(lisp, start, end);
        if (!lisp.isTrue("kill-read-only-ok")) throw LispError.signal("buffer-read-only", caret.buffer());
    }

    /** Keep the rectangle from START to END for `yank-rectangle'. */
    @Command(value = "r", keys = "C-x r M-w")
    void copyRectangleAsKill(long start, long end) {
        lisp.set(KILLED, RectangleCommands_Calls.extractRectangle(lisp, start, end));
        mark.deactivateAfterCommand();
    }

    /** Insert the last killed rectangle with its top left corner at point. */
    @Command(value = "*", keys = "C-x r y")
    void yankRectangle() {
        RectangleCommands_Calls.insertRectangle(lisp, toList(lisp.value(KILLED)));
    }

    /** Insert the strings of ROWS one under the other. Leave the mark at the top left corner and point at the bottom right. */
    @Defun
    public void insertRectangle(List<Object> rows) {
        long column = lineColumns.column();
        pushMark(lisp);
        for (int i = 0; i < rows.size(); i++) {
            if (i > 0) {
                caret.forwardLine(1);
                if (!caret.atLineStart()) caret.insert("\n");
                lineColumns.forceToColumn(column);
            }
            insertForYank(lisp, rows.get(i));
        }
    }

    /** Push the text of the rectangle from START to END to the right, leaving blanks. With FILL, lengthen short lines. */
    @Command(value = "*r\nP", keys = "C-x r o")
    void openRectangle(long start, long end, @Opt boolean fill) {
        RectangleShape shape = corners.between(start, end);
        forEachRow(shape, () -> {
            if (enter(shape.left(), fill) == shape.left() && (fill || !caret.atLineEnd()))
                lineColumns.indentTo(shape.right());
        });
        caret.goTo(start);
    }

    /** Blank out the rectangle from START to END. With FILL, lengthen short lines. */
    @Command(value = "*r\nP", keys = "C-x r c")
    void clearRectangle(long start, long end, @Opt boolean fill) {
        RectangleShape shape = corners.between(start, end);
        forEachRow(shape, () -> {
            if (enter(shape.left(), fill) != shape.left()) return;
            long from = caret.point();
            if (!fill && lineColumns.columnAt(caret.lineEnd()) <= shape.right()) {
                caret.delete(from, caret.lineEnd());
                return;
            }
            long reached = lineColumns.forceToColumn(shape.right());
            caret.delete(from, caret.point());
            lineColumns.indentTo(reached);
        });
    }

    /** On each line from START to END, delete the blanks that start at the rectangle's left edge. With FILL, lengthen short lines. */
    @Command(
            name = {"delete-whitespace-rectangle", "close-rectangle"},
            value = "*r\nP")
    void deleteWhitespaceRectangle(long start, long end, @Opt boolean fill) {
        RectangleShape shape = corners.between(start, end);
        forEachRow(shape, () -> {
            if (enter(shape.left(), fill) == shape.left())
                caret.delete(caret.point(), caret.skipForward(caret.point(), BLANKS));
        });
    }

    /** Replace each line of the rectangle from START to END with TEXT. */
    @Command(
            name = {"string-rectangle", "replace-rectangle"},
            value = "*",
            reader = "readReplacement",
            keys = "C-x r t")
    void stringRectangle(long start, long end, LispString text) {
        RectangleShape shape = corners.between(start, end);
        caret.goTo(forEachRow(shape, () -> {
            deleteRow(shape, true);
            caret.buffer().insert(text);
        }));
    }

    /** Insert TEXT at the left edge of each line of the rectangle from START to END. */
    @Command(value = "*", reader = "readInsertion")
    void stringInsertRectangle(long start, long end, LispString text) {
        insertInEachRow(start, end, () -> text);
    }

    private void insertInEachRow(long start, long end, Supplier<LispString> text) {
        RectangleShape shape = corners.between(start, end);
        forEachRow(shape, () -> {
            lineColumns.forceToColumn(shape.left());
            caret.buffer().insert(text.get());
        });
    }

    List<Object> readReplacement() {
        return readText("String rectangle", true);
    }

    List<Object> readInsertion() {
        return readText("String insert rectangle", false);
    }

    private List<Object> readText(String prompt, boolean replaces) {
        long start = mark.regionBeginning();
        long end = mark.regionEnd();
        Object last = car(lisp.value(HISTORY));
        RectangleShape shape = corners.between(start, end);
        try (RectanglePreview preview = new RectanglePreview(
                lisp,
                shape,
                replaces,
                caret,
                lineColumns,
                corners,
                windows.get().rows())) {
            return List.of(
                    start,
                    end,
                    readString(
                            lisp,
                            prompt + (last == NIL ? "" : " (default " + last + ")") + ": ",
                            NIL,
                            lisp.intern(HISTORY),
                            last));
        }
    }

    /** Number the lines at the left edge of the rectangle from START to END, from FIRST on, by FORMAT. A prefix argument asks for both. */
    @Command(value = "*", reader = "readNumbering", keys = "C-x r N")
    void rectangleNumberLines(long start, long end, long first, @Nullable String format) {
        String pattern = format != null ? format : numberFormat(start, end, first);
        long[] next = {first};
        insertInEachRow(start, end, () -> format(lisp, pattern, next[0]++));
    }

    List<Object> readNumbering() {
        long start = mark.regionBeginning();
        long end = mark.regionEnd();
        if (thisCommand.prefix() == NIL) return List.of(start, end, 1L);
        long first = toLong(readNumber(lisp, "Number to count from: ", 1));
        return List.of(start, end, first, readString(lisp, "Format string: ", numberFormat(start, end, first)));
    }

    private String numberFormat(long start, long end, long first) {
        return "%" + Long.toString(countLines(lisp, start, end) + first).length() + "d ";
    }

    private long forEachRow(RectangleShape shape, Runnable action) {
        return RectangleCommands_Calls.applyOnRectangle(
                lisp, JavaFunction.running("on-row", action), shape.top(), shape.bottom());
    }
}
