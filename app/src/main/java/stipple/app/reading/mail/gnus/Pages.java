package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.text.CharWidth;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Writes in Gnus's read-only buffers. */
final class Pages {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    Pages(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    void edit(Buffer buffer, Runnable edit) {
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.setLocal("buffer-undo-list", T);
            buffer.widen();
            edit.run();
            setBufferModifiedP(lisp, NIL);
        }
    }

    void rewrite(Buffer buffer, Runnable print) {
        edit(buffer, () -> {
            buffer.delete(buffer.begin(), buffer.end());
            print.run();
        });
    }

    LispString styled(String text, String face) {
        LispString string = LispString.of(text);
        return string.setProperties(PropertyRuns.of(string.length(), list(lisp.intern("face"), lisp.intern(face))));
    }

    /** The number of point's line, from 0. */
    static int row(Buffer buffer) {
        return (int) buffer.newlinesBetween(1, buffer.point());
    }

    void goToRow(Buffer buffer, int row) {
        buffer.setPoint(buffer.lineStart(buffer.begin(), Math.max(row, 0)));
        Window window = windows.showing(buffer);
        if (window != null) setWindowPoint(lisp, window, buffer.point());
    }

    /** Whether an answer that was asked for in the buffer may take over the window: not if the user has gone elsewhere. */
    boolean isStillIn(@Nullable Buffer origin) {
        return lisp.isTrue("noninteractive") || (!windows.isMinibufferActive() && windowBuffer(lisp) == origin);
    }

    /** Cut or padded to the width, in columns. */
    static String fit(String text, int width) {
        StringBuilder fitted = new StringBuilder();
        int used = 0;
        for (int c : text.codePoints().toArray()) {
            if (used + CharWidth.of(c) > width) break;
            used += CharWidth.of(c);
            fitted.appendCodePoint(c);
        }
        return fitted + " ".repeat(width - used);
    }
}
