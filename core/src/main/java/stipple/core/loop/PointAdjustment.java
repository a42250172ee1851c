package stipple.core.loop;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSingleCharPropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSingleCharPropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.getCharProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.getPosProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.invisibleP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Clusters;
import stipple.core.window.Windows;

/** Moves point out of text that is invisible, or shown as something else, after a command. */
final class PointAdjustment {
    /** A command sets this to leave point where it is, even in invisible text. */
    @Defvar
    static final String DISABLE = "disable-point-adjustment";
    /** Non-nil lets every command leave point in invisible text. */
    @Defvar
    static final String DISABLE_ALWAYS = "global-disable-point-adjustment";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    PointAdjustment(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Closing the result, after the command, makes the adjustment. */
    Restore beforeCommand() {
        Buffer buffer = buffers.current();
        long from = buffer.point();
        long tick = buffer.contents().tick();
        lisp.set(DISABLE, NIL);
        return () -> {
            if (buffers.current() != buffer
                    || buffer.point() == from
                    || lisp.isTrue(DISABLE)
                    || lisp.isTrue(DISABLE_ALWAYS)) return;
            leaveCombination(buffer, from);
            leaveDisplayString(buffer, from);
            leaveInvisible(buffer, from, tick != buffer.contents().tick());
        };
    }

    /** On a screen a grapheme cluster is one thing, with no place for point inside. */
    private void leaveCombination(Buffer buffer, long from) {
        long point = buffer.point();
        if (buffer.charAfter(point) >= Clusters.FIRST_JOINING && windows.get().isOnScreen())
            buffer.setPoint(Clusters.edge(buffer::charAfter, point, point > from));
    }

    private void leaveDisplayString(Buffer buffer, long from) {
        long point = buffer.point();
        if (point == buffer.begin() || point == buffer.end()) return;
        Object shown = property(point, "display");
        if (!(shown instanceof LispString || isForm(shown, "space")) || property(point - 1, "display") != shown) return;
        buffer.setPoint(change(point, "display", point > from));
    }

    private void leaveInvisible(Buffer buffer, long from, boolean modified) {
        long point = buffer.point();
        long start = point;
        long end = point;
        while (end < buffer.end() && invisibility(end) != NIL) end = change(end, "invisible", true);
        while (start > buffer.begin() && invisibility(start - 1) != NIL) start = change(start, "invisible", false);
        if (start == end) return;
        boolean forward = point > from;
        if (start < point && point < end) {
            boolean cameFromOutside = from < start || from > end;
            point = forward == cameFromOutside ? start : end;
        }
        // With no ellipsis both ends are one place on the screen, so going from one to the other would seem to do
        // nothing.
        if (!modified && invisibility(start) == T) {
            if (from == start && point == end) point++;
            else if (from == end && point == start) point--;
            else if (point != (forward ? end : start)
                    && inheritsInvisibility(point)
                    && !inheritsInvisibility(start + end - point)) point = start + end - point;
        }
        buffer.setPoint(point);
    }

    private Object property(long position, String name) {
        return getCharProperty(lisp, position, lisp.intern(name));
    }

    private long change(long position, String name, boolean forward) {
        return toLong(
                (forward
                        ? nextSingleCharPropertyChange(lisp, position, lisp.intern(name))
                        : previousSingleCharPropertyChange(lisp, position, lisp.intern(name))));
    }

    /** Nil if the character is visible, t if it is hidden, and anything else if an ellipsis stands for it. */
    private Object invisibility(long position) {
        return property(position, "invisible") == NIL ? NIL : invisibleP(lisp, position);
    }

    private boolean inheritsInvisibility(long position) {
        return getPosProperty(lisp, position, lisp.intern("invisible")) != NIL;
    }
}
