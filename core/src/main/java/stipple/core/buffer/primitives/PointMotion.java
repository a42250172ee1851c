package stipple.core.buffer.primitives;

import static stipple.core.buffer.properties.TextProperties_Calls.invisibleP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Fields;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Where point is, and moving it by characters and lines. */
public final class PointMotion {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Fields fields;

    PointMotion(Lisp lisp, Buffers buffers, Fields fields) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.fields = fields;
    }

    /** Return the position of point. The first position is 1. */
    @Defun
    @Primitive
    long point() {
        return buffers.current().point();
    }

    /** Return the first position within the narrowing. */
    @Defun
    @Primitive
    long pointMin() {
        return buffers.current().begin();
    }

    /** Return the last position within the narrowing. */
    @Defun
    @Primitive
    long pointMax() {
        return buffers.current().end();
    }

    /** Return `point-max' if FLAG is positive, else `point-min'. */
    @Defun
    long bufferEnd(long flag) {
        return flag > 0 ? pointMax() : pointMin();
    }

    /** Return how many characters BUFFER, or the current buffer, holds, whatever its narrowing. */
    @Defun
    long bufferSize(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).size();
    }

    /** Move point to POSITION. */
    @Command(value = "NGo to char: ", keys = "M-g c")
    Object gotoChar(Object position) {
        buffers.current().setPoint(toLong(position));
        return position;
    }

    /** Return t if point is at the start of the buffer. */
    @Defun
    @Primitive
    boolean bobp() {
        return point() == pointMin();
    }

    /** Return t if point is at the end of the buffer. */
    @Defun
    @Primitive
    boolean eobp() {
        return point() == pointMax();
    }

    /** Return t if point is at the start of a line. */
    @Defun
    boolean bolp() {
        return bobp() || buffers.current().charBefore(point()) == '\n';
    }

    /** Return t if point is at the end of a line. */
    @Defun
    boolean eolp() {
        return eobp() || buffers.current().charAfter(point()) == '\n';
    }

    /** Move forward one character, or COUNT characters. */
    @Command(
            name = {"forward-char"},
            value = "^p",
            keys = "C-f")
    @Primitive
    public void forwardChar(@Opt(1) long count) {
        long target = point() + count;
        buffers.current().setPoint(target);
        if (target != point()) throw LispError.signal(count < 0 ? "beginning-of-buffer" : "end-of-buffer");
    }

    /** Move back one character, or COUNT characters. */
    @Command(value = "^p", keys = "C-b")
    void backwardChar(@Opt(1) long count) {
        forwardChar(-count);
    }

    /** Move to the start of the next line, or of the line COUNT below. Return how many lines short the move fell. */
    @Command("^p")
    public long forwardLine(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        long from = buffer.point();
        long to = buffer.lineStart(from, count);
        buffer.setPoint(to);
        boolean endsInLine = count > 0 && to > from && buffer.charBefore(to) != '\n';
        return count - buffer.newlinesBetween(from, to) - (endsInLine ? 1 : 0);
    }

    /** Return the start of this line, or of the line COUNT - 1 below, staying within a field. */
    @Defun({"line-beginning-position", "point-at-bol"})
    @Primitive
    public long lineBeginningPosition(@Opt(1) long count) {
        return fields.constrainToField(buffers.current().lineStart(point(), count - 1), point(), count != 1, true, NIL);
    }

    /** Return the end of this line, or of the line COUNT - 1 below, staying within a field. */
    @Defun({"line-end-position", "point-at-eol"})
    @Primitive
    public long lineEndPosition(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        long end = count < 1 && buffer.newlinesBetween(pointMin(), point()) < 1 - count
                ? pointMin()
                : buffer.lineEnd(count == 1 ? point() : buffer.lineStart(point(), count - 1));
        return fields.constrainToField(end, point(), false, true, NIL);
    }

    /** Move to the start of this line, or of the line COUNT - 1 below. */
    @Command("^p")
    void beginningOfLine(@Opt(1) long count) {
        buffers.current().setPoint(lineBeginningPosition(count));
    }

    /** Move to the end of this line, or of the line COUNT - 1 below. */
    @Command("^p")
    void endOfLine(@Opt(1) long count) {
        buffers.current().setPoint(lineEndPosition(count));
    }

    /** Return the number of the line at POSITION, or at point: within the narrowing, unless ABSOLUTE. */
    @Defun
    public long lineNumberAtPos(@Nullable Long position, boolean absolute) {
        Buffer buffer = buffers.current();
        long at = position == null ? point() : position;
        if (at < 1 || at > buffer.size() + 1) throw LispError.argsOutOfRange(at, 1, buffer.size() + 1);
        return 1 + (absolute ? buffer.newlinesBetween(1, at) : buffer.newlinesBetween(pointMin(), buffer.clamp(at)));
    }

    /** Return how many lines lie between START and END, counting a part of one at the end. With IGNORE-INVISIBLE, a line whose end is invisible does not count. */
    @Defun
    public long countLines(long start, long end, @Opt boolean ignoreInvisible) {
        Buffer buffer = buffers.current();
        long from = Math.min(start, end);
        long to = Math.max(start, end);
        if (from < 1 || to > buffer.size() + 1) throw LispError.argsOutOfRange(start, end);
        if (from == to) return 0;
        return ignoreInvisible ? countVisibleLines(buffer, from, to) : buffer.newlinesBetween(from, to - 1) + 1;
    }

    private long countVisibleLines(Buffer buffer, long from, long to) {
        long count = 0;
        try (Restore restriction = buffers.saveRestriction()) {
            buffer.widen();
            for (long at = from; at < to; ) {
                lisp.pollQuit();
                long last = Math.min(buffer.lineEnd(at), to - 1);
                if (invisibleP(lisp, last) == NIL) count++;
                at = last + 1;
            }
        }
        return count;
    }

    /** Return the byte position of the character position POSITION, or nil if it is outside the buffer. */
    @Defun
    @Nullable
    @Primitive
    Long positionBytes(long position) {
        Buffer buffer = buffers.current();
        if (position < 1 || position > buffer.size() + 1) return null;
        return buffer.isMultibyte() ? buffer.rope().bytesBefore(position - 1) + 1 : position;
    }

    /** Return the character position of the byte position BYTE, or nil if it is outside the buffer. */
    @Defun
    @Nullable
    Long byteToPosition(long bytePosition) {
        Buffer buffer = buffers.current();
        if (!buffer.isMultibyte()) return positionBytes(bytePosition);
        return bytePosition < 1 || bytePosition > buffer.rope().byteLength() + 1
                ? null
                : buffer.rope().indexOfByte(bytePosition - 1) + 1;
    }
}
