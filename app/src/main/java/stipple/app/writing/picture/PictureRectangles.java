package stipple.app.writing.picture;

import static stipple.app.writing.picture.PictureMode.KEY;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.clearRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.deleteRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.extractRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.insertRectangle;
import static stipple.core.edit.register.Registers_Calls.getRegister;
import static stipple.core.edit.register.Registers_Calls.setRegister;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.CharWidth;

/** Rectangles in Picture mode, which leave the text around them where it is. */
@Feature("picture")
final class PictureRectangles {
    /** The rectangle that `picture-clear-rectangle' cleared last. */
    @Defvar
    static final String KILLED = "picture-killed-rectangle";

    private final Lisp lisp;
    private final Caret caret;
    private final Plane plane;
    private final LineColumns columns;
    private final Excursions excursions;

    PictureRectangles(Lisp lisp, Caret caret, Plane plane, LineColumns columns, Excursions excursions) {
        this.lisp = lisp;
        this.caret = caret;
        this.plane = plane;
        this.columns = columns;
        this.excursions = excursions;
    }

    /** Blank the rectangle from START to END, and keep it for `picture-yank-rectangle'. With CLOSE, delete it instead. */
    @Command(value = "*r\nP", keys = KEY + "C-c C-k")
    void pictureClearRectangle(long start, long end, @Opt boolean close) {
        lisp.set(KILLED, take(start, end, close));
    }

    /** Blank the rectangle from START to END, and keep it in REGISTER. With CLOSE, delete it instead. */
    @Command(value = "*r\ncRectangle to register: \nP", keys = KEY + "C-c C-w")
    void pictureClearRectangleToRegister(long start, long end, Object register, @Opt boolean close) {
        setRegister(lisp, register, take(start, end, close));
    }

    private Object take(long start, long end, boolean close) {
        long column = plane.column();
        Object rows = extractRectangle(lisp, start, end);
        try (Restore blanks = lisp.bind("indent-tabs-mode", NIL)) {
            excursions.keepingPoint(() -> {
                if (close) deleteRectangle(lisp, start, end);
                else clearRectangle(lisp, start, end);
            });
            plane.toColumn(column);
        }
        return rows;
    }

    /** Lay the rectangle that was cleared last over the text at point. With PUSH, push that text aside. */
    @Command(value = "*P", keys = KEY + "C-c C-y")
    void pictureYankRectangle(@Opt boolean push) {
        if (!(lisp.value(KILLED) instanceof Cons rows)) throw LispError.error("No rectangle saved");
        lay(rows, push);
    }

    /** Lay the rectangle in REGISTER over the text at point. With PUSH, push that text aside. */
    @Command(value = "*cRectangle from register: \nP", keys = KEY + "C-c C-x")
    void pictureYankRectangleFromRegister(Object register, @Opt boolean push) {
        if (!(getRegister(lisp, register) instanceof Cons rows && rows.car instanceof LispString))
            throw LispError.error("Register " + singleKeyDescription(lisp, register) + " does not contain a rectangle");
        lay(rows, push);
    }

    private void lay(Cons rows, boolean push) {
        try (Restore blanks = lisp.bind("indent-tabs-mode", NIL)) {
            if (!push) {
                long corner = caret.point();
                plane.move(length(rows) - 1, CharWidth.of(toText(rows.car)));
                deleteRectangle(lisp, corner, caret.point());
                caret.goTo(corner);
            }
            insertRectangle(lisp, toList(rows));
        }
    }

    /** Draw the outline of the rectangle from START to END. */
    @Command(value = "*r", keys = KEY + "C-c C-r")
    void pictureDrawRectangle(long start, long end) {
        Buffer buffer = caret.buffer();
        long column = plane.column();
        long height = buffer.newlinesBetween(Math.min(start, end), Math.max(start, end));
        long back = buffer.newlinesBetween(buffer.begin(), Math.max(start, end))
                - buffer.newlinesBetween(buffer.begin(), caret.point());
        long left = Math.min(columns.columnAt(start), columns.columnAt(end));
        long right = Math.max(columns.columnAt(start), columns.columnAt(end));
        caret.goTo(Math.min(start, end));
        for (long row = 0; row <= height; row++) {
            if (row > 0) plane.toLine(1);
            boolean edge = row == 0 || row == height;
            plane.toColumn(left);
            plane.write(edge ? "+" + "-".repeat((int) Math.max(0, right - left - 1)) : "|");
            plane.toColumn(right);
            plane.write(edge ? "+" : "|");
        }
        plane.toLine(-back);
        plane.toColumn(column);
    }
}
