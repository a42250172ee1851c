package stipple.core.buffer;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Positioned;

/** A position in a buffer that moves with the text. One that nothing refers to any more costs nothing. */
@LispType("markerp")
public final class Marker implements Positioned, LispObject, TextStream {
    private @Nullable Buffer buffer;
    private MarkerTree.@Nullable Node node;
    private boolean advances;

    /** A marker that points nowhere. */
    public Marker() {}

    /** {@code advances} says whether text inserted at the marker goes before it. */
    public Marker(Buffer buffer, long position, boolean advances) {
        this.advances = advances;
        set(buffer, position);
    }

    /** Null if it points nowhere, as it does once its buffer is killed. */
    public @Nullable Buffer buffer() {
        return buffer != null && buffer.isLive() ? buffer : null;
    }

    public boolean isSet() {
        return buffer() != null;
    }

    public boolean advances() {
        return advances;
    }

    public void setAdvances(boolean newValue) {
        Buffer in = buffer();
        long at = in == null ? 0 : position();
        clear();
        advances = newValue;
        if (in != null) set(in, at);
    }

    @Override
    public long position() {
        if (node == null || !isSet()) throw LispError.error("Marker does not point anywhere");
        return node.position();
    }

    /** The position is kept within the buffer, whatever its narrowing. */
    public void set(Buffer target, long position) {
        clear();
        buffer = target;
        node = target.contents().markers(advances).add(this, Math.max(1, Math.min(position, target.size() + 1)));
    }

    public void clear() {
        if (buffer != null && node != null) buffer.contents().markers(advances).remove(node);
        buffer = null;
        node = null;
    }

    @Override
    public boolean isSamePlace(Positioned other) {
        return other instanceof Marker marker
                && marker.buffer() == buffer()
                && (!isSet() || marker.position() == position());
    }

    @Override
    public void write(LispString text) {
        long at = position();
        Buffer target = Objects.requireNonNull(buffer);
        boolean pointFollows = target.point() == at;
        target.replace(at, at, text);
        set(target, at + text.length());
        if (pointFollows) target.setPoint(position());
    }

    @Override
    public Object read(Lisp lisp) {
        long at = position();
        Buffer source = Objects.requireNonNull(buffer);
        LispReader reader = new LispReader(lisp, source.rope().reader(), at - 1, source.end() - 1);
        try {
            return reader.read();
        } finally {
            set(source, reader.position() + 1);
        }
    }

    @Override
    public String typeName() {
        return "marker";
    }

    @Override
    public String describe() {
        Buffer in = buffer();
        return "marker " + (advances ? "(moves after insertion) " : "")
                + (in == null ? "in no buffer" : "at " + position() + " in " + in.name());
    }
}
