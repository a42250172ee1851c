package stipple.core.minibuffer;

import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.minibuffer.completion.CompletionTables;

/** Text that is being completed: a stretch of a buffer, the table, and the properties that its source gave. */
record CompletionField(Buffer buffer, long start, long end, Object table, Object predicate, Object properties) {
    /** A field at positions that Lisp gave, which are checked. */
    static CompletionField in(Buffer buffer, long start, long end, Object table, Object predicate, Object properties) {
        if (start < buffer.begin() || start > end || end > buffer.end()) throw LispError.argsOutOfRange(start, end);
        return new CompletionField(buffer, start, end, table, predicate, properties);
    }

    String text() {
        return buffer.text(start, end);
    }

    CompletionField between(long from, long to) {
        return new CompletionField(buffer, from, to, table, predicate, properties);
    }

    CompletionStyles.Query query() {
        long point = Math.max(start, Math.min(buffer.point(), end));
        return new CompletionStyles.Query(buffer.text(start, point), buffer.text(point, end), table, predicate);
    }

    /** Changes only what differs, so that markers stay. Point goes to the index in the text. */
    CompletionField replace(String text, int point) {
        String shared = CompletionTables.commonPrefix(List.of(text(), text), false);
        if (!text.equals(text())) buffer.replace(start + length(shared), end, text.substring(shared.length()));
        buffer.setPoint(start + text.codePointCount(0, point));
        return new CompletionField(buffer, start, start + length(text), table, predicate, properties);
    }

    /** Tells the source of the table that the text is complete, and how surely. */
    void runExitFunction(Lisp lisp, String status) {
        Object function = Plists.get(properties, lisp.intern(":exit-function"));
        if (function != NIL) lisp.funcall(function, text(), lisp.intern(status));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
