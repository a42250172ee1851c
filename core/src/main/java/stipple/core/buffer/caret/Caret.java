package stipple.core.buffer.caret;

import static stipple.core.buffer.Fields_Calls.constrainToField;
import static stipple.core.buffer.primitives.BufferText_Calls.insertAndInherit;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.primitives.PointMotion_Calls;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;

/** Point in the current buffer: where it is, what is beside it, and moving and editing there. */
public final class Caret {
    private final Lisp lisp;
    private final Buffers buffers;

    Caret(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    public Buffer buffer() {
        return buffers.current();
    }

    public long point() {
        return buffer().point();
    }

    public long pointMin() {
        return buffer().begin();
    }

    public long pointMax() {
        return buffer().end();
    }

    /** Nearly every loop over text moves point, so this is where they heed C-g. */
    public void goTo(long position) {
        buffer().setPoint(position);
        lisp.pollQuit();
    }

    public int charAfter() {
        return buffer().charAfter(point());
    }

    public int charBefore() {
        return buffer().charBefore(point());
    }

    public boolean atBufferStart() {
        return point() == pointMin();
    }

    public boolean atBufferEnd() {
        return point() == pointMax();
    }

    public boolean atLineStart() {
        return atBufferStart() || charBefore() == '\n';
    }

    public boolean atLineEnd() {
        return atBufferEnd() || charAfter() == '\n';
    }

    public long lineStart() {
        return buffer().lineStart(point());
    }

    public long lineEnd() {
        return buffer().lineEnd(point());
    }

    public void insert(String text) {
        buffer().insert(text);
    }

    public void delete(long from, long to) {
        buffer().delete(from, to);
    }

    /** Inserts text that takes on the properties of the text around it. */
    public void insertInheriting(Object text) {
        if (buffer().contents().properties().isPlain()) buffer().insert(toLispString(Conversions.toLisp(text)));
        else insertAndInherit(lisp, text);
    }

    /** Goes to the start of the line so many lines down, or as far as there is text. */
    public void forwardLine(long lines) {
        goTo(buffer().lineStart(point(), lines));
    }

    /** Moves by characters, and signals an error on meeting an end of the buffer. */
    public void forwardChar(long count) {
        PointMotion_Calls.forwardChar(lisp, count);
    }

    /** The end of the run of these characters that starts at the position. */
    public long skipForward(long position, String characters) {
        long at = position;
        while (isOneOf(buffer().charAfter(at), characters)) at++;
        return at;
    }

    /** The start of the run of these characters that ends at the position. */
    public long skipBackward(long position, String characters) {
        long at = position;
        while (isOneOf(buffer().charBefore(at), characters)) at--;
        return at;
    }

    /** Where the text of point's line begins, after its indentation. */
    public long indentationEnd() {
        return skipForward(lineStart(), BLANKS);
    }

    /** Whether only spaces and tabs lie between the position and the end of its line. */
    public boolean isBlankToLineEnd(long position) {
        int next = buffer().charAfter(skipForward(position, BLANKS));
        return next == '\n' || next < 0;
    }

    /** Brings point back into the field that a motion started in, so that it does not enter a prompt. */
    public void stayInField(long origin) {
        if (!buffer().contents().properties().isPlain()) constrainToField(lisp, NIL, origin, true);
    }
}
