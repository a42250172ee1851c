package stipple.core.file.visit;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.system.FileQueries;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Saves buffers to their own files when the user pauses. */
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
        if (timer != NIL) lisp.call("cancel-timer", timer);
        timer = on
                ? lisp.call("run-with-idle-timer", lisp.value(INTERVAL), T, lisp.intern("internal--save-visited-files"))
                : NIL;
    }

    /** Save the modified buffers whose files are writable and have not changed on disk. */
    @Defun("internal--save-visited-files")
    void saveVisitedFiles() {
        for (Buffer buffer : buffers.all()) {
            String name = VisitedFile.nameOf(buffer);
            if (name == null
                    || !buffer.isLive()
                    || !buffer.isModified()
                    || !lisp.service(FileQueries.class).fileWritableP(name)
                    || !lisp.service(VisitedFiles.class).verifyVisitedFileModtime(buffer)) continue;
            try (Restore current = buffers.select(buffer)) {
                lisp.call("save-buffer");
            }
        }
    }
}
