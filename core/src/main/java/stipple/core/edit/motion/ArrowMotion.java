package stipple.core.edit.motion;

import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.lisp.value.Values.bool;

import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** The left and right arrow keys. Text is always laid out from left to right. */
final class ArrowMotion {
    private final Lisp lisp;
    private final Caret caret;

    ArrowMotion(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Move COUNT characters to the right. */
    @Command(value = "^p", keys = "<right>")
    void rightChar(@Opt(1) long count) {
        caret.forwardChar(count);
    }

    /** Move COUNT characters to the left. */
    @Command(value = "^p", keys = "<left>")
    void leftChar(@Opt(1) long count) {
        caret.forwardChar(-count);
    }

    /** Move COUNT words to the right. */
    @Command(
            value = "^p",
            keys = {"C-<right>", "M-<right>", "ESC <right>"})
    Object rightWord(@Opt(1) long count) {
        return bool(forwardWord(lisp, count));
    }

    /** Move COUNT words to the left. */
    @Command(
            value = "^p",
            keys = {"C-<left>", "M-<left>", "ESC <left>"})
    Object leftWord(@Opt(1) long count) {
        return ArrowMotion_Calls.rightWord(lisp, -count);
    }
}
