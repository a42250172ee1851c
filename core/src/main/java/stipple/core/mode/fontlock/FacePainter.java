package stipple.core.mode.fontlock;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.function.UnaryOperator;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts faces and other properties on the current buffer's text, merging them with what is there. */
@Feature("font-lock")
final class FacePainter {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Symbol face;
    private final EditPath editPath;

    FacePainter(Lisp lisp, Buffers buffers, EditPath editPath) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
        face = lisp.intern("face");
    }

    /** Gives the text a face in the way that a keyword's OVERRIDE asks for. */
    void paint(long start, long end, Object value, Object override) {
        if (override == T) put(start, end, face, value);
        else if (value == NIL) return;
        else if (isSymbol(override, "prepend"))
            FacePainter_Calls.fontLockPrependTextProperty(lisp, start, end, face, value);
        else if (isSymbol(override, "append"))
            FacePainter_Calls.fontLockAppendTextProperty(lisp, start, end, face, value);
        else if (isSymbol(override, "keep"))
            FacePainter_Calls.fontLockFillinTextProperty(lisp, start, end, face, value);
        else if (isBare(start, end)) put(start, end, face, value);
    }

    void put(long start, long end, Object property, Object value) {
        buffers.current().changeProperties(start, end, plist -> Plists.with(plist, property, value));
    }

    void remove(long start, long end, Object property) {
        buffers.current().changeProperties(start, end, plist -> Plists.without(plist, property));
    }

    private boolean isBare(long start, long end) {
        PropertyRuns runs = buffers.current().contents().properties();
        for (long index = start - 1; index < end - 1; ) {
            PropertyRuns.Run run = runs.runAt(index);
            if (Plists.get(run.plist(), face) != NIL) return false;
            index = run.end();
        }
        return true;
    }

    /** Whether anything but white space is still without a face. */
    boolean hasBareText(long start, long end) {
        Buffer buffer = buffers.current();
        for (long at = start; at < end; at++) if (buffer.charAfter(at) > ' ' && isBare(at, at + 1)) return true;
        return false;
    }

    /** From START to END, put VALUE at the front of the list in PROPERTY, in OBJECT or the buffer. */
    @Defun
    void fontLockPrependTextProperty(long start, long end, Object property, Object value, @Opt Object object) {
        merge(start, end, property, object, old -> listOf(toList(asList(value)), asList(old)));
    }

    /** From START to END, put VALUE at the end of the list in PROPERTY, in OBJECT or the buffer. */
    @Defun
    void fontLockAppendTextProperty(long start, long end, Object property, Object value, @Opt Object object) {
        merge(start, end, property, object, old -> listOf(toList(asList(old)), asList(value)));
    }

    /** From START to END, set PROPERTY to VALUE wherever it is nil, in OBJECT or the buffer. */
    @Defun
    void fontLockFillinTextProperty(long start, long end, Object property, Object value, @Opt Object object) {
        merge(start, end, property, object, old -> old == NIL ? value : old);
    }

    private void merge(long start, long end, Object property, Object object, UnaryOperator<Object> change) {
        UnaryOperator<Object> onPlist =
                plist -> Plists.with(plist, property, change.apply(Plists.get(plist, property)));
        if (object instanceof LispString string) {
            if (start < 0 || start > end || end > string.length()) throw LispError.argsOutOfRange(start, end);
            string.setProperties(string.properties().update(start, end, onPlist));
        } else {
            (object == NIL ? buffers.current() : buffers.resolveLive(object)).changeProperties(start, end, onPlist);
        }
    }

    /** A list that starts with a keyword is one anonymous face. */
    private static Object asList(Object value) {
        boolean isList =
                value == NIL || (value instanceof Cons cell && !(cell.car instanceof Symbol key && key.isKeyword()));
        return isList ? value : list(value);
    }

    /** Take the faces off the text from START to END. */
    @Defun("font-lock-default-unfontify-region")
    void unfontify(long start, long end) {
        Buffer buffer = buffers.current();
        Object[] managed =
                toArray(cons(face, cons(lisp.intern(FontLockOptions.MULTILINE), lisp.value(FontLockOptions.MANAGED))));
        try (Restore silent = editPath.silently(buffer)) {
            buffer.changeProperties(start, end, plist -> {
                Object rest = plist;
                for (Object property : managed) rest = Plists.without(rest, property);
                return rest;
            });
        }
    }
}
