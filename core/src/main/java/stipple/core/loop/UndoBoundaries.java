package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cells;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Divides undo lists into a step for each command, and forgets the oldest steps. */
final class UndoBoundaries {
    /** Undo steps older than this many bytes of changes are forgotten. */
    @Defvar("16000000")
    static final String UNDO_LIMIT = "undo-limit";

    /** The undo step that crosses `undo-limit' is forgotten too if it goes past this many bytes, unless it is the newest. */
    @Defvar("240000000")
    static final String STRONG_LIMIT = "undo-strong-limit";

    /** When old steps are forgotten, the newest goes too if it has more bytes than this. With nil it never does. */
    @Defvar
    static final String OUTER_LIMIT = "undo-outer-limit";

    private static final int STEPS_BETWEEN_TRUNCATIONS = 1000;
    private static final int BYTES_PER_ENTRY = 32;

    private final Lisp lisp;
    private final Buffers buffers;
    private final UndoRecorder recorder;
    private List<Buffer> changedByOuterCommand = List.of();
    private int steps;

    UndoBoundaries(Lisp lisp, Buffers buffers, UndoRecorder recorder) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.recorder = recorder;
    }

    void beforeCommand() {
        for (Buffer buffer : takeChanged()) {
            if (!buffer.isLive() || !(buffer.value(UndoRecorder.UNDO_LIST) instanceof Cons newest)) continue;
            recorder.boundary(buffer);
            if (++steps % STEPS_BETWEEN_TRUNCATIONS == 0) truncate(buffer, newest);
        }
        recorder.notePoint(buffers.current());
    }

    /** What a command changed before it asked a question stays in one step with what it changes afterward. */
    Restore setAside() {
        List<Buffer> changed = takeChanged();
        return () -> changedByOuterCommand = changed;
    }

    private List<Buffer> takeChanged() {
        List<Buffer> changed = recorder.takeChangedBuffers();
        changed.addAll(changedByOuterCommand);
        changedByOuterCommand = List.of();
        return changed;
    }

    /** A step is kept or forgotten whole. */
    private void truncate(Buffer buffer, Cons undoList) {
        long size = 0;
        Cons endOfNewer = null;
        for (Cons cell : cells(undoList)) {
            size += BYTES_PER_ENTRY
                    + (cell.car instanceof Cons entry && entry.car instanceof LispString text ? text.length() : 0);
            if (cell.cdr instanceof Cons older && older.car != NIL) continue;
            if (endOfNewer == null && exceeds(size, buffer, OUTER_LIMIT)) {
                buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
                lisp.message("The last change was larger than undo-outer-limit, and cannot be undone");
                return;
            }
            if (exceeds(size, buffer, UNDO_LIMIT)) {
                (endOfNewer != null && exceeds(size, buffer, STRONG_LIMIT) ? endOfNewer : cell).cdr = NIL;
                return;
            }
            endOfNewer = cell;
        }
    }

    private static boolean exceeds(long size, Buffer buffer, String limit) {
        return buffer.value(limit) instanceof Long most && size > most;
    }
}
