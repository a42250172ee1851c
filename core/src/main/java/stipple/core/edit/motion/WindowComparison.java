package stipple.core.edit.motion;

import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Finding where two buffers begin to differ. */
final class WindowComparison {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    WindowComparison(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Move point in this window and the next over the text that is the same in both. With LOOSE, the amount of whitespace does not count. */
    @Command("P")
    void compareWindows(@Opt boolean loose) {
        Object window = lisp.call("next-window");
        if (window == lisp.call("selected-window")) throw LispError.userError("No other window");
        Buffer other = buffers.resolve(lisp.call("window-buffer", window));
        long here = caret.point();
        long there = toLong(lisp.call("window-point", window));
        lisp.call("push-mark", NIL, T);
        while (true) {
            lisp.pollQuit();
            while (loose && isOneOf(caret.buffer().charAfter(here), WHITESPACE)) here++;
            while (loose && isOneOf(other.charAfter(there), WHITESPACE)) there++;
            if (here == caret.pointMax() || caret.buffer().charAfter(here) != other.charAfter(there)) break;
            here++;
            there++;
        }
        caret.goTo(here);
        lisp.call("set-window-point", window, there);
        if (caret.atBufferEnd() && there == other.end()) lisp.message("No more differences");
    }
}
