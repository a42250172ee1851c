package stipple.core.edit.undo;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.file.io.VisitedFiles_Calls.visitedFileModtime;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Takes back the changes that entries of buffer-undo-list describe. */
@Feature("simple")
final class UndoPlayer {
    /** Non-nil while changes are being undone. */
    @Defvar
    static final String IN_PROGRESS = "undo-in-progress";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    UndoPlayer(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** As primitive-undo, with undo-in-progress bound. */
    Object play(long count, Object entries) {
        try (Restore undoing = lisp.bind(IN_PROGRESS, T)) {
            return UndoPlayer_Calls.primitiveUndo(lisp, count, entries);
        }
    }

    /** Undo COUNT steps from the front of ENTRIES, which is like `buffer-undo-list'. Return the entries that remain. */
    @Defun
    Object primitiveUndo(long count, Object entries) {
        Object rest = entries;
        // Text that is read-only by a property may be taken back; a read-only buffer may not.
        try (Restore writable = lisp.bind(
                EditPath.INHIBIT_READ_ONLY,
                lisp.isTrue(EditPath.INHIBIT_READ_ONLY) || !lisp.isTrue(EditPath.READ_ONLY))) {
            for (long step = 0; step < count && rest != NIL; step++) {
                checkStepEnds(rest);
                do {
                    lisp.pollQuit();
                    if (car(rest) != NIL) rest = undoEntry(car(rest), cdr(rest));
                } while (car(rest) != NIL);
                rest = cdr(rest);
            }
        }
        return rest;
    }

    /** A step that is circular is an error before any of it is undone. */
    private static void checkStepEnds(Object entries) {
        for (Cons cell : cells(entries)) if (cell.car == NIL) return;
    }

    /** Returns the older entries, less any that belong to this one. */
    private Object undoEntry(Object entry, Object older) {
        if (entry instanceof Long position) {
            caret.goTo(position);
            return older;
        }
        if (!(entry instanceof Cons change)) throw unrecognized(entry);
        if (change.car instanceof LispString text) return reinsert(text, toLong(change.cdr), older);
        if (change.car instanceof Long start) {
            checkVisible(start, toLong(change.cdr));
            caret.goTo(start);
            caret.delete(start, toLong(change.cdr));
        } else if (change.car == T) {
            Object visited = lisp.isTrue(Buffers.FILE_NAME) ? visitedFileModtime(lisp) : (Object) 0L;
            if (Equality.equal(change.cdr, visited)) setBufferModifiedP(lisp, NIL);
        } else if (change.car == NIL) {
            Object range = cdr(cddr(change));
            checkVisible(toLong(car(range)), toLong(cdr(range)));
            putTextProperty(lisp, toLong(car(range)), toLong(cdr(range)), nth(1, change), nth(2, change));
        } else if (isSymbol(change.car, "apply")) {
            apply(change.cdr);
        } else if (change.car instanceof Marker marker) {
            adjust(marker, toLong(change.cdr));
        } else {
            throw unrecognized(entry);
        }
        return older;
    }

    private Object reinsert(LispString text, long signedPosition, Object older) {
        long position = Math.abs(signedPosition);
        checkVisible(position, position);
        // A marker that has been moved since the deletion no longer belongs in the text.
        List<Cons> adjustments = new ArrayList<>();
        Object rest = older;
        for (; car(rest) instanceof Cons entry && entry.car instanceof Marker marker; rest = cdr(rest))
            if (marker.buffer() == caret.buffer() && marker.position() == position) adjustments.add(entry);
        caret.goTo(position);
        caret.buffer().insert(text);
        if (signedPosition > 0) caret.goTo(position);
        for (Cons adjustment : adjustments) adjust((Marker) adjustment.car, toLong(adjustment.cdr));
        return rest;
    }

    private static void adjust(Marker marker, long offset) {
        Buffer owner = marker.buffer();
        if (owner != null) marker.set(owner, marker.position() - offset);
    }

    /** The call is (FUNCTION . ARGUMENTS), perhaps after DELTA, START and END. */
    private void apply(Object description) {
        Object call = description;
        if (car(call) instanceof Long) {
            checkVisible(toLong(nth(1, call)), toLong(nth(2, call)));
            call = cdr(cddr(call));
        }
        Object before = caret.buffer().value(UndoRecorder.UNDO_LIST);
        keepingCurrentBuffer(call);
        // A step that recorded nothing would look as if it had not happened.
        if (caret.buffer().value(UndoRecorder.UNDO_LIST) == before && before != T)
            caret.buffer()
                    .setLocal(
                            UndoRecorder.UNDO_LIST, cons(list(lisp.intern("apply"), lisp.intern("cdr"), NIL), before));
    }

    private void keepingCurrentBuffer(Object call) {
        try (Restore current = buffers.select(caret.buffer())) {
            lisp.funcall(car(call), toArray(cdr(call)));
        }
    }

    private void checkVisible(long start, long end) {
        if (start < caret.pointMin() || end > caret.pointMax())
            throw LispError.error("Changes to be undone are outside visible portion of buffer");
    }

    private LispError unrecognized(Object entry) {
        return LispError.error("Unrecognized entry in undo list " + prin1ToString(lisp, entry));
    }
}
