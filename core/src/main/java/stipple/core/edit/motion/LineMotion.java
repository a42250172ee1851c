package stipple.core.edit.motion;

import static stipple.core.buffer.Fields_Calls.constrainToField;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineBeginningPosition;
import static stipple.core.buffer.properties.TextProperties_Calls.invisibleP;
import static stipple.core.display.ScreenPositions_Calls.windowEnd;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.MarkRings;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Rope;

/** Going to the ends of lines and of the buffer. */
@Feature("simple")
public final class LineMotion {
    private final MarkRings rings;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final ThisCommand thisCommand;

    LineMotion(Lisp lisp, MarkRings rings, Buffers buffers, Caret caret, ThisCommand thisCommand) {

        this.rings = rings;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** Move to the start of the line, after going COUNT - 1 lines down. A prompt is not entered. */
    @Command(
            value = "^p",
            keys = {"C-a", "<home>"})
    void moveBeginningOfLine(Object count) {
        long origin = caret.point();
        long lines = numeric(count) - 1;
        LineMotion_Calls.forwardVisibleLine(lisp, lines);
        if (lines > 0) startOfVisibleLine();
        if (lines == 0 && !caret.buffer().contents().properties().isPlain())
            caret.goTo(constrainToField(lisp, caret.point(), origin, false, true));
    }

    /** Move to the end of the line, after going COUNT - 1 lines down. */
    @Command(
            value = "^p",
            keys = {"C-e", "<end>"})
    void moveEndOfLine(Object count) {
        long lines = numeric(count) - 1;
        boolean passesStart = -lines > caret.buffer().newlinesBetween(caret.pointMin(), caret.point());
        if (lines != 0) LineMotion_Calls.forwardVisibleLine(lisp, lines);
        if (!passesStart) LineMotion_Calls.endOfVisibleLine(lisp);
    }

    /** Move to the start of the line COUNT lines down, where an invisible newline ends no line. */
    @Defun
    public void forwardVisibleLine(long count) {
        for (long left = count; left > 0 && !caret.atBufferEnd(); left--) {
            LineMotion_Calls.endOfVisibleLine(lisp);
            caret.goTo(caret.point() + 1);
        }
        if (count <= 0) startOfVisibleLine();
        for (long left = count; left < 0 && !caret.atBufferStart(); left++) {
            caret.goTo(caret.point() - 1);
            startOfVisibleLine();
        }
    }

    /** Move to the next newline that is not invisible. */
    @Defun
    public void endOfVisibleLine() {
        lisp.pollQuit();
        caret.goTo(caret.lineEnd());
        while (!caret.atBufferEnd() && isInvisible(caret.point()))
            caret.goTo(caret.buffer().lineEnd(caret.point() + 1));
    }

    private void startOfVisibleLine() {
        caret.forwardLine(0);
        while (!caret.atBufferStart() && isInvisible(caret.point() - 1)) caret.forwardLine(-1);
    }

    private boolean isInvisible(long position) {
        return invisibleP(lisp, position) != NIL;
    }

    /** Move to the first character of the line that is not a space or a tab. */
    @Command(value = "^", keys = "M-m")
    void backToIndentation() {
        caret.goTo(caret.skipForward(lineBeginningPosition(lisp), BLANKS));
    }

    /** Move COUNT lines down, to the end of the indentation. Return point. */
    @Command("^p")
    long forwardToIndentation(@Opt(1) long count) {
        caret.forwardLine(count);
        long start = caret.point();
        caret.goTo(caret.skipForward(start, BLANKS));
        return caret.point() - start;
    }

    /** Move COUNT lines up, to the end of the indentation. Return point. */
    @Command("^p")
    long backwardToIndentation(@Opt(1) long count) {
        return LineMotion_Calls.forwardToIndentation(lisp, -count);
    }

    /** Move to the start of the buffer, leaving the mark behind. With a number TENTHS, go that far from the start. */
    @Command(
            value = "^P",
            keys = {"M-<", "C-<home>", "<begin>"})
    void beginningOfBuffer(@Opt Object tenths) {
        if (leaveMark(tenths)) {
            caret.goTo(caret.pointMin() + 1 + (caret.pointMax() - caret.pointMin()) * numeric(tenths) / 10);
            caret.forwardLine(1);
        } else {
            caret.goTo(caret.pointMin());
        }
    }

    /** Move to the end of the buffer, leaving the mark behind. With a number TENTHS, go that far from the end. */
    @Command(
            value = "^P",
            keys = {"M->", "C-<end>"})
    void endOfBuffer(@Opt Object tenths) {
        if (leaveMark(tenths)) {
            caret.goTo(caret.pointMax() - (caret.pointMax() - caret.pointMin()) * numeric(tenths) / 10);
            caret.forwardLine(1);
            return;
        }
        caret.goTo(caret.pointMax());
        // The end is put near the bottom of the window, not in its middle.
        if (!lisp.host().batch()
                && toLisp(windowBuffer(lisp)) == caret.buffer()
                && caret.point() > windowEnd(lisp, NIL, T)) recenter(lisp, -3);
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
        if (buffer != null) switchToBufferOtherWindow(lisp, buffer);
        rings.pushUnlessActive();
        Rope text = caret.buffer().rope();
        long above = Math.max(0, line - 1) + (relative ? text.newlinesBefore(caret.pointMin() - 1) : 0);
        long target = 1 + (above > text.newlineCount() ? text.length() : text.indexAfterNewline(above));
        if (!relative && caret.buffer().clamp(target) != target) caret.buffer().widen();
        caret.goTo(target);
    }

    /** Move to the start of line number LINE, counted from the start of the narrowing. */
    @Command(reader = "readLine", keys = "C-x n g")
    void gotoLineRelative(long line, @Nullable Buffer buffer) {
        LineMotion_Calls.gotoLine(lisp, line, buffer, true);
    }

    List<Object> readLine() {
        if (thisCommand.prefix() != NIL && !(thisCommand.prefix() instanceof Cons))
            return List.of(numeric(thisCommand.prefix()));
        Object other = thisCommand.prefix() == NIL ? NIL : buffers.other(caret.buffer());
        String digits = "0123456789";
        String atPoint = caret.buffer()
                .text(caret.skipBackward(caret.point(), digits), caret.skipForward(caret.point(), digits));
        long here = caret.buffer().newlinesBetween(1, caret.point()) + 1;
        Object defaults =
                atPoint.isEmpty() || atPoint.length() > 18 ? list(NIL, here) : list(Long.parseLong(atPoint), here);
        return List.of(
                readNumber(lisp, other == NIL ? "Goto line: " : "Goto line in " + other + ": ", defaults), other);
    }
}
