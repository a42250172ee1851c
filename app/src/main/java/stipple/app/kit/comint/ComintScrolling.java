package stipple.app.kit.comint;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.process.Processes_Calls.getBufferProcess;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.process.LispProcess;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Brings the end of a conversation into view on input and output, as the options ask. */
@Feature("comint")
final class ComintScrolling {
    /** Which windows jump to the end when text is typed elsewhere: nil for none, `this', or t or `all'. */
    @Defvar
    static final String ON_INPUT = "comint-scroll-to-bottom-on-input";

    /** Which windows jump to the end when output comes: nil for none, `this', `others', or t or `all'. */
    @Defvar
    static final String ON_OUTPUT = "comint-move-point-for-output";

    /** Another name for `comint-move-point-for-output', which counts while that is nil. */
    @Defvar
    static final String ON_OUTPUT_TOO = "comint-scroll-to-bottom-on-output";

    /** Non-nil scrolls so little that the end of the output is on the last line. Nil recentres. */
    @Defvar("t")
    static final String FILLS_WINDOW = "comint-scroll-show-maximum-output";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    ComintScrolling(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Before a command that inserts text, go to the end as `comint-scroll-to-bottom-on-input' says. */
    @Defun
    void comintPreinputScrollToBottom() {
        Object command = lisp.value("this-command");
        if (!lisp.isTrue(ON_INPUT)
                || !(isSymbol(command, "self-insert-command")
                        || isSymbol(command, "yank")
                        || isSymbol(command, "comint-magic-space"))) return;
        follow(lisp.value(ON_INPUT), true);
    }

    /** After output, go to the end as `comint-move-point-for-output' says. It is one of `comint-output-filter-functions'. */
    @Defun
    void comintPostoutputScrollToBottom(Object unusedOutput) {
        lisp.setLocal("scroll-conservatively", lisp.isTrue(FILLS_WINDOW) ? 101 : 0);
        Object which = lisp.value(lisp.isTrue(ON_OUTPUT) ? ON_OUTPUT : ON_OUTPUT_TOO);
        if (which != NIL) follow(which, false);
    }

    private void follow(Object which, boolean toVeryEnd) {
        Buffer buffer = buffers.current();
        if (!(toLisp(getBufferProcess(lisp, buffer)) instanceof LispProcess process)) return;
        long mark = buffer.clamp(process.mark().position());
        for (Window window : windows.get().all())
            if (window.shows(buffer)
                    && window.point() < mark
                    && !isSymbol(which, window.isSelected() ? "others" : "this"))
                window.setPoint(toVeryEnd ? buffer.end() : mark);
    }
}
