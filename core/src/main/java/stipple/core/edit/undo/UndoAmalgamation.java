package stipple.core.edit.undo;

import static stipple.core.lisp.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;

/** Lets a run of typed or deleted characters be undone as one step. */
public final class UndoAmalgamation extends EditingCommands {
    /** How many commands may join the first one of a run of typing or deleting, to be undone together. */
    @Defvar("20")
    static final String LIMIT = "amalgamating-undo-limit";

    private long joined;
    private @Nullable Buffer lastBuffer;

    UndoAmalgamation(Lisp lisp) {
        super(lisp);
    }

    /** Join this command's changes to those of the previous command for undo, if it was the same command. */
    @Defun
    public void undoAutoAmalgamate() {
        boolean continues = isRepeatedCommand() && lisp.isTrue("this-command") && lastBuffer == buffer();
        lastBuffer = buffer();
        if (!continues) {
            joined = 0;
        } else if (buffer().value(UndoRecorder.UNDO_LIST) instanceof Cons newest && newest.car == NIL) {
            joined = joined < lisp.longValue(LIMIT) ? joined + 1 : 0;
            if (joined > 0) buffer().setLocal(UndoRecorder.UNDO_LIST, newest.cdr);
        }
    }
}
