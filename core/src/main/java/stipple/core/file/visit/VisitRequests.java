package stipple.core.file.visit;

import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.file.visit.Visiting_Calls.afterFindFile;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.file.io.Rereading;
import stipple.core.file.recovery.Visits;
import stipple.core.lisp.runtime.Lisp;

/** Visits and reverts for the layers below. */
@Adapter
final class VisitRequests implements Rereading, Visits {
    private final Lisp lisp;
    private final Buffers buffers;

    VisitRequests(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    @Override
    public void reread() {
        revertBuffer(lisp, NIL, !buffers.current().isModified());
    }

    @Override
    public Buffer visit(String file) {
        return buffers.resolve(findFileNoselect(lisp, file, true));
    }

    @Override
    public void finishVisit() {
        afterFindFile(lisp);
    }
}
