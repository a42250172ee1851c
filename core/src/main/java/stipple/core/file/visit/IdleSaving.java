package stipple.core.file.visit;

import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Saves buffers to their own files when the user pauses. */
@Feature("files")
final class IdleSaving {
    /** How many idle seconds pass before `auto-save-visited-mode' saves. */
    @Defvar("5")
    static final String INTERVAL = "auto-save-visited-interval";

    private final Lisp lisp;
    private final Buffers buffers;
    private Object timer = NIL;

    IdleSaving(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Toggle saving every modified file buffer after a pause in typing. */
    @MinorMode(global = true)
    void autoSaveVisitedMode(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = on ? runWithIdleTimer(lisp, lisp.value(INTERVAL), T, lisp.intern("internal--save-visited-files")) : NIL;
    }

    /** Save the modified buffers whose files are writable and have not changed on disk. */
    @Defun("internal--save-visited-files")
    void saveVisitedFiles() {
        for (Buffer buffer : buffers.all()) {
            String name = VisitedFile.nameOf(buffer);
            if (name == null
                    || !buffer.isLive()
                    || !buffer.isModified()
                    || !fileWritableP(lisp, name)
                    || !verifyVisitedFileModtime(lisp, buffer)) continue;
            try (Restore current = buffers.select(buffer)) {
                saveBuffer(lisp);
            }
        }
    }
}
