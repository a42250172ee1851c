package stipple.core.edit.kill;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.window.WindowHistory_Calls.otherBuffer;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Copying text between buffers without the kill ring. */
@Feature("simple")
final class BufferCopying {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    BufferCopying(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Insert all of BUFFER after point, and put the mark after it. */
    @Command(value = "*", reader = "readSource", keys = "C-x x i")
    void insertBuffer(Object buffer) {
        Buffer source = buffers.resolve(buffer);
        long start = caret.point();
        caret.buffer().insert(source.substring(source.begin(), source.end()));
        pushMark(lisp);
        caret.goTo(start);
    }

    /** Insert the text from START to END in BUFFER, before its point. */
    @Command("BAppend to buffer: \nr")
    void appendToBuffer(Object buffer, long start, long end) {
        target(buffer).insert(caret.buffer().substring(start, end));
    }

    /** Insert the text from START to END in BUFFER, after its point. */
    @Command("BPrepend to buffer: \nr")
    void prependToBuffer(Object buffer, long start, long end) {
        Buffer target = target(buffer);
        target.replace(target.point(), target.point(), caret.buffer().substring(start, end));
    }

    /** Replace all the text of BUFFER with that from START to END. */
    @Command("BCopy to buffer: \nr")
    void copyToBuffer(Object buffer, long start, long end) {
        LispString text = caret.buffer().substring(start, end);
        Buffer target = target(buffer);
        target.widen();
        target.replace(1, target.end(), text);
        target.setPoint(1);
    }

    private Buffer target(Object buffer) {
        return buffer instanceof Buffer given ? given : buffers.getOrCreate(toText(buffer));
    }

    List<Object> readSource() {
        return List.of(readBuffer(lisp, "Insert buffer: ", otherBuffer(lisp, caret.buffer(), true), T));
    }
}
