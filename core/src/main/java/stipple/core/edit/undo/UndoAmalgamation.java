package stipple.core.edit.undo;

import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.loop.ThisCommand;

/** Lets a run of typed or deleted characters be undone as one step. */
@Feature("simple")
public final class UndoAmalgamation {
    /** How many commands may join the first one of a run of typing or deleting, to be undone together. */
    @Defvar("20")
    static final String LIMIT = "amalgamating-undo-limit";

    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    private long joined;
    private @Nullable Buffer lastBuffer;

    UndoAmalgamation(Lisp lisp, Caret caret, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** Join this command's changes to those of the previous command for undo, if it was the same command. */
    @Defun
    public void undoAutoAmalgamate() {
        boolean continues = thisCommand.isRepeated() && lisp.isTrue("this-command") && lastBuffer == caret.buffer();
        lastBuffer = caret.buffer();
        if (!continues) {
            joined = 0;
        } else if (caret.buffer().value(UndoRecorder.UNDO_LIST) instanceof Cons newest && newest.car == NIL) {
            joined = joined < lisp.longValue(LIMIT) ? joined + 1 : 0;
            if (joined > 0) caret.buffer().setLocal(UndoRecorder.UNDO_LIST, newest.cdr);
        }
    }
}
