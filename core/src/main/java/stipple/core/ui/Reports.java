package stipple.core.ui;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.ui.HelpMode_Calls.helpMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Read-only buffers that tell the user something. */
public final class Reports {
    private final Lisp lisp;
    private final Buffers buffers;

    Reports(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Shows the text in another window, in a read-only buffer of this name. */
    public void show(String bufferName, String text) {
        Buffer report = buffers.getOrCreate(bufferName);
        try (Restore current = buffers.select(report);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            helpMode(lisp);
            report.widen();
            report.replace(1, report.end(), text);
            report.setPoint(1);
            report.contents().setModified(false);
        }
        displayBuffer(lisp, report);
    }
}
