package stipple.core.edit.motion;

import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.display.BidiFunctions_Calls.movePointVisually;
import static stipple.core.lisp.value.Values.bool;

import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.display.BidiFunctions;
import stipple.core.lisp.runtime.Lisp;

/** The left and right arrow keys. In a right-to-left paragraph, left is forward. */
final class ArrowMotion {
    /** Non-nil makes `left-char' and `right-char' move on the screen, and nil along the text. */
    @Defvar
    static final String VISUAL_ORDER = "visual-order-cursor-movement";

    private final Lisp lisp;
    private final BidiFunctions bidi;
    private final Caret caret;

    ArrowMotion(Lisp lisp, Caret caret, BidiFunctions bidi) {
        this.bidi = bidi;
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Move COUNT characters to the right. */
    @Command(value = "^p", keys = "<right>")
    void rightChar(@Opt(1) long count) {
        moveRight(count);
    }

    /** Move COUNT characters to the left. */
    @Command(value = "^p", keys = "<left>")
    void leftChar(@Opt(1) long count) {
        moveRight(-count);
    }

    private void moveRight(long count) {
        if (!lisp.isTrue(VISUAL_ORDER)) caret.forwardChar(bidi.runsLeftward() ? -count : count);
        else
            for (long left = count; left != 0; left -= Long.signum(count)) {
                lisp.pollQuit();
                movePointVisually(lisp, count);
            }
    }

    /** Move COUNT words to the right. */
    @Command(
            value = "^p",
            keys = {"C-<right>", "M-<right>", "ESC <right>"})
    Object rightWord(@Opt(1) long count) {
        return bool(forwardWord(lisp, bidi.runsLeftward() ? -count : count));
    }

    /** Move COUNT words to the left. */
    @Command(
            value = "^p",
            keys = {"C-<left>", "M-<left>", "ESC <left>"})
    Object leftWord(@Opt(1) long count) {
        return ArrowMotion_Calls.rightWord(lisp, -count);
    }
}
