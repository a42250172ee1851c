package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Plists;

/** A stretch of one buffer with properties of its own, which moves with the text but is no part of it. */
@LispType("overlayp")
public final class Overlay implements LispObject {
    private final boolean frontAdvances;
    private final boolean rearAdvances;
    private Object plist = NIL;
    private @Nullable Buffer buffer;
    private OverlayTree.@Nullable Node node;
    /** Tells apart overlays that are otherwise alike: a later one has a greater number. */
    long serial;

    /** An overlay in no buffer. The flags say whether text inserted at that end goes before the end. */
    public Overlay(boolean frontAdvances, boolean rearAdvances) {
        this.frontAdvances = frontAdvances;
        this.rearAdvances = rearAdvances;
    }

    /** Null once it is deleted. */
    public @Nullable Buffer buffer() {
        return buffer;
    }

    /** 0 once it is deleted. */
    public long start() {
        return node == null ? 0 : node.start();
    }

    /** 0 once it is deleted. */
    public long end() {
        return node == null ? 0 : node.end();
    }

    public boolean frontAdvances() {
        return frontAdvances;
    }

    public boolean rearAdvances() {
        return rearAdvances;
    }

    /** The list must not be changed. {@link CharProperties#get(Overlay, Object)} also follows categories. */
    public Object plist() {
        return plist;
    }

    public Overlay put(Object property, Object value) {
        plist = Plists.with(plist, property, Conversions.toLisp(value));
        if (buffer != null) buffer.overlays().touch();
        return this;
    }

    /** Puts it over a range of a buffer, whatever the narrowing. */
    public void move(Buffer target, long from, long to) {
        delete();
        long limit = target.size() + 1;
        buffer = target;
        node = target.overlays()
                .link(
                        this,
                        Math.max(1, Math.min(Math.min(from, to), limit)),
                        Math.max(1, Math.min(Math.max(from, to), limit)));
    }

    public void delete() {
        if (buffer != null && node != null) buffer.overlays().unlink(node);
        buffer = null;
        node = null;
    }

    /** An overlay like this one, in no buffer. */
    public Overlay copy() {
        Overlay copy = new Overlay(frontAdvances, rearAdvances);
        copy.plist = plist;
        return copy;
    }

    @Override
    public String typeName() {
        return "overlay";
    }

    @Override
    public String describe() {
        return buffer == null
                ? "overlay in no buffer"
                : "overlay from " + start() + " to " + end() + " in " + buffer.name();
    }
}
