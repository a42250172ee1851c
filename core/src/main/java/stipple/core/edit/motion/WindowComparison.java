package stipple.core.edit.motion;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowPoint;
import static stipple.core.window.WindowSelection_Calls.nextWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Finding where two buffers begin to differ. */
@Feature("compare-w")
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
        Object window = nextWindow(lisp);
        if (window == toLisp(selectedWindow(lisp))) throw LispError.userError("No other window");
        Buffer other = buffers.resolve(toLisp(windowBuffer(lisp, window)));
        long here = caret.point();
        long there = windowPoint(lisp, window);
        pushMark(lisp, NIL, true);
        while (true) {
            lisp.pollQuit();
            while (loose && isOneOf(caret.buffer().charAfter(here), WHITESPACE)) here++;
            while (loose && isOneOf(other.charAfter(there), WHITESPACE)) there++;
            if (here == caret.pointMax() || caret.buffer().charAfter(here) != other.charAfter(there)) break;
            here++;
            there++;
        }
        caret.goTo(here);
        setWindowPoint(lisp, window, there);
        if (caret.atBufferEnd() && there == other.end()) lisp.message("No more differences");
    }
}
