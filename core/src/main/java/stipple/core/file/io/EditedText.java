package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.UndoRecorder;
import stipple.core.file.stored.Overflow;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.text.Rope;

/**
 * Keeps the edits of a buffer whose text is on disk from filling the memory. Edited and appended text goes to a scratch
 * file, and a command whose undo records would not fit loses them.
 */
final class EditedText implements ChangeListener {
    private static final int CHANGES_BETWEEN_LOOKS = 10_000;
    private static final int BYTES_AN_UNDO_RECORD = 120;

    private final Lisp lisp;
    private final Buffer buffer;
    private final Overflow overflow;
    private long changesUntilLook = CHANGES_BETWEEN_LOOKS;

    EditedText(Lisp lisp, Buffer buffer, Overflow overflow) {
        this.lisp = lisp;
        this.buffer = buffer;
        this.overflow = overflow;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        Rope fitted = overflow.fit(buffer.rope());
        if (fitted != buffer.rope()) buffer.contents().exchange(fitted);
        if (fitted.isStored() && --changesUntilLook == 0) limitUndo();
    }

    private void limitUndo() {
        long records = 0;
        for (Object rest = buffer.value(UndoRecorder.UNDO_LIST);
                rest instanceof Cons cell && cell.car != NIL;
                rest = cell.cdr) records++;
        changesUntilLook = Math.max(CHANGES_BETWEEN_LOOKS, records / 8);
        if (records * BYTES_AN_UNDO_RECORD < Runtime.getRuntime().maxMemory() / 3) return;
        buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
        lisp.offerAtNextPoll(() -> lisp.message(
                "Too many changes for the memory: those so far in " + buffer.name() + " cannot be undone"));
    }
}
