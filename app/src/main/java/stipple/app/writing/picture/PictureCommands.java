package stipple.app.writing.picture;

import static stipple.app.writing.picture.PictureMode.KEY;
import static stipple.app.writing.picture.PictureMode.REMAP;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.display.ScreenPositions_Calls.posnAtPoint;
import static stipple.core.edit.indent.TabCommands_Calls.indentNextTabStop;
import static stipple.core.edit.kill.KillCommands_Calls.killLine;
import static stipple.core.edit.kill.KillRing_Calls.copyRegionAsKill;
import static stipple.core.edit.kill.KillRing_Calls.killAppend;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnXY;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.edit.typing.Newlines_Calls.newline;
import static stipple.core.edit.undo.UndoAmalgamation_Calls.undoAutoAmalgamate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;
import stipple.core.text.CharWidth;

/** Moving, typing and erasing in Picture mode. */
@Feature("picture")
final class PictureCommands {
    /** The characters, written as inside a regexp's brackets, that `picture-tab-search' stops under. */
    @Defvar("\"!-~\"")
    static final String TAB_CHARS = "picture-tab-chars";

    private final Lisp lisp;
    private final Caret caret;
    private final Plane plane;
    private final LineColumns columns;

    PictureCommands(Lisp lisp, Caret caret, Plane plane, LineColumns columns) {
        this.lisp = lisp;
        this.caret = caret;
        this.plane = plane;
        this.columns = columns;
    }

    /** Move COUNT columns right, adding blanks if the line is too short. */
    @Command(
            value = "^p",
            keys = {REMAP + "<forward-char>", REMAP + "<right-char>"})
    void pictureForwardColumn(long count) {
        long wanted = plane.column() + count;
        if (count > 0 && wanted < 1_000_000) columns.forceToColumn(wanted);
        else plane.toColumn(wanted);
    }

    /** Move COUNT columns left, but not past the start of the line. */
    @Command(
            value = "^p",
            keys = {REMAP + "<backward-char>", REMAP + "<left-char>"})
    void pictureBackwardColumn(long count) {
        PictureCommands_Calls.pictureForwardColumn(lisp, -count);
    }

    /** Move COUNT lines down in the same column, adding lines and blanks as needed. */
    @Command(value = "^p", keys = REMAP + "<next-line>")
    void pictureMoveDown(long count) {
        plane.move(count, 0);
    }

    /** Move COUNT lines up in the same column, adding blanks as needed. */
    @Command(value = "^p", keys = REMAP + "<previous-line>")
    void pictureMoveUp(long count) {
        plane.move(-count, 0);
    }

    /** Move to the start of the line COUNT lines down, adding lines as needed. */
    @Command(value = "^p", keys = REMAP + "<newline>")
    void pictureNewline(long count) {
        plane.down(count);
    }

    /** Move to the start of the line, or of the one COUNT - 1 lines down. */
    @Command(value = "^P", keys = REMAP + "<move-beginning-of-line>")
    void pictureBeginningOfLine(@Opt Object count) {
        caret.forwardLine(ThisCommand.numeric(count) - 1);
    }

    /** Move past the last character that is not blank on the line, or on the one COUNT - 1 lines down. */
    @Command(value = "^P", keys = REMAP + "<move-end-of-line>")
    void pictureEndOfLine(@Opt Object count) {
        caret.forwardLine(ThisCommand.numeric(count) - 1);
        caret.goTo(caret.skipBackward(caret.lineEnd(), " \t"));
    }

    /** Move COUNT steps in the direction of typing. */
    @Command(value = "^p", keys = KEY + "C-c C-f")
    void pictureMotion(long count) {
        plane.move(count * lisp.longValue(PictureMode.DOWN), count * lisp.longValue(PictureMode.RIGHT));
    }

    /** Move COUNT steps against the direction of typing. */
    @Command(value = "^p", keys = KEY + "C-c C-b")
    void pictureMotionReverse(long count) {
        PictureCommands_Calls.pictureMotion(lisp, -count);
    }

    /** Move to the place of the click EVENT, even if no text is there yet. */
    @Command(value = "e", keys = REMAP + "<mouse-set-point>")
    void pictureMouseSetPoint(Object event) {
        mouseSetPoint(lisp, event);
        if (!caret.atLineEnd()) return;
        Object clicked = posnXY(lisp, cadr(event));
        Object reached = posnAtPoint(lisp);
        if (reached == NIL) return;
        Object here = posnXY(lisp, reached);
        plane.move(toLong(cdr(clicked)) - toLong(cdr(here)), toLong(car(clicked)) - toLong(car(here)));
    }

