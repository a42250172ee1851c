package stipple.core.buffer.properties;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;

/** A string or a buffer, as the text property functions see it: with its own kind of positions. */
record PropertiedText(@Nullable LispString string, Buffer buffer) {
    /** Nil stands for the current buffer. */
    static PropertiedText of(Object object, Buffers buffers) {
        if (object instanceof LispString string) return new PropertiedText(string, buffers.current());
        return new PropertiedText(
                null, object == NIL ? buffers.current() : as(Buffer.class, "buffer-or-string-p", object));
    }

    long begin() {
        return string != null ? 0 : buffer.begin();
    }

    long end() {
        return string != null ? string.length() : buffer.end();
    }

    void check(long from, long to) {
        if (Math.min(from, to) < begin() || Math.max(from, to) > end()) throw LispError.argsOutOfRange(from, to);
    }

    Object plistAt(long position) {
        return position < begin() || position >= end() ? NIL : runs().plistAt(position - origin());
    }

    /** The end of the run that holds the character after the position. */
    long runEnd(long position) {
        return Math.min(end(), runs().runAt(position - origin()).end() + origin());
    }

    /** The start of the run that holds the character before the position. */
    long runStart(long position) {
        return Math.max(begin(), runs().runAt(position - 1 - origin()).start() + origin());
    }

    /** Says whether any list changed. An empty range may lie anywhere. */
    boolean change(long from, long to, UnaryOperator<Object> change) {
        if (from == to) return false;
        check(from, to);
        if (string == null) return buffer.changeProperties(from, to, change);
        PropertyRuns old = runs();
        PropertyRuns changed = old.update(Math.min(from, to), Math.max(from, to), change);
        string.setProperties(changed);
        return changed != old;
    }

    PropertyRuns runs() {
        return string != null ? string.properties() : buffer.contents().properties();
    }

    private long origin() {
        return string != null ? 0 : 1;
    }
}
