package stipple.app.writing.picture;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.redisplay;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowStart;
import static stipple.core.window.WindowResizing_Calls.enlargeWindowHorizontally;
import static stipple.core.window.WindowSelection_Calls.otherWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSplitting_Calls.splitWindowRight;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Two columns of text, edited as two buffers side by side and then merged. */
@Feature("two-column")
@Provides
final class TwoColumns {
    /** The keys that follow C-x 6 and F2. */
    @Defmap(prefix = {"C-x 6", "<f2>"})
    static final String MAP = "2C-mode-map";
    /** How many columns the left window has in two-column editing. */
    @Defvar(value = "40", local = true)
    static final String WIDTH = "2C-window-width";
    /** What `2C-merge' puts between the two columns. */
    @Defvar(value = "\"\"", local = true)
    static final String SEPARATOR = "2C-separator";
    /** Non-nil keeps the two columns' windows at the same line. */
    @Defvar("t")
    static final String AUTOSCROLL = "2C-autoscroll";
    /** Functions run in each buffer that becomes a column. */
    @Defvar
    static final String HOOK = "2C-mode-hook";
    /** The buffer of the other column, or nil. */
    @Defvar(local = true, permanent = true)
    static final String OTHER = "2C--other";
    /** Non-nil in the buffer of the left column. */
    @Defvar(local = true, permanent = true)
    static final String IS_LEFT = "2C--left";

    private static final String KEY = MAP + ": ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final LineColumns columns;
    private final Windows windows;
    private final Plane plane;