    /** Write the character typed over what is at point, COUNT times, moving in the direction of typing. */
    @Command(value = "*p", keys = REMAP + "<self-insert-command>")
    void pictureSelfInsert(long count) {
        String text =
                LispString.ofChar(toChar(lisp.value("last-command-event"))).toString();
        long right = lisp.longValue(PictureMode.RIGHT);
        undoAutoAmalgamate(lisp);
        for (long left = count; left > 0; left--) {
            lisp.pollQuit();
            plane.write(text);
            if (right == 1 && CharWidth.of(text) != 1) caret.forwardChar(1);
            plane.move(lisp.longValue(PictureMode.DOWN), right == 1 && CharWidth.of(text) != 1 ? 0 : right);
        }
    }

    /** Blank COUNT columns after point, or before it if COUNT is negative, and stay at their left. */
    @Command(
            value = "*p",
            keys = {REMAP + "<delete-char>", REMAP + "<delete-forward-char>"})
    void pictureClearColumn(long count) {
        long from = plane.column();
        long start = caret.point();
        plane.toColumn(from + count);
        long far = Math.max(from, plane.column());
        caret.delete(Math.min(start, caret.point()), Math.max(start, caret.point()));
        long left = caret.point();
        columns.indentTo(far);
        caret.goTo(left);
    }

    /** Blank COUNT columns before point, and move back over them. */
    @Command(
            value = "*p",
            keys = {REMAP + "<delete-backward-char>", REMAP + "<backward-delete-char-untabify>"})
    void pictureBackwardClearColumn(long count) {
        PictureCommands_Calls.pictureClearColumn(lisp, -count);
    }

    /** Delete COUNT characters, so that the rest of the line moves left. */
    @Command("*p")
    void pictureDeleteChar(long count) {
        deleteChar(lisp, count);
    }

    /** Kill the rest of the line but not its newline. With COUNT, empty that many lines and move past them. */
    @Command(value = "*P", keys = REMAP + "<kill-line>")
    void pictureClearLine(@Opt Object count) {
        if (count != NIL) {
            long lines = ThisCommand.numeric(count);
            killLine(lisp, lines);
            newline(lisp, Math.max(1, lines));
            return;
        }
        if (caret.isBlankToLineEnd(caret.point())) copyRegionAsKill(lisp, caret.point(), caret.lineEnd());
        else killRegion(lisp, caret.point(), caret.lineEnd());
        killAppend(lisp, "\n", false);
        caret.forwardLine(1);
    }

    /** Add COUNT empty lines below this one. */
    @Command(value = "*p", keys = REMAP + "<open-line>")
    void pictureOpenLine(long count) {
        insertAtLineEnd("\n".repeat(LispString.checkLength(Math.max(0, count))));
    }

    /** Add a copy of this line below it. */
    @Command(value = "*", keys = REMAP + "<newline-and-indent>")
    void pictureDuplicateLine() {
        insertAtLineEnd("\n" + caret.buffer().text(caret.lineStart(), caret.lineEnd()));
    }

    private void insertAtLineEnd(String text) {
        long here = caret.point();
        caret.goTo(caret.lineEnd());
        caret.insert(text);
        caret.goTo(here);
    }

    /** Move to the next tab stop. With CLEAR, blank the text that is passed. */
    @Command(value = "^P", keys = KEY + "TAB")
    void pictureTab(@Opt boolean clear) {
        long from = plane.column();
        long to = toLong(indentNextTabStop(lisp, from));
        if (clear) PictureCommands_Calls.pictureClearColumn(lisp, to - from);
        plane.toColumn(to);
    }

    /** Move under the next word of the nearest line above that has text; with FIRST, under its first word. After the last comes the margin. */
    @Command(value = "^P", keys = KEY + "C-M-i")
    void pictureTabSearch(@Opt boolean first) {
        long here = plane.column();
        long above = caret.skipBackward(caret.lineStart(), "\n");
        List<Long> stops = above == caret.lineStart() ? List.of() : wordColumns(above);
        plane.toColumn(stops.stream()
                .filter(column -> first || column > here)
                .findFirst()
                .orElse(0L));
    }

    /** Set the tab stops to where this line's words start. With RESET, have the usual stops again. */
    @Command(value = "P", keys = KEY + "C-c TAB")
    void pictureSetTabStops(@Opt boolean reset) {
        List<Long> stops =
                wordColumns(caret.point()).stream().filter(column -> column > 0).toList();
        if (!reset && stops.isEmpty())
            throw LispError.error("No characters in set " + lisp.value(TAB_CHARS) + " on this line");
        lisp.setLocal("tab-stop-list", reset ? NIL : listOf(stops));
    }

    private List<Long> wordColumns(long position) {
        Buffer buffer = caret.buffer();
        List<Long> found = new ArrayList<>();
        String wanted = "[" + lisp.textValue(TAB_CHARS) + "]";
        long start = buffer.lineStart(position);
        for (long at = start; at < buffer.lineEnd(position); at++)
            if ((at == start || Character.isWhitespace(buffer.charBefore(at)))
                    && stringMatchP(lisp, wanted, buffer.text(at, at + 1)) != null) found.add(columns.columnAt(at));
        return found;
    }
}
