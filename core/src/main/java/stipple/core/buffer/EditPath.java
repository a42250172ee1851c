package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.memq;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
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

    /** With these variables all t, changes are allowed, run no hooks and are not recorded. */
    public static final List<String> SILENCERS = List.of(UndoRecorder.UNDO_LIST, INHIBIT_READ_ONLY, INHIBIT_HOOKS);

    private final Lisp lisp;
    private final Buffers buffers;
    private final UndoRecorder undo;
    private final CharProperties properties;
    private final Stickiness stickiness;
    private final Symbol readOnly;
    private final Symbol readOnlyProperty;
    private final Symbol inhibitReadOnly;
    private final Symbol inhibitHooks;
    private final Symbol beforeChange;
    private final Symbol afterChange;
    private final Symbol deactivateMark;
    private final Lazy<FirstChangeGuard> firstChangeGuard;

    enum Placement {
        IN_PLACE,
        BEFORE_POINT,
        BEFORE_MARKERS
    }

    EditPath(
            Lisp lisp,
            Buffers buffers,
            UndoRecorder undo,
            CharProperties properties,
            Stickiness stickiness,
            Lazy<FirstChangeGuard> firstChangeGuard) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.undo = undo;
        this.properties = properties;
        this.stickiness = stickiness;
        this.firstChangeGuard = firstChangeGuard;
        readOnly = lisp.intern(READ_ONLY);
        readOnlyProperty = lisp.intern("read-only");
        inhibitReadOnly = lisp.intern(INHIBIT_READ_ONLY);
        inhibitHooks = lisp.intern(INHIBIT_HOOKS);
        beforeChange = lisp.intern(BEFORE_CHANGE);
        afterChange = lisp.intern(AFTER_CHANGE);
        deactivateMark = lisp.intern(DEACTIVATE_MARK);
    }

    /** Whether the buffer refuses a change at the position: it is read-only, and nothing exempts the text there. */
    public boolean isReadOnly(Buffer buffer, long position) {
        return lisp.variables().find(readOnly, buffer.locals()) != NIL
                && lisp.variables().find(inhibitReadOnly, buffer.locals()) == NIL
                && properties.textProperty(buffer, position, inhibitReadOnly) == NIL;
    }

    /** Signals an error if the buffer {@link #isReadOnly}. */
    public void checkWritable(Buffer buffer, long position) {
        if (isReadOnly(buffer, position)) throw LispError.signal("buffer-read-only", buffer);
    }

    /** Until the result is closed, changes to the current buffer are allowed, run no hooks and leave no trace. */
    public Restore silently(Buffer buffer) {
        boolean modified = buffer.isModified();
        int depth = lisp.variables().depth();
        for (String variable : SILENCERS) lisp.variables().bind(lisp.intern(variable), T);
        return () -> {
            lisp.variables().unbindTo(depth);
            if (!modified) buffer.contents().setModified(false);
        };
    }

    void edit(Buffer buffer, long start, long stop, Rope given, PropertyRuns runs, Placement placement) {
        Rope text = buffer.isMultibyte() ? given : BufferEncoding.lowBytes(given);
        buffer.checkRange(start, stop);
        long removed = Math.abs(stop - start);
        if (removed == 0 && text.length() == 0) return;
        try (Restore current = buffers.select(buffer)) {
            LocalHooks hooks = new LocalHooks(lisp, properties, buffer);
            long prepared = prepare(buffer, Math.min(start, stop), Math.max(start, stop), hooks);
            long from = placement == Placement.IN_PLACE ? prepared : buffer.point();
            long to = buffer.clamp(from + removed);
            undo.recordEdit(buffer, from, to, text.length());
            buffer.contents().replace(from, to, text, runs, placement == Placement.BEFORE_MARKERS);
            if (placement != Placement.IN_PLACE) buffer.setPoint(from + text.length());
            if (to > from) hooks.evaporateAt(from);
            finish(from, from + text.length(), to - from, hooks);
        }
    }

    void overwrite(Buffer buffer, long from, Rope text, @Nullable PropertyRuns runs) {
        long to = from + text.length();
        buffer.checkRange(from, to);
        if (from == to) return;
        try (Restore current = buffers.select(buffer)) {
            LocalHooks hooks = new LocalHooks(lisp, properties, buffer);
            prepare(buffer, from, to, hooks);
            buffer.checkRange(from, to);
            undo.recordOverwrite(buffer, from, to);
            buffer.contents().overwrite(from, text, runs);
            finish(from, to, to - from, hooks);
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
            LocalHooks hooks = new LocalHooks(lisp, properties, buffer);
            prepare(buffer, from, to, hooks);
            buffer.checkRange(from, to);
            if (buffer.contents().properties() != old)
                changed = buffer.contents().properties().update(from - 1, to - 1, change);
            undo.recordProperties(buffer, from, to, changed);
            buffer.contents().setProperties(changed, from, to, true);
            finish(from, to, to - from, hooks);
        }
        return true;
    }

    /** Runs the body as one change of the range, as far as the change hooks can tell. */
    public Object asOneChange(Buffer buffer, long from, long to, Body body) {
        buffer.checkRange(from, to);
        LocalHooks hooks = new LocalHooks(lisp, properties, buffer);
        prepare(buffer, from, to, hooks);
        long sizeBefore = buffer.size();
        Object result;
        try (Restore inhibited = lisp.bind(INHIBIT_HOOKS, T)) {
            result = body.run();
        }
        finish(from, to + buffer.size() - sizeBefore, to - from, hooks);
        return result;
    }

    /** Returns where the change now starts, since the hooks may edit too. */
    private long prepare(Buffer buffer, long from, long to, LocalHooks hooks) {
        checkWritable(buffer, from);
        boolean hasProperties = !buffer.contents().properties().isPlain();
        if (hasProperties) checkTextWritable(buffer, from, to);
        if (isSet(inhibitHooks)) return from;
        boolean runsLisp = hasProperties || !buffer.overlays().isEmpty() || !buffer.isModified() || isSet(beforeChange);
        long start = runsLisp ? runBeforeHooks(buffer, from, to, hooks) : from;
        lisp.variables().set(deactivateMark, T);
        return start;
    }

    private long runBeforeHooks(Buffer buffer, long from, long to, LocalHooks hooks) {
        FirstChangeGuard guard = buffer.isModified() ? null : firstChangeGuard.ifMade();
        if (guard != null) guard.beforeFirstChange(buffer);
        Marker start = new Marker(buffer, from, false);
        try (Restore inhibited = lisp.bind(INHIBIT_HOOKS, T)) {
            hooks.beforeTextChange(from, to);
            if (!buffer.isModified()) lisp.runHook(FIRST_CHANGE);
            runChangeHook(BEFORE_CHANGE, from, to);
            hooks.beforeOverlayChange(from, to);
            return buffer.clamp(start.position());
        } finally {
            start.clear();
        }
    }

    private void finish(long from, long to, long oldLength, LocalHooks hooks) {
        if ((!isSet(afterChange) && !hooks.anyWaiting()) || isSet(inhibitHooks)) return;
        try (Restore inhibited = lisp.bind(INHIBIT_HOOKS, T)) {
            runChangeHook(AFTER_CHANGE, from, to, oldLength);
            hooks.afterChange(from, to, oldLength);
        }
    }

    /** A hook that fails is emptied, or it would make all editing impossible. */
    private void runChangeHook(String hook, Object... arguments) {
        try {
            lisp.runHook(hook, arguments);
        } catch (LispError failure) {
            lisp.set(hook, NIL);
            throw failure;
        }
    }

    private void checkTextWritable(Buffer buffer, long from, long to) {
        Object exempt = lisp.variables().get(inhibitReadOnly);
        if (exempt != NIL && !(exempt instanceof Cons)) return;
        if (from == to) {
            Object before = Stickiness.plistBefore(buffer, from);
            Object after = Stickiness.plistAfter(buffer, from);
            if (stickiness.sticksToFront(after, readOnlyProperty)) checkNotReadOnly(after, exempt);
            if (stickiness.sticksToRear(before, readOnlyProperty)) checkNotReadOnly(before, exempt);
        }
        for (long at = from; at < to; ) {
            PropertyRuns.Run run = buffer.contents().properties().runAt(at - 1);
            checkNotReadOnly(run.plist(), exempt);
            at = run.end() + 1;
            checkWritable(buffer, Math.min(at, to) - 1);
        }
    }

    private void checkNotReadOnly(Object plist, Object exempt) {
        Object reason = properties.fromPlist(plist, readOnlyProperty);
        if (reason == NIL || memq(reason, exempt) != NIL || properties.fromPlist(plist, inhibitReadOnly) != NIL) return;
        throw reason instanceof LispString
                ? LispError.signal("text-read-only", reason)
                : LispError.signal("text-read-only");
    }

    private boolean isSet(Symbol variable) {
        return lisp.variables().find(variable, lisp.variables().locals()) != NIL;
    }
}
