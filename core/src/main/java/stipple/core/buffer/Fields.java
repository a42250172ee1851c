package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Fields: stretches of text with the same `field' property, such as a prompt, that line motion stays within. */
public final class Fields {
    /** Non-nil lets motion ignore fields. */
    @Defvar
    static final String INHIBIT = "inhibit-field-text-motion";

    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;
    private final Stickiness stickiness;
    private final Symbol field;

    Fields(Lisp lisp, Buffers buffers, CharProperties properties, Stickiness stickiness) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        this.stickiness = stickiness;
        field = lisp.intern("field");
    }

    /**
     * Return the start of the field at POSITION, or at point, but not less than LIMIT. With ESCAPE, a position at the
     * start of a field counts as in the field before.
     */
    @Defun
    @Primitive
    public long fieldBeginning(@Nullable Long position, boolean escape, @Nullable Long limit) {
        Buffer buffer = buffers.current();
        long at = checked(position);
        long bound = limit == null ? buffer.begin() : buffer.clamp(limit);
        if (at <= bound || (!escape && isEdge(at, before(at)))) return at;
        if (escape && isSymbol(before(at), "boundary")) at = properties.previousChangeOf(buffer, at, field, bound);
        return properties.previousChangeOf(buffer, at, field, bound);
    }

    /**
     * Return the end of the field at POSITION, or at point, but not more than LIMIT. With ESCAPE, a position at the end
     * of a field counts as in the field after.
     */
    @Defun
    @Primitive
    public long fieldEnd(@Nullable Long position, boolean escape, @Nullable Long limit) {
        Buffer buffer = buffers.current();
        long at = checked(position);
        long bound = limit == null ? buffer.end() : buffer.clamp(limit);
        if (at >= bound || (!escape && isEdge(at, after(at)))) return at;
        if (escape && isSymbol(after(at), "boundary")) at = properties.nextChangeOf(buffer, at, field, bound);
        return properties.nextChangeOf(buffer, at, field, bound);
    }

    /** Return the text of the field at POSITION, or at point. */
    @Defun
    @Primitive
    LispString fieldString(@Nullable Long position) {
        return buffers.current().substring(fieldBeginning(position, false, null), fieldEnd(position, false, null));
    }

    /** Return the text of the field at POSITION, or at point, without properties. */
    @Defun
    LispString fieldStringNoProperties(@Nullable Long position) {
        return fieldString(position).setProperties(PropertyRuns.plain(0));
    }

    /** Delete the field at POSITION, or at point. */
    @Defun
    void deleteField(@Nullable Long position) {
        buffers.current().delete(fieldBeginning(position, false, null), fieldEnd(position, false, null));
    }

    /** Return the `field' property of the field at POSITION. */
    @Defun
    Object fieldAtPos(long position) {
        Object value = after(fieldBeginning(position, false, null));
        return isSymbol(value, "boundary") ? before(fieldEnd(position, false, null)) : value;
    }

    /**
     * Return the position nearest NEW-POSITION that is in the field of OLD-POSITION. If NEW-POSITION is nil, use point
     * and move it. ESCAPE is as in `field-beginning'. With ONLY-IN-LINE, a move to another line is left alone. So is a
     * move from a character that has the property INHIBITOR.
     */
    @Defun
    @Primitive
    public long constrainToField(
            @Nullable Long newPosition, long oldPosition, @Opt boolean escape, boolean onlyInLine, Object inhibitor) {
        Buffer buffer = buffers.current();
        long target = newPosition == null ? buffer.point() : newPosition;
        if (target == oldPosition
                || (buffer.contents().properties().isPlain()
                        && buffer.overlays().isEmpty())) return target;
        if (lisp.isTrue(INHIBIT)
                || !(touchesField(target) || touchesField(oldPosition))
                || isInhibited(oldPosition, inhibitor)) return target;
        boolean forward = target > oldPosition;
        long bound = forward ? fieldEnd(oldPosition, escape, target) : fieldBeginning(oldPosition, escape, target);
        if (onlyInLine && buffer.newlinesBetween(bound, buffer.clamp(target)) != 0) return target;
        if (newPosition == null) buffer.setPoint(bound);
        return bound;
    }

    private boolean isInhibited(long position, Object inhibitor) {
        Buffer buffer = buffers.current();
        return inhibitor != NIL
                && (stickiness.positionProperty(buffer, position, inhibitor) != NIL
                        || (properties.get(buffer, position, inhibitor) != NIL
                                && properties.get(buffer, position - 1, inhibitor) != NIL));
    }

    private boolean touchesField(long position) {
        return after(position) != NIL || before(position) != NIL;
    }

    /** Whether text inserted at the position would be in another field than this neighbour's. */
    private boolean isEdge(long position, Object neighbour) {
        Object own = stickiness.positionProperty(buffers.current(), position, field);
        boolean betweenFields = own == NIL
                && after(position) != NIL
                && (before(position) != NIL || position == buffers.current().begin());
        return !betweenFields && !Equality.eq(own, neighbour);
    }

    private Object after(long position) {
        return position >= buffers.current().end() ? NIL : properties.get(buffers.current(), position, field);
    }

    private Object before(long position) {
        return position <= buffers.current().begin() ? NIL : after(position - 1);
    }

    private long checked(@Nullable Long position) {
        if (position == null) return buffers.current().point();
        buffers.current().checkRange(position, position);
        return position;
    }
}
