package stipple.core.edit.mark;

import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.RecursiveEdits_Calls.abortRecursiveEdit;
import static stipple.core.loop.RecursiveEdits_Calls.exitRecursiveEdit;
import static stipple.core.loop.RecursiveEdits_Calls.recursionDepth;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferDepth;
import static stipple.core.window.WindowHistory_Calls.buryBuffer;
import static stipple.core.window.WindowSelection_Calls.oneWindowP;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Getting out of whatever is going on. */
@Feature("simple")
final class QuitCommands {
    /** A function that `keyboard-escape-quit' calls to leave the buffer's present state, or nil. */
    @Defvar
    static final String QUIT_FUNCTION = "buffer-quit-function";

    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    QuitCommands(Lisp lisp, Caret caret, ThisCommand thisCommand) {

        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** Stop what is being done, and deactivate the mark. */
    @Command(keys = "C-g")
    void keyboardQuit() {
        deactivateMark(lisp);
        if (lisp.isTrue("defining-kbd-macro")) lisp.set("defining-kbd-macro", NIL);
        throw LispError.quit();
    }

    /** Get out of one thing: the region, the minibuffer, a prefix argument, a recursive edit, or the other windows. */
    @Command(keys = "ESC ESC ESC")
    void keyboardEscapeQuit() {
        if (regionActiveP(lisp)) deactivateMark(lisp);
        else if (minibufferDepth(lisp) > 0) abortRecursiveEdit(lisp);
        else if (thisCommand.prefix() == NIL) leaveSurroundings();
    }

    private void leaveSurroundings() {
        if (recursionDepth(lisp) > 0) exitRecursiveEdit(lisp);
        else if (lisp.isTrue(QUIT_FUNCTION)) lisp.funcall(lisp.value(QUIT_FUNCTION));
        else if (!oneWindowP(lisp, true)) deleteOtherWindows(lisp);
        else if (caret.buffer().name().startsWith(" *")) buryBuffer(lisp);
    }
}
