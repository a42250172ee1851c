package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.LocalBindings;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** A buffer. Positions count characters from 1. It can be read and edited whether or not it is current. */
@LispType("bufferp")
public final class Buffer implements LispObject, TextStream {
    /** Up to this far, reading the characters finds a newline sooner than asking the rope does. */
    private static final int NEARBY = 200;

    private final Buffers buffers;
    private final Lisp lisp;
    private final BufferContents contents;
    private final @Nullable Buffer base;
    private final LocalBindings locals = new LocalBindings(this);
    private final Marker mark = new Marker();
    private final Map<Class<?>, Object> attachments = new HashMap<>();
    private final Overlays overlays = new Overlays(this);
    private String name;
    private boolean live = true;
    private long point = 1;
    private long begin = 1;
    private long end;

    Buffer(Buffers buffers, Lisp lisp, String name, @Nullable Buffer base) {
        this.buffers = buffers;
        this.lisp = lisp;
        this.name = name;
        this.base = base;
        contents = base == null ? new BufferContents() : base.contents;
        contents.views.add(this);
        end = size() + 1;
    }

    public String name() {
        return name;
    }

    public boolean isLive() {
        return live;
    }

    /** The buffer whose text an indirect buffer shares; else null. */
    public @Nullable Buffer base() {
        return base;
    }

    public BufferContents contents() {
        return contents;
    }

    /** All the text, whatever the narrowing, indexed from 0. It is a snapshot. */
    public Rope rope() {
        return contents.rope();
    }

    public long size() {
        return rope().length();
    }

    public boolean isModified() {
        return contents.isModified();
    }

    public Overlays overlays() {
        return overlays;
    }

    public Marker mark() {
        return mark;
    }

    public long point() {
        return point;
    }

    /** The position is kept within the narrowing. */
    public void setPoint(long position) {
        point = clamp(position);
    }

    /** As point-min. */
    public long begin() {
        return begin;
    }

    /** As point-max. */
    public long end() {
        return end;
    }

    public long clamp(long position) {
        return Math.max(begin, Math.min(position, end));
    }

    public void narrow(long from, long to) {
        if (Math.min(from, to) < 1 || Math.max(from, to) > size() + 1) throw LispError.argsOutOfRange(from, to);
        begin = Math.min(from, to);
        end = Math.max(from, to);
        point = clamp(point);
    }

    public void widen() {
        narrow(1, size() + 1);
    }

    public boolean isNarrowed() {
        return begin > 1 || end <= size();
    }

    /** The character after the position, or -1 outside the narrowing. Nearby reads take constant time. */
    public int charAfter(long position) {
        return position < begin || position >= end ? -1 : contents.charAt(position);
    }

    public int charBefore(long position) {
        return charAfter(position - 1);
    }

    /** The start of the position's line, within the narrowing. Its cost does not grow with the line. */
    public long lineStart(long position) {
        if (position > size() + 1) return lineStart(end);
        for (long at = position; at > position - NEARBY && at <= size() + 1; at--)
            if (at <= begin || contents.charAt(at - 1) == '\n') return Math.max(begin, at);
        return Math.max(begin, rope().lineStart(position - 1) + 1);
    }

    public long lineEnd(long position) {
        if (position < 1) return lineEnd(begin);
        for (long at = Math.max(1, position); at < position + NEARBY; at++)
            if (at >= end || contents.charAt(at) == '\n') return Math.min(end, at);
        return Math.min(end, rope().lineEnd(position - 1) + 1);
    }

    public long newlinesBetween(long from, long to) {
        if (Math.abs(to - from) > NEARBY) return newlinesBefore(to) - newlinesBefore(from);
        long count = 0;
        for (long at = Math.max(1, Math.min(from, to)); at < Math.min(size() + 1, Math.max(from, to)); at++)
            if (contents.charAt(at) == '\n') count++;
        return from <= to ? count : -count;
    }

    /** The start of the line so many lines below the position's, or above; at worst an end of the narrowing. */
    public long lineStart(long position, long lines) {
        if (lines == 0) return clamp(lineStart(position));
        if (lines == 1) return clamp(lineEnd(position) + 1);
        if (lines == -1) return clamp(lineStart(clamp(lineStart(position) - 1)));
        long before = rope().newlinesBefore(clamp(position) - 1);
        if (lines > rope().newlineCount() - before) return end;
        return clamp(rope().indexAfterNewline(Math.max(0, before + lines)) + 1);
    }

    private long newlinesBefore(long position) {
        return rope().newlinesBefore(Math.min(Math.max(1, position) - 1, size()));
    }

    /** Signals an error unless both positions are within the narrowing. */
    public void checkRange(long from, long to) {
        if (Math.min(from, to) < begin || Math.max(from, to) > end) throw LispError.argsOutOfRange(from, to);
    }

    /** The characters between two positions, in either order. */
    public Rope slice(long from, long to) {
        checkRange(from, to);
        return rope().slice(Math.min(from, to) - 1, Math.max(from, to) - 1);
    }

