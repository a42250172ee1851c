package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Keeps endless output from filling memory, by dropping the oldest. */
public final class OutputLimit {
    /** How many characters a buffer of process output keeps. Beyond that the oldest lines go. Nil means no limit. */
    @Defvar("32000000")
    static final String LIMIT = "process-output-limit";

    private static final String NOTICE = "[Earlier output was dropped; see process-output-limit]\n";

    private final Lisp lisp;
    private final Buffers buffers;

    OutputLimit(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** A buffer that visits a file holds the user's own text, and is left alone. */
    public void enforce(Buffer buffer) {
        if (!(buffer.value(LIMIT) instanceof Long limit)
                || buffer.size() <= Math.max(limit, 0)
                || buffer.isTrue(Buffers.FILE_NAME)) return;
        try (Restore current = buffers.select(buffer);
                Restore narrowing = buffers.saveRestriction();
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.widen();
            // Dropping a quarter at a time makes this rare.
            long cut = buffer.end() - Math.max(limit, 0) * 3 / 4;
            if (buffer.lineEnd(cut) < buffer.end()) cut = buffer.lineEnd(cut) + 1;
            boolean undoable = lisp.value("buffer-undo-list") != T;
            lisp.set("buffer-undo-list", T);
            buffer.replace(1, cut, NOTICE);
            if (undoable) lisp.set("buffer-undo-list", NIL);
        }
    }
}
