package stipple.core.edit.motion;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.toLong;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.MarkRings;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.text.Rope;

/** Going to the ends of lines and of the buffer. */
public final class LineMotion extends EditingCommands {
    private final MarkRings rings;

    LineMotion(Lisp lisp, MarkRings rings) {
        super(lisp);
        this.rings = rings;
    }

    /** Move to the start of the line, after going COUNT - 1 lines down. A prompt is not entered. */
    @Command(
            value = "^p",
            keys = {"C-a", "<home>"})
    void moveBeginningOfLine(Object count) {
        long origin = point();
        long lines = numeric(count) - 1;
        forwardVisibleLine(lines);
        if (lines > 0) startOfVisibleLine();
        if (lines == 0 && !buffer().contents().properties().isPlain())
            goTo(toLong(lisp.call("constrain-to-field", point(), origin, NIL, T)));
    }

    /** Move to the end of the line, after going COUNT - 1 lines down. */
    @Command(
            value = "^p",
            keys = {"C-e", "<end>"})
    void moveEndOfLine(Object count) {
        long lines = numeric(count) - 1;
        boolean passesStart = -lines > buffer().newlinesBetween(pointMin(), point());
        if (lines != 0) forwardVisibleLine(lines);
        if (!passesStart) endOfVisibleLine();
    }

    /** Move to the start of the line COUNT lines down, where an invisible newline ends no line. */
    @Defun
    public void forwardVisibleLine(long count) {
        for (long left = count; left > 0 && !atBufferEnd(); left--) {
            endOfVisibleLine();
            goTo(point() + 1);
        }
        if (count <= 0) startOfVisibleLine();
        for (long left = count; left < 0 && !atBufferStart(); left++) {
            goTo(point() - 1);
            startOfVisibleLine();
        }
    }

    /** Move to the next newline that is not invisible. */
    @Defun
    public void endOfVisibleLine() {
        lisp.pollQuit();
        goTo(lineEnd());
        while (!atBufferEnd() && isInvisible(point())) goTo(buffer().lineEnd(point() + 1));
    }

    private void startOfVisibleLine() {
        forwardLine(0);
        while (!atBufferStart() && isInvisible(point() - 1)) forwardLine(-1);
    }

    private boolean isInvisible(long position) {
        return lisp.call("invisible-p", position) != NIL;
    }

    /** Move to the first character of the line that is not a space or a tab. */
    @Command(value = "^", keys = "M-m")
    void backToIndentation() {
        goTo(skipForward(toLong(lisp.call("line-beginning-position")), BLANKS));
    }

    /** Move COUNT lines down, to the end of the indentation. Return point. */
    @Command("^p")
    long forwardToIndentation(@Opt(1) long count) {
        forwardLine(count);
        long start = point();
        goTo(skipForward(start, BLANKS));
        return point() - start;
    }

    /** Move COUNT lines up, to the end of the indentation. Return point. */
    @Command("^p")
    long backwardToIndentation(@Opt(1) long count) {
        return forwardToIndentation(-count);
    }

    /** Move to the start of the buffer, leaving the mark behind. With a number TENTHS, go that far from the start. */
    @Command(
            value = "^P",
            keys = {"M-<", "C-<home>", "<begin>"})
    void beginningOfBuffer(@Opt Object tenths) {
        if (leaveMark(tenths)) {
            goTo(pointMin() + 1 + (pointMax() - pointMin()) * numeric(tenths) / 10);
            forwardLine(1);
        } else {
            goTo(pointMin());
        }
    }

    /** Move to the end of the buffer, leaving the mark behind. With a number TENTHS, go that far from the end. */
    @Command(
            value = "^P",
            keys = {"M->", "C-<end>"})
    void endOfBuffer(@Opt Object tenths) {
        if (leaveMark(tenths)) {
            goTo(pointMax() - (pointMax() - pointMin()) * numeric(tenths) / 10);
            forwardLine(1);
            return;
        }
        goTo(pointMax());
        // The end is put near the bottom of the window, not in its middle.
        if (!lisp.host().batch()
                && lisp.call("window-buffer") == buffer()
                && point() > toLong(lisp.call("window-end", NIL, T))) lisp.call("recenter", -3);
    }

    /** Returns whether the prefix is a number. A plain C-u only keeps the mark where it is. */
    private boolean leaveMark(Object prefix) {
        if (prefix instanceof Cons) return false;
        rings.pushUnlessActive();
        return prefix != NIL;
    }

    /** Move to the start of line number LINE, counted from the very start of BUFFER, or with RELATIVE of the narrowing. */
    @Command(
            reader = "readLine",
            keys = {"M-g g", "M-g M-g"})
    void gotoLine(long line, @Nullable Buffer buffer, boolean relative) {
        if (buffer != null) lisp.call("switch-to-buffer-other-window", buffer);
        rings.pushUnlessActive();
        Rope text = buffer().rope();
        long above = Math.max(0, line - 1) + (relative ? text.newlinesBefore(pointMin() - 1) : 0);
        long target = 1 + (above > text.newlineCount() ? text.length() : text.indexAfterNewline(above));
        if (!relative && buffer().clamp(target) != target) buffer().widen();
        goTo(target);
    }

    /** Move to the start of line number LINE, counted from the start of the narrowing. */
    @Command(reader = "readLine", keys = "C-x n g")
    void gotoLineRelative(long line, @Nullable Buffer buffer) {
        gotoLine(line, buffer, true);
    }

    List<Object> readLine() {
        if (prefix() != NIL && !(prefix() instanceof Cons)) return List.of(numeric(prefix()));
        Object other = prefix() == NIL ? NIL : buffers.other(buffer());
        String digits = "0123456789";
        String atPoint = buffer().text(skipBackward(point(), digits), skipForward(point(), digits));
        long here = buffer().newlinesBetween(1, point()) + 1;
        Object defaults =
                atPoint.isEmpty() || atPoint.length() > 18 ? list(NIL, here) : list(Long.parseLong(atPoint), here);
        return List.of(
                lisp.call("read-number", other == NIL ? "Goto line: " : "Goto line in " + other + ": ", defaults),
                other);
    }
}
