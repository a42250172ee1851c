package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Runs `after-insert-file-functions' on the text that has been read. */
final class ReadConversions {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;

    ReadConversions(Lisp lisp, Buffers buffers, Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
    }

    /** Returns the new length of the text. A visiting buffer stays unmodified, though it may no longer hold its file's very text. */
    long converted(Buffer buffer, long inserted, boolean visit, boolean replace) {
        Rope read = buffer.rope();
        long point = buffer.point();
        long start = replace ? buffer.begin() : point;
        long count = replace ? buffer.end() - start : inserted;
        VisitedFile visited = VisitedFile.of(buffer);
        try (Restore reading = visit ? visited.reading() : () -> {};
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore noUndo = visit && !replace ? lisp.bind(UndoRecorder.UNDO_LIST, T) : () -> {}) {
            for (Object function : hooks.functions(lisp.intern(FileReading.AFTER_INSERTING))) {
                try (Restore current = buffers.select(buffer)) {
                    buffer.setPoint(start);
                    Object result = lisp.funcall(function, count);
                    if (result != NIL) count = toLong(result);
                }
            }
        } finally {
            if (visit && buffer.rope() != read) {
                buffer.contents().setModified(false);
                visited.setStamp(visited.stamp(), null);
                if (replace && buffer.value(UndoRecorder.UNDO_LIST) != T) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
            }
        }
        buffer.setPoint(point);
        return replace ? inserted : count;
    }
}
