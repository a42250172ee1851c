package stipple.core.buffer.primitives;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Stickiness;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Chars;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/** Reads, inserts and deletes a buffer's text. */
public final class BufferText {
    private final Buffers buffers;
    private final Stickiness stickiness;

    BufferText(Buffers buffers, Stickiness stickiness) {
        this.buffers = buffers;
        this.stickiness = stickiness;
    }

    /** Return the character after POSITION, or after point; nil if there is none. */
    @Defun
    @Nullable
    @Primitive
    Long charAfter(@Nullable Long position) {
        Buffer buffer = buffers.current();
        int c = buffer.charAfter(position == null ? buffer.point() : position);
        return c < 0 ? null : (long) (buffer.isMultibyte() ? c : Chars.toByte(c));
    }

    /** Return the character before POSITION, or before point; nil if there is none. */
    @Defun
    @Nullable
    @Primitive
    Long charBefore(@Nullable Long position) {
        return charAfter((position == null ? buffers.current().point() : position) - 1);
    }

    /** Return the character after point, or 0 at the end. */
    @Defun
    long followingChar() {
        return Objects.requireNonNullElse(charAfter(null), 0L);
    }

    /** Return the character before point, or 0 at the start. */
    @Defun
    long precedingChar() {
        return Objects.requireNonNullElse(charBefore(null), 0L);
    }

    /** Return the text from START to END, with its properties. */
    @Defun
    @Primitive
    LispString bufferSubstring(long start, long end) {
        return holding(start, end).substring(start, end);
    }

    /** Return the text from START to END, without properties. */
    @Defun
    LispString bufferSubstringNoProperties(long start, long end) {
        return holding(start, end).plainSubstring(start, end);
    }

    /** Return all the text within the narrowing. */
    @Defun
    LispString bufferString() {
        return bufferSubstring(buffers.current().begin(), buffers.current().end());
    }

    /** Insert ITEMS, strings or characters, before point. */
    @Defun
    public void insert(Object... items) {
        for (Object item : items) buffers.current().insert(textOf(item));
    }

    /** Insert ITEMS before point and before any markers there. */
    @Defun
    void insertBeforeMarkers(Object... items) {
        for (Object item : items) buffers.current().insertBeforeMarkers(textOf(item));
    }

    /** Insert ITEMS before point, with the sticky properties of the text around. */
    @Defun
    @Primitive
    public void insertAndInherit(Object... items) {
        for (Object item : items) buffers.current().insert(inheriting(item));
    }

    /** Insert ITEMS before point and any markers there, with the sticky properties of the text around. */
    @Defun
    void insertBeforeMarkersAndInherit(Object... items) {
        for (Object item : items) buffers.current().insertBeforeMarkers(inheriting(item));
    }

    /** Insert CHARACTER COUNT times, with the sticky properties of the text around if {@code inherit}. */
    public void insertRepeated(int character, long count, boolean inherit) {
        if (count <= 0) return;
        LispString.checkLength(count);
        Rope repeated = Rope.empty();
        Rope doubled = new RopeBuilder().append(character).build();
        for (long rest = count; rest > 0; rest >>= 1, doubled = doubled.concat(doubled))
            if ((rest & 1) != 0) repeated = repeated.concat(doubled);
        if (inherit) insertAndInherit(LispString.of(repeated));
        else buffers.current().insert(repeated);
    }

    /** Insert COUNT raw bytes of the value OCTET. With INHERIT, they take the sticky properties of the text around. */
    @Defun
    void insertByte(int octet, long count, @Opt boolean inherit) {
        if (octet < 0 || octet > 255) throw LispError.argsOutOfRange(octet, 0, 255);
        insertRepeated(Chars.ofByte(octet), count, inherit);
    }

    /** Insert the text of BUFFER from START to END, by default all of it. */
    @Defun
    @Primitive
    void insertBufferSubstring(Object buffer, @Nullable Long start, @Nullable Long end) {
        Buffer source = buffers.resolveLive(buffer);
        buffers.current()
                .insert(source.substring(start == null ? source.begin() : start, end == null ? source.end() : end));
    }

    /** Insert the text of BUFFER from START to END, by default all of it, without properties. */
    @Defun
    void insertBufferSubstringNoProperties(Object buffer, @Nullable Long start, @Nullable Long end) {
        Buffer source = buffers.resolveLive(buffer);
        buffers.current()
                .insert(source.slice(start == null ? source.begin() : start, end == null ? source.end() : end));
    }

    /** Insert this buffer's text from START to END, by default all of it, into BUFFER. */
    @Defun
    void insertIntoBuffer(Object buffer, @Nullable Long start, @Nullable Long end) {
        Buffer source = buffers.current();
        try (Restore current = buffers.select(buffers.resolve(buffer))) {
            insertBufferSubstring(source, start, end);
        }
    }

    /** Return the byte at POSITION, or at point, in STRING or else in the buffer. */
    @Defun
    long getByte(@Nullable Long position, @Nullable LispString string) {
        long at = position != null
                ? position
                : string != null ? 0 : buffers.current().point();
        int c = string == null
                ? buffers.current().charAfter(at)
                : at >= 0 && at < string.length() ? string.charAt(at) : -1;
        if (c < 0) throw LispError.argsOutOfRange(at);
        if (c >= 0x80 && !Chars.isRawByte(c)) throw LispError.error("Not an ASCII nor an 8-bit character: " + c);
        return Chars.toByte(c);
    }

    /** Delete the text from START to END, without saving it in the kill ring. */
    @Command("r")
    @Primitive
    void deleteRegion(long start, long end) {
        holding(start, end).delete(start, end);
    }

    /** Delete the text from START to END, and return it. */
    @Defun
    LispString deleteAndExtractRegion(long start, long end) {
        LispString text = bufferSubstring(start, end);
        deleteRegion(start, end);
        return text;
    }

    /** Delete all the buffer's text, whatever its narrowing. */
    @Command("*")
    void eraseBuffer() {
        Buffer buffer = buffers.current();
        buffer.widen();
        buffer.delete(1, buffer.end());
    }

    /** The current buffer, or an error that names it if the range is not within it. */
    private Buffer holding(long start, long end) {
        Buffer buffer = buffers.current();
        if (buffer.clamp(start) != start || buffer.clamp(end) != end)
            throw LispError.argsOutOfRange(buffer, start, end);
        return buffer;
    }

    private LispString inheriting(Object item) {
        Buffer buffer = buffers.current();
        return stickiness.inherit(buffer, buffer.point(), textOf(item));
    }

    private static LispString textOf(Object item) {
        if (item instanceof LispString text) return text;
        if (item instanceof Long c && c >= 0 && c <= Chars.MAX) return LispString.ofChar(c.intValue());
        throw LispError.wrongType("char-or-string-p", item);
    }
}