    public String text(long from, long to) {
        return slice(from, to).toString();
    }

    /** Whether the buffer holds characters. Otherwise it holds bytes, as ASCII and raw-byte characters. */
    public boolean isMultibyte() {
        return contents.multibyte;
    }

    public LispString plainSubstring(long from, long to) {
        Rope text = slice(from, to);
        if (isMultibyte()) return LispString.of(text);
        byte[] bytes = new byte[LispString.checkLength(text.length())];
        RopeReader reader = text.reader();
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) reader.charAt(i);
        return LispString.ofBytes(bytes);
    }

    /** The text with its properties. */
    public LispString substring(long from, long to) {
        return plainSubstring(from, to)
                .setProperties(contents.properties().slice(Math.min(from, to) - 1, Math.max(from, to) - 1));
    }

    /** Inserts at point, and leaves point after the text. */
    public void insert(LispString text) {
        buffers.editPath().edit(this, point, point, text.toRope(), text.properties(), EditPath.Placement.BEFORE_POINT);
    }

    public void insert(String text) {
        insert(Rope.of(text));
    }

    public void insert(Rope text) {
        buffers.editPath()
                .edit(this, point, point, text, PropertyRuns.plain(text.length()), EditPath.Placement.BEFORE_POINT);
    }

    public void insertBeforeMarkers(LispString text) {
        buffers.editPath()
                .edit(this, point, point, text.toRope(), text.properties(), EditPath.Placement.BEFORE_MARKERS);
    }

    public void delete(long from, long to) {
        replace(from, to, Rope.empty());
    }

    /** Point moves as a marker does: from inside the old text to the start, and from its end to the new end. */
    public void replace(long from, long to, LispString text) {
        buffers.editPath().edit(this, from, to, text.toRope(), text.properties(), EditPath.Placement.IN_PLACE);
    }

    public void replace(long from, long to, String text) {
        replace(from, to, Rope.of(text));
    }

    public void replace(long from, long to, Rope text) {
        buffers.editPath().edit(this, from, to, text, PropertyRuns.plain(text.length()), EditPath.Placement.IN_PLACE);
    }

    /** Puts other characters in the place of as many from the position on. Point, markers and properties stay. */
    public void overwrite(long from, Rope text) {
        buffers.editPath().overwrite(this, from, text, null);
    }

    /** As {@link #overwrite(long, Rope)}, but with the text's own properties. */
    public void overwrite(long from, LispString text) {
        buffers.editPath().overwrite(this, from, text.toRope(), text.properties());
    }

    /** Gives each run of the range the property list that {@code change} makes of its own. Says whether any differs. */
    public boolean changeProperties(long from, long to, UnaryOperator<Object> change) {
        return buffers.editPath().changeProperties(this, from, to, change);
    }

    public LocalBindings locals() {
        return locals;
    }

    /** The variable's value in this buffer; nil if it is void. */
    public Object value(String variable) {
        return Objects.requireNonNullElse(lisp.variables().find(lisp.intern(variable), locals), NIL);
    }

    public boolean isTrue(String variable) {
        return value(variable) != NIL;
    }

    public void setLocal(String variable, @Nullable Object value) {
        locals.put(lisp.intern(variable), Conversions.toLisp(value));
    }

    /** State that a feature keeps for this buffer, made on first use. */
    public <A> A attachment(Class<A> type, Function<Buffer, A> create) {
        Object attachment = attachments.get(type);
        if (attachment == null) {
            attachment = create.apply(this);
            attachments.put(type, attachment);
        }
        return type.cast(attachment);
    }

    public <A> @Nullable A existingAttachment(Class<A> type) {
        return type.cast(attachments.get(type));
    }

    @Override
    public void write(LispString text) {
        insert(text);
    }

    @Override
    public Object read(Lisp reading) {
        Marker place = new Marker(this, point, false);
        try {
            return place.read(reading);
        } finally {
            setPoint(place.position());
            place.clear();
        }
    }

    @Override
    public String typeName() {
        return "buffer";
    }

    @Override
    public String describe() {
        return live ? "buffer " + name : "killed buffer";
    }

    @Override
    public String toString() {
        return name;
    }

    void setName(String newName) {
        name = newName;
    }

    void die() {
        live = false;
        contents.views.remove(this);
        attachments.clear();
        overlays.clear();
        if (contents.views.isEmpty()) contents.replace(1, size() + 1, Rope.empty(), PropertyRuns.plain(0), false);
        point = 1;
        begin = 1;
        end = 1;
    }

    void follow(long from, long to, long length, boolean beforeMarkers) {
        overlays.follow(from, to, length, beforeMarkers);
        point = moved(point, from, to, length);
        begin = moved(begin, from, to, length);
        end = end >= to ? end + length - (to - from) : Math.min(end, from);
    }

    private static long moved(long position, long from, long to, long length) {
        if (position <= from) return position;
        return position < to ? from : position + length - (to - from);
    }
}
