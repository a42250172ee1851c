package stipple.core.edit.mark;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Getting out of whatever is going on. */
final class QuitCommands {
    /** A function that `keyboard-escape-quit' calls to leave the buffer's present state, or nil. */
    @Defvar
    static final String QUIT_FUNCTION = "buffer-quit-function";

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    QuitCommands(Lisp lisp, RegionMark mark, Caret caret, ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** Stop what is being done, and deactivate the mark. */
    @Command(keys = "C-g")
    void keyboardQuit() {
        mark.deactivateMark(false);
        if (lisp.isTrue("defining-kbd-macro")) lisp.set("defining-kbd-macro", NIL);
        throw LispError.quit();
    }

    /** Get out of one thing: the region, the minibuffer, a prefix argument, a recursive edit, or the other windows. */
    @Command(keys = "ESC ESC ESC")
    void keyboardEscapeQuit() {
        if (mark.regionActiveP()) mark.deactivateMark(false);
        else if (toLong(lisp.call("minibuffer-depth")) > 0) lisp.call("abort-recursive-edit");
        else if (thisCommand.prefix() == NIL) leaveSurroundings();
    }

    private void leaveSurroundings() {
        if (toLong(lisp.call("recursion-depth")) > 0) lisp.call("exit-recursive-edit");
        else if (lisp.isTrue(QUIT_FUNCTION)) lisp.funcall(lisp.value(QUIT_FUNCTION));
        else if (lisp.call("one-window-p", T) == NIL) lisp.call("delete-other-windows");
        else if (caret.buffer().name().startsWith(" *")) lisp.call("bury-buffer");
    }
}