    TwoColumns(Lisp lisp, Buffers buffers, Caret caret, LineColumns columns, Windows windows, Plane plane) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.columns = columns;
        this.windows = windows;
        this.plane = plane;
    }

    private @Nullable Buffer otherOrNull() {
        return lisp.value(OTHER) instanceof Buffer other && other.isLive() ? other : null;
    }

    private Buffer other() {
        Buffer other = otherOrNull();
        if (other == null) throw LispError.userError("You must first set two-column minor mode");
        return other;
    }

    /** Edit this buffer as the left column, and BUFFER or a new one as the right; or show the two columns again. */
    @Command(
            name = "2C-two-columns",
            keys = {KEY + "2", KEY + "<f2>"})
    void twoColumns(@Opt @Nullable Buffer buffer) {
        Buffer here = buffers.current();
        Buffer other = otherOrNull();
        boolean isLeft = other == null || lisp.isTrue(IS_LEFT);
        if (other == null) {
            other = buffer != null ? buffer : buffers.generate("2C/" + here.name());
            join(here, other, true);
            join(other, here, false);
        }
        Buffer left = isLeft ? here : other;
        deleteOtherWindows(lisp);
        switchToBuffer(lisp, left);
        selectWindow(lisp, splitWindowRight(lisp, left.value(WIDTH)));
        switchToBuffer(lisp, isLeft ? other : here);
        if (isLeft) otherWindow(lisp, -1);
    }

    private void join(Buffer buffer, Buffer other, boolean isLeft) {
        try (Restore current = buffers.select(buffer)) {
            lisp.setLocal(OTHER, other);
            lisp.setLocal(IS_LEFT, isLeft);
            lisp.setLocal("mode-line-process", " 2C");
            addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("2C--follow"), NIL, true);
            lisp.runHook(HOOK);
        }
    }

    /** Edit this buffer as the left column, and the buffer NAME as the right. */
    @Command(name = "2C-associate-buffer", value = "BAssociate buffer: ", keys = KEY + "b")
    void associate(Object name) {
        requireSingle();
        Buffer other = name instanceof Buffer given ? given : buffers.getOrCreate(toText(name));
        if (other == buffers.current()) throw LispError.userError("A buffer cannot be both columns");
        TwoColumns_Calls.twoColumns(lisp, other);
    }

    private void requireSingle() {
        if (otherOrNull() != null)
            throw LispError.userError("Buffer already associated with buffer ‘" + other().name() + "’");
    }

    /**
     * Move the text from this column on, in this line and those below, to a buffer for the right column. The COUNT
     * characters before point are the separator; a line without it there stays whole.
     */
    @Command(name = "2C-split", value = "*p", keys = KEY + "s")
    void split(long count) {
        requireSingle();
        Buffer left = buffers.current();
        long column = columns.column();
        long start = caret.point();
        String separator = left.text(Math.max(caret.lineStart(), start - Math.max(0, count)), start);
        StringBuilder moved = new StringBuilder("\n".repeat((int) left.newlinesBetween(left.begin(), start)));
        long first = caret.lineStart();
        do {
            lisp.pollQuit();
            long before = columns.moveToColumn(column) == column ? caret.point() - separator.length() : 0;
            if (before >= caret.lineStart() && left.text(before, caret.point()).equals(separator)) {
                moved.append(left.text(caret.point(), caret.lineEnd()));
                caret.delete(caret.skipBackward(before, " \t"), caret.lineEnd());
            }
            caret.forwardLine(1);
            if (caret.atLineStart()) moved.append('\n');
        } while (!caret.atBufferEnd());
        caret.goTo(first);
        lisp.setLocal(SEPARATOR, separator);
        lisp.setLocal(WIDTH, Math.max(column, lisp.longValue("window-min-width")));
        Buffer right = buffers.generate("2C/" + left.name());
        right.insert(moved.toString());
        right.setPoint(1);
        TwoColumns_Calls.twoColumns(lisp, right);
        left.setLocal(WIDTH, column);
    }

    /** Put the right column's text beside the left's, in the left's buffer. */
    @Command(name = "2C-merge", keys = KEY + "1")
    void merge() {
        Buffer left = lisp.isTrue(IS_LEFT) ? buffers.current() : other();
        Buffer right = lisp.isTrue(IS_LEFT) ? other() : buffers.current();
        switchToBuffer(lisp, left);
        String separator = lisp.textValue(SEPARATOR);
        long line = left.newlinesBetween(left.begin(), caret.point());
        long column = columns.column();
        caret.goTo(left.begin());
        for (String text : right.text(right.begin(), right.end()).lines().toList()) {
            if (!text.isEmpty()) {
                caret.goTo(caret.lineEnd());
                columns.indentTo(lisp.longValue(WIDTH) - separator.length());
                caret.insert(separator + text);
            }
            plane.toLine(1);
        }
        caret.goTo(left.lineStart(left.begin(), line));
        columns.moveToColumn(column);
        TwoColumns_Calls.dissociate(lisp);
        deleteOtherWindows(lisp);
    }

    /** Let the two columns be separate buffers again. */
    @Command(name = "2C-dissociate", keys = KEY + "d")
    void dissociate() {
        for (Buffer buffer : List.of(other(), buffers.current())) {
            buffer.setLocal(OTHER, NIL);
            buffer.setLocal("mode-line-process", NIL);
        }
    }

    /** Insert COUNT newlines at the start of this line in both columns. */
    @Command(name = "2C-newline", value = "*p", keys = KEY + "RET")
    void newlineInBoth(long count) {
        long line = caret.buffer().newlinesBetween(caret.pointMin(), caret.point());
        String newlines = "\n".repeat(LispString.checkLength(Math.max(0, count)));
        Buffer other = other();
        long end = other.lineEnd(other.lineStart(other.begin(), line));
        if (caret.atLineStart()) end = other.lineStart(end);
        other.replace(end, end, newlines);
        caret.insert(newlines);
    }

    /** Go to the same line of the other column. */
    @Command(name = "2C-associated-buffer", keys = KEY + "o")
    void toOther() {
        long line = caret.buffer().newlinesBetween(caret.pointMin(), caret.point());
        popToBuffer(lisp, other());
        caret.goTo(caret.buffer().lineStart(caret.pointMin(), line));
    }

    /** Turn the scrolling of both columns together off or on. */
    @Command(name = "2C-toggle-autoscroll", keys = KEY + "|")
    void toggleAutoscroll() {
        lisp.set(AUTOSCROLL, !lisp.isTrue(AUTOSCROLL));
        lisp.message("Autoscrolling is " + (lisp.isTrue(AUTOSCROLL) ? "on" : "off"));
    }

    /** Make this column COUNT characters wider. */
    @Command(name = "2C-enlarge-window-horizontally", value = "p", keys = KEY + "}")
    void enlarge(long count) {
        Buffer left = lisp.isTrue(IS_LEFT) ? buffers.current() : other();
        enlargeWindowHorizontally(lisp, count);
        left.setLocal(WIDTH, toLong(left.value(WIDTH)) + (lisp.isTrue(IS_LEFT) ? count : -count));
    }

    /** Make this column COUNT characters narrower. */
    @Command(name = "2C-shrink-window-horizontally", value = "p", keys = KEY + "{")
    void shrink(long count) {
        TwoColumns_Calls.enlarge(lisp, -count);
    }

    /** Show the other column from the same line as this one. */
    @Defun("2C--follow")
    void follow() {
        Buffer other = otherOrNull();
        Window there = other == null ? null : windows.showing(other);
        Buffer here = buffers.current();
        if (other == null
                || there == null
                || !lisp.isTrue(AUTOSCROLL)
                || !windows.selected().shows(here)) return;
        redisplay(lisp);
        long top = here.newlinesBetween(here.begin(), here.clamp(toLong(windowStart(lisp))));
        there.setPoint(other.lineStart(other.begin(), here.newlinesBetween(here.begin(), here.point())));
        there.setStart(other.lineStart(other.begin(), top), false);
    }
}
