package stipple.core.buffer.properties;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Equality;

/** Finds where text properties change. */
final class PropertyChanges {
    private final Buffers buffers;
    private final CharProperties properties;

    PropertyChanges(Buffers buffers, CharProperties properties) {
        this.buffers = buffers;
        this.properties = properties;
    }

    /** Return the next position after POSITION in OBJECT where any text property changes. If none does before LIMIT, return that. */
    @Defun
    Object nextPropertyChange(long position, @Opt Object object, Object limit) {
        PropertiedText text = checked(object, position);
        if (limit == T) return text.runEnd(position);
        return next(text, position, limit, at -> true);
    }

    /** Return the last position before POSITION in OBJECT where any text property changes. If none does after LIMIT, return that. */
    @Defun
    Object previousPropertyChange(long position, @Opt Object object, Object limit) {
        return previous(checked(object, position), position, limit, at -> true);
    }

    /** Return the next position after POSITION in OBJECT where PROPERTY changes. If it does not before LIMIT, return that. */
    @Defun
    @Primitive
    Object nextSinglePropertyChange(long position, Object property, @Opt Object object, Object limit) {
        PropertiedText text = checked(object, position);
        return next(text, position, limit, at -> changesAt(text, at, property));
    }

    /** Return the last position before POSITION in OBJECT where PROPERTY changes. If it does not after LIMIT, return that. */
    @Defun
    @Primitive
    Object previousSinglePropertyChange(long position, Object property, @Opt Object object, Object limit) {
        PropertiedText text = checked(object, position);
        return previous(text, position, limit, at -> changesAt(text, at, property));
    }

    /** Return the next position after POSITION where a text property or an overlay changes, but at most LIMIT or the end. */
    @Defun
    long nextCharPropertyChange(long position, @Nullable Long limit) {
        Buffer buffer = checked(NIL, position).buffer();
        return CharProperties.nextChange(
                buffer, position, limit == null ? buffer.end() : Math.min(limit, buffer.end()));
    }

    /** Return the last position before POSITION where a text property or an overlay changes, but at least LIMIT or the start. */
    @Defun
    long previousCharPropertyChange(long position, @Nullable Long limit) {
        Buffer buffer = checked(NIL, position).buffer();
        return CharProperties.previousChange(
                buffer, position, limit == null ? buffer.begin() : Math.max(limit, buffer.begin()));
    }

    /** Return the next position after POSITION in OBJECT where PROPERTY changes, overlays included; else LIMIT or the end. */
    @Defun
    Object nextSingleCharPropertyChange(long position, Object property, @Opt Object object, @Nullable Long limit) {
        PropertiedText text = checked(object, position);
        long bound = limit == null ? text.end() : limit;
        if (text.string() != null) return nextSinglePropertyChange(position, property, object, bound);
        return properties.nextChangeOf(text.buffer(), position, property, Math.min(bound, text.end()));
    }

    /** Return the last position before POSITION in OBJECT where PROPERTY changes, overlays included; else LIMIT or the start. */
    @Defun
    Object previousSingleCharPropertyChange(long position, Object property, @Opt Object object, @Nullable Long limit) {
        PropertiedText text = checked(object, position);
        long bound = limit == null ? text.begin() : limit;
        if (text.string() != null) return previousSinglePropertyChange(position, property, object, bound);
        return properties.previousChangeOf(text.buffer(), position, property, Math.max(bound, text.begin()));
    }

    /** Return the first position from START to END in OBJECT whose PROPERTY is VALUE, or nil. */
    @Defun
    @Nullable
    Long textPropertyAny(long start, long end, Object property, Object value, @Opt Object object) {
        return find(start, end, property, value, object, true);
    }

    /** Return the first position from START to END in OBJECT whose PROPERTY is not VALUE, or nil. */
    @Defun
    @Nullable
    Long textPropertyNotAll(long start, long end, Object property, Object value, @Opt Object object) {
        return find(start, end, property, value, object, false);
    }

    private @Nullable Long find(long start, long end, Object property, Object value, Object object, boolean same) {
        PropertiedText text = PropertiedText.of(object, buffers);
        if (start != end) text.check(start, end);
        for (long at = Math.min(start, end); at < Math.max(start, end); at = text.runEnd(at))
            if (Equality.eq(properties.fromPlist(text.plistAt(at), property), value) == same) return at;
        return null;
    }

    private boolean changesAt(PropertiedText text, long position, Object property) {
        return !Equality.eq(
                properties.fromPlist(text.plistAt(position - 1), property),
                properties.fromPlist(text.plistAt(position), property));
    }

    private static Object next(PropertiedText text, long position, Object limit, LongPredicate wanted) {
        long bound = limit == NIL ? text.end() : Math.min(toLong(limit), text.end());
        for (long at = text.runEnd(position); at < bound; at = text.runEnd(at)) if (wanted.test(at)) return at;
        return limit == NIL ? NIL : (Object) toLong(limit);
    }

    private static Object previous(PropertiedText text, long position, Object limit, LongPredicate wanted) {
        long bound = limit == NIL ? text.begin() : Math.max(toLong(limit), text.begin());
        for (long at = text.runStart(position); at > bound; at = text.runStart(at)) if (wanted.test(at)) return at;
        return limit == NIL ? NIL : (Object) toLong(limit);
    }

    private PropertiedText checked(Object object, long position) {
        PropertiedText text = PropertiedText.of(object, buffers);
        text.check(position, position);
        return text;
    }
}
