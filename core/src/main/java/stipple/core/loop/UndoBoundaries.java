package stipple.core.loop;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.cdr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Restore;

/** Divides undo lists into steps: one for each command, but one for a run of typed or deleted characters. */
public final class UndoBoundaries {
    /** How many further characters may join the undo step of the first one typed or deleted. */
    @Defvar("20")
    static final String AMALGAMATION_LIMIT = "amalgamating-undo-limit";
    /** Undo steps older than this many bytes of changes are forgotten. */
    @Defvar("16000000")
    static final String UNDO_LIMIT = "undo-limit";

    private static final int STEPS_BETWEEN_TRUNCATIONS = 1000;
    private static final int BYTES_PER_ENTRY = 32;

    private final Lisp lisp;
    private final Buffers buffers;
    private final UndoRecorder recorder;
    /** The boundaries that ended the last command, if it may be joined. */
    private final Map<Buffer, Object> removable = new HashMap<>();

    private List<Buffer> changedByOuterCommand = List.of();
    private int joined = -1;
    private boolean amalgamating;
    private int steps;

    UndoBoundaries(Lisp lisp, Buffers buffers, UndoRecorder recorder) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.recorder = recorder;
    }

    void beforeCommand() {
        List<Buffer> changed = recorder.takeChangedBuffers();
        changed.addAll(changedByOuterCommand);
        changedByOuterCommand = List.of();
        boolean first = true;
        for (Buffer buffer : changed) {
            if (!buffer.isLive() || !(buffer.value(UndoRecorder.UNDO_LIST) instanceof Cons newest) || newest.car == NIL)
                continue;
            if (first) {
                removable.clear();
                joined = amalgamating ? joined + 1 : -1;
                first = false;
            }
            recorder.boundary(buffer);
            removable.put(buffer, buffer.value(UndoRecorder.UNDO_LIST));
            if (++steps % STEPS_BETWEEN_TRUNCATIONS == 0) truncate(newest);
        }
        amalgamating = false;
        recorder.notePoint(buffers.current());
    }

    /** What a command changed before it asked a question stays in one step with what it changes afterward. */
    Restore setAside() {
        List<Buffer> changed = recorder.takeChangedBuffers();
        changed.addAll(changedByOuterCommand);
        changedByOuterCommand = List.of();
        return () -> changedByOuterCommand = changed;
    }

    /** Join this command's changes to the undo step of the previous command, if that was the same command. */
    @Defun
    public void undoAutoAmalgamate() {
        amalgamating = true;
        if (joined < 0) return;
        if (joined >= lisp.longValue(AMALGAMATION_LIMIT)
                || lisp.value(CommandLoop.THIS_COMMAND) != lisp.value(CommandLoop.LAST_COMMAND)) {
            joined = -1;
            return;
        }
        for (Map.Entry<Buffer, Object> boundary : removable.entrySet())
            if (boundary.getKey().value(UndoRecorder.UNDO_LIST) == boundary.getValue())
                boundary.getKey().setLocal(UndoRecorder.UNDO_LIST, cdr(boundary.getValue()));
    }

    /** The step that crosses the limit is kept whole. */
    private void truncate(Cons undoList) {
        long room = lisp.longValue(UNDO_LIMIT);
        for (Cons cell = undoList; cell.cdr instanceof Cons older; cell = older) {
            room -= BYTES_PER_ENTRY
                    + (cell.car instanceof Cons entry && entry.car instanceof LispString text ? text.length() : 0);
            if (room < 0 && older.car == NIL) {
                cell.cdr = NIL;
                return;
            }
        }
    }
}
