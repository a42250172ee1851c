package stipple.core.file.recovery;

import stipple.core.buffer.Buffer;

/** How recovering gets a buffer for a file. */
public interface Visits {
    Buffer visit(String file);

    /** Sets up the current buffer, which has just read its file. */
    void finishVisit();
}
