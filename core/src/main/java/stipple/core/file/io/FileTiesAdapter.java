package stipple.core.file.io;

import stipple.core.buffer.FileTies;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Reaches the visited file through the symbols of the Lisp functions, so that their advice applies. */
@Adapter
final class FileTiesAdapter implements FileTies {
    private final Lisp lisp;

    FileTiesAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Object visitedFileModtime() {
        return VisitedFiles_Calls.visitedFileModtime(lisp);
    }

    @Override
    public void lockBuffer() {
        FileLocks_Calls.lockBuffer(lisp);
    }

    @Override
    public void unlockBuffer() {
        FileLocks_Calls.unlockBuffer(lisp);
    }
}
