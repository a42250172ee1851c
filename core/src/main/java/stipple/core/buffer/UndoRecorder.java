package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Writes buffer-undo-list, in Emacs's format. */
public final class UndoRecorder {
    /** The buffer's changes, newest first, with nil between commands; or t to keep no record. */
    @Defvar(local = true, permanent = true)
    public static final String UNDO_LIST = "buffer-undo-list";

    /** A deletion is recorded in pieces that a string can hold. */
    private static final long MAX_PIECE = 1 << 30;

    private final Variables variables;
    private final Symbol undoList;
    private final Lazy<FileTies> file;
    private final Set<Buffer> changed = new LinkedHashSet<>();
    private @Nullable Buffer bufferAtBoundary;
    private long pointAtBoundary;

    UndoRecorder(Lisp lisp, Lazy<FileTies> file) {
        variables = lisp.variables();
        undoList = lisp.intern(UNDO_LIST);
        this.file = file;
    }

    /** Ends the buffer's current undo step. */
    public void boundary(Buffer buffer) {
        if (records(buffer) instanceof Cons newest && newest.car != NIL) push(buffer, NIL);
        notePoint(buffer);
    }

    /** Remembers where point is before a command, so that undoing the command can put it back. */
    public void notePoint(Buffer buffer) {
        bufferAtBoundary = buffer;
        pointAtBoundary = buffer.point();
    }

    /** The live buffers with changes recorded since the last call. */
    public List<Buffer> takeChangedBuffers() {
        List<Buffer> live = new ArrayList<>();
        for (Buffer buffer : changed) if (buffer.isLive()) live.add(buffer);
        changed.clear();
        return live;
    }

    /** A replacement is recorded as an insertion after the old text and then a deletion, so markers come back right. */
    void recordEdit(Buffer buffer, long from, long to, long length) {
        if (records(buffer) == T) return;
        begin(buffer, length > 0 ? to : from);
        if (length > 0) {
            if (records(buffer) instanceof Cons newest
                    && newest.car instanceof Cons last
                    && last.car instanceof Long
                    && Equality.eq(last.cdr, to)) last.cdr = to + length;
            else push(buffer, cons(to, to + length));
        }
        if (from == to) return;
        for (Marker marker : buffer.contents().markersBetween(from, to)) {
            if (marker.isSet()) {
                long adjustment = (marker.advances() ? to : from) - marker.position();
                if (adjustment != 0) push(buffer, cons(marker, adjustment));
            }
        }
        recordText(buffer, from, to);
    }

    /** Records that the range gets other characters while markers stay where they are. */
    void recordOverwrite(Buffer buffer, long from, long to) {
        if (records(buffer) == T) return;
        begin(buffer, from);
        recordText(buffer, from, to);
        push(buffer, cons(from, to));
    }

    private void recordText(Buffer buffer, long from, long to) {
        for (long at = from; at < to; at += MAX_PIECE)
            push(buffer, cons(buffer.substring(at, Math.min(to, at + MAX_PIECE)), buffer.point() == to ? -from : from));
    }

    void recordProperties(Buffer buffer, long from, long to, PropertyRuns updated) {
        if (records(buffer) == T) return;
        noteChange(buffer);
        for (long at = from; at < to; ) {
            PropertyRuns.Run old = buffer.contents().properties().runAt(at - 1);
            Object now = updated.plistAt(at - 1);
            long end = Math.min(to, old.end() + 1);
            Set<Object> names = new LinkedHashSet<>();
            for (Object plist : List.of(old.plist(), now))
                for (Cons rest : Plists.keyCells(plist)) names.add(car(rest));
            for (Object name : names) {
                Object value = Plists.get(old.plist(), name);
                if (!Equality.eq(value, Plists.get(now, name)))
                    push(buffer, listOf(List.of(NIL, name, value, at), end));
            }
            at = end;
        }
    }

    private void begin(Buffer buffer, long position) {
        boolean atBoundary = !(records(buffer) instanceof Cons newest) || newest.car == NIL;
        noteChange(buffer);
        if (atBoundary && bufferAtBoundary == buffer && pointAtBoundary != position) push(buffer, pointAtBoundary);
    }

    private void noteChange(Buffer buffer) {
        changed.add(buffer);
        if (!buffer.isModified())
            push(buffer, cons(T, buffer.isTrue(Buffers.FILE_NAME) ? file.get().visitedFileModtime() : 0L));
    }

    private Object records(Buffer buffer) {
        return Objects.requireNonNullElse(variables.find(undoList, buffer.locals()), NIL);
    }

    private void push(Buffer buffer, Object entry) {
        buffer.locals().put(undoList, new Cons(entry, records(buffer)));
    }
}
