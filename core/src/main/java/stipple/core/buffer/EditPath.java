package stipple.core.buffer;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;

import java.util.List;
import java.util.function.UnaryOperator;
import stipple.core.declare.Defvar;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.PropertyRuns;
import stipple.core.lisp.Restore;
import stipple.core.text.Rope;

/** The one path of every change to a buffer: it checks, runs the hooks, records undo, and then edits. */
public final class EditPath {
    /** Non-nil if the buffer may not be changed. */
    @Defvar(local = true, permanent = true, safe = "booleanp")
    public static final String READ_ONLY = "buffer-read-only";
    /** Non-nil allows changes to read-only buffers and text. */
    @Defvar
    public static final String INHIBIT_READ_ONLY = "inhibit-read-only";
    /** Non-nil keeps changes from running any hooks. */
    @Defvar
    public static final String INHIBIT_HOOKS = "inhibit-modification-hooks";
    /** Functions called before each change, with its start and end. */
    @Defvar
    static final String BEFORE_CHANGE = "before-change-functions";
    /** Functions called after each change, with its start, its end and the old length. */
    @Defvar
    static final String AFTER_CHANGE = "after-change-functions";
    /** Functions called before an unmodified buffer is changed. */
    @Defvar
    static final String FIRST_CHANGE = "first-change-hook";
    /** Non-nil when a command ends deactivates the mark. Every change sets it. */
    @Defvar(local = true)
    public static final String DEACTIVATE_MARK = "deactivate-mark";

    private final Lisp lisp;
    private final Buffers buffers;
    private final UndoRecorder undo;

    enum Placement {
        IN_PLACE,
        BEFORE_POINT,
        BEFORE_MARKERS
    }

    EditPath(Lisp lisp, Buffers buffers, UndoRecorder undo) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.undo = undo;
    }

    /** Signals an error if the current buffer is read-only and the text at the position is not exempt. */
    public void checkWritable(Buffer buffer, long position) {
        if (lisp.isTrue(READ_ONLY)
                && !lisp.isTrue(INHIBIT_READ_ONLY)
                && lisp.service(CharProperties.class).textProperty(buffer, position, lisp.intern(INHIBIT_READ_ONLY))
                        == NIL) throw LispError.signal("buffer-read-only", buffer);
    }

    /** Until the result is closed, changes to the current buffer are allowed, run no hooks and leave no trace. */
    public Restore silently(Buffer buffer) {
        boolean modified = buffer.isModified();
        int depth = lisp.variables().depth();
        for (String variable : List.of(UndoRecorder.UNDO_LIST, INHIBIT_READ_ONLY, INHIBIT_HOOKS))
            lisp.variables().bind(lisp.intern(variable), T);
        return () -> {
            lisp.variables().unbindTo(depth);
            if (!modified) buffer.contents().setModified(false);
        };
    }

    void edit(Buffer buffer, long start, long stop, Rope text, PropertyRuns runs, Placement placement) {
        buffer.checkRange(start, stop);
        long removed = Math.abs(stop - start);
        if (removed == 0 && text.length() == 0) return;
        try (Restore current = buffers.select(buffer)) {
            long prepared = prepare(buffer, Math.min(start, stop), Math.max(start, stop));
            long from = placement == Placement.IN_PLACE ? prepared : buffer.point();
            long to = buffer.clamp(from + removed);
            undo.recordEdit(buffer, from, to, text.length());
            buffer.contents().replace(from, to, text, runs, placement == Placement.BEFORE_MARKERS);
            if (placement != Placement.IN_PLACE) buffer.setPoint(from + text.length());
            finish(from, from + text.length(), to - from);
        }
    }

    boolean changeProperties(Buffer buffer, long start, long stop, UnaryOperator<Object> change) {
        buffer.checkRange(start, stop);
        long from = Math.min(start, stop);
        long to = Math.max(start, stop);
        PropertyRuns old = buffer.contents().properties();
        PropertyRuns changed = old.update(from - 1, to - 1, change);
        if (changed == old) return false;
        try (Restore current = buffers.select(buffer)) {
            prepare(buffer, from, to);
            if (buffer.contents().properties() != old)
                return changeProperties(buffer, buffer.clamp(from), buffer.clamp(to), change);
            undo.recordProperties(buffer, from, to, changed);
            buffer.contents().setProperties(changed, from, to, true);
            finish(from, to, to - from);
        }
        return true;
    }

    /** Returns where the change now starts, since the hooks may edit too. */
    private long prepare(Buffer buffer, long from, long to) {
        checkWritable(buffer, from);
        if (lisp.isTrue(INHIBIT_HOOKS)) return from;
        if (!buffer.isModified()) {
            if (lisp.existingService(FirstChangeGuard.class) != null)
                lisp.service(FirstChangeGuard.class).beforeFirstChange(buffer);
            runHook(FIRST_CHANGE);
        }
        lisp.set(DEACTIVATE_MARK, T);
        if (!lisp.isTrue(BEFORE_CHANGE)) return buffer.clamp(from);
        Marker start = new Marker(buffer, from, false);
        runHook(BEFORE_CHANGE, from, to);
        long moved = buffer.clamp(start.position());
        start.clear();
        return moved;
    }

    private void finish(long from, long to, long oldLength) {
        if (!lisp.isTrue(INHIBIT_HOOKS)) runHook(AFTER_CHANGE, from, to, oldLength);
    }

    private void runHook(String hook, Object... arguments) {
        if (!lisp.isTrue(hook)) return;
        try (Restore inhibited = lisp.bind(INHIBIT_HOOKS, T)) {
            lisp.runHook(hook, arguments);
        }
    }
}
