package stipple.core.edit.window;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.window.VerticalMotion_Calls.nextLine;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.minibuffer.MinibufferHistory_Calls.nextHistoryElement;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferPromptEnd;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Moving in the minibuffer: to the prompt, and by lines and then through the history. */
@Feature("simple")
final class MinibufferLines {
    private final Lisp lisp;
    private final Buffers buffers;

    MinibufferLines(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Move up COUNT lines; from the first line, go back in the history. */
    @Command(value = "^p", keys = "minibuffer-local-map: <up>")
    void previousLineOrHistoryElement(long count) {
        MinibufferLines_Calls.nextLineOrHistoryElement(lisp, -count);
    }

    /** Move down COUNT lines; from the last line, go forward in the history. */
    @Command(value = "^p", keys = "minibuffer-local-map: <down>")
    void nextLineOrHistoryElement(long count) {
        Buffer buffer = buffers.current();
        long start = minibufferPromptEnd(lisp);
        long point = Math.max(start, buffer.point());
        if (count < 0 ? buffer.lineStart(point) <= start : buffer.lineEnd(point) == buffer.end()) {
            nextHistoryElement(lisp, count);
        } else {
            nextLine(lisp, count);
            buffer.setPoint(Math.max(start, buffer.point()));
        }
    }

    /** Move to the end of the prompt, or from there to its start, and leave the mark behind. */
    @Command(value = "^", keys = "minibuffer-local-map: M-<")
    void minibufferBeginningOfBuffer() {
        if (!regionActiveP(lisp)) pushMark(lisp, NIL, true);
        buffers.current()
                .setPoint(buffers.current().point() == minibufferPromptEnd(lisp) ? 1 : minibufferPromptEnd(lisp));
    }
}
